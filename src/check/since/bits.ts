// Sets of small numbers, kept as the bits of one integer. For example, the set {0, 2} is 0b101.
//
// A diagram may have thousands of boxes. With bits, "what may this box use now that it could not use before" is one
// operation: `now & ~then`.
import { stronglyConnected } from '../../core/digraph.js';

export type Bits = bigint;

export function bit(member: number): Bits {
  return 1n << BigInt(member);
}

export function union(sets: Iterable<Bits>): Bits {
  let all = 0n;
  for (const set of sets) all |= set;
  return all;
}

export function bitsWhere<T>(items: readonly T[], test: (item: T) => boolean): Bits {
  return union(items.flatMap((item, at) => (test(item) ? [bit(at)] : [])));
}

export function* membersOf(set: Bits): Generator<number> {
  const digits = set.toString(2);
  for (let at = digits.lastIndexOf('1'); at >= 0; at = at > 0 ? digits.lastIndexOf('1', at - 1) : -1)
    yield digits.length - 1 - at;
}

/** `rows` has the direct successors of each node. The result has all that each node reaches by any path. */
export function closureOf(rows: readonly Bits[]): Bits[] {
  const reach = rows.map(() => 0n);
  for (const tangle of stronglyConnected(new Map(rows.map((row, node) => [node, membersOf(row)])))) {
    const next = union(tangle.map((node) => rows[node]!));
    const all = next | union(new Set([...membersOf(next)].map((node) => reach[node]!)));
    for (const node of tangle) reach[node] = all;
  }
  return reach;
}
