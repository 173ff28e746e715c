// Recognises the box for "everything else". No message ever proposes an arrow to it, since that would open a path to
// all that it may use.
import { lazy, memoize } from '../../core/collections.js';
import { isNarrower } from '../../core/narrowing.js';
import { foldersAbove } from '../../core/paths.js';
import type { Architecture } from './architecture.js';
import { type Box, isOverlapping } from './box.js';

/** `./**`, or a planned box whose pattern lies around the others. */
export function isCatchAll({ binding }: Architecture, box: Box): boolean {
  if (isOverlapping(box)) return false;
  const {
    patterns: [first],
    required,
  } = box;
  const isAround = (): boolean =>
    binding.boxes.some((other) => other !== box && other.patterns.some((one) => isNarrower(one, first!)));
  return first!.kind === 'rest' || (!required && isAround());
}

/** Gives the outermost folder around a file of the catch-all box that has no code of another box, if there is one. */
export function ownFolderFinder(
  architecture: Architecture,
  files: readonly string[],
): (file: string) => string | undefined {
  const { componentsOf } = architecture;
  const catchesAll = memoize((box: Box) => isCatchAll(architecture, box));
  const taken = lazy(() => {
    const drawn = files.filter((file) => componentsOf(file).some(({ box }) => !catchesAll(box)));
    return new Set(drawn.flatMap(foldersAbove));
  });
  return (file) =>
    foldersAbove(file).findLast(
      (folder) =>
        !taken().has(folder) && componentsOf(`${folder}/file.ts`)[0]?.box === componentsOf(file)[0]?.box,
    );
}
