// Caches where the imports of a few edited files lead, on top of the last full run of the resolver.
//
// They are kept in a small file of their own. So after one edit, a check neither resolves nor rewrites all the other
// files.
import type { Resolution } from '../resolve/resolution.js';
import type { FileStamp } from '../resolve/disk.js';
import type { ScannedImport } from '../scan/scan.js';
import type { ResolverNotes } from './resolution-record.js';

export interface Amendments {
  /** The id of the record that they amend. */
  readonly recordId: number;
  /** By file, the answer to each question. It may have more than the file asks today. */
  readonly files: Map<string, Map<string, Resolution>>;
  /** What the resolver looked at to give these answers. */
  fileStamps: readonly FileStamp[];
  searchedFolders: readonly string[];
}

export function noAmendments(recordId: number): Amendments {
  return { recordId, files: new Map(), fileStamps: [], searchedFolders: [] };
}

/** The key for one import of a file. Two imports with the same key lead to the same target. */
export function questionOf({ specifier, flags }: Pick<ScannedImport, 'specifier' | 'flags'>): string {
  return `${flags} ${specifier}`;
}

type DiskAccesses = Pick<ResolverNotes, 'fileStamps' | 'searchedFolders'>;

export function mergeAccesses(a: DiskAccesses, b: DiskAccesses): DiskAccesses {
  return {
    fileStamps: [...new Map([...a.fileStamps, ...b.fileStamps])],
    searchedFolders: [...new Set([...a.searchedFolders, ...b.searchedFolders])],
  };
}
