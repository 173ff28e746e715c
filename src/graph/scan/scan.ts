import { scanWithCompiler, type TolerantScan } from './compiler-scanner.js';
import { scanFast } from './fast-scanner.js';
import { scanWithOxc } from './oxc-scanner.js';
import { type Dialect, dialectOf, type Reference } from './reference.js';
import { isComponentFile, scriptsOf } from './script-blocks.js';

export const TYPE_ONLY = 1;
export const OPTIONAL = 2;

/** A tuple, because the cache holds one for every import in the project. */
export type ScannedImport = readonly [
  specifier: string,
  line: number,
  column: number,
  flags: number,
  names?: readonly string[],
];

export interface FileScan {
  readonly imports: readonly ScannedImport[];
  /** Why some imports may be missing. */
  readonly damage?: { readonly cause: string; readonly line?: number };
}

// The native parser recurses, and cannot recover from running out of stack.
const DEEPLY_NESTED = /[([{<!]{400}/;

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

/** V8 keeps a whole file in memory for as long as a slice of it lives, so specifiers are copied out. */
function detach(slice: string): string {
  return ` ${slice}`.slice(1);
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
    const name = detach(specifier);
    imports.push(withNames ? [name, line, column, flags, names.map(detach)] : [name, line, column, flags]);
  }
  return imports;
}

/** The modules that a source file names, in the order of the text. */
export function scanSource(file: string, text: string, withNames: boolean): FileScan {
  try {
    const { references, errorOffset } = isComponentFile(file)
      ? scanComponent(file, text, withNames)
      : scanScript(text, dialectOf(file.slice(file.lastIndexOf('.'))), withNames);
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
