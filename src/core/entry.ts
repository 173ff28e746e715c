// An entry is FILE[#declaration], then " -> TARGET[#declaration][ {name}]" or some words.
import type { Dependency } from './graph.js';
import { SOURCE_EXTENSION } from './paths.js';

const ARROW = ' -> ';
const LEADING_FILE = new RegExp(`^.*?${SOURCE_EXTENSION}(?=$|#| -> | in (?:no|several) | should )`, 's');
const LEADING_FILE_BEFORE_WORDS = new RegExp(`^.*?${SOURCE_EXTENSION}(?=[ :])`, 's');
const TARGET_SUFFIX = new RegExp(`(?<=${SOURCE_EXTENSION})#[^/]*$| \\{[^{}]*\\}$`, 's');

export interface EntryParts {
  readonly file: string;
  /** What stands between the file and the target, or after the file if there is no target. */
  readonly middle: string;
  readonly target: string;
  readonly suffix: string;
}

/** Undefined for an entry that does not start with a source file. */
export function splitEntry(entry: string): EntryParts | undefined {
  const file = (LEADING_FILE.exec(entry) ?? LEADING_FILE_BEFORE_WORDS.exec(entry))?.[0];
  if (file === undefined) return undefined;
  const arrow = entry.indexOf(ARROW, file.length);
  if (arrow < 0) return { file, middle: entry.slice(file.length), target: '', suffix: '' };
  const end = entry.slice(arrow + ARROW.length);
  const suffix = TARGET_SUFFIX.exec(end)?.[0] ?? '';
  return {
    file,
    middle: entry.slice(file.length, arrow + ARROW.length),
    target: end.slice(0, end.length - suffix.length),
    suffix,
  };
}

export function joinEntry({ file, middle, target, suffix }: EntryParts): string {
  return file + middle + target + suffix;
}

export function edgeEntry(from: string, to: string): string {
  return from + ARROW + to;
}

export const TYPE_PREFIX = 'type ';

/** One entry for the import, or one for each imported name. */
export function entriesOf(dependency: Dependency, options: { skipTypes?: boolean } = {}): string[] {
  const edge = edgeEntry(dependency.from, dependency.to);
  if (!dependency.names?.length) return [edge];
  return dependency.names
    .filter((name) => !(options.skipTypes && name.startsWith(TYPE_PREFIX)))
    .map((name) => `${edge} {${name.startsWith(TYPE_PREFIX) ? name.slice(TYPE_PREFIX.length) : name}}`);
}
