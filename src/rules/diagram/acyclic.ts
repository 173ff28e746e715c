// The imports inside a tangle of an `<<acyclic>>` box.
import { memoize } from '../../core/collections.js';
import { formatPlace } from '../../core/error.js';
import type { Dependency } from '../../core/graph.js';
import type { Finding } from '../../core/rule.js';
import { displayName, type Element } from '../../diagram/model.js';
import { type CycleFinding, cycleFindings, type Step } from '../structure/cycles.js';
import type { Architecture } from './architecture.js';
import type { Component } from './placement.js';
import { withReasons } from './wording.js';

export interface AcyclicBox {
  readonly element: Element;
  readonly among: 'files' | 'components';
}

export interface TangledFinding extends Finding {
  readonly dependency: Dependency;
}

function closesCycles({ typeOnly, isLazy, isMock }: Dependency): boolean {
  return !typeOnly && !isLazy && !isMock;
}

export function acyclicBoxes({ binding, placement }: Architecture): AcyclicBox[] {
  const elements = [...binding.elements.values()];
  return elements
    .filter(({ words }) => words.has('acyclic'))
    .map((element) => {
      const box = binding.boxes.find((one) => one.element === element);
      const isOne = box && !placement.isMany(box) && !elements.some(({ parent }) => parent === element.id);
      return { element, among: isOne ? 'files' : 'components' };
    });
}

/** It has getters, since a cycle is traced only when it is shown. */
class BoxCycle implements TangledFinding {
  readonly entry: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly remedy: string;
  readonly group?: string;
  readonly dependency: Dependency;

  constructor(
    private readonly cycle: CycleFinding,
    private readonly bearer: Element,
    readonly strict: boolean,
  ) {
    ({ entry: this.entry, file: this.file, line: this.line, column: this.column } = cycle);
    ({ remedy: this.remedy, group: this.group, dependency: this.dependency } = cycle);
  }

  get message(): string {
    return withReasons(this.cycle.message, this.bearer.notes, []).message;
  }

  get details(): string[] {
    return [
      ...this.cycle.details,
      `${displayName(this.bearer)} is acyclic (${formatPlace(this.bearer.place)})`,
    ];
  }
}

function stepsByBox(
  architecture: Architecture,
  dependencies: readonly Dependency[],
): Map<AcyclicBox, Step[]> {
  const { componentsOf, nesting, uniqueNameOf } = architecture;
  const bearers = acyclicBoxes(architecture);
  const steps = new Map(bearers.map((bearer): [AcyclicBox, Step[]] => [bearer, []]));
  if (bearers.length === 0) return steps;
  const bearersAround = memoize(({ box }: Component) =>
    bearers.filter(({ element }) => nesting.isWithin(box, element.id)),
  );
  let [file, user]: [string?, Component?] = [];
  let around: readonly AcyclicBox[] = [];
  dependencies.forEach((dependency) => {
    if (dependency.from !== file) {
      user = componentsOf((file = dependency.from))[0];
      around = user ? bearersAround(user) : [];
    }
    const used = around.length > 0 && closesCycles(dependency) ? componentsOf(dependency.to)[0] : undefined;
    if (!used) return;
    for (const bearer of around) {
      if (bearer.among === 'files' && used === user)
        steps.get(bearer)!.push({ from: file, to: dependency.to, dependency });
      else if (used !== user && bearersAround(used).includes(bearer))
        steps.get(bearer)!.push({ from: uniqueNameOf(user!), to: uniqueNameOf(used), dependency });
    }
  });
  return steps;
}

export function findTangles(
  architecture: Architecture,
  dependencies: readonly Dependency[],
): TangledFinding[] {
  const isStrict = memoize(({ box }: Component) => architecture.isStrict(box));
  return [...stepsByBox(architecture, dependencies)].flatMap(([{ element }, steps]) => {
    const group = `Cycles in ${displayName(element)}`;
    return cycleFindings(steps, () => group).map(
      (cycle) => new BoxCycle(cycle, element, isStrict(architecture.componentsOf(cycle.file)[0]!)),
    );
  });
}
