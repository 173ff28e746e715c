import { hasWildcard, isFileName, isIdentifier, isTrait } from '../core/pattern.js';

export type StereotypeKind = 'pattern' | 'possible pattern' | 'other';

const IN_EITHER_BRACKETS = /<<((?:(?!>>).)+)>>|«([^«»]+)»/g;

/** `~` keeps PlantUML from drawing `**` as bold and `__` as underlined. */
export function unescapeStereotype(text: string): string {
  return text.trim().replace(/~(?=[*_/[-])/g, '');
}

/** A label's stereotypes, and the rest of it. */
export function splitLabel(text: string): { stereotypes: string[]; label: string } {
  const stereotypes: string[] = [];
  const label = text.replace(IN_EITHER_BRACKETS, (_, angled?: string, quoted?: string) => {
    stereotypes.push(unescapeStereotype(angled ?? quoted!));
    return ' ';
  });
  return { stereotypes, label: label.trim() };
}

export function classifyStereotype(text: string): StereotypeKind {
  if (/^(?:npm|node):\S+$/.test(text) || isTrait(text) || isFileName(text)) return 'pattern';
  const isPath = text.includes('/') && !/\s\/|\/\s|:\/\/|<\//.test(text);
  if (!isPath && !isIdentifier(text)) return 'other';
  const isCapitalised = /^[\p{Lu}\d]/u.test(text) && !hasWildcard(text) && !text.includes('..');
  return isCapitalised ? 'possible pattern' : 'pattern';
}

export function isPattern(stereotype: string): boolean {
  return classifyStereotype(stereotype) === 'pattern';
}

export function holdsPattern(text: string): boolean {
  return splitLabel(text).stereotypes.some(isPattern);
}
