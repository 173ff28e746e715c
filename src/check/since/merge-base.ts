// Asks git for the commit where the current branch left REF, and for what has changed since.
import { ArchfreezeError } from '../../core/error.js';
import { onDisk, statOf } from '../../system/files.js';
import { findWorkTree, git, gitRefusal, UNSHALLOW } from '../../system/git.js';
import { GitHistory } from '../../system/git-history.js';
import { trackedIn } from '../../system/git-index.js';
import { type Changes, changesSince } from '../../system/git-renames.js';
import type { CommitTree } from '../../system/git-tree.js';

/** The commit that a change started from. Paths start from `top`. */
export interface MergeBase {
  readonly top: string;
  readonly commit: string;
  readonly tree: CommitTree;
  /** The files that differ between that commit and the disk. */
  readonly changes: Changes;
}

function noRepository(root: string): ArchfreezeError {
  const { problem, remedy } = gitRefusal(root) ?? {
    problem: 'There is no repository here.',
    remedy: 'Run it in a clone, or start one with "git init".',
  };
  return new ArchfreezeError(`--since needs git. ${problem}`, remedy);
}

function noCommonCommit(root: string, ref: string): ArchfreezeError {
  if (git(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`])) {
    const remedy = 'Name the branch that this one started from; "git branch --all" lists them.';
    return new ArchfreezeError(`"${ref}" and HEAD have no commit in common.`, remedy);
  }
  const branch = /^(?:origin\/)?(\w[\w./-]*)$/.exec(ref)?.[1] ?? 'BRANCH';
  const remedy = `Run "git fetch origin ${branch}:refs/remotes/origin/${branch}", then use --since origin/${branch}.`;
  return new ArchfreezeError(`Git does not know "${ref}".`, remedy);
}

export function findMergeBase(root: string, ref: string): MergeBase {
  const top = findWorkTree(root);
  const shallow = top && git(top, ['rev-parse', '--is-shallow-repository'])?.trim();
  if (top === undefined || shallow === undefined) throw noRepository(root);
  if (shallow === 'true')
    throw new ArchfreezeError('This is a shallow clone, so the merge base cannot be trusted.', UNSHALLOW);
  // During a merge, the files on disk already have what the other branch brings.
  const history = new GitHistory(top);
  const commit = git(top, ['merge-base', '--end-of-options', `${ref}^{commit}`, ...history.heads()])?.trim();
  if (!commit) throw noCommonCommit(top, ref);
  const changes = changesSince(top, commit);
  // Git does not look at these, so any of them may have changed.
  for (const file of trackedIn(top)?.unwatched ?? [])
    if (statOf(onDisk(top, file))) changes?.touched.add(file);
  if (changes) return { top, commit, tree: history.treeAt(commit), changes };
  const refusal = gitRefusal(top);
  throw new ArchfreezeError(
    `Git cannot compare the files with ${ref}. ${refusal?.problem ?? ''}`.trim(),
    refusal?.remedy ?? `Get "git diff ${commit}" to work.`,
  );
}
