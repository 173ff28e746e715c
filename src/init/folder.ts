// A tree of folders, built from a list of files. init divides this tree into the parts of a diagram.
import { groupBy, lazy } from '../core/collections.js';
import { joinPath } from '../core/paths.js';
import { literalPattern } from '../diagram/spelling.js';

/** The name of the folder that a file lies in or below, so many levels down, or "" if it lies higher. */
function nameAt(file: string, depth: number): string {
  let start = 0;
  for (let level = 0; level < depth; level++) start = file.indexOf('/', start) + 1;
  const end = file.indexOf('/', start);
  return end < 0 ? '' : file.slice(start, end);
}

/** A pattern has `?` for what it cannot spell, and all the names that it then matches are one folder to a diagram. */
function bySpelling(names: readonly string[]): Map<string, string[]> {
  const inexact = names.map(literalPattern).filter((spelling) => spelling.includes('?'));
  const matches = (spelling: string, name: string): boolean =>
    spelling.length === name.length &&
    spelling.split('').every((letter, at) => letter === '?' || letter === name[at]);
  return groupBy(names, (name) => inexact.find((spelling) => matches(spelling, name)) ?? name);
}

/** A folder and the files below it, or several folders laid over each other, whose path then has a `*`. */
export class Folder {
  constructor(
    readonly files: readonly string[],
    readonly parent?: Folder,
    readonly name = '',
    private readonly spelling = name,
  ) {}

  get path(): string {
    return this.parent ? joinPath(this.parent.path, this.name) : '';
  }

  get glob(): string {
    return this.parent ? this.parent.within(this.spelling) : '';
  }

  /** The files that lie directly in it. */
  get loose(): readonly string[] {
    return this.contents().loose;
  }

  get children(): readonly Folder[] {
    return this.contents().children;
  }

  /** A pattern for something in it. */
  within(pattern: string): string {
    return this.parent ? `${this.glob}/${pattern}` : pattern;
  }

  child(name: string): Folder | undefined {
    return this.children.find((child) => child.name === name);
  }

  /** Some of its subfolders as one, by a name with a wildcard. */
  overlay(children: readonly Folder[], wildcard = '*'): Folder {
    return new Folder(filesOf(children), this, wildcard);
  }

  private get depth(): number {
    return this.parent ? this.parent.depth + 1 : 0;
  }

  private readonly contents = lazy(() => {
    const { depth } = this;
    const byName = groupBy(this.files, (file) => nameAt(file, depth));
    const filesIn = (name: string): string[] => byName.get(name) ?? [];
    const children = [...bySpelling([...byName.keys()].filter(Boolean).sort())].map(
      ([spelling, names]) => new Folder(names.flatMap(filesIn), this, names[0], spelling),
    );
    return { loose: filesIn(''), children };
  });
}

export function filesOf(holders: readonly { readonly files: readonly string[] }[]): string[] {
  return holders.flatMap(({ files }) => files);
}

/** A pattern for one file or folder. One without a slash would be taken for something else. */
export function patternFor(path: string, isFolder: boolean): string {
  return isFolder ? `${literalPattern(path)}/**` : `${path.includes('/') ? '' : './'}${literalPattern(path)}`;
}

export function largestFirst<T extends { readonly files: readonly string[] }>(holders: readonly T[]): T[] {
  return holders.toSorted((a, b) => b.files.length - a.files.length);
}
