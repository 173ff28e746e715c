// Indexes patterns by the folder that they start with, so that a file is tested only against the few that could match
// it.
import { memoize } from '../../core/collections.js';
import { fixedPart } from '../../core/narrowing.js';
import { folderOf, isOutside, isWithin } from '../../core/paths.js';
import type { BoxPattern } from './box-pattern.js';

/** The folder or file below which all that a pattern matches lies. It is the root for a pattern that floats. */
function baseOf({ kind, text, shapes }: BoxPattern): string {
  const [shape] = shapes as [string[]];
  const isAnchored = kind === 'place' && shapes.length === 1 && shape[0] !== '**' && !/[\\]/.test(text);
  return isAnchored ? fixedPart(shape).join('/') : '';
}

/** Gives the items whose patterns could match a target, in their order. A diagram may have hundreds, and few of them reach any one folder. */
export function indexByFolder<T extends { readonly pattern: BoxPattern }>(
  items: readonly T[],
): (target: string) => readonly T[] {
  const ofPackages = items.filter(({ pattern }) => pattern.outside);
  const ofFiles = items
    .filter(({ pattern }) => !pattern.outside)
    .map((item) => ({ item, base: baseOf(item.pattern) }));
  const inFolder = memoize((folder: string) =>
    ofFiles
      .filter(({ base }) => base === '' || isWithin(folder, base) || folderOf(base) === folder)
      .map(({ item }) => item),
  );
  return (target) => (isOutside(target) ? ofPackages : inFolder(folderOf(target)));
}
