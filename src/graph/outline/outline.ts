// A file's outline: what it declares, imports and exports. It is read from the syntax alone, without types.

/** One name that a file takes from a module. For `import { a as b } from './x'` it is `a`, from "./x". */
export interface ImportedName {
  readonly specifier: string;
  /** "default" for a default import, and `WHOLE_MODULE` where it is not known which names are used. */
  readonly name: string;
}

export const WHOLE_MODULE = '*';

/** A name, a number, or a word within a string. */
export const WORD = /[\p{L}\p{N}_$]+/gu;

/**
 * A piece of code that people move as one: a statement at the top of a file, a member of a class or object that is
 * declared there, one name of a re-export, or the markup of a Vue, Svelte or Astro file.
 */
export interface CodeBlock {
  readonly kind: 'declaration' | 'statement' | 're-export' | 'markup';
  /** `save` or `Orders.save`. For a re-export, the name that it exports. Empty for a statement and for markup. */
  readonly name: string;
  /** Where it lies in the file's text. A class includes its members, which are blocks too. */
  readonly start: number;
  readonly end: number;
  /** Where a function's body starts, after its name and parameters. For other code it is `start`. */
  readonly bodyStart: number;
  /** One for each place in it that uses an import. Those in its members are listed there. */
  readonly uses: ImportedName[];
}

/** What an exported name stands for: a declaration of the file, or a name of another module. */
export type Export = { readonly declaration: string } | ImportedName;

export interface Outline {
  /** The text of the file, with spaces in the place of its comments. */
  readonly code: string;
  /** The blocks, in the order in which they stand in the file. */
  readonly blocks: CodeBlock[];
  /** All that its import statements name, used or not. `import './x'` names `WHOLE_MODULE`. */
  readonly imports: ImportedName[];
  readonly exports: Map<string, Export>;
  /** The specifiers of its `export * from` statements. */
  readonly exportsAllOf: string[];
  /** Where the specifiers stand whose uses are known. Other imports, such as a glob, are used right where they are. */
  readonly specifierOffsets: Set<number>;
}

/** The innermost block around a place in the text. */
export function blockAt({ blocks }: Outline, offset: number): CodeBlock | undefined {
  return (
    blocks.findLast(({ kind, start, end }) => kind !== 'markup' && start <= offset && offset < end) ??
    blocks.find(({ kind, start, end }) => kind === 'markup' && start <= offset && offset < end)
  );
}
