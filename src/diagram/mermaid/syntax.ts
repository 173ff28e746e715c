// Reads a single node, such as a["Web"], or a single link, such as -->, in the way that Mermaid does.
import type { Heads, Link } from '../model.js';
import type { Cursor } from './cursor.js';

export interface NodeText {
  readonly id: string;
  /** The label as it is written, without its quotes. */
  readonly label?: string;
  /** Whether it is given a shape or a label here. */
  readonly isDrawn: boolean;
  readonly text: string;
}

export interface LinkText {
  readonly heads: Heads;
  readonly hidden: boolean;
  readonly label: string;
  readonly id?: string;
  readonly text: string;
}

const ID = /(?:[\w!"#$%&'*+.`?\\/,\u00a1-\u00aa\u00ac-\uffff]|-(?![->.])|:(?!::))+/y;
const CLASS = /:::(?:[\w,\u00a1-\uffff]|-(?![->.]))+/y;
const DATA = /@\{((?:"[^"]*"|[^"}])*)\}/y;
const DATA_LABEL = /(?:^|[,\n])\s*label\s*:\s*(?:"([^"]*)"|'([^']*)'|([^,\n]*))/;

/** What opens a shape, longest first, and what may close it. */
const SHAPES: readonly (readonly [string, RegExp])[] = [
  ['(((', /\)\)\)/y],
  ['((', /\)\)/y],
  ['([', /\]\)/y],
  ['(-', /-\)/y],
  ['(', /\)/y],
  ['[[', /\]\]/y],
  ['[(', /\)\]/y],
  ['[/', /[/\\]\]/y],
  ['[\\', /[/\\]\]/y],
  ['[', /\]/y],
  ['{{', /\}\}/y],
  ['{', /\}/y],
  ['>', /\]/y],
];
const BAR = /\|/y;
const QUOTED = /"`([^`]*)`"|"([^"]*)"/y;
const PLAIN = /[^"[\](){}|]/y;
const QUOTE_IT = 'Close the label, and put it in quotes if it holds a bracket or a bar: a["Web (app)"].';

/** Up to and including `closing`. */
function takeLabel(cursor: Cursor, closing: RegExp, plain = PLAIN): string {
  const start = cursor.offset;
  let label = '';
  while (!cursor.take(closing)) {
    const piece = cursor.take(QUOTED) ?? cursor.take(plain);
    if (!piece) throw cursor.cannotRead(QUOTE_IT, start);
    label += piece[1] ?? piece[2] ?? piece[0];
  }
  return label;
}

export function takeShape(cursor: Cursor): string | undefined {
  // A rectangle may have properties before its label.
  if (cursor.take(/\[\|\w+:\w+\|/y)) return takeLabel(cursor, /\]/y);
  const shape = SHAPES.find(([opening]) => cursor.text.startsWith(opening, cursor.offset));
  if (!shape) return undefined;
  cursor.offset += shape[0].length;
  return takeLabel(cursor, shape[1]);
}

export function takeNode(cursor: Cursor): NodeText | undefined {
  const start = cursor.offset;
  const id = cursor.peek(/"/y) ? undefined : cursor.take(ID)?.[0];
  if (id === undefined) return undefined;
  const shaped = takeShape(cursor);
  cursor.take(CLASS);
  const data = cursor.take(DATA)?.[1];
  cursor.take(CLASS);
  const label =
    DATA_LABEL.exec(data ?? '')
      ?.slice(1)
      .find(Boolean) ?? shaped;
  return {
    id,
    label,
    isDrawn: (shaped ?? data) !== undefined,
    text: cursor.text.slice(start, cursor.offset),
  };
}

const LINK_ID = /([^\s"@[\](){}|]+)@(?=[xo<]?[-=.~])/y;
const WHOLE_LINK = /([xo<]?)(?:--+([-xo>])|==+([=xo>])|-?\.+-([xo>]?))/y;
const INVISIBLE = /~~~+/y;
const OPENING = /([xo<]?)(--|==|-\.)/y;
const CLOSINGS: Record<string, RegExp> = {
  '--': /--+[-xo>]/y,
  '==': /==+[=xo>]/y,
  '-.': /-?\.+-[xo>]?/y,
};
const IN_LINK = /(?!--|==)[^]/y;
const HEADS: Record<string, Link['kind']> = { '>': 'arrow', x: 'ban' };

/** Mermaid draws a left head only where the right one is of its kind. */
function headsOf(left: string, right: string): Heads {
  const head = HEADS[right] ?? 'line';
  return [left.replace('<', '>') === right ? head : 'line', head];
}

function takeLine(cursor: Cursor): Omit<LinkText, 'id' | 'text'> | undefined {
  if (cursor.take(INVISIBLE)) return { heads: ['line', 'line'], hidden: true, label: '' };
  const whole = cursor.take(WHOLE_LINK);
  if (whole) return { heads: headsOf(whole[1]!, whole[0].at(-1)!), hidden: false, label: '' };
  const start = cursor.offset;
  const opening = cursor.take(OPENING);
  if (!opening) return undefined;
  let label = '';
  for (;;) {
    const closing = cursor.take(CLOSINGS[opening[2]!]!);
    if (closing) return { heads: headsOf(opening[1]!, closing[0].at(-1)!), hidden: false, label };
    // Mermaid would go on to the next line's arrow, and join two nodes that nobody meant to join.
    const isRunaway = cursor.peek(/\n[^\n"]*?(?:--|==|\.-)[-=>xo]/y) && !/\S\s+\S/.test(label);
    const piece = isRunaway ? undefined : (cursor.take(QUOTED) ?? cursor.take(IN_LINK));
    if (!piece)
      throw cursor.cannotRead('Write an arrow as a --> b, or with a label as a -- uses --> b.', start);
    label += piece[1] ?? piece[2] ?? piece[0];
  }
}

/** A link may stand on another line than its ends. */
export function takeLink(cursor: Cursor): LinkText | undefined {
  const before = cursor.offset;
  cursor.take(/\s*/y);
  const start = cursor.offset;
  const id = cursor.take(LINK_ID)?.[1];
  const line = takeLine(cursor);
  if (!line) {
    cursor.offset = before;
    return undefined;
  }
  const label = cursor.take(/\s*\|/y) ? takeLabel(cursor, BAR) : line.label;
  return { ...line, label, id, text: cursor.text.slice(start, cursor.offset) };
}
