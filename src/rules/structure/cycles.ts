import { getOrCreate, lazy, memoize } from '../../core/collections.js';
import { digraphOf, explore, stronglyConnected, traceBack } from '../../core/digraph.js';
import { entriesOf } from '../../core/entry.js';
import type { Dependency } from '../../core/graph.js';
import type { Finding } from '../../core/rule.js';
import { describeImport } from './imports.js';

/** An import between two nodes, which are files or slices. */
export interface Step {
  readonly from: string;
  readonly to: string;
  readonly dependency: Dependency;
}

function stepsInTangles(steps: readonly Step[]): Step[] {
  const tangleOf = new Map<string, readonly string[]>();
  for (const tangle of stronglyConnected(digraphOf(steps.map(({ from, to }) => [from, to])))) {
    for (const node of tangle) tangleOf.set(node, tangle);
  }
  return steps.filter(({ from, to }) => tangleOf.get(from) === tangleOf.get(to));
}

/** One finding for each import inside a tangle. Listing cycles instead would give exponentially many. */
export function cycleFindings(
  steps: readonly Step[],
  groupOf: (step: Step) => string | undefined,
): Finding[] {
  const tangled = stepsInTangles(steps);
  const firstSteps = new Map<string, Map<string, Step>>();
  for (const step of tangled)
    getOrCreate(
      getOrCreate(firstSteps, step.from, () => new Map<string, Step>()),
      step.to,
      () => step,
    );
  const backwards = lazy(() => digraphOf(tangled.map(({ from, to }) => [to, from])));
  const waysTo = memoize((node: string) => explore(backwards(), [node]));

  const shortestCycle = (step: Step): Step[] => {
    const wayBack = traceBack(waysTo(step.from), step.to);
    return [step, ...wayBack.slice(1).map((to, at) => firstSteps.get(wayBack[at]!)!.get(to)!)];
  };
  return tangled.flatMap((step) => {
    const { from: file, line, column } = step.dependency;
    return entriesOf(step.dependency).map((entry) => ({
      entry,
      file,
      line,
      column,
      group: groupOf(step),
      remedy: 'Take out any one import of the cycle.',
      get message() {
        return `Cycle: ${[step.from, ...shortestCycle(step).map(({ to }) => to)].join(' -> ')}`;
      },
      get details() {
        return shortestCycle(step).map(({ dependency }) => describeImport(dependency));
      },
    }));
  });
}
