// The files and packages on which two diagrams are compared.
import { groupBy } from '../../core/collections.js';
import { isOutside } from '../../core/paths.js';
import type { Pattern } from '../../core/pattern.js';
import type { Architecture } from '../../rules/diagram/architecture.js';
import type { Component } from '../../rules/diagram/binding.js';
import type { Owner } from '../../rules/diagram/placement.js';
import { samplesOf } from './samples.js';

/** A file or package, with its owners in each diagram. */
export interface Probe {
  readonly target: string;
  readonly then: readonly Owner[];
  readonly now: readonly Owner[];
  readonly madeUp?: boolean;
}

export interface Diagrams {
  readonly before: Architecture;
  readonly after: Architecture;
}

export function probeOf({ before, after }: Diagrams, target: string): Probe {
  return { target, then: before.ownersOf(target), now: after.ownersOf(target) };
}

/** For what a diagram says of code that is yet to come. */
export function madeUpProbes(
  diagrams: Diagrams,
  components: readonly Component[],
  isWanted: (pattern: Pattern, component: Component) => boolean,
): Probe[] {
  const patterns = components.flatMap((component) =>
    component.patterns.filter((pattern) => isWanted(pattern, component)),
  );
  const samples = new Set(patterns.flatMap(samplesOf));
  return [...samples].map((sample) => ({ ...probeOf(diagrams, sample), madeUp: true }));
}

/** Probes with the same owners get the same verdicts, and of the many in a `(*)` box a few speak for all. */
function speakersAmong(probes: readonly Probe[]): Probe[] {
  const boxesOf = (owners: readonly Owner[]): string =>
    owners.map(({ component }) => component.element.id).join('\0');
  const alike = groupBy(
    probes,
    ({ target, then, now }) => `${isOutside(target)}\n${boxesOf(then)}\n${boxesOf(now)}`,
  );
  return [...alike.values()].flatMap((some) => {
    const [first] = some as [Probe];
    const other = some.find(({ then, now }) => then[0] !== first.then[0] || now[0] !== first.now[0]);
    const merged = [...groupBy(some, ({ now }) => now[0]).values()]
      .map((same) => [same[0]!, same.find(({ then }) => then[0] !== same[0]!.then[0])])
      .find(([, second]) => second);
    return [...new Set([first, other, ...(merged ?? [])])].filter((probe) => probe !== undefined);
  });
}

/** At least one for each component of either diagram, so that no path of arrows is missed. */
export function probesForArrows(diagrams: Diagrams, real: readonly Probe[]): Probe[] {
  const { before, after } = diagrams;
  const occupied = new Set(
    real.flatMap(({ then, now }) => [...then, ...now]).map(({ component }) => component),
  );
  const isOpen = ({ outside, text }: Pattern, component: Component): boolean =>
    outside || !component.required || text.includes('(*');
  const current = new Set(
    after.binding.components.flatMap(({ patterns }) => patterns.map(({ text }) => text)),
  );
  const ofNow = madeUpProbes(
    diagrams,
    after.binding.components,
    (pattern, component) => isOpen(pattern, component) || !occupied.has(component),
  );
  const ofThen = madeUpProbes(
    diagrams,
    before.binding.components,
    (pattern, component) =>
      isOpen(pattern, component) && (!component.required || pattern.outside || current.has(pattern.text)),
  );
  // A component that went with its code is no part of today's, but paths ran through it.
  const emptied = madeUpProbes(
    diagrams,
    before.binding.components,
    (_, component) => !occupied.has(component),
  );
  return speakersAmong([...real, ...ofNow, ...ofThen, ...emptied.map((probe) => ({ ...probe, now: [] }))]);
}
