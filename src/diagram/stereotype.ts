// Tells what the text between << and >> is: a pattern, an exclusion, a word such as "layers", or only decoration.
import { hasWildcard, isFileName, isIdentifier, isTrait } from '../core/pattern.js';

export type StereotypeKind = 'pattern' | 'possible pattern' | 'exclusion' | 'public' | 'other';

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

const PUBLIC = /^public\s*:\s*(?=\S)/i;

/** What follows the `!` or the `public:` of a stereotype, or else all of it. */
export function argumentOf(stereotype: string): string {
  return stereotype.replace(stereotype.startsWith('!') ? /^!\s*/ : PUBLIC, '');
}

export function classifyStereotype(text: string): StereotypeKind {
  if (PUBLIC.test(text)) return 'public';
  // "!(a|b)/**" is a glob that matches the other folders.
  if (/^!(?!!|\([^)]*\))/.test(text))
    return classifyStereotype(argumentOf(text)).endsWith('pattern') ? 'exclusion' : 'other';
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

/** For a stereotype that binds nothing: a warning with what to write, if it seems to be meant as a pattern. */
export function mistakenPattern(stereotype: string): string | undefined {
  const [, not = '', text = ''] = /^(!?)\s*(.*)$/s.exec(stereotype)!;
  const advise = (advice: string): string => `"${stereotype}" is not a pattern, and has no effect. ${advice}`;
  const [, scheme, rest] = /^(npm|node|tag|is|pkg|package|jsr)\s*:\s*(\S*)$/i.exec(text) ?? [];
  if (scheme !== undefined) {
    const known = /^(?:node|tag|is)$/i.test(scheme) ? scheme.toLowerCase() : 'npm';
    return advise(`Write ${not}${known}:${rest || 'NAME'}.`);
  }
  if (/^[\w.*-]+(?:\\[\w.*-]+)*\\[*]+$|^(?:src|lib|apps?|packages)\\\w/.test(text))
    return advise(`Write ${not}${text.replaceAll('\\', '/')}.`);
  const isBold = /^\*\*[^*]+\*\*$/.test(text);
  if (/^\S*\*\S*$/.test(text) && !isBold)
    return advise(
      /^\*+$/.test(text)
        ? `For all files, write ${not}./**.`
        : `For files of that name, write ${not}**/${text}. For folders, write ${not}**/${text}/**.`,
    );
  return not && /^[\w-]*$/.test(text)
    ? advise(`For a folder, write !./${text || 'NAME'} or !..${text || 'NAME'}.. instead.`)
    : undefined;
}
