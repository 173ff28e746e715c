// The steps that break cycles. If app.ts imports five modules, each imports log.ts, and log.ts imports app.ts, then all
// eleven imports are in the tangle. Taking out one of the first ten clears two entries, and taking out the last clears all.
import { groupBy, sum } from '../core/collections.js';
import { digraphOf, stronglyConnected } from '../core/digraph.js';
import { listSome } from '../core/text.js';
import { stepsByBox } from '../rules/diagram/acyclic.js';
import type { Step as CycleStep } from '../rules/structure/cycles.js';
import type { Proposal } from './step.js';
import type { Trial } from './trial.js';

/** Each try walks the whole tangle. This many edges are walked in all, so a large tangle gets fewer tries. */
const MOST_EDGES_WALKED = 200_000;

/** All imports from one node to another. */
type Edge = readonly CycleStep[];

function tanglesOf(edges: readonly Edge[]): Edge[][] {
  const parts = stronglyConnected(digraphOf(edges.map(([step]) => [step!.from, step!.to])));
  const partOf = new Map(parts.flatMap((nodes, at) => nodes.map((node) => [node, at] as const)));
  const inside = edges.filter(([step]) => partOf.get(step!.from) === partOf.get(step!.to));
  return [...groupBy(inside, ([step]) => partOf.get(step!.from)).values()];
}

function entriesIn(edges: readonly Edge[]): number {
  return sum(
    edges.map((edge) =>
      edge.length === 1 ? 1 : new Set(edge.map(({ dependency: { from, to } }) => `${from}\0${to}`)).size,
    ),
  );
}

function bestCut(tangle: readonly Edge[], mostTries: number): Proposal | undefined {
  const [into, outOf] = [groupBy(tangle, ([step]) => step!.to), groupBy(tangle, ([step]) => step!.from)];
  // An import from a much used file to one that uses much is likely the one that points the wrong way.
  const promiseOf = ([step]: Edge): number => into.get(step!.from)!.length * outOf.get(step!.to)!.length;
  const isInOneFile = (edge: Edge): boolean =>
    edge.every(({ dependency }) => dependency.from === edge[0]!.dependency.from);
  const entries = entriesIn(tangle);
  const [best] = tangle
    .filter(isInOneFile)
    .sort((a, b) => promiseOf(b) - promiseOf(a))
    .slice(0, mostTries)
    .map((edge) => ({
      edge,
      estimate: entries - entriesIn(tanglesOf(tangle.filter((other) => other !== edge)).flat()),
    }))
    .sort((a, b) => b.estimate - a.estimate);
  if (!best) return undefined;
  const removed = best.edge.map(({ dependency }) => dependency);
  const file = removed[0]!.from;
  const action = `In ${file}, remove the import of ${listSome([...new Set(removed.map(({ to }) => to))], Infinity)}`;
  return { kind: 'remove-import', file, action, change: { removed, added: [] }, estimate: best.estimate };
}

export function proposeCuts({ diagrams }: Trial): Proposal[] {
  const tangles = diagrams.flatMap(({ evaluation: { architecture, tangles: findings } }) => {
    const failing = findings.filter(({ onlyWarns }) => !onlyWarns).map(({ dependency }) => dependency);
    return [...stepsByBox(architecture, failing).values()].flatMap((steps) =>
      tanglesOf([...groupBy(steps, ({ from, to }) => `${from}\0${to}`).values()]),
    );
  });
  const mostTries = Math.ceil(MOST_EDGES_WALKED / sum(tangles.map(({ length }) => length)));
  return tangles.flatMap((tangle) => bestCut(tangle, mostTries) ?? []);
}
