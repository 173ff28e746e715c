// A part is code that may become a box, such as one folder or a few merged ones. This file has its type and its
// names.
import type { Folder } from './folder.js';

/** Code that may become a box. */
export interface Part {
  /** The folders that it is named after, the largest first. */
  readonly names: readonly NameSource[];
  readonly patterns: readonly string[];
  readonly files: readonly string[];
  /** The folders in it that may get a diagram of their own. */
  readonly folders: readonly Folder[];
  /** Whether it is a package of the workspace, or an Nx project. */
  readonly isProject?: boolean;
  /** Whether its files would fall to a `(*)` box beside it, if it had none of its own. */
  readonly isSingledOut?: boolean;
  /** For a `(*)` box: whether its components keep apart, use each other without a cycle, or use each other freely. */
  readonly siblings?: 'apart' | 'acyclic' | 'joined';
}

export type Pair = readonly [user: Part, used: Part];

/** A folder that a box may be named after. */
export interface NameSource {
  readonly name: string;
  /** The name of the folder above it, which tells it from another folder of the same name. */
  readonly context: string;
  readonly path: string;
  readonly size: number;
}

const WRAPPER = /^(?:src|source|\*)$/;

/** The folder to name a box after. For packages/cart/src that is packages/cart, since "src" says nothing. */
export function meaningfulFolder(folder: Folder): Folder {
  return WRAPPER.test(folder.name) && folder.parent?.parent ? meaningfulFolder(folder.parent) : folder;
}

export function named(folder: Folder, size: number, wording = (name: string): string => name): NameSource[] {
  const { name, parent } = meaningfulFolder(folder);
  return [
    { name: wording(name), context: parent ? meaningfulFolder(parent).name : '', path: folder.path, size },
  ];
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
