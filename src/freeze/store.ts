// The public interfaces for a store and a matcher of the user's own, and their simplest implementations.
import type { Awaitable } from '../core/collections.js';

/** Where frozen violations are kept. */
export interface ViolationStore {
  /** The frozen entries of a rule, or undefined if it was never frozen. */
  load(ruleId: string): Awaitable<readonly string[] | undefined>;
  /** Replaces the entries of a rule. */
  save(ruleId: string, entries: readonly string[]): Awaitable<void>;
}

/** Decides whether a violation is one that the store knows. */
export interface LineMatcher {
  matches(actual: string, stored: string): boolean;
  /** Entries with different keys never match; giving one keeps matching linear. */
  key?(entry: string): string;
}

/** Entries match when they are the same text. */
export const defaultLineMatcher: LineMatcher = {
  matches: (actual, stored) => actual === stored,
  key: (entry) => entry,
};

/**
 * Makes a store that is kept only in memory, which is useful in tests. `initial` has the entries of each rule.
 *
 * @example
 * await check({ store: memoryStore({ architecture: ['src/a.ts -> src/b.ts'] }) });
 */
export function memoryStore(initial: Readonly<Record<string, readonly string[]>> = {}): ViolationStore {
  const rules = new Map(Object.entries(initial));
  return {
    load: (ruleId) => rules.get(ruleId),
    save: (ruleId, entries) => void rules.set(ruleId, [...entries]),
  };
}
