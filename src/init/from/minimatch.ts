// The globs of ESLint and its plugins. They have extglobs and braces, which go the way of regular expressions.
import picomatch from 'picomatch/posix.js';
import { escapeRegExp } from '../../core/text.js';
import { alternativesOf } from './expression.js';
import { filesOf, requireSameFiles } from './paths.js';
import { difference } from './selection.js';
import { CannotDraw, type Codebase, type Selection } from './translation.js';

const PARTS: Record<string, string> = { '**/': '(?:.*/)?', '**': '.*', '*': '[^/]*', '?': '[^/]' };

/** The glob as the source of a regular expression, without anchors. */
export function expressionFor(glob: string): string {
  const either = (list: string, separator: string): string =>
    `(?:${list.split(separator).map(expressionFor).join('|')})`;
  return glob.replace(
    /\\.|\{[^{}]*,[^{}]*\}|[@?+!]\([^()]*\)|\[[^\]/]+\]|(?<=^|\/)\*\*(?:\/|$)|[^]/g,
    (part) => {
      if (part.length === 1 || part.startsWith('*')) return PARTS[part] ?? escapeRegExp(part);
      if (part.startsWith('\\')) return escapeRegExp(part.slice(1));
      if (part.startsWith('[')) return part.replace(/^\[!/, '[^');
      if (part.startsWith('{')) return either(part.slice(1, -1), ',');
      const choice = either(part.slice(2, -1), '|');
      if (part.startsWith('!')) return `(?!${choice}(?:/|$))[^/]+`;
      return part.startsWith('?') ? `${choice}?` : choice;
    },
  );
}

export function isGlob(text: string): boolean {
  return picomatch.scan(text).isGlob;
}

function unchecked(glob: string): Selection {
  try {
    return filesOf(alternativesOf(`^${expressionFor(glob)}$`));
  } catch (error) {
    // The user wrote a glob, and would not know the expression that it became.
    throw error instanceof CannotDraw ? new CannotDraw(`No pattern means the same as ${glob}.`) : error;
  }
}

/** `glob` starts from the root. */
export function filesByGlob(glob: string, code: Codebase): Selection {
  // src/**/!(*.spec.ts) is all in src but the specs. As a lookahead behind a wildcard, it would be refused.
  const [, folder, names] = /^(.*\/)!(\([^/()]*\))$/.exec(glob) ?? [];
  const selection = names
    ? difference(unchecked(`${folder}*`), unchecked(`${folder}@${names}`))
    : unchecked(glob);
  const isMatch = picomatch(glob, { dot: true, strictSlashes: true });
  requireSameFiles(selection, glob, (file) => isMatch(file), code);
  return selection;
}
