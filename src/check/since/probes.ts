// The files and packages on which two diagrams are compared.
import { groupBy } from '../../core/collections.js';
import { isOutside } from '../../core/paths.js';
import type { Pattern } from '../../core/pattern.js';
import type { Architecture } from '../../rules/diagram/architecture.js';
import type { Box } from '../../rules/diagram/box.js';
import type { Component } from '../../rules/diagram/placement.js';
import { samplesOf } from './samples.js';

/** A file or package, with its components in each diagram. */
export interface Probe {
  readonly target: string;
  readonly then: readonly Component[];
  readonly now: readonly Component[];
  readonly madeUp?: boolean;
}

export interface Diagrams {
  readonly before: Architecture;
  readonly after: Architecture;
  /** Such a file is in no component of the old diagram, whichever of its patterns would match it. */
  readonly isInNewFolder: (target: string) => boolean;
}

export function probeOf({ before, after }: Diagrams, target: string): Probe {
  return { target, then: before.componentsOf(target), now: after.componentsOf(target) };
}

/** For what a diagram says of code that is yet to come. */
export function madeUpProbes(
  diagrams: Diagrams,
  boxes: readonly Box[],
  isWanted: (pattern: Pattern, box: Box) => boolean,
): Probe[] {
  const patterns = boxes.flatMap((box) => box.patterns.filter((pattern) => isWanted(pattern, box)));
  const samples = new Set(patterns.flatMap(samplesOf));
  return [...samples].map((sample) => ({ ...probeOf(diagrams, sample), madeUp: true }));
}

/** Probes with the same components get the same rulings, and of the many in a `(*)` box a few speak for all. */
function speakersAmong(probes: readonly Probe[]): Probe[] {
  const boxesOf = (components: readonly Component[]): string =>
    components.map(({ box }) => box.element.id).join('\0');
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
  const occupied = new Set(real.flatMap(({ then, now }) => [...then, ...now]).map(({ box }) => box));
  const isOpen = ({ outside, text }: Pattern, box: Box): boolean =>
    outside || !box.required || text.includes('(*');
  const current = new Set(after.binding.boxes.flatMap(({ patterns }) => patterns.map(({ text }) => text)));
  const ofNow = madeUpProbes(
    diagrams,
    after.binding.boxes,
    (pattern, box) => isOpen(pattern, box) || !occupied.has(box),
  );
  const ofThen = madeUpProbes(
    diagrams,
    before.binding.boxes,
    (pattern, box) => isOpen(pattern, box) && (!box.required || pattern.outside || current.has(pattern.text)),
  );
  // A component that went with its code is no part of today's, but paths ran through it.
  const emptied = madeUpProbes(diagrams, before.binding.boxes, (_, box) => !occupied.has(box));
  return speakersAmong([...real, ...ofNow, ...ofThen, ...emptied.map((probe) => ({ ...probe, now: [] }))]);
}
