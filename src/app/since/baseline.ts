import { lazy, memoize } from '../../core/collections.js';
import { ArchfreezeError } from '../../core/error.js';
import { decode } from '../../system/encoding.js';
import { changesSince } from '../../system/git-renames.js';
import { git, gitBytes, splitAtNul } from '../../system/git.js';

/** The project as it was at the merge base. Nothing of it is ever run. */
export interface Baseline {
  /** Under the root. */
  readonly files: ReadonlySet<string>;
  readonly readText: (file: string) => string | undefined;
  /** Old path to new path. */
  readonly renames: () => ReadonlyMap<string, string>;
}

function mergeBase(root: string, ref: string): string {
  const shallow = git(root, ['rev-parse', '--is-shallow-repository'])?.trim();
  if (shallow === undefined) {
    throw new ArchfreezeError(
      '--since needs git and a repository, and there is none here.',
      'Run it in a clone, or start one with "git init".',
    );
  }
  if (shallow === 'true') {
    const remedy =
      'Run "git fetch --unshallow", or check out with "fetch-depth: 0" (GitHub) or "GIT_DEPTH: 0" (GitLab).';
    throw new ArchfreezeError('This is a shallow clone, so the merge base cannot be trusted.', remedy);
  }
  const commit = git(root, [
    'rev-parse',
    '--verify',
    '--quiet',
    '--end-of-options',
    `${ref}^{commit}`,
  ])?.trim();
  if (!commit) {
    const branch = /^(?:origin\/)?(\w[\w./-]*)$/.exec(ref)?.[1] ?? 'BRANCH';
    const remedy = `Run "git fetch origin ${branch}:refs/remotes/origin/${branch}", then use --since origin/${branch}.`;
    throw new ArchfreezeError(`Git does not know "${ref}".`, remedy);
  }
  const base = git(root, ['merge-base', commit, 'HEAD'])?.trim();
  if (base) return base;
  throw new ArchfreezeError(
    `"${ref}" and HEAD have no commit in common.`,
    'Name the branch that this one started from; "git branch --all" lists them.',
  );
}

export function openBaseline(root: string, ref: string): Baseline {
  const commit = mergeBase(root, ref);
  const files = new Set(splitAtNul(git(root, ['ls-tree', '-r', '-z', '--name-only', commit])));
  const readText = memoize((file: string) => {
    const isAbove = file.startsWith('../');
    if (!isAbove && !files.has(file)) return undefined;
    const bytes = gitBytes(root, ['cat-file', 'blob', `${commit}:./${file}`]);
    if (bytes || isAbove) return bytes && decode(bytes).text;
    throw new ArchfreezeError(`Git cannot read this file at ${ref}.`, 'Run "git fetch --refetch".', { file });
  });
  return { files, readText, renames: lazy(() => changesSince(root, commit)!.renames) };
}
