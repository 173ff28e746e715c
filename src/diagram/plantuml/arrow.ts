// Reads one PlantUML line that draws an arrow, such as `Web -[#red]-> Db : label`.
import { lazy } from '../../core/collections.js';
import type { Heads, Link } from '../model.js';
import { holdsPattern, splitLabel } from '../stereotype.js';
import { parsePlain } from './grammar.js';
import type { End, Statement } from './statement.js';

// Any character beyond ASCII may be part of a name. Unicode classes here would cost 10 ms to compile.
const LETTERS = String.raw`[\w$@\u00a1-\uffff]+`;
const DIRECTION = String.raw`(?:left|right|up|down|le?|ri?|do?|u)(?=[-.=~[>])`;
const BODY = String.raw`[-.=~](?:[-.=~]|\[[^\]]*\]|${DIRECTION}|\(0\)|(?:\(0|0\)|0)(?=[-.=~])){0,200}`;
const LEFT_HEAD = String.raw`<<|<\||<_|<|0\)|\(0|[)^*+#@}]|(?<=[\s\]])[ox0]|\\\\|//`;
const RIGHT_HEAD = String.raw`>>|\|>|_>|>|\(0|0\)|[(^*+#@{]|[ox0](?=[\s[])|\\\\|//`;

function arrowForm(word: string, gap: string): RegExp {
  const end = String.raw`(\[[^\]]+\]|"[^"]+"|\(\)\s*(?:"[^"]+"|${word})|\([^)]+\)|:[^:]+:|${word})`;
  const multiplicity = String.raw`(?:"[^"]*"\s*)?`;
  const arrow = `(${LEFT_HEAD})?(${BODY})(${RIGHT_HEAD})?`;
  const decoration = String.raw`((?:\s*(?:#[\w;.:|/\\-]{1,80}(?![\w])|<<[^<>]*>>|\[\[[^\]]*\]\])){0,4})`;
  return new RegExp(
    String.raw`^${end}${gap}${multiplicity}${arrow}${gap}${multiplicity}${end}${decoration}\s*(?::(.*)|\s'.*)?$`,
    'i',
  );
}

const ARROW = lazy(() => arrowForm(String.raw`${LETTERS}(?:\.${LETTERS})*`, String.raw`\s*`));
// "-" and "/" can be part of a name only where spaces set the arrow apart.
const SPACED_ARROW = lazy(() => arrowForm(String.raw`${LETTERS}(?:[-./]${LETTERS})*`, String.raw`\s+`));

function endOf(text: string): End {
  if (text.startsWith('()')) return { id: endOf(text.slice(2).trim()).id, kind: 'interface' };
  const kind = { '[': 'component', '(': 'usecase', ':': 'actor', '"': 'name' }[text[0]!];
  return kind ? { id: text.slice(1, -1).trim(), kind } : { id: text, kind: 'name' };
}

/** Spellings that the grammar lacks, with the one that means the same. */
const PLAIN_LEFT: Record<string, string> = {
  '<<': '<',
  '<_': '<',
  '^': '<|',
  '\\\\': '<',
  '//': '<',
  '0)': ')',
  '(0': '',
  '0': '',
  '@': '',
};
const PLAIN_RIGHT: Record<string, string> = {
  '>>': '>',
  '_>': '>',
  '^': '|>',
  '\\\\': '>',
  '//': '>',
  '(0': '(',
  '0)': '',
  '0': '',
  '@': '',
};

function kindOfHead(head: unknown): Link['kind'] {
  if (head === '(' || head === ')') return 'socket';
  if (head === 'x') return 'ban';
  return /[<>]/.test(String(head)) ? 'arrow' : 'line';
}

function headsOf(left: string, body: string, right: string): Heads | undefined {
  // In a ball and socket drawn midway, the open side uses the other.
  const midway = /\(0\)|\(0|0\)/.exec(body.replace(/\[[^\]]*\]/g, ''))?.[0];
  const plainLeft = (PLAIN_LEFT[left] ?? left) || (midway?.endsWith(')') ? ')' : '');
  const plainRight = (PLAIN_RIGHT[right] ?? right) || (midway?.startsWith('(') ? '(' : '');
  // Most diagrams have no other arrow, and are spared the 30 ms that the grammar takes to load.
  if (plainLeft === '' && plainRight === '>') return ['line', 'arrow'];
  if (plainLeft === '' && plainRight === 'x') return ['line', 'ban'];
  const parsed = parsePlain(`A ${plainLeft.toLowerCase()}--${plainRight.toLowerCase()} B`);
  if (parsed?.left !== 'A' || parsed.right !== 'B') return undefined;
  return [kindOfHead(parsed.leftArrowHead), kindOfHead(parsed.rightArrowHead)];
}

export function readArrow(text: string): Statement | undefined {
  if (!/[-.=~]/.test(text)) return undefined;
  const compact = text.replace(/\s{9,}/g, ' ');
  const match =
    ARROW().exec(compact) ??
    (/\s\S*[-.=~]\S*\s/.test(compact.slice(0, 500)) ? SPACED_ARROW().exec(compact) : null);
  if (!match) return undefined;
  const [, from = '', left = '', body = '', right = '', to = '', decoration = '', label = ''] = match;
  const heads = headsOf(left, body, right);
  // A pattern after an arrow is the arrow's own stereotype, and binds nothing.
  if (!heads || holdsPattern(decoration)) return undefined;
  const written = splitLabel(label);
  return {
    type: 'link',
    ends: [endOf(from), endOf(to)],
    heads,
    hidden: /\[[^\]]*\bhidden\b/i.test(body),
    stereotypes: [...splitLabel(decoration).stereotypes, ...written.stereotypes],
    label: written.label.replace(/^"(.*)"$/, '$1'),
  };
}
