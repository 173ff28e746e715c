// Looks up the project's files by folder or by glob.
import picomatch from 'picomatch/posix.js';
import { firstIndexFrom, lazy } from '../../core/collections.js';
import { ArchfreezeError } from '../../core/error.js';
import { sparseFiles } from '../../core/graph.js';
import { LIMITS } from '../../core/limits.js';
import { folderOf, isWithin, seenFrom } from '../../core/paths.js';
import { within } from '../../core/time-limit.js';
import type { Listing } from '../listing.js';
import type { Disk } from './disk.js';

/** Whether a wildcard matches a leading dot, and whether letter case is ignored. */
interface GlobOptions {
  readonly dot: boolean;
  readonly nocase?: boolean;
}

/** Makes a test from the globs of another tool. Unlike in our own patterns, [a-m] is a range there. */
export function globTest(
  globs: readonly string[],
  options: GlobOptions = { dot: true },
): (path: string) => boolean {
  return globs.length === 0 ? () => false : picomatch([...globs], options);
}

/** `items.filter`, for a test that a project wrote and that may backtrack without end. */
export function filterInTime<T>(items: readonly T[], test: (item: T) => boolean, pattern: string): T[] {
  const matches = within(LIMITS.patternMilliseconds + items.length / 20, () => items.filter(test));
  if (matches) return matches.result;
  throw new ArchfreezeError(
    `The pattern "${pattern}" takes too long to match.`,
    'Use fewer wildcards in it, or exclude the file that has it.',
  );
}

/** Finds the listed files by folder and by glob. */
export class FileIndex {
  constructor(
    private readonly listing: Listing,
    private readonly disk: Disk,
  ) {}

  private readonly sorted = lazy(() => {
    const { files, away } = this.listing;
    return [...files, ...sparseFiles(away)].sort();
  });

  /** The files in a folder and all its subfolders, sorted. */
  filesUnder(folder: string): string[] {
    const prefix = folder === '' ? '' : `${folder}/`;
    const files = this.sorted().slice(
      firstIndexFrom(this.sorted(), prefix),
      folder === '' ? undefined : firstIndexFrom(this.sorted(), `${folder}0`),
    );
    // So that a process that lives on knows where a new file would change an answer.
    for (const seen of new Set([folder, ...files.map(folderOf)])) this.disk.noteFolder(seen);
    return files;
  }

  filesIn(folder: string): string[] {
    const prefix = folder === '' ? '' : `${folder}/`;
    return this.sorted().filter((file) => file.startsWith(prefix) && !file.includes('/', prefix.length));
  }

  /** Each glob is split into the folder that it starts in, taken as it is, and the rest. */
  filesMatching(globs: readonly string[], base?: string, options?: GlobOptions): string[] {
    return globs.flatMap((glob) => {
      const [folder, rest] = base === undefined ? this.split(glob) : [base, glob];
      const test = globTest([rest], options);
      return filterInTime(this.filesUnder(folder), (file) => test(seenFrom(folder, file)), glob);
    });
  }

  /** The folders that a glob matches, sorted. */
  foldersMatching(glob: string): string[] {
    const { folders } = this.listing;
    if (folders.has(glob)) return [glob];
    const [start, rest] = this.split(glob);
    const test = globTest([rest]);
    return [...folders]
      .filter((folder) => folder !== start && isWithin(folder, start) && test(seenFrom(start, folder)))
      .sort();
  }

  /** A route folder such as [id] or (shop) is no wildcard where it exists. */
  private split(glob: string): [folder: string, rest: string] {
    const names = glob.split('/');
    const isFixed = (name: string, at: number): boolean =>
      !/[*?{[(]/.test(name) || this.listing.folders.has(names.slice(0, at + 1).join('/'));
    const first = names.slice(0, -1).findIndex((name, at) => !isFixed(name, at));
    const end = first < 0 ? names.length - 1 : first;
    return [names.slice(0, end).join('/'), names.slice(end).join('/')];
  }
}
