// From the alternatives of a regular expression to globs, and from globs to the text of a diagram.
import { groupBy } from '../../core/collections.js';
import { SOURCE_EXTENSION } from '../../core/paths.js';
import { literalPattern } from '../../diagram/spelling.js';
import { ANY_CHARACTER, ANY_NAME, ANY_TEXT, END, SAME_NAME, START } from './expression.js';
import { ALL_FILES, kindOf, widest } from './wildcards.js';

// Whoever writes index.ts$ without a backslash means a dot.
const DOT_OF_EXTENSION = new RegExp(
  `${ANY_CHARACTER}(?=(?:${SOURCE_EXTENSION.slice(String.raw`\.`.length)}|json)${END}|(?:spec|test|d)[.${ANY_CHARACTER}])`,
  'g',
);

// Without a $, main\.ts would also match a folder main.ts/. Saying so would only double the globs.
const FOLDER_NAMED_AS_FILE = new RegExp(String.raw`${SOURCE_EXTENSION}\*/\*\*/\*$`);

/** An expression matches anywhere in a path, unless it is anchored. */
function wholePath(text: string): string {
  const opened = text.startsWith(START) ? text.slice(1) : ANY_TEXT + text;
  const closed = opened.endsWith(END) ? opened.replaceAll(END, '') : opened + ANY_TEXT;
  return closed.replace(
    new RegExp(`[${ANY_TEXT}${ANY_NAME}]*${ANY_TEXT}[${ANY_TEXT}${ANY_NAME}]*`, 'g'),
    ANY_TEXT,
  );
}

/** Any text either stays within one name, or crosses folders. */
function withAndWithoutFolders(glob: string): string[] {
  if (!glob.includes(ANY_TEXT)) return [glob];
  return ['*', '*/**/*'].flatMap((way) => withAndWithoutFolders(glob.replace(ANY_TEXT, way)));
}

/** "No folder" and "one folder or more" together are `**`. */
function joined(globs: readonly string[]): string[] {
  for (const glob of globs) {
    for (const { index, 0: folders } of glob.matchAll(/(?<=^|\/)(?=(?:\*\/\*\*|\*\*\/\*)\/)/g)) {
      const [head, tail] = [glob.slice(0, index), glob.slice(index + folders.length + '*/**/'.length)];
      if (globs.includes(head + tail))
        return joined([...globs.filter((one) => one !== glob && one !== head + tail), `${head}**/${tail}`]);
    }
  }
  return [...globs];
}

/** The globs for the files that these alternatives match. The same name is written `(*)`. */
export function globsFor(texts: readonly string[]): string[] {
  const globs = texts.flatMap((text) => {
    const glob = literalPattern(wholePath(text.replace(DOT_OF_EXTENSION, '.')))
      .replaceAll(ANY_CHARACTER, '?')
      .replace(new RegExp(`${ANY_NAME}+`, 'g'), '*');
    return withAndWithoutFolders(glob);
  });
  const possible = globs.filter((glob) => !glob.split('/').includes('') && !FOLDER_NAMED_AS_FILE.test(glob));
  return widest(joined([...new Set(possible)])).map((glob) =>
    // A route folder such as (shop) must not turn into a capture, nor into an extglob behind a wildcard.
    glob.replace(/(?<=[*?])\(|\((?=\*\))/g, '?').replace(new RegExp(`${SAME_NAME}\\*?`, 'g'), '(*)'),
  );
}

/** `a.spec.js` and `a.test.js` become `a.{spec,test}.js`. */
function withBraces(globs: readonly string[]): string[] {
  let lists = globs.map((glob) => glob.split(/([\w-]+)/));
  const longest = Math.max(0, ...lists.map(({ length }) => length));
  // Words have the odd places in each list.
  for (let at = longest - 2; at > 0; at -= 2) {
    const alike = groupBy(lists, (list) =>
      JSON.stringify(list.toSpliced(at, 1, at < list.length ? '' : '-')),
    );
    lists = [...alike.values()].map((group) =>
      group.length === 1 ? group[0]! : group[0]!.with(at, `{${group.map((list) => list[at]).join(',')}}`),
    );
  }
  return lists.map((list) => list.join(''));
}

/** A glob that does not look like a path would be read as a file name, an identifier or decoration. */
function asStereotype(glob: string): string {
  if (glob === ALL_FILES) return './**';
  const short = glob.replace(/\/\*\*\/\*$/, '/**');
  return short.includes('/') && !/^[\p{Lu}\d]/u.test(short) ? short : `./${short}`;
}

/** The patterns as a person would write them. */
export function patternTexts(patterns: readonly string[]): string[] {
  const isGlob = (pattern: string): boolean => kindOf(pattern) === 'file' && !pattern.startsWith('tag:');
  const unique = [...new Set(patterns)];
  return [...withBraces(unique.filter(isGlob).map(asStereotype)), ...unique.filter((one) => !isGlob(one))];
}
