// Sorts a rule's stored entries into those that are violated, fixed and unknown.
import type { Awaitable } from '../core/collections.js';
import type { UnknownCause, UnknownEntry } from '../core/verdict.js';
import { pairEntries } from './matching.js';
import type { LineMatcher } from './store.js';

/** For each violation that is old debt in a new place, the entries that it takes over from. */
export type Moves = ReadonlyMap<string, readonly string[]>;

export interface Matching {
  /** The violations that the store covers. */
  readonly frozen: ReadonlySet<string>;
  /** The stored entries that are violated, and the violations that take over from one. */
  readonly violated: readonly string[];
  readonly moved: Moves;
  /** The stored entries that have no violation because another violation has taken over from them, sorted. */
  readonly superseded: readonly string[];
  /** The other stored entries that have no violation, sorted. */
  readonly unmatched: readonly string[];
}

export interface MatchInput {
  /** Today's violations. */
  readonly actual: readonly string[];
  readonly stored: readonly string[];
  readonly matcher?: LineMatcher;
  /** Gets the violations without an entry, and the entries without a violation. */
  readonly findMoves: (fresh: readonly string[], lost: readonly string[]) => Awaitable<Moves>;
}

export async function matchStore({ actual, stored, matcher, findMoves }: MatchInput): Promise<Matching> {
  const pairs = pairEntries(actual, stored, matcher);
  const covering = new Set(pairs.values());
  const lost = stored.filter((entry) => !covering.has(entry)).sort();
  const fresh = actual.filter((entry) => !pairs.has(entry));
  const moved: Moves = fresh.length > 0 && stored.length > 0 ? await findMoves(fresh, lost) : new Map();
  const origins = new Set([...moved.values()].flat());
  return {
    frozen: moved.size === 0 && !matcher ? covering : new Set([...pairs.keys(), ...moved.keys()]),
    violated: [...covering, ...moved.keys()],
    moved,
    superseded: lost.filter((entry) => origins.has(entry)),
    unmatched: lost.filter((entry) => !origins.has(entry)),
  };
}

/** Each stored entry is violated, superseded, fixed or unknown. */
export interface Reconciliation extends Matching {
  readonly fixed: readonly string[];
  readonly unknown: readonly UnknownEntry[];
}

export interface Judge {
  /** Gives the verdict on an entry that has no violation. */
  on(entry: string): 'fixed' | UnknownCause;
  /** For an entry whose code has moved: whether some of that code may still be in its file, unseen. */
  whyRestIsUnknown(entry: string): UnknownCause | undefined;
}

export function reconcile(matching: Matching, judge: Judge): Reconciliation {
  const fixed: string[] = [];
  const unknown: UnknownEntry[] = [];
  for (const entry of matching.unmatched) {
    const verdict = judge.on(entry);
    if (verdict === 'fixed') fixed.push(entry);
    else unknown.push({ entry, ...verdict });
  }
  for (const entry of matching.superseded) {
    const cause = judge.whyRestIsUnknown(entry);
    if (cause) unknown.push({ entry, ...cause });
  }
  return { ...matching, fixed, unknown };
}
