// Finds the `(*)` boxes whose members are nearly always used through their index files.
import { sortedUnique } from '../core/collections.js';
import { nameOf } from '../core/paths.js';
import { COMMITS_OF_A_HABIT } from './habits.js';
import type { Inventory } from './inventory.js';
import type { Part } from './part.js';

export const INDEX_FILE = /^(?:index|mod|public[-_]api)\.[cm]?[jt]sx?$/;
const SHARE_THROUGH_THE_INDEX = 0.9;
/** Fewer imports, or imports of fewer members, show no custom. */
const FEWEST_IMPORTS = 4;
const FEWEST_MEMBERS = 2;

/** The names of those files, such as "index.ts". Empty if the members are used in other ways too. */
export function publicFilesOf(
  { siblings, isProject, folders, files, patterns }: Part,
  code: Inventory,
): string[] {
  // A package says in its own package.json what is public.
  if (!siblings || isProject || !patterns[0]!.includes('(*)')) return [];
  const memberOf = new Map(folders.flatMap((member) => member.files.map((file) => [file, member])));
  const inBox = new Set(files);
  const isEntry = (file: string): boolean =>
    INDEX_FILE.test(nameOf(file)) && (memberOf.get(file)?.loose.includes(file) ?? true);
  const comesFromOutside = (target: string, importer: string): boolean =>
    !inBox.has(importer) || (memberOf.has(target) && memberOf.get(importer) !== memberOf.get(target));
  // Stories and test helpers count too, since they are in the box for everything else.
  const targets = code.context.dependencies
    .filter(({ from, to }) => inBox.has(to) && comesFromOutside(to, from))
    .map(({ to }) => to);
  const entries = targets.filter(isEntry);
  const isCustom =
    entries.length >= Math.max(FEWEST_IMPORTS, targets.length * SHARE_THROUGH_THE_INDEX) &&
    new Set(entries).size >= FEWEST_MEMBERS;
  if (!isCustom) return [];

  const bypasses = (target: string, importer: string): boolean =>
    inBox.has(target) && !isEntry(target) && comesFromOutside(target, importer);
  if (code.habits.commitsAdding(code.root.files, bypasses, true) >= COMMITS_OF_A_HABIT) return [];
  // The next member may well have index.tsx where the others have index.ts.
  return sortedUnique(entries.map((file) => nameOf(file).replace(/\.\w+$/, '.*')));
}
