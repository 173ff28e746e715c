// The files and packages on which two diagrams are compared.
import { groupBy } from '../../core/collections.js';
import { isOutside } from '../../core/paths.js';
import type { Pattern } from '../../core/pattern.js';
import type { Architecture } from '../../rules/diagram/architecture.js';
import { type Box, isOverlapping } from '../../rules/diagram/box.js';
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

/**
 * Whether it was in a component, and is in none now. Where there are only bans, an overlapping box can say all that
 * the component did, so there the bans are compared instead.
 */
export function hasLeftItsComponent({ before, after }: Diagrams, { target, then, now }: Probe): boolean {
  if (then.length === 0 || now.length > 0) return false;
  const hadOnlyBans =
    before.isOpen &&
    before.placement.positionOf(target).privateTo.length === 0 &&
    !then.some(({ box }) => before.has('strict', box));
  return !hadOnlyBans || after.placement.positionOf(target).overlaps.length === 0;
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

/** Probes in the same boxes get the same rulings, so one stands for all. Of the many in a `(*)` box it takes a few. */
function representativesAmong({ before, after }: Diagrams, probes: readonly Probe[]): Probe[] {
  const idsOf = (parts: readonly { box: Box }[]): string => parts.map(({ box }) => box.element.id).join('\0');
  const keyOf = ({ target, then, now }: Probe): string => {
    const positions = [before, after].map(({ placement }) => placement.positionOf(target));
    const others = positions.flatMap(({ overlaps, privateTo }) => [overlaps, privateTo]);
    return [isOutside(target), ...[then, now, ...others].map(idsOf)].join('\n');
  };
  return [...groupBy(probes, keyOf).values()].flatMap((some) => {
    const [first] = some as [Probe];
    const isElsewhere = (probe: Probe, { placement }: Architecture): boolean =>
      placement.positionOf(probe.target) !== placement.positionOf(first.target);
    const other = some.find((probe) => isElsewhere(probe, before) || isElsewhere(probe, after));
    const merged = [...groupBy(some, ({ now }) => now[0]).values()]
      .map((same) => [same[0]!, same.find(({ then }) => then[0] !== same[0]!.then[0])])
      .find(([, second]) => second);
    return [...new Set([first, other, ...(merged ?? [])])].filter((probe) => probe !== undefined);
  });
}

/** At least one for each component of either diagram, so that no path of arrows is missed. */
export function probesForArrows(
  diagrams: Diagrams,
  real: readonly Probe[],
  hasGone: (pattern: Pattern) => boolean,
): Probe[] {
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
    (pattern, box) =>
      !isOverlapping(box) &&
      isOpen(pattern, box) &&
      (!box.required || pattern.outside || current.has(pattern.text)),
  );
  // A component that went with its code is no part of today's, but paths ran through it.
  const emptied = madeUpProbes(
    diagrams,
    before.binding.boxes,
    (_, box) => !isOverlapping(box) && !occupied.has(box),
  );
  const ofOverlaps = madeUpProbes(
    diagrams,
    before.binding.boxes,
    (pattern, box) => isOverlapping(box) && !hasGone(pattern),
  );
  return representativesAmong(diagrams, [
    ...real,
    ...ofNow,
    ...ofThen,
    ...ofOverlaps,
    ...emptied.map((probe) => ({ ...probe, now: [] })),
  ]);
}
