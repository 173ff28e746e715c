// The types of the import graph: the project's files, and the imports between them.
import { foldersAbove, isOutside, packageNameOf } from './paths.js';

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
  /** @internal True for `jest.mock()` and the like, which count only if tests are judged. */
  readonly isMock?: boolean;
  /** @internal True for `import()`, which loads its module later. */
  readonly isLazy?: boolean;
  /** @internal For `new URL()`, `require.resolve()`, "?raw" and the like, which name a file and do not load it. */
  readonly isOnlyNamed?: boolean;
  /** @internal For a type-only import that loads its file all the same, under `verbatimModuleSyntax`. */
  readonly loadsTypes?: boolean;
  /** @internal True for `export … from`. */
  readonly isReExport?: boolean;
}

/** @internal Whether the importer runs the target's code, now or later. Only such imports make cycles and chains at run time. */
export function loadsTarget({ typeOnly, isOnlyNamed, loadsTypes }: Dependency): boolean {
  return !isOnlyNamed && (!typeOnly || loadsTypes === true);
}

/** Those that can be a step of a cycle or a chain, if types count too. */
export function withoutOnlyNamed(dependencies: readonly Dependency[]): Dependency[] {
  return dependencies.filter(({ isOnlyNamed }) => !isOnlyNamed);
}

/** The target, and for a package also the subpath that is imported: `npm:next/link`. */
export function moduleOf({ to, specifier }: Pick<Dependency, 'to' | 'specifier'>): string {
  if (!specifier.includes('/') || !isOutside(to)) return to;
  const path = specifier.replace(/^(?:.*node_modules\/|(?:npm|jsr|node):\/?|~)|[?#].*$/g, '');
  const name = packageNameOf(path);
  const isNamed = to.slice(to.indexOf(':') + 1) === name.replace(/(?<=.)@.*/, '');
  // What an alias stands for is known only as far as the package.
  return isNamed ? to + path.slice(name.length) : to;
}

export interface UnresolvedImport {
  readonly from: string;
  readonly specifier: string;
  readonly line: number;
  readonly column: number;
}

export interface Warning {
  readonly code: string;
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
}

/** A bare name that is taken for an outside package, although no package.json shows it to be one. */
export interface UndeclaredImport {
  readonly from: string;
  readonly specifier: string;
  readonly line: number;
  /** Whether there is a package.json that should declare it. */
  readonly shouldBeDeclared: boolean;
  /** The tsconfig, package.json or other config, if there is one, that could not be read whole and may define it. */
  readonly incompleteConfig?: string;
}

/**
 * Why a path is not on disk although nobody deleted it: a file outside a sparse checkout, a submodule that is not
 * checked out, a link to nothing, or a folder of which git cannot tell what belongs in it.
 */
export type Absence = 'sparse' | 'submodule' | 'link' | 'untold';

/** Any import in a folder may be missing, because a file that a framework goes by could not be read. */
export interface BlindFolder {
  readonly folder: string;
  readonly file: string;
  /** Set where only imports of that file may be missing. */
  readonly isOnlyOfFile?: boolean;
}

export interface Graph {
  /** The source files that were read, sorted. */
  readonly files: readonly string[];
  readonly dependencies: readonly Dependency[];
  readonly unresolved: readonly UnresolvedImport[];
  readonly undeclared: readonly UndeclaredImport[];
  /** Files whose imports may not all have been read. */
  readonly damaged: ReadonlySet<string>;
  readonly blindFolders: readonly BlindFolder[];
  /** Every file under the root that git does not ignore, whether or not it was read. */
  readonly present: ReadonlySet<string>;
  /** Files and folders that belong to the project, and could not be seen. */
  readonly away: ReadonlyMap<string, Absence>;
  /** The folders of workspace packages. */
  readonly packages: readonly string[];
  /** Whether git would ignore what a path stands for, be it there or not. */
  readonly isGenerated: (path: string) => boolean;
  readonly warnings: readonly Warning[];
}

/** The path itself or the folder around it, if one of them is away. */
export function awayAround({ away, present }: Graph, path: string): string | undefined {
  if (away.size === 0 || present.has(path)) return undefined;
  return [path, ...foldersAbove(path), ''].find((candidate) => away.has(candidate));
}

/** The files that a sparse checkout leaves out. */
export function sparseFiles(away: Graph['away']): string[] {
  return [...away.keys()].filter((file) => away.get(file) === 'sparse');
}
