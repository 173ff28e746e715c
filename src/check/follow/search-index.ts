// A small index for finding the old code that a piece of new code may have come from, without comparing it with all.
import { getOrCreate, lazy } from '../../core/collections.js';

/** Comparing everything with everything would take minutes for thousands of moves. */
const MOST_CANDIDATES = 60;

/** Finds the few items that may be like a new one: first those with the same key, then those that share rare terms. */
export class SearchIndex<T> {
  private readonly byKey = new Map<string, Set<T>>();
  private readonly removed = new Set<T>();

  constructor(
    private readonly items: readonly T[],
    private readonly keysOf: (item: T) => readonly string[],
    private readonly termsOf: (item: T) => Iterable<string>,
  ) {
    for (const item of items)
      for (const key of keysOf(item)) getOrCreate(this.byKey, key, () => new Set()).add(item);
  }

  withKey(key: string): Iterable<T> {
    return this.byKey.get(key) ?? [];
  }

  sharingTerms(terms: Iterable<string>): T[] {
    if (this.removed.size === this.items.length) return [];
    const rarestFirst = [...terms].flatMap((term) => this.byTerm().get(term) ?? []);
    const found = new Set<T>();
    for (const holders of rarestFirst.sort((a, b) => a.size - b.size)) {
      for (const item of holders) {
        if (this.removed.has(item)) holders.delete(item);
        else found.add(item);
        if (found.size === MOST_CANDIDATES) return [...found];
      }
    }
    return [...found];
  }

  remove(item: T): void {
    this.removed.add(item);
    for (const key of this.keysOf(item)) this.byKey.get(key)?.delete(item);
  }

  /** Most moved code is found by its key, so this is often never built. */
  private readonly byTerm = lazy(() => {
    const holders = new Map<string, Set<T>>();
    for (const item of this.items.filter((one) => !this.removed.has(one)))
      for (const term of this.termsOf(item)) getOrCreate(holders, term, () => new Set()).add(item);
    return holders;
  });
}
