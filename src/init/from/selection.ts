// A selection is a set of files or packages, described by patterns. This file joins, intersects and subtracts
// selections, with as few boxes in the result as it can.
import type { PatternSet, Selection } from './translation.js';
import { ALL_BUILTINS, ALL_FILES, ALL_PACKAGES, common, covers, overlap, widest } from './wildcards.js';

export function matching(...patterns: string[]): Selection {
  return union([{ include: patterns, exclude: [] }]);
}

export const EVERY_FILE = matching(ALL_FILES);
export const EVERYTHING = matching(ALL_FILES, ALL_PACKAGES, ALL_BUILTINS);

function touches(patterns: readonly string[], pattern: string): boolean {
  return patterns.some((other) => overlap(other, pattern));
}

function withoutIdlePatterns(set: PatternSet): PatternSet {
  const include = widest(set.include).filter((one) => !set.exclude.some((other) => covers(other, one)));
  return { include, exclude: widest(set.exclude.filter((one) => touches(include, one))) };
}

/** Whether the exclusions of `a` would take nothing more from `b` if the two were one set. */
function spares(a: PatternSet, b: PatternSet): boolean {
  return a.exclude.every((one) => b.exclude.includes(one) || !touches(b.include, one));
}

export function union(...selections: Selection[]): Selection {
  const sets: PatternSet[] = [];
  for (const set of selections.flat().map(withoutIdlePatterns)) {
    if (set.include.length === 0) continue;
    const at = sets.findIndex((other) => spares(set, other) && spares(other, set));
    const other = sets[at];
    if (!other) sets.push(set);
    else
      sets[at] = {
        include: widest([...other.include, ...set.include]),
        exclude: widest([...other.exclude, ...set.exclude]),
      };
  }
  return sets;
}

function commonSet(a: PatternSet, b: PatternSet): PatternSet {
  const isWithin = (set: PatternSet, pattern: string): boolean =>
    set.include.some((one) => covers(one, pattern));
  const include = a.include.flatMap((pattern) =>
    isWithin(b, pattern)
      ? [pattern]
      : b.include.flatMap((other) => (isWithin(a, other) ? other : common(pattern, other))),
  );
  return { include, exclude: [...a.exclude, ...b.exclude] };
}

export function intersection(a: Selection, b: Selection): Selection {
  return union(a.flatMap((left) => b.map((right) => commonSet(left, right))));
}

export function difference(whole: Selection, taken: Selection): Selection {
  let rest = whole;
  for (const { include, exclude } of taken) {
    const outside = rest.map((set) => ({ ...set, exclude: [...set.exclude, ...include] }));
    // What the taken set leaves out is not taken.
    const touched = rest.filter((set) => include.some((one) => touches(set.include, one)));
    rest = union(outside, intersection(touched, matching(...exclude)));
  }
  return rest;
}
