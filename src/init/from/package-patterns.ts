// The outside packages that a regular expression means. Other tools match it against a path such as
// node_modules/pg/lib/index.js, and against the bare name of one of Node's own modules.
import { BUILTINS } from '../../core/builtins.js';
import { packageNameOf } from '../../core/paths.js';
import { ANY_CHARACTER, ANY_NAME, ANY_TEXT, END, SAME_NAME, START } from './expression.js';
import { difference, matching } from './selection.js';
import type { Selection } from './translation.js';
import { ALL_BUILTINS, ALL_PACKAGES } from './wildcards.js';

const INSTALLED = 'node_modules';
const WILDCARDS = new RegExp(`[${ANY_TEXT}${ANY_NAME}${SAME_NAME}*]+`, 'g');

/** "pg/" is one package, and "pg" is the start of many names. */
export function packagePattern(text: string): string {
  const closed = text.endsWith(END) ? text.replaceAll(END, '') : `${text}*`;
  const glob = closed.replace(WILDCARDS, '*').replaceAll(ANY_CHARACTER, '.');
  const name = packageNameOf(glob);
  return `npm:${glob === `${name}/*` ? name : glob}`;
}

export function isInNodeModules(text: string): boolean {
  return text.includes(INSTALLED);
}

/** The pattern for one alternative of an expression, if that matches the files of installed packages. */
export function installedPackagesOf(text: string): string[] {
  if (isInNodeModules(text)) {
    const name = text.slice(text.lastIndexOf(INSTALLED) + INSTALLED.length + 1);
    if (name.startsWith('.')) return [];
    return [name === '' ? ALL_PACKAGES : packagePattern(name)];
  }
  if (text.startsWith(START) || text.endsWith(END)) return [];
  if (/^@[a-z]/.test(text)) return [packagePattern(text)];
  return /^[a-z][a-z\d_-]*$/.test(text) ? [`npm:*${text}*`] : [];
}

export function builtinsMatching(matches: (name: string) => boolean): Selection {
  const names = [...BUILTINS, 'node:test', 'node:sqlite', 'node:sea'];
  const patternOf = (name: string): string => `node:${name.replace('node:', '')}`;
  const others = names.filter((name) => !matches(name));
  if (others.length === 0) return matching(ALL_BUILTINS);
  const matched = names.filter((name) => matches(name));
  // node:fs would also hold fs/promises.
  const subpaths = others.filter((name) => name.includes('/'));
  return difference(matching(...matched.map(patternOf)), matching(...subpaths.map(patternOf)));
}
