// Keeps the answers of a whole pass of the resolver. They are used again only if it would be asked the same
// questions, with the same listing and aliases, and every other file that it looked at is untouched.
import type { Warning } from '../../core/graph.js';
import { findWorkTree } from '../../system/git.js';
import type { Listing } from '../listing.js';
import { areUntouched, type Sighting } from '../resolve/disk.js';
import type { Aliases, Resolution, Resolver } from '../resolve/resolver.js';

export interface ResolutionRecord {
  readonly layout: string;
  readonly sightings: readonly Sighting[];
  readonly targets: readonly Resolution[];
  /** For each import of each file, in order, its place among the targets. */
  readonly answers: Int32Array;
  readonly warnings: readonly Warning[];
  readonly packages: readonly string[];
}

/** All that the resolver knows without looking at the disk. */
export function layoutOf({ root, files, folders, links, away }: Listing, aliases: Aliases): string {
  const settings = JSON.stringify([root, findWorkTree(root), aliases, [...links], [...away]]);
  return [settings, [...files].join('\0'), [...folders].join('\0')].join('\0\0');
}

export function recordOf(
  layout: string,
  resolver: Resolver,
  answers: readonly Resolution[],
): ResolutionRecord {
  const places = new Map<Resolution, number>();
  const numbered = new Int32Array(answers.length);
  answers.forEach((answer, at) => {
    if (!places.has(answer)) places.set(answer, places.size);
    numbered[at] = places.get(answer)!;
  });
  const { disk, warnings, packages } = resolver;
  return {
    layout,
    sightings: disk.sightings,
    targets: [...places.keys()],
    answers: numbered,
    warnings: [...warnings],
    packages,
  };
}

export function stillHolds(record: ResolutionRecord, layout: string): boolean {
  return record.layout === layout && areUntouched(record.sightings);
}

/** A function that gives the recorded answers one after the other. */
export function replay({ targets, answers }: ResolutionRecord): () => Resolution {
  let next = 0;
  return () => targets[answers[next++]!];
}
