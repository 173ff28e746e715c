import { groupBy } from '../core/collections.js';
import { type Entry, isUnderRoot, parseEntry, printEntry } from '../core/entry.js';
import type { Evaluation } from '../core/rule.js';
import { findRenames } from './renames.js';

export interface FileHistory {
  exists(file: string): boolean;
  /** Where files that are gone went, as far as version control knows. */
  renames(gone: readonly string[]): ReadonlyMap<string, string>;
}

interface Parsed extends Entry {
  readonly entry: string;
}

const ENDS = ['file', 'target'] as const;
type End = (typeof ENDS)[number];
const MOVED_ENDS: readonly (readonly End[])[] = [['file'], ['target'], ['file', 'target']];

function parseAll(entries: readonly string[]): Parsed[] {
  return entries
    .toSorted()
    .map((entry) => ({ ...parseEntry(entry), entry }))
    .filter(({ file }) => file !== '');
}

/** The last names of a path, with `.js` and `.ts` alike. */
export function tail(file: string, names: number): string {
  return `\0${file
    .replace(/\.[cm]?[jt]sx?$/, '.*')
    .split('/')
    .slice(-names)
    .join('/')}`;
}

/** Pairs entries that have no violation with violations that have no entry, where a move or a new name explains both. */
export function findMoves(
  lostEntries: readonly string[],
  newEntries: readonly string[],
  history: FileHistory,
  declares?: Evaluation['declares'],
): Map<string, string> {
  const moves = findMovedFiles(lostEntries, newEntries, history);
  const claimed = new Set(moves.values());
  const [lost, unclaimed] = [
    lostEntries.filter((one) => !moves.has(one)),
    newEntries.filter((one) => !claimed.has(one)),
  ];
  return new Map([...moves, ...findRenames(lost, unclaimed, declares)]);
}

function findMovedFiles(
  lostEntries: readonly string[],
  newEntries: readonly string[],
  history: FileHistory,
): Map<string, string> {
  const moves = new Map<string, string>();
  if (newEntries.length === 0) return moves;
  const isGone = (file: string | undefined): file is string => isUnderRoot(file) && !history.exists(file);
  const lost = parseAll(lostEntries).filter(({ file, target }) => isGone(file) || isGone(target));
  if (lost.length === 0) return moves;

  const gone = new Set(lost.flatMap(({ file, target }) => [file, target]).filter(isGone));
  // A file goes to one place, so its copies do not share its entries.
  const destinations = new Map(history.renames([...gone]));
  const unclaimed = new Set(parseAll(newEntries));

  const shapeOf = (parts: Entry, ends: readonly End[], names: number): string =>
    printEntry({
      ...parts,
      ...Object.fromEntries(ends.map((end) => [end, tail(parts[end] ?? '', names)])),
      // A file that moves reaches the same place by other steps.
      specifier: parts.specifier?.replace(/^(?:\.\.?\/)+/, './'),
    });

  // Longer tails first: when many files are called index.ts, their folders tell them apart.
  for (const names of [4, 3, 2, 1]) {
    const byShape = new Map(
      [[], ...MOVED_ENDS].map((ends) => [
        ends.join(),
        groupBy(unclaimed, (parts) => shapeOf(parts, ends, names)),
      ]),
    );
    for (const old of lost) {
      if (moves.has(old.entry)) continue;
      const known = {
        ...old,
        file: destinations.get(old.file) ?? old.file,
        target: old.target && (destinations.get(old.target) ?? old.target),
      };
      const unknown = ENDS.filter((end) => isGone(known[end]));
      const successor = byShape
        .get(unknown.join())
        ?.get(shapeOf(known, unknown, names))
        ?.find((parts) => unclaimed.has(parts));
      if (!successor) continue;
      unclaimed.delete(successor);
      moves.set(old.entry, successor.entry);
      for (const end of unknown) destinations.set(old[end]!, successor[end]!);
    }
  }
  return moves;
}
