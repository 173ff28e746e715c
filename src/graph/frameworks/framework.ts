// The interface that each known framework implements. It gives the framework's aliases, virtual modules and
// auto-imports.
import type { ToolContext } from './tool-context.js';

/**
 * Where a specifier leads, or undefined if the alias is not for it. A target that starts with "./" is a path from the
 * root, and any other is a module's name. With no target, the alias is known but where it leads is not.
 */
export type Alias = (specifier: string) => readonly string[] | undefined;

export interface AutoImport {
  /** Paths, or `npm:name`. */
  readonly targets: readonly string[];
  readonly typeOnly?: boolean;
}

/** What the code may use without importing it. */
export interface AutoImports {
  readonly names: ReadonlyMap<string, AutoImport>;
  /** Components, in PascalCase. */
  readonly tags: ReadonlyMap<string, AutoImport>;
  /** Made-up modules from which the same may be imported by name. */
  readonly modules?: readonly string[];
}

/** What a framework brings to the files in a folder. */
export interface Conventions {
  /** By default, the folder in which the framework was found. It may be a folder within that one. */
  readonly folder?: string;
  /** The first that is for a specifier counts. */
  readonly aliases?: readonly Alias[];
  /** Those of a test runner. They often put a mock in a package's place, so they count only for a name that nothing else explains. */
  readonly aliasesForTests?: () => readonly Alias[];
  /** Folders in which bare names are looked up. */
  readonly roots?: readonly string[];
  /** Specifiers that stand for no file of the project. */
  readonly virtualModules?: RegExp;
  readonly autoImports?: AutoImports;
  /** Whether the tsconfig that the framework generates sets this option. */
  readonly verbatimModuleSyntax?: boolean;
}

/** It applies in each folder that has one of its configs, or a package.json that declares one of its packages. */
export interface Framework {
  readonly packages?: readonly string[];
  /** Matches the end of a config's path. */
  readonly config?: RegExp;
  /** Its name in the "scripts" of a package.json. A config that such a script names is read too. */
  readonly program?: RegExp;
  /** The field of package.json that may hold its settings. */
  readonly field?: string;
  /** With "package", a config is for the package around it wherever it lies. */
  readonly serves?: 'package';
  /** The folder that it generates. Its conventions stand in for the tsconfigs in there, generated yet or not. */
  readonly generates?: string;
  /** Matches the names of the other tsconfigs that it generates, as `extends` has them. */
  readonly generatesTsconfig?: RegExp;
  /** Matches what may stand between a file's name and its extension, in files that one import stands for. */
  readonly variants?: RegExp;
  read(context: ToolContext): Conventions | Conventions[];
}
