import { hasWildcard, isIdentifier } from '../core/pattern.js';

export type StereotypeKind = 'pattern' | 'possible pattern' | 'planned' | 'decoration';

export const STEREOTYPE = String.raw`<<((?:(?!>>).)+)>>`;

export function stereotypesIn(text: string): string[] {
  return [...text.matchAll(new RegExp(STEREOTYPE, 'g'))].map((match) => match[1]!);
}

/** `~` keeps PlantUML from drawing `**` as bold and `__` as underlined. */
export function unescapeStereotype(text: string): string {
  return text.trim().replace(/~(?=[*_/[-])/g, '');
}

/** PlantUML takes `**` and `__` for markup only where they come in pairs. */
export function escapeStereotype(pattern: string): string {
  return ['**', '__', '--', '[['].reduce((text, markup) => {
    const parts = text.split(markup);
    if (markup === '[[') return parts.join('~[[');
    return parts.length > 2 ? `${parts.slice(0, -1).join(`~${markup}`)}${markup}${parts.at(-1)}` : text;
  }, pattern);
}

export function classifyStereotype(text: string): StereotypeKind {
  if (text.toLowerCase() === 'planned') return 'planned';
  if (/^(?:npm|node):\S+$/.test(text)) return 'pattern';
  const isPath = text.includes('/') && !/\s\/|\/\s|:\/\/|<\//.test(text);
  if (!isPath && !isIdentifier(text)) return 'decoration';
  const isCapitalised = /^[\p{Lu}\d]/u.test(text) && !hasWildcard(text) && !text.includes('..');
  return isCapitalised ? 'possible pattern' : 'pattern';
}

export function holdsPattern(text: string): boolean {
  return stereotypesIn(text).some(
    (stereotype) => classifyStereotype(unescapeStereotype(stereotype)) === 'pattern',
  );
}

/** Whether a line hands a pattern to a procedure, which could put it into a stereotype. */
export function passesPattern(text: string): boolean {
  return /^\s*\$?\w+\s*\(/.test(text) && /["(,]\s*(?:\w[\w.-]*\/|\.\.\w|npm:)/.test(text);
}
