// What is known of one file from its syntax alone. It is plain data, so that it can be cached and read without the compiler.

/** The names by which a rule can find a file's declarations without parsing the file. */
export interface FileNames {
  /** Whether other files can use what it declares without importing it. */
  readonly isGlobal: boolean;
  /**
   * The declarations of the file. Each is a text such as "save Orders true": its name, its owner, and whether it is
   * exported.
   */
  readonly declared: readonly string[];
  /** What it exports, or puts into an object, under another name. */
  readonly aliases: readonly string[];
  /** The variables and fields that may stand for a function. */
  readonly holders: readonly string[];
  readonly deprecated: readonly string[];
  readonly hasDeprecatedExport: boolean;
  /** The names that the file imports. Each is a text such as "save ./db": the name, and the specifier. */
  readonly imported: readonly string[];
}

/**
 * A statement at the top of a file, or one name of an import or export, as far as other files can see it.
 * `export const a = b + 1` gives "a" and `exportOf("a")`, and needs "b".
 */
export interface Part {
  readonly gives: readonly string[];
  readonly needs: readonly string[];
  /** Stands for its text. */
  readonly hash: number;
  /** The names of the variables and fields in it that may stand for a function. */
  readonly holders?: readonly string[];
}

export interface FileFacts {
  readonly names: FileNames;
  /** As JSON, since an edit needs the parts of few files. Left out where there is no cache to keep up to date. */
  readonly parts?: string;
}

export function partsIn(facts: FileFacts | undefined): readonly Part[] {
  return JSON.parse(facts?.parts ?? '[]') as Part[];
}

/** Stands in the place of a name, for all that a module exports. */
export const EVERY_NAME = '*';
/** The name that a part provides if any file may use it without an import. */
export const GLOBAL = '\0global';

export function exportOf(name: string): string {
  return `>${name}`;
}

export function importOf(specifier: string, name: string): string {
  return `<${name} ${specifier}`;
}

export function firstWordOf(text: string): string {
  return text.slice(0, text.indexOf(' '));
}
