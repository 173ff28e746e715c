// Pairs today's violations with the entries in the store, by equal text or by the user's own matcher.
import { groupBy } from '../core/collections.js';
import { blame } from '../core/error.js';
import type { LineMatcher } from './store.js';

function pairWith(
  matcher: LineMatcher,
  actual: readonly string[],
  stored: readonly string[],
): Map<string, string> {
  const keyOf = (entry: string): string => matcher.key?.(entry) ?? '';
  const storedSet = new Set(stored);
  const identical = new Set(actual.filter((entry) => storedSet.has(entry) && matcher.matches(entry, entry)));
  const candidates = groupBy(stored.filter((entry) => !identical.has(entry)).sort(), keyOf);
  const holders = new Map<string, string>();

  // A violation may take an entry from another one, if that has a second to go to.
  const place = (entry: string, tried: Set<string>): boolean => {
    const bucket = candidates.get(keyOf(entry)) ?? [];
    const fits = (candidate: string): boolean => !tried.has(candidate) && matcher.matches(entry, candidate);
    const chosen =
      bucket.find((candidate) => !holders.has(candidate) && fits(candidate)) ??
      bucket.find(
        (candidate) =>
          holders.has(candidate) && fits(candidate) && place(holders.get(candidate)!, tried.add(candidate)),
      );
    if (chosen !== undefined) holders.set(chosen, entry);
    return chosen !== undefined;
  };
  for (const entry of actual.filter((entry) => !identical.has(entry)).sort()) place(entry, new Set());

  const pairs = new Map([...identical].map((entry) => [entry, entry]));
  for (const [candidate, entry] of holders) pairs.set(entry, candidate);
  return pairs;
}

/** Each violation that is frozen, with its entry. One entry covers one violation. */
export function pairEntries(
  actual: readonly string[],
  stored: readonly string[],
  matcher?: LineMatcher,
): Map<string, string> {
  if (matcher) {
    try {
      return pairWith(matcher, actual, stored);
    } catch (error) {
      throw blame(
        error,
        'The custom line matcher',
        'Fix the "lineMatcher" in the config. The store is as it was.',
      );
    }
  }
  const storedSet = new Set(stored);
  const pairs = new Map<string, string>();
  for (const entry of actual) if (storedSet.has(entry)) pairs.set(entry, entry);
  return pairs;
}
