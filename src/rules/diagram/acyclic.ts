// The imports inside a tangle of an `<<acyclic>>` box.
import { getOrCreate, memoize } from '../../core/collections.js';
import { formatPlace } from '../../core/error.js';
import type { Dependency } from '../../core/graph.js';
import type { Finding } from '../../core/rule.js';
import { displayName, type Element } from '../../diagram/model.js';
import { type CycleFinding, cycleFindings, type Step } from '../structure/cycles.js';
import type { Architecture } from './architecture.js';
import type { Owner } from './placement.js';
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
      const component = binding.components.find((one) => one.element === element);
      const isOne =
        component && !placement.isMany(component) && !elements.some(({ parent }) => parent === element.id);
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
    private readonly box: Element,
    readonly strict: boolean,
  ) {
    ({ entry: this.entry, file: this.file, line: this.line, column: this.column } = cycle);
    ({ remedy: this.remedy, group: this.group, dependency: this.dependency } = cycle);
  }

  get message(): string {
    return withReasons(this.cycle.message, this.box.notes, []).message;
  }

  get details(): string[] {
    return [...this.cycle.details, `${displayName(this.box)} is acyclic (${formatPlace(this.box.place)})`];
  }
}

function stepsByBox(
  architecture: Architecture,
  dependencies: readonly Dependency[],
): Map<AcyclicBox, Step[]> {
  const { ownersOf, nesting } = architecture;
  const boxes = acyclicBoxes(architecture);
  const steps = new Map(boxes.map((box): [AcyclicBox, Step[]] => [box, []]));
  if (boxes.length === 0) return steps;
  const boxesAround = memoize(({ component }: Owner) =>
    boxes.filter(({ element }) => nesting.isWithin(component, element.id)),
  );
  // Two boxes may have one title.
  const namesakes = new Map<string, Owner>();
  const nameOf = memoize((owner: Owner) =>
    getOrCreate(namesakes, owner.name, () => owner) === owner
      ? owner.name
      : `${owner.name} (${owner.component.element.id})`,
  );
  let [file, user]: [string?, Owner?] = [];
  let around: readonly AcyclicBox[] = [];
  dependencies.forEach((dependency) => {
    if (dependency.from !== file) {
      user = ownersOf((file = dependency.from))[0];
      around = user ? boxesAround(user) : [];
    }
    const used = around.length > 0 && closesCycles(dependency) ? ownersOf(dependency.to)[0] : undefined;
    if (!used) return;
    for (const box of around) {
      if (box.among === 'files' && used === user)
        steps.get(box)!.push({ from: file, to: dependency.to, dependency });
      else if (used !== user && boxesAround(used).includes(box))
        steps.get(box)!.push({ from: nameOf(user!), to: nameOf(used), dependency });
    }
  });
  return steps;
}

export function findTangles(
  architecture: Architecture,
  dependencies: readonly Dependency[],
): TangledFinding[] {
  const isStrict = memoize(({ component }: Owner) => architecture.isStrict(component));
  return [...stepsByBox(architecture, dependencies)].flatMap(([{ element }, steps]) => {
    const group = `Cycles in ${displayName(element)}`;
    return cycleFindings(steps, () => group).map(
      (cycle) => new BoxCycle(cycle, element, isStrict(architecture.ownersOf(cycle.file)[0]!)),
    );
  });
}
