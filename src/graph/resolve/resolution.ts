// The types of the resolver's questions and answers.
import type { FrameworkSettings } from '../frameworks/frameworks.js';
import type { Tsconfig } from './tsconfig-reader.js';

/** An answer that is more than one target. */
export interface Answer {
  readonly targets: readonly string[];
  readonly typeOnly?: boolean;
  /** Set where an import of types alone still loads its file. */
  readonly loadsTypes?: boolean;
  /** Set where a URL turned out to be an alias or a package, and not a relative path. */
  readonly isBare?: boolean;
  /** Set where the file's name has other letter case than the specifier. */
  readonly isMiscased?: boolean;
  /** Set for a name that is taken for an outside package, although no package.json shows it to be one. */
  readonly guess?: {
    /** Whether there is a package.json that should declare it. */
    readonly shouldBeDeclared: boolean;
    readonly incompleteConfig?: string;
  };
}

/** A path, `npm:name` or `node:name`; undefined if it leads nowhere; null for what is no dependency, such as a URL. */
export type Resolution = string | Answer | undefined | null;

/** Resolves the specifiers of one file. `flags` are those of the scan. */
export type Resolve = (specifier: string, flags: number) => Resolution;

/** All that an answer may depend on besides the specifier. */
export interface Importer {
  readonly folder: string;
  readonly config?: Tsconfig;
  readonly frameworkSettings: FrameworkSettings;
  /** What may stand between a file's name and its extension, as ".ios" does. */
  readonly variants?: RegExp;
  /** Whether it asks as `require()` does. */
  readonly requires: boolean;
}

export function targetsOf(resolution: Resolution): readonly string[] {
  return typeof resolution === 'string' ? [resolution] : (resolution?.targets ?? []);
}
