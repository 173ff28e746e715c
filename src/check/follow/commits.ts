// Chooses the earlier commits in which to look for the old place of some code.
import type { GitHistory } from '../../system/git-history.js';

/** Each commit that is tried costs a few calls of git. The commit that wrote the store stands in for all further ones. */
const MOST_COMMITS_FOR_NEW_VIOLATIONS = 20;
const MOST_COMMITS_FOR_LOST_ENTRIES = 5;
const MOST_STORE_COMMITS = 3;

/** Paths start from the top of the repository. The lists shrink as violations are explained, so they are functions. */
export interface Search {
  /** The files of the unexplained violations that a commit had already. */
  filesOfViolationsIn(commit: string): string[];
  /** The files of the lost entries whose violations a commit no longer had. */
  filesOfEntriesLostBy(commit: string): string[];
  readonly storeFile?: string;
  /** Under `--since`, the commit whose store is asked about. */
  readonly mergeBase?: string;
}

/** The most likely first. A commit may come more than once. */
export function* commitsToTry(git: GitHistory, search: Search): Generator<string> {
  const { storeFile, mergeBase } = search;
  if (mergeBase !== undefined) yield mergeBase;

  // The change is not committed yet.
  const heads = git.heads();
  const [head] = heads;
  if (head === undefined) return;
  yield* heads;

  // The change is committed: go back to just before the commit that added the violation.
  const files = search.filesOfViolationsIn(head);
  for (const { parents } of git.commitsChanging(files, {
    from: heads,
    most: MOST_COMMITS_FOR_NEW_VIOLATIONS,
  })) {
    yield* parents;
    if (parents.every((parent) => search.filesOfViolationsIn(parent).length === 0)) break;
  }

  // The code moved in several steps. When the store was last written, it was still where the entry says.
  const from = mergeBase === undefined ? heads : [mergeBase];
  const writes = git.commitsChanging(storeFile === undefined ? [] : [storeFile], {
    from,
    most: MOST_STORE_COMMITS,
  });
  for (const { id } of writes) {
    yield id;
    // The code may have moved on between the check that wrote the store and the commit.
    if (search.filesOfEntriesLostBy(id).length === 0) break;
  }

  // The code was edited after that, and then left its old place before it arrived at the new one.
  const options = { from: heads, after: writes[0]?.id, most: MOST_COMMITS_FOR_LOST_ENTRIES };
  for (const { parents } of git.commitsChanging(search.filesOfEntriesLostBy(head), options)) yield* parents;
}
