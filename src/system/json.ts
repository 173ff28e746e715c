// Parses a JSON settings file, with an error that names the line of a mistake.
import { parse, type ParseError, printParseErrorCode } from 'jsonc-parser';
import { isRecord } from '../core/collections.js';
import { ArchfreezeError } from '../core/error.js';
import { lineAt } from '../core/text.js';

/** Most files are plain JSON, which the built-in parser reads ten times as fast. */
function parseStrictly(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A crashed editor or a failed generator leaves such a file, and reading it as "no settings" would hide that. */
function emptyFile(file: string): ArchfreezeError {
  return new ArchfreezeError('The file is empty.', 'Restore it, or write {} if it has no settings.', {
    file,
    line: 1,
  });
}

/** A JSON object, with comments and trailing commas allowed as in tsconfig.json. */
export function parseJsonObject(text: string, file: string): Record<string, unknown> {
  const errors: ParseError[] = [];
  const value: unknown =
    parseStrictly(text) ?? parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  if (error) {
    const cause = printParseErrorCode(error.error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    const place = { file, line: lineAt(text, error.offset) };
    throw new ArchfreezeError(`This is not valid JSON: ${cause}.`, 'Fix the syntax on this line.', place);
  }
  if (isRecord(value)) return value;
  if (value === undefined) throw emptyFile(file);
  throw new ArchfreezeError('This is not a JSON object.', 'Put the settings in { }.', { file, line: 1 });
}

/** The line on which a key or a string value first stands, for error messages. */
export function lineOfWord(text: string, word: string): number | undefined {
  const quoted = text.indexOf(`"${word}"`);
  const offset = quoted >= 0 ? quoted : text.indexOf(word);
  return offset < 0 ? undefined : lineAt(text, offset);
}
