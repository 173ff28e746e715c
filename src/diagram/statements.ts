import { readArrow } from './arrow.js';
import { readC4 } from './c4.js';
import { readDeclaration } from './declaration.js';
import { UNKNOWN_VALUE } from './macros.js';
import type { Line, Statement } from './model.js';
import { endOfStyling, findClosing, findClosingBrace } from './styling.js';

export interface ReadStatement {
  /** Undefined if the line cannot be read. */
  readonly statement: Statement | undefined;
  /** The index of the statement's last line. */
  readonly end: number;
}

const NOTHING: Statement = { type: 'nothing' };
const NOTE =
  /^(?:floating\s+)?[hr]?note(?:\s+(?:(?:left|right|top|bottom|over|across|on|of|as)\b|["#<])|\s*$)/i;

function readNote(lines: readonly Line[], start: number): ReadStatement {
  const { text } = lines[start]!;
  const bare = text.replace(/"[^"]*"|\[[^\]]*\]|<<[^<>]*>>|#[\w;.|/\\-]+(?::[\w;.]+)*|::/g, ' ');
  const id = /^\w+\s+as\s+([^\s:{]+)/i.exec(bare)?.[1];
  const statement: Statement = id === undefined ? NOTHING : { type: 'note', id };
  if (bare.includes(':') || /^\w+\s+"/.test(text)) return { statement, end: start };
  const end = text.endsWith('{')
    ? findClosing(lines, start, /^\}$/, '}')
    : findClosing(lines, start, /^end ?[hr]?note$/i, 'end note');
  return { statement, end };
}

function readElement(lines: readonly Line[], start: number): ReadStatement {
  const braceFollows = lines[start + 1]?.text === '{';
  const text = braceFollows ? `${lines[start]!.text} {` : lines[start]!.text;
  const end = braceFollows ? start + 1 : start;
  if (/^together\s*\{$/i.test(text)) return { statement: { type: 'open' }, end };
  const call = readC4(text);
  if (call) return { statement: call, end };

  const { statement, body } = readDeclaration(text) ?? {};
  // "[Web" is a slip, not the start of a description.
  if (body === 'description') return { statement, end: findClosing(lines, start, /^[^[]*\]$|^\]/, ']') };
  if (body !== 'members') return { statement, end };
  const closing = findClosingBrace(lines, end);
  const hidesStructure = lines.slice(end + 1, closing).some((line) => /^\[|\s[-.]+>\s/.test(line.text));
  return { statement: hidesStructure ? undefined : statement, end: closing };
}

/** The parts of a statement that decide what is allowed. */
function meaningOf(statement: Statement): string {
  if (statement.type === 'link') return statement.ends.map(({ id }) => id).join(' ');
  return statement.type === 'element' ? [statement.id, ...statement.stereotypes].join(' ') : '';
}

function readAnything(lines: readonly Line[], start: number): ReadStatement {
  const { text } = lines[start]!;
  if (/^\}\s*(?:'.*)?$/.test(text)) return { statement: { type: 'close' }, end: start };
  // Arrows come first, since a component may be called "header" or "database".
  const arrow = readArrow(text);
  const isCaption = /^(?:title|caption|header|footer)\s+[-.=~]+\s/i.test(text);
  if (arrow && !isCaption) return { statement: arrow, end: start };
  const endOfStyle = endOfStyling(lines, start);
  if (endOfStyle !== undefined) return { statement: NOTHING, end: endOfStyle };
  return NOTE.test(text) ? readNote(lines, start) : readElement(lines, start);
}

export function readStatement(lines: readonly Line[], start: number): ReadStatement {
  const { statement, end } = readAnything(lines, start);
  const meaning = statement ? meaningOf(statement) : '';
  const isUnknown = meaning.includes(UNKNOWN_VALUE) || /%\w+\(/.test(meaning);
  return { statement: isUnknown ? undefined : statement, end };
}
