// Finds the imports that form cycles in a box that is marked `<<acyclic>>`.
import { memoize } from '../../core/collections.js';
import { formatPlace } from '../../core/error.js';
import { type Dependency, loadsTarget } from '../../core/graph.js';
import type { Finding } from '../../core/rule.js';
import { displayName, type Element } from '../../diagram/model.js';
import { type CycleFinding, cycleFindings, type Step } from '../structure/cycles.js';
import type { Architecture } from './architecture.js';
import { isOverlapping } from './box.js';
import type { Component, Position } from './placement.js';
import { withReasons } from './wording.js';

export interface AcyclicBox {
  readonly element: Element;
  readonly among: 'files' | 'components';
}

export interface TangledFinding extends Finding {
  readonly dependency: Dependency;
}

function closesCyclesIn({ words }: Element, dependency: Dependency): boolean {
  if (dependency.isMock || dependency.isOnlyNamed) return false;
  return words.has('all-imports') || (loadsTarget(dependency) && !dependency.isLazy);
}

export function acyclicBoxes({ binding, placement }: Architecture): AcyclicBox[] {
  const elements = [...binding.elements.values()];
  return elements
    .filter(({ words }) => words.has('acyclic'))
    .map((element) => {
      const box = binding.boxes.find((one) => one.element === element);
      const holdsOthers = elements.some(({ parent }) => parent === element.id);
      const isOne = box && !placement.isMany(box) && (isOverlapping(box) || !holdsOthers);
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
    private readonly acyclicBox: Element,
    readonly strict: boolean,
    readonly onlyWarns: boolean,
  ) {
    ({ entry: this.entry, file: this.file, line: this.line, column: this.column } = cycle);
    ({ remedy: this.remedy, group: this.group, dependency: this.dependency } = cycle);
  }

  get message(): string {
    return withReasons(this.cycle.message, this.acyclicBox.notes, []).message;
  }

  get details(): string[] {
    return [
      ...this.cycle.details,
      `${displayName(this.acyclicBox)} is acyclic (${formatPlace(this.acyclicBox.place)})`,
    ];
  }
}

/** The component by which a file lies within an acyclic box, if it does. */
export function componentWithin(
  { nesting }: Architecture,
  { id }: Element,
  position: Position,
): Component | undefined {
  const [own] = position.components;
  return (
    position.overlaps.find(({ box }) => box.element.id === id) ??
    (own && nesting.isWithin(own.box, id) ? own : undefined)
  );
}

export function stepsByBox(
  architecture: Architecture,
  dependencies: readonly Dependency[],
): Map<AcyclicBox, Step[]> {
  const { placement, uniqueNameOf } = architecture;
  const acyclicOnes = acyclicBoxes(architecture);
  const steps = new Map(acyclicOnes.map((acyclicBox): [AcyclicBox, Step[]] => [acyclicBox, []]));
  if (acyclicOnes.length === 0) return steps;
  const membershipsOf = memoize((position: Position) => {
    const memberships = new Map<AcyclicBox, Component>();
    for (const acyclicBox of acyclicOnes) {
      const component = componentWithin(architecture, acyclicBox.element, position);
      if (component) memberships.set(acyclicBox, component);
    }
    return memberships;
  });
  let file: string | undefined;
  let around = new Map<AcyclicBox, Component>();
  for (const dependency of dependencies) {
    if (dependency.from !== file) {
      file = dependency.from;
      around = membershipsOf(placement.positionOf(file));
    }
    if (around.size === 0) continue;
    const ofTarget = membershipsOf(placement.positionOf(dependency.to));
    for (const [acyclicBox, user] of around) {
      const used = ofTarget.get(acyclicBox);
      if (!used || !closesCyclesIn(acyclicBox.element, dependency)) continue;
      if (acyclicBox.among === 'files')
        steps.get(acyclicBox)!.push({ from: file, to: dependency.to, dependency });
      else if (used !== user)
        steps.get(acyclicBox)!.push({ from: uniqueNameOf(user), to: uniqueNameOf(used), dependency });
    }
  }
  return steps;
}

export function findTangles(
  architecture: Architecture,
  dependencies: readonly Dependency[],
): TangledFinding[] {
  return [...stepsByBox(architecture, dependencies)].flatMap(([{ element }, steps]) => {
    const group = `Cycles in ${displayName(element)}`;
    const wordsAt = memoize((position: Position) => {
      const { box } = componentWithin(architecture, element, position)!;
      return { strict: architecture.has('strict', box), onlyWarns: architecture.has('warn', box) };
    });
    return cycleFindings(steps, () => group).map((cycle) => {
      const { strict, onlyWarns } = wordsAt(architecture.placement.positionOf(cycle.file));
      return new BoxCycle(cycle, element, strict, onlyWarns);
    });
  });
}
