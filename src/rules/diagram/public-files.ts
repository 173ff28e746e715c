// `<<public:…>>`: the files through which other components must use a box.
import { lazy, memoize } from '../../core/collections.js';
import {
  folderOf,
  foldersAbove,
  isOutside,
  isWithin,
  joinPath,
  nameOf,
  seenFrom,
  SOME_FILE,
} from '../../core/paths.js';
import { compileGlob, matchesAny, type Pattern } from '../../core/pattern.js';
import type { Binding } from './binding.js';
import { type Box, isOverlapping } from './box.js';
import type { Nesting } from './nesting.js';

/** One folder of a box that has public files. There is one object for each. */
export interface GuardedFolder {
  readonly box: Box;
  /** What `(*)` matched, or "". */
  readonly instance: string;
  readonly folder: string;
  /** The globs of the public files. They start at that folder. */
  readonly globs: readonly Pattern[];
}

export function isPublicIn({ folder, globs }: GuardedFolder, file: string): boolean {
  // Where the source of a package's output is not known, it may well be a public file.
  return isWithin(file, folder) && (nameOf(file) === SOME_FILE || matchesAny(globs, seenFrom(folder, file)));
}

export class PublicFiles {
  constructor(
    private readonly binding: Binding,
    private readonly nesting: Nesting,
  ) {}

  readonly areDrawn = lazy(() =>
    [...this.binding.elements.values()].some(({ publicFiles }) => publicFiles.length > 0),
  );

  /** Its own, and those of the groups around it that have no pattern themselves. */
  readonly globsOf = memoize((box: Box): Pattern[] => {
    const selfAndGroups = this.nesting
      .selfAndGroups(box.element.id)
      .map((id) => this.binding.elements.get(id)!);
    const end = selfAndGroups.findIndex(({ id }, at) => at > 0 && this.boxes().has(id));
    const declaring = isOverlapping(box) ? [] : selfAndGroups.slice(0, end < 0 ? undefined : end);
    return declaring.flatMap(({ publicFiles, place }) => publicFiles.map((glob) => compileGlob(glob, place)));
  });

  /** The folders around a file of `box` that have public files: that of the box, and those of the boxes around it. */
  foldersAround(box: Box, file: string): GuardedFolder[] {
    const boxes = isOutside(file)
      ? []
      : this.nesting.selfAndGroups(box.element.id).flatMap((id) => this.boxes().get(id) ?? []);
    return boxes
      .filter((one) => this.globsOf(one).length > 0)
      .flatMap((one) => this.folderOf(one, file) ?? []);
  }

  /** The folder of a file's component. For `src/features/(*)/**` it may be src/features/cart. */
  private folderOf(box: Box, file: string): GuardedFolder | undefined {
    for (const { match, asWritten } of box.patterns) {
      const instance = match(file);
      if (instance === undefined) continue;
      const holdsWhole = (folder: string): boolean =>
        (asWritten?.match ?? match)(joinPath(folder, 'any file')) === instance;
      const folder = [...foldersAbove(file), ''].findLast(holdsWhole) ?? folderOf(file);
      return this.guardedFolder(box)(`${instance}\0${folder}`);
    }
    return undefined;
  }

  private readonly guardedFolder = memoize((box: Box) =>
    memoize((key: string): GuardedFolder => {
      const [instance = '', folder = ''] = key.split('\0');
      return { box, instance, folder, globs: this.globsOf(box) };
    }),
  );

  private readonly boxes = lazy(() => new Map(this.binding.boxes.map((box) => [box.element.id, box])));
}
