import type { Element } from './model.js';
import { escapeStereotype } from './stereotype.js';

export interface Box {
  readonly id: string;
  readonly name: string;
  readonly patterns: readonly string[];
}

// At the start of a line PlantUML takes these for commands.
const RESERVED =
  /^(?:title|header|footer|legend|caption|note|hide|show|remove|restore|scale|skin|skinparam|set|sprite|page|newpage|together|left|right|top|as|url|mainframe|rotate|end|o|x)$/i;

function isPlainWord(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text) && !RESERVED.test(text);
}

/** How an arrow names an element. */
export function endText({ id, kind }: Pick<Element, 'id' | 'kind'>): string {
  if (isPlainWord(id)) return id;
  return kind === 'component' && !id.includes(']') ? `[${id}]` : `"${id}"`;
}

export function arrowText(from: Pick<Element, 'id' | 'kind'>, to: Pick<Element, 'id' | 'kind'>): string {
  return `${endText(from)} --> ${endText(to)}`;
}

/** A name that is safe between brackets and between quotes. */
export function safeName(name: string): string {
  return (
    name
      .replace(/[^\p{L}\p{N} _.@/()+-]/gu, '')
      .replace(/([-_/])\1+/g, '$1')
      .trim() || 'unnamed'
  );
}

/** An id for a name that no other element has. It is added to `taken`. */
export function claimId(name: string, taken: Set<string>): string {
  const word = name.replace(/\W+/g, '_').replace(/^_+|_+$/g, '');
  const base = isPlainWord(word) ? word : `box_${word}`;
  let id = base;
  for (let number = 2; taken.has(id); number++) id = `${base}_${number}`;
  taken.add(id);
  return id;
}

/** A pattern that matches a folder or file by its exact name. What would be read otherwise becomes "?". */
export function literalPattern(path: string): string {
  const safe = path.replace(
    /[*?{}|\\<>"'~«»“”\u00a0\p{Cc}]|(?<=[@!+])\(|%(?=\w+\()|(?<=^|\/) | (?=\/|$)/gu,
    '?',
  );
  return safe.replace(/^[!#]/, '?');
}

export function stereotypeText(pattern: string): string {
  return `<<${escapeStereotype(pattern)}>>`;
}

export function boxText({ id, name, patterns }: Box): string {
  const stereotypes = patterns.map(stereotypeText).join(' ');
  return `[${name}] ${stereotypes}${id === name ? '' : ` as ${id}`}`;
}

export function groupOpening(id: string, name: string): string {
  return id === name ? `package ${id} {` : `package "${name}" as ${id} {`;
}
