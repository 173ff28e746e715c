// Compares and intersects patterns without looking at any file.
// A glob here has no braces, and "all below src" is written src/**/*.
import { CannotDraw } from './translation.js';

export const ALL_FILES = '**/*';
export const ALL_PACKAGES = 'npm:*';
export const ALL_BUILTINS = 'node:*';
export const DEV_PACKAGES = 'is:dev';

// An intersection that needs more globs than this would make an unreadable box.
const MOST_GLOBS = 60;

/**
 * A name is a list of characters in which "*" is any run of them, and a path is a list of names in which "**" is.
 * So the same three algorithms serve both.
 */
interface Alphabet {
  readonly star: string;
  readonly separator: string;
  covers(wide: string, narrow: string): boolean;
  overlap(a: string, b: string): boolean;
  common(a: string, b: string): string[];
}

/** Runs a recursion over positions in two lists, and works out each pair of positions once. */
function overPositions<T>(step: (i: number, j: number, at: (i: number, j: number) => T) => T): T {
  const known = new Map<string, T>();
  const at = (i: number, j: number): T => {
    const key = `${i} ${j}`;
    if (!known.has(key)) known.set(key, step(i, j, at));
    return known.get(key)!;
  };
  return at(0, 0);
}

function coversIn(alphabet: Alphabet, wideText: string, narrowText: string): boolean {
  const wide = wideText.split(alphabet.separator);
  const narrow = narrowText.split(alphabet.separator);
  return overPositions<boolean>((i, j, at) => {
    if (wide[i] === alphabet.star) return at(i + 1, j) || (j < narrow.length && at(i, j + 1));
    if (i === wide.length || j === narrow.length) return i === wide.length && j === narrow.length;
    return narrow[j] !== alphabet.star && alphabet.covers(wide[i]!, narrow[j]!) && at(i + 1, j + 1);
  });
}

function overlapIn(alphabet: Alphabet, aText: string, bText: string): boolean {
  const a = aText.split(alphabet.separator);
  const b = bText.split(alphabet.separator);
  return overPositions<boolean>((i, j, at) => {
    if (a[i] === alphabet.star || b[j] === alphabet.star)
      return (i < a.length && at(i + 1, j)) || (j < b.length && at(i, j + 1));
    if (i === a.length || j === b.length) return i === a.length && j === b.length;
    return alphabet.overlap(a[i]!, b[j]!) && at(i + 1, j + 1);
  });
}

/** Leaves out each pattern that another one covers. */
export function widest(patterns: readonly string[], isWider = covers): string[] {
  let kept: string[] = [];
  for (const pattern of patterns)
    if (!kept.some((other) => isWider(other, pattern)))
      kept = [...kept.filter((other) => !isWider(pattern, other)), pattern];
  return kept;
}

function commonIn(alphabet: Alphabet, aText: string, bText: string): string[] {
  const { star, separator } = alphabet;
  const isWider = (wide: string, narrow: string): boolean => coversIn(alphabet, wide, narrow);
  if (!overlapIn(alphabet, aText, bText)) return [];
  if (isWider(aText, bText)) return [bText];
  if (isWider(bText, aText)) return [aText];
  const a = aText.split(separator);
  const b = bText.split(separator);
  const before = (head: string, tails: readonly string[]): string[] =>
    tails.map((tail) => {
      if (tail === '') return head;
      return head === star && tail.split(separator)[0] === star ? tail : head + separator + tail;
    });
  return overPositions<string[]>((i, j, at) => {
    const [left, right] = [a[i], b[j]];
    let found: string[];
    if (left === star && right === star) found = before(star, [...at(i + 1, j), ...at(i, j + 1)]);
    else if (left === star) found = [...at(i + 1, j), ...(right ? before(right, at(i, j + 1)) : [])];
    else if (right === star) found = [...at(i, j + 1), ...(left ? before(left, at(i + 1, j)) : [])];
    else if (left === undefined || right === undefined) found = left === right ? [''] : [];
    else found = alphabet.common(left, right).flatMap((head) => before(head, at(i + 1, j + 1)));
    found = widest(found, isWider);
    if (found.length > MOST_GLOBS) throw tooIntricate(aText, bText);
    return found;
  });
}

function tooIntricate(a: string, b: string): CannotDraw {
  return new CannotDraw(`No pattern says "both ${a} and ${b}".`);
}

const CHARACTERS: Alphabet = {
  star: '*',
  separator: '',
  covers: (wide, narrow) => wide === '?' || wide === narrow,
  overlap: (a, b) => a === b || a === '?' || b === '?',
  common: (a, b) => (CHARACTERS.overlap(a, b) ? [a === '?' ? b : a] : []),
};

const NAMES: Alphabet = {
  star: '**',
  separator: '/',
  covers: (wide, narrow) => wide === narrow || coversIn(CHARACTERS, wide, narrow),
  overlap: (a, b) => overlapIn(CHARACTERS, a, b),
  common: (a, b) => commonIn(CHARACTERS, a, b),
};

export function kindOf(pattern: string): 'file' | 'package' | 'builtin' {
  if (pattern.startsWith('node:')) return 'builtin';
  return pattern.startsWith('npm:') || pattern === DEV_PACKAGES ? 'package' : 'file';
}

/** Whether `wide` matches all that `narrow` does. */
export function covers(wide: string, narrow: string): boolean {
  if (wide === narrow) return true;
  if (kindOf(wide) !== kindOf(narrow) || wide === DEV_PACKAGES) return false;
  if (kindOf(wide) === 'file') return coversIn(NAMES, wide, narrow);
  if (narrow === DEV_PACKAGES) return wide === ALL_PACKAGES;
  return coversIn(CHARACTERS, wide, narrow) || coversIn(CHARACTERS, `${wide}/*`, narrow);
}

/** Whether anything could match both. */
export function overlap(a: string, b: string): boolean {
  if (kindOf(a) !== kindOf(b)) return false;
  if (kindOf(a) === 'file') return overlapIn(NAMES, a, b);
  if (a === DEV_PACKAGES || b === DEV_PACKAGES) return true;
  return covers(a, b) || covers(b, a) || overlapIn(CHARACTERS, a, b);
}

/** Patterns for what matches both: `src/**\/*` and `**\/*.ts` give `src/**\/*.ts`. */
export function common(a: string, b: string): string[] {
  if (!overlap(a, b)) return [];
  if (covers(a, b)) return [b];
  if (covers(b, a)) return [a];
  if (a === DEV_PACKAGES || b === DEV_PACKAGES) throw tooIntricate(a, b);
  return commonIn(kindOf(a) === 'file' ? NAMES : CHARACTERS, a, b);
}
