// Caches where every import led in the last full run of the resolver.
//
// The record holds while the list of files and the aliases are the same, and no config that the resolver read has
// changed. A file whose imports were edited since then is handled by amendments.ts.
import { sum } from '../../core/collections.js';
import type { BlindFolder, Warning } from '../../core/graph.js';
import { findWorkTree } from '../../system/git.js';
import type { Listing } from '../listing.js';
import { areUntouched, type FileStamp } from '../resolve/disk.js';
import type { Aliases } from '../resolve/path-maps.js';
import type { Resolution } from '../resolve/resolution.js';
import type { Resolver } from '../resolve/resolver.js';
import type { FileSelection } from '../source-selection.js';
import type { Vocabularies } from '../vocabularies.js';

/** What a pass of the resolver has found besides its answers. */
export interface ResolverNotes {
  readonly fileStamps: readonly FileStamp[];
  readonly searchedFolders: readonly string[];
  /** For each folder, the names that its files may use without importing them, as in Nuxt. */
  readonly vocabularies: Vocabularies;
  readonly warnings: readonly Warning[];
  readonly packages: readonly string[];
  /** The folders whose imports may be incomplete, because a framework's config could not be read. */
  readonly blindFolders: readonly BlindFolder[];
}

export function resolverNotesOf(
  { disk, warnings, packages, frameworks }: Resolver,
  vocabularies: Vocabularies,
): ResolverNotes {
  const { blindFolders } = frameworks;
  return {
    fileStamps: disk.fileStamps,
    searchedFolders: [...disk.folders],
    vocabularies,
    warnings: [...warnings],
    packages,
    blindFolders,
  };
}

export interface ResolutionRecord {
  /** Tells this record from any other. */
  readonly id: number;
  readonly layoutKey: string;
  readonly resolverNotes: ResolverNotes;
  readonly targets: readonly Resolution[];
  /** For each import of each file, in order, its place among the targets. */
  readonly answers: Int32Array;
  /** For each file, where its answers start. */
  readonly starts: Int32Array;
}

/**
 * A cache key for all that the resolver knows without reading a file: the paths, the symbolic links and the settings.
 */
export function layoutKeyOf(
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

/** `answersByFile` has the answers to each file's imports, in order. */
export function recordOf(
  layoutKey: string,
  resolverNotes: ResolverNotes,
  answersByFile: readonly (readonly Resolution[])[],
): ResolutionRecord {
  const places = new Map<Resolution, number>();
  const answers = new Int32Array(sum(answersByFile.map(({ length }) => length)));
  const starts = new Int32Array(answersByFile.length);
  let at = 0;
  answersByFile.forEach((own, file) => {
    starts[file] = at;
    for (const answer of own) {
      if (!places.has(answer)) places.set(answer, places.size);
      answers[at++] = places.get(answer)!;
    }
  });
  return { id: Math.random(), layoutKey, resolverNotes, targets: [...places.keys()], answers, starts };
}

export function stillHolds(record: ResolutionRecord, layoutKey: string): boolean {
  return record.layoutKey === layoutKey && areUntouched(record.resolverNotes.fileStamps);
}

/** A function that gives the recorded answers for one file, one after the other. */
export function recordedAnswersFor(
  { targets, answers, starts }: ResolutionRecord,
  file: number,
): () => Resolution {
  let next = starts[file]!;
  return () => targets[answers[next++]!];
}
