// The questions that archfreeze asks about the commits of one repository. Paths start from its top.
import { memoize } from '../core/collections.js';
import { git, splitAtNul } from './git.js';
import { CommitTree } from './git-tree.js';

/** Git compares each path that it is given with each changed file, which is slow for more paths than this. */
const MOST_PATHS = 200;

export interface Commit {
  readonly id: string;
  readonly parents: readonly string[];
}

export interface LogOptions {
  /** The commits to start from. */
  readonly from: readonly string[];
  /** Stop at this commit, and leave it out. */
  readonly after?: string;
  readonly most: number;
}

/** macOS may have committed "é" as "e" and an accent. Git reads paths by lines, so one with a line break is left out. */
export function pathspecsOf(files: readonly string[]): string[] {
  const plain = files.filter((file) => !/[\r\n]/.test(file));
  return [...new Set(plain.flatMap((file) => [file, file.normalize('NFD')]))];
}

export class GitHistory {
  constructor(readonly top: string) {}

  /** HEAD, and during a merge also the commit that is being merged in. Empty if there is no commit yet. */
  heads(): string[] {
    const idOf = (name: string): string | undefined =>
      git(this.top, ['rev-parse', '--verify', '--quiet', `${name}^{commit}`])?.trim();
    return ['HEAD', 'MERGE_HEAD'].flatMap((name) => idOf(name) ?? []);
  }

  /** The commits that changed one of these files, newest first. For very many files, all commits. */
  commitsChanging(files: readonly string[], { from, after, most }: LogOptions): Commit[] {
    const paths = pathspecsOf(files);
    if (paths.length === 0 || from.length === 0) return [];
    const range = after === undefined ? from : [...from, `^${after}`];
    const input = [...range, '--', ...(paths.length > MOST_PATHS ? [] : paths), ''].join('\n');
    const args = ['-c', 'log.follow=false', 'log', '--stdin', '--format=%H %P', `--max-count=${most}`];
    const lines = git(this.top, args, { input })?.split('\n') ?? [];
    return lines.filter(Boolean).map((line) => {
      const [id = '', ...parents] = line.trim().split(' ');
      return { id, parents };
    });
  }

  readonly treeAt = memoize((commit: string) => new CommitTree(this.top, commit));

  /** The files of a commit that are edited or deleted on disk. Undefined if git cannot tell. */
  changedSince(commit: string): Set<string> | undefined {
    const output = git(this.top, ['diff', '--name-only', '--no-renames', '-z', commit, '--']);
    return output === undefined ? undefined : new Set(splitAtNul(output));
  }
}
