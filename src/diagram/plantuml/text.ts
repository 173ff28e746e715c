// Writes boxes, names and labels as PlantUML text.
import type { Element, NewBox } from '../model.js';
import { isPlainWord } from '../spelling.js';

/** How an arrow names an element. */
export function endText({ id, kind }: Pick<Element, 'id' | 'kind'>): string {
  if (isPlainWord(id)) return id;
  return kind === 'component' && !id.includes(']') ? `[${id}]` : `"${id}"`;
}

/** PlantUML takes `**` and `__` for markup only where they come in pairs. */
function escapeStereotype(pattern: string): string {
  return ['**', '__', '--', '[['].reduce((text, markup) => {
    const parts = text.split(markup);
    if (markup === '[[') return parts.join('~[[');
    return parts.length > 2 ? `${parts.slice(0, -1).join(`~${markup}`)}${markup}${parts.at(-1)}` : text;
  }, pattern);
}

export function stereotypeText(pattern: string): string {
  return `<<${escapeStereotype(pattern)}>>`;
}

export function boxText({ id, name, patterns }: NewBox): string {
  const stereotypes = patterns.map(stereotypeText).join(' ');
  return `[${name}] ${stereotypes}${id === name ? '' : ` as ${id}`}`;
}

export function groupOpening(id: string, name: string, words: readonly string[]): string {
  return ['package', id === name ? id : `"${name}" as ${id}`, ...words.map(stereotypeText), '{'].join(' ');
}

/** For a label or a note. What PlantUML would take for markup, a comment or a function call becomes an entity. */
export function plainText(text: string): string {
  return text.replace(
    /([*/_"[-])(?=\1)|[~\\«»]|<(?=\S)|%(?=\w+\()|&(?=#)|\/(?=')|^[*=#|.<>"-]|[<>]$/g,
    (character) => `&#${character.codePointAt(0)};`,
  );
}
