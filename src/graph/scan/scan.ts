import { scanWithCompiler, type TolerantScan } from './compiler-scanner.js';
import { scanFast } from './fast-scanner.js';
import { scanWithOxc } from './oxc-scanner.js';
import { type Dialect, dialectOf, type Reference } from './reference.js';
import { isComponentFile, scriptsOf } from './script-blocks.js';

export const TYPE_ONLY = 1;
export const OPTIONAL = 2;

export interface ScannedImport {
  readonly specifier: string;
  readonly line: number;
  readonly column: number;
  readonly flags: number;
  readonly names: readonly string[] | undefined;
}

export interface FileScan {
  readonly imports: readonly ScannedImport[];
  /** Why some imports may be missing. */
  readonly damage?: { readonly cause: string; readonly line?: number };
}

// The native parser recurses, and cannot recover from running out of stack.
const DEEPLY_NESTED = /[([{<!]{400}/;

function dialectOfFile(file: string): Dialect {
  return dialectOf(file.slice(file.lastIndexOf('.')));
}

function scanScript(text: string, dialect: Dialect, withNames: boolean): TolerantScan {
  const references =
    scanFast(text, dialect, withNames) ?? (DEEPLY_NESTED.test(text) ? undefined : scanWithOxc(text, dialect));
  return references ? { references } : scanWithCompiler(text, dialect);
}

function scanComponent(file: string, text: string, withNames: boolean): TolerantScan {
  const { blocks, references } = scriptsOf(file, text);
  let errorOffset: number | undefined;
  for (const { start, end, dialect } of blocks) {
    const scan = scanScript(text.slice(start, end), dialect, withNames);
    for (const reference of scan.references)
      references.push({ ...reference, offset: reference.offset + start });
    if (scan.errorOffset !== undefined) errorOffset ??= start + scan.errorOffset;
  }
  return { references, errorOffset };
}

const copies = new Map<string, string>();

/** V8 keeps a whole file in memory for as long as a slice of it lives, so each text is copied out, once. */
function detach(slice: string): string {
  let copy = copies.get(slice);
  if (copy === undefined) {
    copy = ` ${slice}`.slice(1);
    copies.set(copy, copy);
  }
  return copy;
}

function locate(text: string, references: Reference[], withNames: boolean): ScannedImport[] {
  const imports: ScannedImport[] = [];
  let line = 1;
  let lineStart = 0;
  let lineEnd = text.indexOf('\n');
  for (const { specifier, offset, typeOnly, optional, names } of references.sort(
    (a, b) => a.offset - b.offset,
  )) {
    while (lineEnd >= 0 && lineEnd < offset) {
      line++;
      lineStart = lineEnd + 1;
      lineEnd = text.indexOf('\n', lineStart);
    }
    const column = offset - lineStart + 1;
    const flags = (typeOnly ? TYPE_ONLY : 0) | (optional ? OPTIONAL : 0);
    imports.push({
      specifier: detach(specifier),
      line,
      column,
      flags,
      names: withNames ? names.map(detach) : undefined,
    });
  }
  return imports;
}

/** Undefined if the file needs a parser. */
export function scanWithoutParser(file: string, text: string, withNames: boolean): FileScan | undefined {
  const references = isComponentFile(file) ? undefined : scanFast(text, dialectOfFile(file), withNames);
  return references && { imports: locate(text, references, withNames) };
}

/** The modules that a source file names, in the order of the text. */
export function scanSource(file: string, text: string, withNames: boolean): FileScan {
  try {
    const { references, errorOffset } = isComponentFile(file)
      ? scanComponent(file, text, withNames)
      : scanScript(text, dialectOfFile(file), withNames);
    const imports = locate(text, references, withNames);
    if (errorOffset === undefined) return { imports };
    return {
      imports,
      damage: { cause: 'has a syntax error', line: text.slice(0, errorOffset).split('\n').length },
    };
  } catch (error) {
    if (error instanceof RangeError)
      return { imports: [], damage: { cause: 'is nested too deeply to parse' } };
    throw error;
  }
}
