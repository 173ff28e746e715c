// The answers for the few files whose imports were edited since the whole project was last resolved.
//
// They lie in a small file of their own, so that a hook which sees one edit neither resolves nor writes all the rest.
import type { Resolution } from '../resolve/resolution.js';
import type { Sighting } from '../resolve/disk.js';
import type { FileScan } from '../scan/scan.js';
import type { Readings } from './resolution-record.js';

export interface Amendments {
  /** The id of the record that they amend. */
  readonly recordId: number;
  /** By file, what was asked and what the answers were. */
  readonly files: Map<string, { readonly asked: string; readonly answers: readonly Resolution[] }>;
  /** What the resolver looked at to give these answers. */
  sightings: readonly Sighting[];
  searchedFolders: readonly string[];
}

export function noAmendments(recordId: number): Amendments {
  return { recordId, files: new Map(), sightings: [], searchedFolders: [] };
}

/** All that the answers for a file depend on, of what the file itself says. */
export function questionsOf({ imports }: FileScan): string {
  return JSON.stringify(imports.map(({ specifier, flags }) => [specifier, flags]));
}

type Looks = Pick<Readings, 'sightings' | 'searchedFolders'>;

export function allLooks(a: Looks, b: Looks): Looks {
  return {
    sightings: [...new Map([...a.sightings, ...b.sightings])],
    searchedFolders: [...new Set([...a.searchedFolders, ...b.searchedFolders])],
  };
}
