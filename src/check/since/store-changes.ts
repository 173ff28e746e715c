import { count, listSome } from '../../core/text.js';
import { type FileHistory, findMoves } from '../../freeze/moves.js';
import type { Assessment } from '../assess.js';
import { edgeOf } from './slipped.js';

export interface StoreSides {
  readonly then: readonly string[];
  readonly now: readonly string[];
  /** Undefined for a store that no rule of the check uses, such as that of a `freeze()` test. */
  readonly assessment?: Assessment;
}

/**
 * Debt of a new or stricter rule is no loosening: the merge base let it through as well. An entry without a
 * violation is one, since it waits for its violation. `objections` has the edges that the merge base would have
 * reported, and is undefined where that is unknown.
 */
export function entriesGained(
  { then, now, assessment }: StoreSides,
  objections: ReadonlySet<string> | undefined,
  history: FileHistory,
): string | undefined {
  const [had, has] = [new Set(then), new Set(now)];
  const added = now.filter((entry) => !had.has(entry));
  if (added.length === 0) return undefined;
  const moved = new Set(
    findMoves(
      then.filter((entry) => !has.has(entry)),
      added,
      history,
      assessment?.evaluation.declares,
    ).values(),
  );
  const violated = new Set(assessment?.findings.map(({ entry }) => entry));
  const wasLetThrough = (entry: string): boolean =>
    violated.has(entry) && objections?.has(edgeOf(entry)) === false;
  const gained = added.filter((entry) => !moved.has(entry) && !wasLetThrough(entry)).sort();
  return gained.length > 0
    ? `The store gained ${count(gained.length, 'entry', 'entries')}: ${listSome(gained, 10)}`
    : undefined;
}
