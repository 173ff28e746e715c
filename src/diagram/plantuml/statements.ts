// Reads the next PlantUML statement, by trying each kind in turn: a note, an arrow, a declaration, and so on.
import { type Line, oneLine } from '../model.js';
import { readArrow } from './arrow.js';
import { readC4 } from './c4.js';
import { readDeclaration } from './declaration.js';
import { UNKNOWN_VALUE } from './macros.js';
import type { Statement } from './statement.js';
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

const NOTE_ON = /^\w+\s+(?:left|right|top|bottom)\s+of\s+(?:\[([^\]]+)\]|"([^"]+)"|\(([^)]+)\)|([^\s:{]+))/i;

function readNote(lines: readonly Line[], start: number): ReadStatement {
  const { text } = lines[start]!;
  // Blanked to the same length, so that the colon before the note's text can be found.
  const bare = text.replace(/"[^"]*"|\[[^\]]*\]|<<[^<>]*>>|#[\w;.|/\\-]+(?::[\w;.]+)*|::/g, (part) =>
    ' '.repeat(part.length),
  );
  const colon = bare.indexOf(':');
  const inline = /^\w+\s+"([^"]*)/.exec(text)?.[1] ?? (colon < 0 ? undefined : text.slice(colon + 1));
  const closing = (): number =>
    text.endsWith('{')
      ? findClosing(lines, start, /^\}$/, '}')
      : findClosing(lines, start, /^end ?[hr]?note$/i, 'end note');
  const end = inline === undefined ? closing() : start;
  const body = lines.slice(start + 1, end).map((line) => line.text);
  const statement: Statement = {
    type: 'note',
    text: oneLine(inline ?? body.join(' ')),
    id: /^\w+\s+as\s+([^\s:{]+)/i.exec(bare)?.[1],
    on: NOTE_ON.exec(text)?.slice(1).find(Boolean),
    isOnLink: /^\w+\s+(?:\w+\s+)?o[nf]\s+link\b/i.test(bare),
  };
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
