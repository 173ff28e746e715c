// The answers for the few files whose imports were edited since the whole project was last resolved.
//
// They lie in a small file of their own, so that a hook which sees one edit neither resolves nor writes all the rest.
import type { Resolution } from '../resolve/resolution.js';
import type { Sighting } from '../resolve/disk.js';
import type { ScannedImport } from '../scan/scan.js';
import type { Readings } from './resolution-record.js';

export interface Amendments {
  /** The id of the record that they amend. */
  readonly recordId: number;
  /** By file, the answer to each question. It may have more than the file asks today. */
  readonly files: Map<string, Map<string, Resolution>>;
  /** What the resolver looked at to give these answers. */
  sightings: readonly Sighting[];
  searchedFolders: readonly string[];
}

export function noAmendments(recordId: number): Amendments {
  return { recordId, files: new Map(), sightings: [], searchedFolders: [] };
}

/** All that an answer depends on, of what the file itself says. */
export function questionOf({ specifier, flags }: Pick<ScannedImport, 'specifier' | 'flags'>): string {
  return `${flags} ${specifier}`;
}

type Looks = Pick<Readings, 'sightings' | 'searchedFolders'>;

export function allLooks(a: Looks, b: Looks): Looks {
  return {
    sightings: [...new Map([...a.sightings, ...b.sightings])],
    searchedFolders: [...new Set([...a.searchedFolders, ...b.searchedFolders])],
  };
}
