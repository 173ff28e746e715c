/** One place where a file names a module. */
export interface Dependency {
  readonly from: string;
  /** A path, `npm:name` or `node:name`. */
  readonly to: string;
  /** The module's name as it is written. */
  readonly specifier: string;
  readonly line: number;
  readonly column: number;
  readonly typeOnly: boolean;
  /** @internal The imported names, under `granularity: "symbol"`. Types start with "type ". */
  readonly names?: readonly string[];
}

export interface UnresolvedImport {
  readonly from: string;
  readonly specifier: string;
  readonly line: number;
}

export interface Warning {
  readonly code: string;
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
}

export interface Graph {
  /** The source files that were read, sorted. */
  readonly files: readonly string[];
  readonly dependencies: readonly Dependency[];
  readonly unresolved: readonly UnresolvedImport[];
  /** Files whose imports may not all have been read. */
  readonly damaged: ReadonlySet<string>;
  /** Every file under the root that git does not ignore, whether or not it was read. */
  readonly present: ReadonlySet<string>;
  /** The folders of workspace packages. */
  readonly packages: readonly string[];
  readonly warnings: readonly Warning[];
}
