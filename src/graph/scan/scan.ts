// Finds the imports in the text of one file. It tries three scanners, from the fastest to the most tolerant:
//   1. fast-scanner.ts reads the text without parsing it, and gives up wherever it is not sure.
//   2. oxc-scanner.ts parses the file, and gives up on a syntax error.
//   3. compiler-scanner.ts reads what it can of a file with a syntax error.
import { lineAt } from '../../core/text.js';
import { scanAutoImports, type Vocabulary } from './auto/auto-imports.js';
import { tooHeavy, weigh } from './script-size.js';
import { scanWithCompiler, type TolerantScan } from './compiler-scanner.js';
import { scanFast } from './fast-scanner.js';
import { parseWithOxc, scanWithOxc } from './oxc-scanner.js';
import {
  type Dialect,
  dialectOf,
  isOnlyNamedBy,
  ONLY_NAMED,
  type Reference,
  TYPE_ONLY,
} from './reference.js';
import { isComponentFile, type ScriptBlock, scriptsOf } from './script-blocks.js';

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

export function dialectOfFile(file: string): Dialect {
  return dialectOf(file.slice(file.lastIndexOf('.')));
}

function parseScript(file: string, text: string, dialect: Dialect): TolerantScan {
  const weight = weigh(text);
  if (weight === 'large') throw tooHeavy(file, weight);
  try {
    const references = weight === 'light' ? scanWithOxc(text, dialect) : undefined;
    return references ? { references } : scanWithCompiler(text, dialect);
  } catch (error) {
    throw error instanceof RangeError ? tooHeavy(file, 'deep') : error;
  }
}

type ScanScript = (script: string, dialect: Dialect, start: number) => TolerantScan;

function scanScripts(file: string, text: string, scanScript: ScanScript): TolerantScan {
  if (!isComponentFile(file)) return scanScript(text, dialectOfFile(file), 0);
  const { blocks, references, brokenAt } = scriptsOf(file, text);
  let errorOffset = brokenAt;
  for (const { start, end, dialect } of blocks) {
    const scan = scanScript(text.slice(start, end), dialect, start);
    for (const reference of scan.references)
      references.push({ ...reference, offset: reference.offset + start });
    if (scan.errorOffset !== undefined) errorOffset ??= start + scan.errorOffset;
  }
  return { references, errorOffset };
}

const copies = new Map<string, string>();
let copiedLength = 0;
// A process that watches sees ever new texts.
const MOST_COPIED = 1_000_000;

/** V8 keeps a whole file in memory for as long as a slice of it lives, so each text is copied out, once. */
function detach(slice: string): string {
  let copy = copies.get(slice);
  if (copy === undefined) {
    copiedLength += slice.length;
    if (copiedLength > MOST_COPIED) {
      copies.clear();
      copiedLength = 0;
    }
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
  for (const { specifier, offset, typeOnly, flags = 0, names } of references.sort(
    (a, b) => a.offset - b.offset,
  )) {
    while (lineEnd >= 0 && lineEnd < offset) {
      line++;
      lineStart = lineEnd + 1;
      lineEnd = text.indexOf('\n', lineStart);
    }
    const column = offset - lineStart + 1;
    imports.push({
      specifier: detach(specifier),
      line,
      column,
      flags: flags | (typeOnly ? TYPE_ONLY : 0) | (isOnlyNamedBy(specifier) ? ONLY_NAMED : 0),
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
export function scanSource(
  file: string,
  text: string,
  withNames: boolean,
  vocabulary?: Vocabulary,
): FileScan {
  const blocks: ScriptBlock[] = [];
  const written = scanScripts(file, text, (script, dialect, start) => {
    blocks.push({ start, end: start + script.length, dialect });
    const sure = scanFast(script, dialect, withNames);
    return sure ? { references: sure } : parseScript(file, script, dialect);
  });
  const implied = vocabulary && scanAutoImports(file, text, blocks, written.references, vocabulary);
  const imports = locate(
    text,
    implied ? [...written.references, ...implied.references] : written.references,
    withNames,
  );
  const errorOffset = written.errorOffset ?? implied?.errorOffset;
  if (errorOffset === undefined) return { imports };
  return { imports, damage: { cause: 'has a syntax error', line: lineAt(text, errorOffset) } };
}

/** The line of the first syntax error. Unlike a scan, this parses all of the file, if a parser can. */
export function syntaxErrorIn(file: string, text: string): number | undefined {
  // No parser here knows Flow's types, so the scanner's word has to do.
  if (/@flow\b/.test(text.slice(0, 2000)) && !dialectOfFile(file).typescript) return undefined;
  const { errorOffset } = scanScripts(file, text, (script, dialect) =>
    weigh(script) === 'light' && !parseWithOxc(script, dialect)
      ? parseScript(file, script, dialect)
      : { references: [] },
  );
  return errorOffset === undefined ? undefined : lineAt(text, errorOffset);
}
