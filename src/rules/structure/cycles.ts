// Finds the cycles among files or slices, and reports each import that is part of one.
import { lazy, memoize } from '../../core/collections.js';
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

/** A tangle may have thousands of imports, so a cycle is traced only when it is shown. */
export class CycleFinding implements Finding {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly remedy = 'Take out any one import of the cycle.';

  constructor(
    readonly entry: string,
    readonly group: string | undefined,
    private readonly step: Step,
    private readonly shortestCycle: (step: Step) => Step[],
  ) {
    ({ from: this.file, line: this.line, column: this.column } = step.dependency);
  }

  get dependency(): Dependency {
    return this.step.dependency;
  }

  get message(): string {
    return `Cycle: ${[this.step.from, ...this.shortestCycle(this.step).map(({ to }) => to)].join(' -> ')}`;
  }

  get details(): string[] {
    return this.shortestCycle(this.step).map(({ dependency }) => describeImport(dependency));
  }
}

/** One finding for each import inside a tangle. Listing cycles instead would give exponentially many. */
export function cycleFindings(
  steps: readonly Step[],
  groupOf: (step: Step) => string | undefined,
): CycleFinding[] {
  const stepsFrom = memoize<string, Map<string, Step>>(() => new Map());
  const firstSteps = steps.filter(
    (step) => !stepsFrom(step.from).has(step.to) && stepsFrom(step.from).set(step.to, step),
  );
  const tangleOf = new Map<string, readonly string[]>();
  for (const tangle of stronglyConnected(digraphOf(firstSteps.map(({ from, to }) => [from, to])))) {
    for (const node of tangle) tangleOf.set(node, tangle);
  }
  const isTangled = ({ from, to }: Step): boolean => tangleOf.get(from) === tangleOf.get(to);
  const backwards = lazy(() => digraphOf(firstSteps.filter(isTangled).map(({ from, to }) => [to, from])));
  const waysTo = memoize((node: string) => explore(backwards(), [node]));

  const shortestCycle = (step: Step): Step[] => {
    const wayBack = traceBack(waysTo(step.from), step.to);
    return [step, ...wayBack.slice(1).map((to, at) => stepsFrom(wayBack[at]!).get(to)!)];
  };
  const groupFor = memoize(groupOf);
  const findings: CycleFinding[] = [];
  steps.filter(isTangled).forEach((step) => {
    const group = groupFor(stepsFrom(step.from).get(step.to)!);
    entriesOf(step.dependency).forEach((entry) =>
      findings.push(new CycleFinding(entry, group, step, shortestCycle)),
    );
  });
  return findings;
}
