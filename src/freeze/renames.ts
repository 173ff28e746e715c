import { getOrCreate, groupBy } from '../core/collections.js';
import { type Entry, isUnderRoot, parseEntry, printEntry } from '../core/entry.js';
import type { Evaluation } from '../core/rule.js';

const ENDS = [
  ['file', 'declaration'],
  ['target', 'targetDeclaration'],
] as const;
type End = (typeof ENDS)[number];

/** Pairs entries that have no violation with violations that have no entry, where a renamed declaration explains both. */
export function findRenames(
  lostEntries: readonly string[],
  newEntries: readonly string[],
  declares: Evaluation['declares'],
): Map<string, string> {
  const renames = new Map<string, string>();
  if (!declares || newEntries.length === 0 || lostEntries.length === 0) return renames;
  const isGone = (entry: Entry, [file, name]: End): boolean =>
    isUnderRoot(entry[file]) && entry[name] !== undefined && !declares(entry[file], entry[name]);
  // Without the names at these ends, an entry and its successor are the same.
  const shapeOf = (entry: Entry, ends: readonly End[]): string =>
    printEntry({ ...entry, ...Object.fromEntries(ends.map(([, name]) => [name, entry[name] && '\0'])) });
  const unclaimed = new Set(newEntries.toSorted().map(parseEntry));
  const byShape = new Map<string, Map<string, Entry[]>>();
  // A declaration gets one new name, and a new name has one old one, so copies do not share entries.
  const newNames = new Map<string, string>();
  const taken = new Set<string>();
  const placeOf = (entry: Entry, [file, name]: End): string => `${entry[file]}#${entry[name]}`;

  for (const text of lostEntries.toSorted()) {
    const old = parseEntry(text);
    const ends = ENDS.filter((end) => isGone(old, end));
    if (ends.length === 0) continue;
    const shapes = getOrCreate(byShape, ends.join(), () =>
      groupBy(unclaimed, (entry) => shapeOf(entry, ends)),
    );
    const fits = (entry: Entry, end: End): boolean => {
      const known = newNames.get(placeOf(old, end));
      return known === undefined ? !taken.has(placeOf(entry, end)) : known === placeOf(entry, end);
    };
    const candidates = (shapes.get(shapeOf(old, ends)) ?? []).filter(
      (entry) => unclaimed.has(entry) && ends.every((end) => fits(entry, end)),
    );
    // The members of a renamed class keep their own names.
    const lastName = (entry: Entry): string =>
      ends.map(([, name]) => entry[name]!.replace(/.*\./, '')).join();
    const successor = candidates.find((entry) => lastName(entry) === lastName(old)) ?? candidates[0];
    if (!successor) continue;
    unclaimed.delete(successor);
    renames.set(text, printEntry(successor));
    for (const end of ends) {
      newNames.set(placeOf(old, end), placeOf(successor, end));
      taken.add(placeOf(successor, end));
    }
  }
  return renames;
}
