// Reads the files of one commit from git, without checking it out.
import path from 'node:path';
import { lazy, memoize } from '../core/collections.js';
import { ArchfreezeError } from '../core/error.js';
import { composed, folderOf, foldersAbove, isAboveRoot, joinPath } from '../core/paths.js';
import { decode } from './encoding.js';
import { onDisk, statOf, toProjectPath } from './files.js';
import { git, readBlobs, splitAtNul } from './git.js';

interface TreeEntry {
  readonly mode: string;
  readonly id: string;
}

const LINK = '120000';
const SUBMODULE = '160000';
const MOST_LINKS = 40;

/** The files of one commit, read as a checkout of it would be. Paths start from the top of the repository. */
export class CommitTree {
  private readonly entries = new Map<string, TreeEntry>();
  private readonly blobs = new Map<string, Buffer>();

  constructor(
    private readonly top: string,
    commit: string,
  ) {
    const listed = git(top, ['ls-tree', '-r', '-z', '--full-tree', commit]);
    if (listed === undefined) throw new ArchfreezeError(`Git cannot read the commit ${commit}.`, 'Fetch it.');
    for (const line of splitAtNul(listed)) {
      const tab = line.indexOf('\t');
      const id = line.slice(line.lastIndexOf(' ', tab) + 1, tab);
      this.entries.set(line.slice(tab + 1), { mode: line.slice(0, LINK.length), id });
    }
  }

  /** Links and submodules too, but not what is behind them. */
  readonly paths = lazy(() => [...this.entries.keys()]);

  has(file: string): boolean {
    return this.entries.has(file);
  }

  /** The path once each symbolic link in it is followed. It may lie outside the repository. */
  realPath(file: string): string {
    let real = file;
    for (let followed = 0; followed < MOST_LINKS; followed++) {
      const link = this.entryAround(real, LINK);
      if (link === undefined) return real;
      const target = composed(this.blob(link).toString());
      const start = path.isAbsolute(target)
        ? toProjectPath(this.top, target)
        : joinPath(folderOf(link), target);
      real = joinPath(start, `.${real.slice(link.length)}`);
    }
    throw new ArchfreezeError('This is a loop of links.', 'Replace it.', { file });
  }

  isInSubmodule(real: string): boolean {
    return this.entryAround(real, SUBMODULE) !== undefined;
  }

  isLoaded(file: string): boolean {
    return this.blobs.has(file);
  }

  /** Reads many files with one call of git, so that `readText` need not call it for each. */
  preload(files: readonly string[]): void {
    const wanted = files.filter(
      (file) => this.has(file) && !this.isLoaded(file) && !this.isInSubmodule(file),
    );
    if (wanted.length === 0) return;
    const blobs = readBlobs(
      this.top,
      wanted.map((file) => this.entries.get(file)!.id),
    );
    for (const file of wanted) {
      const blob = blobs.get(this.entries.get(file)!.id);
      if (blob) this.blobs.set(file, blob);
    }
  }

  readText(file: string): string | undefined {
    const real = this.realPath(file);
    const submodule = this.entryAround(real, SUBMODULE);
    if (submodule !== undefined) return this.submodule(submodule).readText(real.slice(submodule.length + 1));
    return this.entries.has(real) ? decode(this.blob(real)).text : undefined;
  }

  /** The names of the files and links in a folder. */
  namesIn(folder: string): string[] {
    const real = this.realPath(folder);
    const submodule = this.entryAround(real, SUBMODULE);
    if (submodule !== undefined) return this.submodule(submodule).namesIn(real.slice(submodule.length + 1));
    const inside = isAboveRoot(real) ? [] : this.paths().filter((file) => folderOf(file) === real);
    return inside.map((file) => path.posix.basename(file));
  }

  private entryAround(file: string, mode: string): string | undefined {
    if (!this.modes().has(mode)) return undefined;
    return [file, ...foldersAbove(file)].find((candidate) => this.entries.get(candidate)?.mode === mode);
  }

  private readonly modes = lazy(() => new Set([...this.entries.values()].map(({ mode }) => mode)));

  private readonly submodule = memoize((folder: string): CommitTree => {
    const top = onDisk(this.top, folder);
    if (statOf(path.join(top, '.git'))) return new CommitTree(top, this.entries.get(folder)!.id);
    throw new ArchfreezeError('This submodule is not checked out.', 'Check it out.', { file: folder });
  });

  private blob(file: string): Buffer {
    this.preload([file]);
    const bytes = this.blobs.get(file);
    if (bytes) return bytes;
    throw new ArchfreezeError('Git cannot read this file.', 'Run "git fetch --refetch".', { file });
  }
}
