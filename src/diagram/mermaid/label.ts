// Converts between a Mermaid label and plain text. A label may hold HTML, Markdown, and entities such as "#quot;".
import { splitLabel } from '../stereotype.js';

const ENTITIES: Record<string, string> = {
  amp: '&',
  ast: '*',
  gt: '>',
  laquo: '«',
  lt: '<',
  nbsp: ' ',
  quot: '"',
  raquo: '»',
};

function decoded(text: string): string {
  return text.replace(/(?:&#?|#)(\w+);/g, (whole, name: string) => {
    if (/^\d{1,6}$/.test(name)) return String.fromCodePoint(Number(name));
    return Object.hasOwn(ENTITIES, name) ? ENTITIES[name]! : whole;
  });
}

/** The text keeps its line breaks, and loses its markup. */
export function readLabel(written: string): { stereotypes: string[]; label: string } {
  const { stereotypes, label } = splitLabel(decoded(written));
  const lines = label
    .replace(/<\/?br *\/?>|\\n/gi, '\n')
    .replace(/<\/?[a-z][^<>]*>|\bfa[bklrs]?:fa-[\w-]+|\*\*|`/gi, '')
    .split('\n')
    .map((line) => line.trim().replace(/^([*_]+)(.+)\1$/, '$2'));
  return {
    stereotypes: stereotypes.map((text) => text.replace(/\\(?=[*_])/g, '')),
    label: lines.filter(Boolean).join('\n'),
  };
}

/** For between quotes. All that Mermaid, Markdown or HTML could take for markup becomes an entity. */
export function labelText(text: string): string {
  return text.replace(/[^\p{L}\p{N} ,./()@-]/gu, (character) => `#${character.codePointAt(0)};`);
}
