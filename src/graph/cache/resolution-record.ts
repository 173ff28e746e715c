// Keeps the answers of a whole pass of the resolver. They are used again only if it would be asked the same
// questions, with the same listing and aliases, and every other file that it looked at is untouched.
import type { BlindFolder, Warning } from '../../core/graph.js';
import { findWorkTree } from '../../system/git.js';
import type { Listing } from '../listing.js';
import { areUntouched, type Sighting } from '../resolve/disk.js';
import type { Aliases } from '../resolve/path-maps.js';
import type { Resolution } from '../resolve/resolution.js';
import type { Resolver } from '../resolve/resolver.js';
import type { FileSelection } from '../source-selection.js';
import type { Vocabularies } from '../vocabularies.js';

/** What a pass of the resolver has found besides its answers. */
export interface Readings {
  readonly sightings: readonly Sighting[];
  readonly searchedFolders: readonly string[];
  readonly vocabularies: Vocabularies;
  readonly warnings: readonly Warning[];
  readonly packages: readonly string[];
  readonly blindFolders: readonly BlindFolder[];
}

export function readingsOf(
  { disk, warnings, packages, frameworks }: Resolver,
  vocabularies: Vocabularies,
): Readings {
  const { blindFolders } = frameworks;
  return {
    sightings: disk.sightings,
    searchedFolders: [...disk.folders],
    vocabularies,
    warnings: [...warnings],
    packages,
    blindFolders,
  };
}

export interface ResolutionRecord {
  readonly layout: string;
  readonly readings: Readings;
  readonly targets: readonly Resolution[];
  /** For each import of each file, in order, its place among the targets. */
  readonly answers: Int32Array;
}

/** All that the resolver knows without looking at the disk. */
export function layoutOf(
  { root, files, folders, links, away, ignoredByGit }: Listing,
  { aliases, include, exclude }: FileSelection & { aliases: Aliases },
): string {
  const settings = JSON.stringify([
    root,
    findWorkTree(root),
    aliases,
    include,
    exclude,
    [...links],
    [...away],
    [...ignoredByGit],
  ]);
  return [settings, [...files].join('\0'), [...folders].join('\0')].join('\0\0');
}

export function recordOf(
  layout: string,
  readings: Readings,
  answers: readonly Resolution[],
): ResolutionRecord {
  const places = new Map<Resolution, number>();
  const numbered = new Int32Array(answers.length);
  answers.forEach((answer, at) => {
    if (!places.has(answer)) places.set(answer, places.size);
    numbered[at] = places.get(answer)!;
  });
  return { layout, readings, targets: [...places.keys()], answers: numbered };
}

export function stillHolds(record: ResolutionRecord, layout: string): boolean {
  return record.layout === layout && areUntouched(record.readings.sightings);
}

/** A function that gives the recorded answers one after the other. */
export function replay({ targets, answers }: ResolutionRecord): () => Resolution {
  let next = 0;
  return () => targets[answers[next++]!];
}
