import { parseEntry } from '../core/entry.js';
import { pairEntries } from './matching.js';
import { type FileHistory, findMoves } from './moves.js';
import type { LineMatcher } from './store.js';

export interface ReconcileInput {
  /** Today's violations. */
  readonly actual: readonly string[];
  readonly stored: readonly string[];
  readonly matcher?: LineMatcher;
  readonly history: FileHistory;
  /** Whether an entry of this file may be called fixed. Undefined stands for an entry that names no file. */
  wasJudged(file: string | undefined): boolean;
}

export interface Reconciliation {
  /** The violations that the store covers. */
  readonly frozen: ReadonlySet<string>;
  readonly fixed: readonly string[];
  /** Entries with no violation today, whose file was not judged in full. */
  readonly held: readonly string[];
  /** Old entry to new. */
  readonly moved: ReadonlyMap<string, string>;
  /** The store after the ratchet: moved entries renamed, fixed ones gone, none added. */
  readonly remaining: readonly string[];
}

export function reconcile(input: ReconcileInput): Reconciliation {
  const { actual, stored, matcher, history } = input;
  const pairs = pairEntries(actual, stored, matcher);
  const covering = new Set(pairs.values());
  const lost = stored.filter((entry) => !covering.has(entry));
  const moved = findMoves(
    lost,
    actual.filter((entry) => !pairs.has(entry)),
    history,
  );

  const fixed: string[] = [];
  const held: string[] = [];
  for (const entry of lost.sort()) {
    if (!moved.has(entry)) (input.wasJudged(parseEntry(entry).file || undefined) ? fixed : held).push(entry);
  }
  return {
    frozen: moved.size === 0 && !matcher ? covering : new Set([...pairs.keys(), ...moved.values()]),
    fixed,
    held,
    moved,
    remaining: [...covering, ...moved.values(), ...held],
  };
}
