// Chooses the few files and packages on which two versions of a diagram are compared.
//
// Comparing every pair of files would take too long. But if 500 files are in Web in both versions, they all get the
// same answers, so one of them can stand for the rest. A box that has no file yet, such as a planned one, gets a
// made-up path as its sample.
import { groupBy } from '../../core/collections.js';
import { isOutside } from '../../core/paths.js';
import type { Pattern } from '../../core/pattern.js';
import type { Architecture } from '../../rules/diagram/architecture.js';
import { type Box, isOverlapping } from '../../rules/diagram/box.js';
import type { Component } from '../../rules/diagram/placement.js';
import { madeUpPathsFor } from './made-up-paths.js';

/** A file or a package, with the components that it is in under the old diagram (`then`) and the new one (`now`). */
export interface Sample {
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

export function sampleOf({ before, after }: Diagrams, target: string): Sample {
  return { target, then: before.componentsOf(target), now: after.componentsOf(target) };
}

/**
 * Whether it was in a component, and is in none now. Where there are only bans, an overlapping box can say all that
 * the component did, so there the bans are compared instead.
 */
export function hasLeftItsComponent({ before, after }: Diagrams, { target, then, now }: Sample): boolean {
  if (then.length === 0 || now.length > 0) return false;
  const hadOnlyBans =
    before.isOpen &&
    before.placement.positionOf(target).privateTo.length === 0 &&
    !then.some(({ box }) => before.has('strict', box));
  return !hadOnlyBans || after.placement.positionOf(target).overlaps.length === 0;
}

/** Samples for code that does not exist yet, made from the patterns for which `isWanted` is true. */
export function madeUpSamples(
  diagrams: Diagrams,
  boxes: readonly Box[],
  isWanted: (pattern: Pattern, box: Box) => boolean,
): Sample[] {
  const patterns = boxes.flatMap((box) => box.patterns.filter((pattern) => isWanted(pattern, box)));
  const paths = new Set(patterns.flatMap(madeUpPathsFor));
  return [...paths].map((path) => ({ ...sampleOf(diagrams, path), madeUp: true }));
}

/**
 * Keeps one of all the samples that are in the same boxes, since those get the same answers. From a `(*)` box it
 * keeps a few, so that an import between two of the box's components can be tried too.
 */
function representativesAmong({ before, after }: Diagrams, samples: readonly Sample[]): Sample[] {
  const idsOf = (parts: readonly { box: Box }[]): string => parts.map(({ box }) => box.element.id).join('\0');
  const keyOf = ({ target, then, now }: Sample): string => {
    const positions = [before, after].map(({ placement }) => placement.positionOf(target));
    const others = positions.flatMap(({ overlaps, privateTo }) => [overlaps, privateTo]);
    return [isOutside(target), ...[then, now, ...others].map(idsOf)].join('\n');
  };
  return [...groupBy(samples, keyOf).values()].flatMap((some) => {
    const [first] = some as [Sample];
    const isElsewhere = (sample: Sample, { placement }: Architecture): boolean =>
      placement.positionOf(sample.target) !== placement.positionOf(first.target);
    const other = some.find((sample) => isElsewhere(sample, before) || isElsewhere(sample, after));
    const merged = [...groupBy(some, ({ now }) => now[0]).values()]
      .map((same) => [same[0]!, same.find(({ then }) => then[0] !== same[0]!.then[0])])
      .find(([, second]) => second);
    return [...new Set([first, other, ...(merged ?? [])])].filter((sample) => sample !== undefined);
  });
}

/** At least one sample for each component of either diagram, so that no path of arrows is missed. */
export function samplesForArrows(
  diagrams: Diagrams,
  real: readonly Sample[],
  hasGone: (pattern: Pattern) => boolean,
): Sample[] {
  const { before, after } = diagrams;
  const occupied = new Set(real.flatMap(({ then, now }) => [...then, ...now]).map(({ box }) => box));
  const isOpen = ({ outside, text }: Pattern, box: Box): boolean =>
    outside || !box.required || text.includes('(*');
  const current = new Set(after.binding.boxes.flatMap(({ patterns }) => patterns.map(({ text }) => text)));
  const ofNow = madeUpSamples(
    diagrams,
    after.binding.boxes,
    (pattern, box) => isOpen(pattern, box) || !occupied.has(box),
  );
  const ofThen = madeUpSamples(
    diagrams,
    before.binding.boxes,
    (pattern, box) =>
      !isOverlapping(box) &&
      isOpen(pattern, box) &&
      (!box.required || pattern.outside || current.has(pattern.text)),
  );
  // A component that went with its code is no part of today's, but paths ran through it.
  const emptied = madeUpSamples(
    diagrams,
    before.binding.boxes,
    (_, box) => !isOverlapping(box) && !occupied.has(box),
  );
  const ofOverlaps = madeUpSamples(
    diagrams,
    before.binding.boxes,
    (pattern, box) => isOverlapping(box) && !hasGone(pattern),
  );
  return representativesAmong(diagrams, [
    ...real,
    ...ofNow,
    ...ofThen,
    ...ofOverlaps,
    ...emptied.map((sample) => ({ ...sample, now: [] })),
  ]);
}
