import type { Folder } from './folder.js';

/** What may become a box. */
export interface Part {
  /** The folders that it is named after, the largest first. */
  readonly names: readonly Named[];
  readonly patterns: readonly string[];
  readonly files: readonly string[];
  /** The folders in it that may get a diagram of their own. */
  readonly folders: readonly Folder[];
  readonly isProject?: boolean;
  /** Whether its files would fall to a `(*)` box beside it, if it had none of its own. */
  readonly isSingledOut?: boolean;
  /** For a `(*)` box: whether its many may use each other, and if so whether in a cycle. */
  readonly siblings?: 'apart' | 'acyclic' | 'joined';
}

export type Pair = readonly [user: Part, used: Part];

export interface Named {
  readonly name: string;
  /** Tells it from a namesake. */
  readonly context: string;
  readonly path: string;
  readonly size: number;
}

const WRAPPER = /^(?:src|source|\*)$/;

/** The nearest folder, from this one up, whose name says something. */
export function telling(folder: Folder): Folder {
  return WRAPPER.test(folder.name) && folder.parent?.parent ? telling(folder.parent) : folder;
}

export function named(folder: Folder, size: number, wording = (name: string): string => name): Named[] {
  const { name, parent } = telling(folder);
  return [{ name: wording(name), context: parent ? telling(parent).name : '', path: folder.path, size }];
}

export function wholeFolder(folder: Folder, isProject = false): Part {
  const { files } = folder;
  return {
    names: named(folder, files.length),
    patterns: [folder.within('**')],
    files,
    folders: [folder],
    isProject,
  };
}
