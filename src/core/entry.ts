// What the store holds for one violation. This file has its only parser and its only printer.
import type { Dependency } from './graph.js';
import { composed, isAboveRoot, isOutside, SOURCE_EXTENSION } from './paths.js';

/** `FILE[#declaration]`, and then a target, a specifier or words. */
export interface Entry {
  /** Empty for a line that names no file, as a matcher of one's own may allow. */
  readonly file: string;
  readonly declaration?: string;
  /** What the file uses: a path, `npm:name`, `node:name` or `global`. */
  readonly target?: string;
  readonly targetDeclaration?: string;
  /** The imported name, under `granularity: "symbol"`. */
  readonly name?: string;
  /** A module's name that leads nowhere. */
  readonly specifier?: string;
  /** What else is wrong: "in no component", "should be abstract". */
  readonly words?: string;
}

const ARROW = ' -> ';
const CANNOT_RESOLVE = ' cannot resolve ';

/** From the surest to the least sure. Subjects of one's own may lie in a file of any kind. */
const LEADING_FILES = [
  `${SOURCE_EXTENSION}(?=$|#|${ARROW}|${CANNOT_RESOLVE}| in (?:no|several) | should )`,
  '(?=#.* should )',
  `${SOURCE_EXTENSION}(?= )`,
].map((end) => new RegExp(`^.+?${end}`, 's'));
const DECLARATION = /^#(.*?)(?= -> | should |$)/s;
const IMPORTED_NAME = /^(.*) \{([^{}]*)\}$/s;
const TARGET_DECLARATION = new RegExp(
  `^((?:npm|node):[^#]*|global|.*?${SOURCE_EXTENSION})#((?!.*/.*${SOURCE_EXTENSION}$).*)$`,
  's',
);

function leadingFile(text: string): string {
  for (const form of LEADING_FILES) {
    const file = form.exec(text)?.[0];
    if (file !== undefined) return file;
  }
  return '';
}

function parseTarget(text: string): Pick<Entry, 'target' | 'targetDeclaration' | 'name'> {
  const declared = TARGET_DECLARATION.exec(text);
  if (declared) return { target: declared[1], targetDeclaration: declared[2] };
  const named = IMPORTED_NAME.exec(text);
  return named ? { target: named[1], name: named[2] } : { target: text };
}

/** Takes any text. `printEntry` gives it back, in Unicode's composed form. */
export function parseEntry(text: string): Entry {
  const file = leadingFile(text);
  if (file === '') return { file, words: text };
  const [written = '', declaration] = DECLARATION.exec(text.slice(file.length)) ?? [];
  const rest = text.slice(file.length + written.length);
  if (rest.startsWith(ARROW)) return { file, declaration, ...parseTarget(rest.slice(ARROW.length)) };
  if (rest.startsWith(CANNOT_RESOLVE)) return { file, specifier: rest.slice(CANNOT_RESOLVE.length) };
  return { file, declaration, words: rest === '' ? undefined : rest.slice(1) };
}

export function printEntry(entry: Entry): string {
  const { file, declaration, target, targetDeclaration, name, specifier, words } = entry;
  if (file === '') return words ?? '';
  let text = declaration === undefined ? file : `${file}#${declaration}`;
  if (target !== undefined) text += ARROW + target;
  if (targetDeclaration !== undefined) text += `#${targetDeclaration}`;
  if (name !== undefined) text += ` {${name}}`;
  if (specifier !== undefined) text += CANNOT_RESOLVE + specifier;
  return composed(words === undefined ? text : `${text} ${words}`);
}

/** Whether it says that a file imports a target, and names no declaration. */
export function isAboutImport({ target, declaration, targetDeclaration }: Entry): boolean {
  return target !== undefined && declaration === undefined && targetDeclaration === undefined;
}

export const TYPE_PREFIX = 'type ';

/** The entries for an import. There is one, or under `granularity: "symbol"` one for each imported name. */
export function entriesOf(dependency: Dependency, options: { skipTypes?: boolean } = {}): string[] {
  const { from: file, to: target, names } = dependency;
  if (!names?.length) return [printEntry({ file, target })];
  return names
    .filter((name) => !(options.skipTypes && name.startsWith(TYPE_PREFIX)))
    .map((name) => (name.startsWith(TYPE_PREFIX) ? name.slice(TYPE_PREFIX.length) : name))
    .map((name) => printEntry({ file, target, name }));
}

/** Whether an end of an entry is a path under the root, and so may be deleted or moved. */
export function isUnderRoot(end: string | undefined): end is string {
  return end !== undefined && end !== '' && end !== 'global' && !isOutside(end) && !isAboveRoot(end);
}
