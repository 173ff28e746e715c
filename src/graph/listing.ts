import fs from 'node:fs';
import path from 'node:path';
import { foldersAbove } from '../core/paths.js';
import { cannotRead, isMissing, readText, realPathOf, toProjectPath } from '../system/files.js';
import { type IgnoreFile, ignoreFileOf, ignoreFilesAbove, isIgnored, trackedAmong } from './gitignore.js';

/** What is under the root, less node_modules and what git ignores. */
export interface Listing {
  readonly root: string;
  readonly files: ReadonlySet<string>;
  readonly folders: ReadonlySet<string>;
  /** Each symbolic link with its real path, or undefined where it leads nowhere. */
  readonly links: ReadonlyMap<string, string | undefined>;
}

function entriesOf(root: string, folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(`${root}/${folder}`, { withFileTypes: true });
  } catch (error) {
    if (isMissing(error)) return [];
    throw cannotRead(folder || root, error);
  }
}

export function listProject(root: string): Listing {
  const files = new Set<string>();
  const folders = new Set<string>();
  const links = new Map<string, string | undefined>();
  const ignored: string[] = [];
  const followed = new Set<string>();

  /** A link within the project is another name for something listed. One that leaves it is read in its place. */
  function visitLink(link: string, ignoreFiles: readonly IgnoreFile[]): void {
    const real = realPathOf(path.join(root, link));
    const target = real === undefined ? undefined : toProjectPath(root, real);
    const leaves = target?.startsWith('../') && !/^[./]+$|(?:^|\/)node_modules(?:\/|$)/.test(target);
    if (real === undefined || !leaves || followed.has(real)) {
      links.set(link, target);
      return;
    }
    followed.add(real);
    const stats = fs.statSync(real);
    if (stats.isDirectory()) visit(link, ignoreFiles);
    else if (stats.isFile()) files.add(link);
  }

  function visit(folder: string, inherited: readonly IgnoreFile[]): void {
    folders.add(folder);
    const prefix = folder === '' ? '' : `${folder}/`;
    const entries = entriesOf(root, folder);
    let ignoreFiles = inherited;
    if (entries.some((entry) => entry.name === '.gitignore' && entry.isFile())) {
      const text = readText(root, `${prefix}.gitignore`) ?? '';
      ignoreFiles = [ignoreFileOf(text, (projectPath) => projectPath.slice(prefix.length)), ...inherited];
    }
    for (const entry of entries) {
      if (entry.name === 'node_modules' || entry.name === '.git') continue;
      const child = prefix + entry.name;
      const isFolder = entry.isDirectory();
      const asGitNamesIt = isFolder ? `${child}/` : child;
      if (isIgnored(asGitNamesIt, ignoreFiles)) ignored.push(asGitNamesIt);
      else if (isFolder) visit(child, ignoreFiles);
      else if (entry.isFile()) files.add(child);
      else if (entry.isSymbolicLink()) visitLink(child, ignoreFiles);
    }
  }

  visit('', ignoreFilesAbove(root));
  for (const file of trackedAmong(root, ignored)) {
    files.add(file);
    for (const folder of foldersAbove(file)) folders.add(folder);
  }
  return { root, files, folders, links };
}
