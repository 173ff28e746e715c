// Finds the entries that a branch has added to a rule's store, leaving out those that need no approval.
import { count, listSome } from '../../core/text.js';
import type { Assessment } from '../assess.js';
import { type Follower, placesOf } from '../follower.js';
import { edgeOf } from './hidden-violations.js';

export interface StoreSides {
  /** The id of the rule at the merge base. */
  readonly formerId: string;
  readonly then: readonly string[];
  readonly now: readonly string[];
  /** Undefined for a store that no rule of the check uses, such as that of a `freeze()` test. */
  readonly assessment?: Assessment;
}

/**
 * Gives a message about the added entries that count as a loosening, or undefined if none does.
 *
 * An entry that only followed moved code does not count. Neither does the debt of a new or stricter rule, since the
 * merge base allowed that code too. An entry without a violation does count, because it would let a later violation
 * pass. `objections` has the imports that the merge base would have reported, and is undefined if that is unknown.
 */
export async function entriesGained(
  { formerId, then, now, assessment }: StoreSides,
  objections: ReadonlySet<string> | undefined,
  follower: Follower,
): Promise<string | undefined> {
  // The code of an entry may have moved on since the store was written. The entry is then judged by its successors.
  const { superseded = [], moved: successors = new Map<string, unknown>() } =
    assessment?.reconciliation ?? {};
  const had = new Set(then);
  const outdated = new Set(superseded);
  if (now.every((entry) => had.has(entry))) return undefined;
  const current = new Set([...now.filter((entry) => !outdated.has(entry)), ...successors.keys()]);
  const added = [...current].filter((entry) => !had.has(entry));
  const stillViolated = assessment ? new Set(assessment.reconciliation.violated) : current;
  const { origins: moved } = await follower.follow(formerId, {
    fresh: placesOf(added, assessment?.findings ?? []),
    stored: then,
    lost: then.filter((entry) => !stillViolated.has(entry)),
    evaluation: assessment?.evaluation,
  });
  const violated = new Set(assessment?.findings.map(({ entry }) => entry));
  const wasLetThrough = (entry: string): boolean =>
    violated.has(entry) && objections?.has(edgeOf(entry)) === false;
  const gained = added.filter((entry) => !moved.has(entry) && !wasLetThrough(entry)).sort();
  if (gained.length === 0) return undefined;
  const fixed = new Set(assessment?.reconciliation.fixed);
  const remedy = gained.every((entry) => fixed.has(entry))
    ? '. No violation needs that. Run "archfreeze" without --since, and commit the store.'
    : '';
  return `The store gained ${count(gained.length, 'entry', 'entries')}: ${listSome(gained, 10)}${remedy}`;
}
