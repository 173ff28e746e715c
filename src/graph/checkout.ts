// Asks git which files in a folder it tracks and which it ignores.
import { lazy } from '../core/collections.js';
import { folderOf } from '../core/paths.js';
import { findWorkTree, git, splitAtNul } from '../system/git.js';
import { mayIgnoreByConfig } from '../system/git-config.js';
import { type Tracked, trackedIn } from '../system/git-index.js';
import { type IgnoreFile, isIgnored } from './gitignore.js';

const LIST_IGNORED = ['ls-files', '--others', '--ignored', '--directory', '--exclude-standard', '-z'];

/**
 * What one git work tree says of the paths in a folder of it. Starting git adds a fifth to a cached check,
 * so it is asked only about a path that is untracked, and on which the ignore files may not have the last word.
 */
export class Checkout {
  /** Undefined if git cannot say. */
  readonly tracked: Tracked | undefined;
  /** Whether git was needed, and failed. */
  wasRefused: boolean;
  /** What git ignores, and the ignore files do not. */
  readonly ignoredUnexpectedly: string[] = [];
  /** Tracked files, and the folders that hold them. */
  private readonly known = new Set<string>();

  /** `prefix` leads from the root to `folder`, and ends in "/" unless it is empty. */
  constructor(
    readonly folder: string,
    readonly prefix: string,
  ) {
    this.tracked = trackedIn(folder);
    this.wasRefused = this.tracked === undefined;
    for (const file of this.tracked?.paths ?? [])
      for (let name = file; name !== '' && !this.known.has(name); name = folderOf(name)) this.known.add(name);
  }

  ignores(projectPath: string, isFolder: boolean, ignoreFiles: readonly IgnoreFile[]): boolean {
    const local = projectPath.slice(this.prefix.length);
    if (this.known.has(local)) return false;
    const slash = isFolder ? '/' : '';
    const byFiles = isIgnored(projectPath + slash, ignoreFiles);
    const isPlain = ignoreFiles.every((file) => file.isPlainFor(projectPath + slash));
    if (isPlain && (byFiles || !this.mayIgnoreByConfig())) return byFiles;
    const byGit = this.ignoredByGit()?.has(local + slash) ?? byFiles;
    if (byGit && !byFiles) this.ignoredUnexpectedly.push(projectPath + slash);
    return byGit;
  }

  private readonly mayIgnoreByConfig = lazy(() =>
    mayIgnoreByConfig(findWorkTree(this.folder) ?? this.folder),
  );

  private readonly ignoredByGit = lazy((): ReadonlySet<string> | undefined => {
    // Whoever names an ignored folder as the root wants it read.
    const env = { GIT_LITERAL_PATHSPECS: '0' };
    if (this.known.size === 0 && git(this.folder, ['check-ignore', '.'], { env })) return undefined;
    const output = git(this.folder, [...LIST_IGNORED, '--exclude=node_modules']);
    this.wasRefused ||= output === undefined;
    if (output === undefined) return undefined;
    const ignored = new Set(splitAtNul(output));
    // A folder that is listed along with what it holds is not ignored itself, so its next file may count.
    for (const name of [...ignored]) ignored.delete(`${folderOf(name.replace(/\/$/, ''))}/`);
    return ignored;
  });
}
