// The project's files as the compiler's trees. Each is parsed when it is first needed.
import path from 'node:path';
import type { ts } from 'ts-morph';
import { LIMITS } from '../core/limits.js';
import { tooHeavy, weigh } from '../graph/scan/script-size.js';
import { isComponentFile, scriptsOf } from '../graph/scan/script-blocks.js';
import { parseSource } from './compiler-host.js';
import { mostCharactersAtOnce, tooMuchCode } from './heap.js';

/** A component's scripts, each in its place, with all else blanked. */
function scriptText(file: string, text: string): { text: string; extension: string } {
  if (!isComponentFile(file)) return { text, extension: '' };
  const { blocks } = scriptsOf(file, text);
  let kept = '';
  for (const { start, end } of blocks)
    kept += text.slice(kept.length, start).replace(/[^\n]/g, ' ') + text.slice(start, end);
  return { text: kept, extension: blocks.some(({ dialect }) => dialect.jsx) ? '.tsx' : '.ts' };
}

function parse(file: string, fileName: string, text: string): ts.SourceFile {
  if (text.length > LIMITS.parsedTokens && weigh(text) === 'large') throw tooHeavy(file, 'large');
  try {
    return parseSource(fileName, text);
  } catch (error) {
    throw error instanceof RangeError ? tooHeavy(file, 'deep', LIMITS.compiledNesting) : error;
  }
}

export class SourceFiles {
  /** The length of all that has been parsed. */
  characters = 0;
  private readonly mostCharacters = mostCharactersAtOnce();
  private readonly byFile = new Map<string, ts.SourceFile>();
  private readonly filesByName = new Map<string, string>();

  constructor(
    private readonly root: string,
    private readonly files: ReadonlySet<string>,
    private readonly textOf: (file: string) => string,
  ) {}

  /** Undefined for a file that is not one of the project's sources. */
  get(file: string): ts.SourceFile | undefined {
    if (this.byFile.has(file) || !this.files.has(file)) return this.byFile.get(file);
    const { text, extension } = scriptText(file, this.textOf(file));
    // As ts-morph spells a path on any system.
    const fileName = path.resolve(this.root, `${file}${extension}`).split(path.sep).join('/');
    const source = parse(file, fileName, text);
    this.characters += text.length;
    if (this.characters > this.mostCharacters) throw tooMuchCode('A rule on declarations');
    this.byFile.set(file, source);
    this.filesByName.set(source.fileName, file);
    return source;
  }

  /** The project's path for the compiler's name of a file that has been parsed. */
  fileNamed(fileName: string): string | undefined {
    return this.filesByName.get(fileName);
  }

  readonly named = (fileName: string): ts.SourceFile | undefined =>
    this.byFile.get(this.filesByName.get(fileName) ?? '');
}
