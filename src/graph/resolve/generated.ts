// Recognises an import of generated code: a path that git ignores, whether or not the file exists yet.
import { lazy, memoize } from '../../core/collections.js';
import { folderOf, foldersAbove, isAboveRoot, joinPath, seenFrom } from '../../core/paths.js';
import { type IgnoreFile, ignoreFileOf, ignoreFilesAbove, isIgnored } from '../gitignore.js';
import type { Layout } from './layout.js';

const SCRIPT_EXTENSION = /(?:\.d)?\.(?:[cm]?[jt]s|[jt]sx)$/;
const ENDINGS = ['.ts', '.tsx', '.js', '.mjs', '.d.ts', '.json', '/index.ts', '/index.js'];

/** Knows the paths that git ignores, whether or not they have been generated. */
export class Generated {
  constructor(private readonly layout: Layout) {}

  /** The path without a script's extension, if what it stands for would be ignored. */
  at(target: string): string | undefined {
    if (target === '' || isAboveRoot(target)) return undefined;
    const stem = target.replace(SCRIPT_EXTENSION, '');
    // Where all "*.js" is ignored as output, a misspelt name would pass for a generated one.
    const isSingledOut = (ending: string): boolean =>
      this.ignores(stem + ending) && !this.ignores(joinPath(folderOf(stem), `any-name${ending}`));
    const isGenerated = this.ignores(stem) || this.ignores(`${stem}/`) || ENDINGS.some(isSingledOut);
    return isGenerated ? stem : undefined;
  }

  /** A folder's path ends in "/". */
  ignores(projectPath: string): boolean {
    if (projectPath === '' || isAboveRoot(projectPath)) return false;
    const folders = foldersAbove(projectPath.replace(/\/$/, '')).reverse();
    const isIgnoredItself = (candidate: string): boolean =>
      this.layout.listing.ignoredByGit.has(candidate) ||
      isIgnored(candidate, this.ignoreFilesIn(folderOf(candidate.replace(/\/$/, ''))));
    return [...folders.map((folder) => `${folder}/`), projectPath].some(isIgnoredItself);
  }

  private readonly ignoreFilesAbove = lazy(() => {
    const { listing, disk } = this.layout;
    return ignoreFilesAbove(listing.root, (file) => (disk.isFile(file) ? disk.readCode(file) : ''));
  });

  private readonly ignoreFilesIn = memoize((folder: string): readonly IgnoreFile[] => {
    const { disk } = this.layout;
    const outer = folder === '' ? this.ignoreFilesAbove() : this.ignoreFilesIn(folderOf(folder));
    const file = joinPath(folder, '.gitignore');
    return disk.isFile(file)
      ? [
          ignoreFileOf(
            () => disk.readCode(file),
            (projectPath) => seenFrom(folder, projectPath),
          ),
          ...outer,
        ]
      : outer;
  });
}
