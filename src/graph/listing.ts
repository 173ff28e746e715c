// Walks the project's folders, and lists the files that git does not ignore.
import fs from 'node:fs';
import path from 'node:path';
import { messageOf } from '../core/error.js';
import type { Absence, Warning } from '../core/graph.js';
import { composed, foldersAbove } from '../core/paths.js';
import { isMissing, onDisk, readText, realPathOf, statOf, toProjectPath } from '../system/files.js';
import { findWorkTree, gitRefusal, isLinkedWorktree } from '../system/git.js';
import { Checkout } from './checkout.js';
import { type IgnoreFile, ignoreFileOf, ignoreFilesAbove, isIgnored } from './gitignore.js';

/** A file or folder that is there, but cannot be listed or named. */
interface Obstacle {
  readonly path: string;
  readonly isFolder: boolean;
  readonly problem: string;
  readonly remedy: string;
}

/** The files and folders under the root, except node_modules, nested worktrees and what git ignores. */
export interface Listing {
  readonly root: string;
  readonly files: ReadonlySet<string>;
  readonly folders: ReadonlySet<string>;
  /** Each symbolic link with its real path, or undefined where it leads nowhere. */
  readonly links: ReadonlyMap<string, string | undefined>;
  readonly away: ReadonlyMap<string, Absence>;
  /** What git ignores although no ignore file of the project says so. A folder's path ends in "/". */
  readonly ignoredByGit: ReadonlySet<string>;
  readonly obstacles: readonly Obstacle[];
  readonly warnings: readonly Warning[];
}

/** What decides whether the names in a folder are ignored. */
interface Ignoring {
  readonly checkout?: Checkout;
  readonly ignoreFiles: readonly IgnoreFile[];
}

const NOT_UTF8 = '\ufffd';
const NOT_CODE_OF_THE_PROJECT = /^[./]+$|(?:^|\/)node_modules(?:\/|$)/;

class Lister implements Listing {
  readonly files = new Set<string>();
  readonly folders = new Set<string>();
  readonly links = new Map<string, string | undefined>();
  readonly away = new Map<string, Absence>();
  readonly ignoredByGit = new Set<string>();
  readonly obstacles: Obstacle[] = [];
  readonly warnings: Warning[] = [];
  private readonly checkouts: Checkout[] = [];
  private readonly followed = new Set<string>();

  constructor(readonly root: string) {
    const checkout = findWorkTree(root) === undefined ? undefined : this.openCheckout('');
    this.visitFolder('', { checkout, ignoreFiles: ignoreFilesAbove(root) });
    for (const one of this.checkouts) {
      this.noteWhatIsAway(one);
      for (const ignored of one.ignoredUnexpectedly) this.ignoredByGit.add(ignored);
    }
  }

  private openCheckout(prefix: string): Checkout {
    const checkout = new Checkout(onDisk(this.root, prefix), prefix);
    this.checkouts.push(checkout);
    return checkout;
  }

  private visitFolder(folder: string, inherited: Ignoring): void {
    const prefix = folder === '' ? '' : `${folder}/`;
    const entries = this.entriesOf(folder);
    let { checkout, ignoreFiles } = inherited;
    if (folder !== '' && entries.some(({ name }) => name === '.git')) {
      if (isLinkedWorktree(onDisk(this.root, folder))) return;
      // The patterns of one repository do not reach into another.
      [checkout, ignoreFiles] = [this.openCheckout(prefix), []];
    }
    if (entries.some((entry) => entry.name === '.gitignore' && !entry.isDirectory())) {
      const read = (): string => this.readIgnoreFile(`${prefix}.gitignore`);
      ignoreFiles = [ignoreFileOf(read, (projectPath) => projectPath.slice(prefix.length)), ...ignoreFiles];
    }
    this.folders.add(folder);
    const ignoring = { checkout, ignoreFiles };
    for (const entry of entries)
      if (entry.name !== 'node_modules' && entry.name !== '.git') this.visitEntry(prefix, entry, ignoring);
  }

  private visitEntry(prefix: string, entry: fs.Dirent, ignoring: Ignoring): void {
    const name = composed(entry.name);
    const child = prefix + name;
    // Windows calls every reparse point a link, such as the folders and files that OneDrive keeps.
    const kind = entry.isSymbolicLink() ? (this.lstat(child) ?? entry) : entry;
    const isFolder = kind.isDirectory();
    const { checkout, ignoreFiles } = ignoring;
    if (
      checkout?.ignores(child, isFolder, ignoreFiles) ??
      isIgnored(isFolder ? `${child}/` : child, ignoreFiles)
    )
      return;
    if (name.includes(NOT_UTF8) && !this.lstat(child))
      this.obstacles.push({ path: child, isFolder, problem: 'This name is not UTF-8.', remedy: 'Rename it' });
    else if (name !== entry.name && this.hasTwin(prefix, entry.name)) {
      const problem = "Two names differ only in Unicode's form, composed and decomposed.";
      this.obstacles.push({ path: child, isFolder, problem, remedy: 'Rename one of them' });
    } else if (isFolder) this.visitFolder(child, ignoring);
    else if (kind.isFile()) this.files.add(child);
    else if (kind.isSymbolicLink()) this.visitLink(child, ignoreFiles);
  }

  /** A link within the project is another name for something listed. One that leaves it is read in its place. */
  private visitLink(link: string, ignoreFiles: readonly IgnoreFile[]): void {
    const real = realPathOf(onDisk(this.root, link));
    const target = real === undefined ? undefined : toProjectPath(this.root, real);
    const leaves = target !== undefined && (target.startsWith('../') || path.isAbsolute(target));
    if (real === undefined || !leaves || NOT_CODE_OF_THE_PROJECT.test(target) || this.followed.has(real)) {
      this.links.set(link, target);
      if (real === undefined) this.away.set(link, 'link');
      return;
    }
    this.followed.add(real);
    if (statOf(real)?.isFile()) {
      this.files.add(link);
      return;
    }
    const listed = this.files.size;
    // Git does not look behind a link.
    this.visitFolder(link, { ignoreFiles });
    // Where a drive is not mounted, an empty folder stands in its place.
    if (this.files.size === listed) this.away.set(link, 'link');
  }

  private noteWhatIsAway({ folder, prefix, tracked, wasRefused }: Checkout): void {
    const refusal = wasRefused ? gitRefusal(folder) : undefined;
    if (refusal) {
      const message = `${refusal.problem} Only the ignore files say what it ignores. ${refusal.remedy}`;
      this.warnings.push({ code: 'git-refused', message });
    }
    if (!tracked) {
      this.away.set(prefix.slice(0, -1), 'untold');
      return;
    }
    for (const file of tracked.unwatched.map((name) => prefix + name)) {
      if (this.files.has(file) || this.links.has(file) || this.folders.has(file)) continue;
      if (NOT_CODE_OF_THE_PROJECT.test(file)) continue;
      this.away.set(file, 'sparse');
      for (const above of foldersAbove(file)) this.folders.add(above);
    }
    for (const submodule of tracked.submodules.map((name) => prefix + name))
      if (this.entriesOf(submodule).every(({ name }) => name === '.git'))
        this.away.set(submodule, 'submodule');
  }

  private entriesOf(folder: string): fs.Dirent[] {
    try {
      return fs.readdirSync(onDisk(this.root, folder), { withFileTypes: true });
    } catch (error) {
      const problem = `This folder cannot be listed: ${messageOf(error)}.`;
      if (!isMissing(error))
        this.obstacles.push({ path: folder, isFolder: true, problem, remedy: 'Check its permissions' });
      return [];
    }
  }

  /** Git does not follow a link in the place of an ignore file. */
  private readIgnoreFile(file: string): string {
    return this.lstat(file)?.isFile() ? (readText(this.root, file) ?? '') : '';
  }

  private hasTwin(prefix: string, name: string): boolean {
    return this.entriesOf(prefix).some(
      (other) => other.name !== name && composed(other.name) === composed(name),
    );
  }

  private lstat(file: string): fs.Stats | undefined {
    return statOf(onDisk(this.root, file), fs.lstatSync);
  }
}

export function listProject(root: string): Listing {
  return new Lister(root);
}

/** Links count, also those to nothing: reading one says that it is broken. */
export function hasFile({ files, links }: Listing, file: string): boolean {
  return files.has(file) || links.has(file);
}
