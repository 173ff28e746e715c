// Decides where the files go that lie directly in a folder, beside its subfolders.
//
// Say that src/ holds config.ts, main.ts and some folders. The folders import config.ts, so it gets a box among the
// layers. main.ts only imports the folders, so it is an entry point, and goes to "everything else".
import { explore } from '../core/digraph.js';
import { nameOf } from '../core/paths.js';
import { literalPattern } from '../diagram/spelling.js';
import type { Folder } from './folder.js';
import type { Inventory } from './inventory.js';
import { type NameSource, named, type Part } from './part.js';

const MOST_NAMED_FILES = 5;
const MOST_FILES_IN_A_NAME = 2;

export interface LooseFiles {
  readonly part?: Part;
  /** The patterns of the entry points that the part's own pattern would take. */
  readonly entries: readonly string[];
}

/** One or two files give their own names, such as "env.ts". More are "files in src". */
export function allLoose(folder: Folder, files = folder.loose): Part {
  const wording = (name: string): string => (name === '' ? 'files in the root' : `files in ${name}`);
  const [all] = named(folder, files.length, wording) as [NameSource];
  const ownNames = files.map((file) => ({ ...all, name: nameOf(file), path: file, size: 1 }));
  const isFew = files.length > 0 && files.length <= MOST_FILES_IN_A_NAME && !folder.path.includes('*');
  const pattern = folder.parent ? folder.within('*') : './*';
  return { names: isFew ? ownNames : [all], patterns: [pattern], files, folders: [] };
}

/** `users` are the files of the other parts. */
export function splitLoose(folder: Folder, users: ReadonlySet<string>, code: Inventory): LooseFiles {
  const loose = new Set(folder.loose);
  const imported = folder.loose.filter((file) => code.importersOf(file).some((user) => users.has(user)));
  const among = new Map(
    folder.loose.map((file) => [file, [...code.importsOf(file)].filter((to) => loose.has(to))]),
  );
  const used = explore(among, imported);
  const usesParts = (file: string): boolean => [...code.importsOf(file)].some((to) => users.has(to));
  const backwards = new Map(
    folder.loose.map((file) => [file, code.importersOf(file).filter((from) => loose.has(from))]),
  );
  const above = explore(backwards, folder.loose.filter(usesParts));
  const entries = folder.loose.filter((file) => above.has(file) && !used.has(file));
  const patternsOf = (files: Iterable<string>): string[] =>
    [...new Set([...files].map((file) => literalPattern(nameOf(file))))]
      .sort()
      .map((name) => (folder.parent ? folder.within(name) : `./${name}`));

  if (used.size === 0) return { entries: [] };
  // Only a plain path is narrower than "folder/*". Tooling is added at the root, so that has no such pattern if it can be helped.
  const canCarve = entries.length <= MOST_NAMED_FILES && !patternsOf(entries).some((one) => /[*?]/.test(one));
  const part = allLoose(
    folder,
    folder.loose.filter((file) => !entries.includes(file)),
  );
  if (used.size <= MOST_NAMED_FILES && (!folder.parent || !canCarve))
    return {
      part: { ...allLoose(folder, [...used.keys()]), patterns: patternsOf(used.keys()) },
      entries: [],
    };
  return canCarve ? { part, entries: patternsOf(entries) } : { part: allLoose(folder), entries: [] };
}
