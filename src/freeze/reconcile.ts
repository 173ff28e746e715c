import type { Evaluation } from '../core/rule.js';
import type { Doubt, UnknownEntry } from '../core/verdict.js';
import { pairEntries } from './matching.js';
import { type FileHistory, findMoves } from './moves.js';
import type { LineMatcher } from './store.js';

export interface Matching {
  /** The violations that the store covers. */
  readonly frozen: ReadonlySet<string>;
  /** The stored entries that are violated, with moved ones under their new text. */
  readonly violated: readonly string[];
  /** Old entry to new. */
  readonly moved: ReadonlyMap<string, string>;
  /** The stored entries that have no violation, sorted. */
  readonly unmatched: readonly string[];
}

export interface MatchInput {
  /** Today's violations. */
  readonly actual: readonly string[];
  readonly stored: readonly string[];
  readonly matcher?: LineMatcher;
  readonly history: FileHistory;
  readonly declares?: Evaluation['declares'];
}

export function matchStore({ actual, stored, matcher, history, declares }: MatchInput): Matching {
  const pairs = pairEntries(actual, stored, matcher);
  const covering = new Set(pairs.values());
  const lost = stored.filter((entry) => !covering.has(entry));
  const moved = findMoves(
    lost,
    actual.filter((entry) => !pairs.has(entry)),
    history,
    declares,
  );
  return {
    frozen: moved.size === 0 && !matcher ? covering : new Set([...pairs.keys(), ...moved.values()]),
    violated: [...covering, ...moved.values()],
    moved,
    unmatched: lost.filter((entry) => !moved.has(entry)).sort(),
  };
}

/** Each stored entry is violated, fixed or unknown. */
export interface Reconciliation extends Matching {
  readonly fixed: readonly string[];
  readonly unknown: readonly UnknownEntry[];
}

/** `verdictOn` is asked about each entry that has no violation. */
export function reconcile(matching: Matching, verdictOn: (entry: string) => 'fixed' | Doubt): Reconciliation {
  const fixed: string[] = [];
  const unknown: UnknownEntry[] = [];
  for (const entry of matching.unmatched) {
    const verdict = verdictOn(entry);
    if (verdict === 'fixed') fixed.push(entry);
    else unknown.push({ entry, ...verdict });
  }
  return { ...matching, fixed, unknown };
}
