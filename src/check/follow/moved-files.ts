// Finds the files that moved as a whole. Such a file keeps all its entries, wherever it goes.
import { groupBy, sum } from '../../core/collections.js';
import { nameOf } from '../../core/paths.js';
import type { History } from '../history.js';
import type { CodeChange } from './code-change.js';
import { type Debt, filesOf, type Fresh } from './debt.js';
import { SearchIndex } from './search-index.js';

/** As for git's renames: the share of the larger file that both files must have. */
const SAME_FILE = 0.5;
/** Git also counts licence headers and imports. Its rename is not believed if less of the code itself is shared. */
const UNRELATED_FILE = 0.2;

const COMMENT = /\/\*[^]*?\*\/|(?<!:)\/\/.*/g;
const IMPORT = /^[ \t]*(?:import\b[^'"`;(]*|(?:const|let|var)\b[^=;]*=\s*require\()['"]([^'"\n]*)['"]\)?/gm;

/** The lines of a file that tell it from others, without layout. Moving a file changes the paths that it imports. */
class FileContent {
  readonly hasCode: boolean;
  readonly lines: readonly string[];
  readonly fingerprint: string;

  constructor(
    readonly file: string,
    text: string,
  ) {
    const uncommented = text.replace(COMMENT, '');
    const linesOf = (code: string): string[] =>
      code
        .replace(/(?<=['"])(?:\.\.?\/)+|[^\S\n]|['";,]/g, '')
        .split('\n')
        .filter(Boolean);
    const code = linesOf(uncommented.replace(IMPORT, ''));
    this.hasCode = code.length > 0;
    // A file without code is known by what it imports, and an empty one by its name.
    const imports = this.hasCode ? [] : [...uncommented.matchAll(IMPORT)].map((match) => nameOf(match[1]!));
    this.lines = this.hasCode ? code : imports.length > 0 ? imports : [nameOf(withoutExtension(file))];
    this.fingerprint = this.lines.join('');
  }

  sharedWith(other: FileContent): number {
    if (this.fingerprint === other.fingerprint) return 1;
    const unmatched = groupBy(other.lines, (line) => line);
    const shared = this.lines.filter((line) => unmatched.get(line)?.pop());
    return (
      sum(shared.map(({ length }) => length)) / Math.max(this.fingerprint.length, other.fingerprint.length)
    );
  }
}

export function withoutExtension(file: string): string {
  return file.replace(/(?<=[^/])(?:\.d)?\.\w+$/, '');
}

/** The files of lost entries that are gone, and have not been found yet. */
function missingFiles(debt: Debt): string[] {
  const files = new Set(debt.frozen.filter(({ isLost }) => isLost).flatMap(filesOf));
  return [...files].filter((file) => !debt.movedFiles.has(file) && debt.history.isMissing(file));
}

/** A file goes to one place, so its copies do not share its entries. */
function unclaimedFiles(debt: Debt, violations: readonly Fresh[]): string[] {
  const claimed = new Set(debt.movedFiles.values());
  return [...new Set(violations.flatMap(filesOf))].filter((file) => !claimed.has(file));
}

/** order.js becomes order.ts, however much it is rewritten on the way. */
export function findChangedExtensions(debt: Debt, violations: readonly Fresh[]): void {
  const byStem = groupBy(unclaimedFiles(debt, violations), withoutExtension);
  for (const file of missingFiles(debt)) {
    const successor = byStem.get(withoutExtension(file))?.shift();
    if (successor !== undefined) debt.movedFiles.set(file, successor);
  }
}

/** How many characters two paths share at their ends. It tells apart files that have the same text. */
function sharedPathEnd(a: string, b: string): number {
  let shared = 0;
  while (shared < a.length && a[a.length - 1 - shared] === b[b.length - 1 - shared]) shared++;
  return shared;
}

export function findFilesByContent(debt: Debt, violations: readonly Fresh[], change: CodeChange): void {
  const { past, then, now } = change;
  const gone = missingFiles(debt).filter((file) => past.has(file));
  if (gone.length === 0) return;
  const added = unclaimedFiles(debt, violations).filter(
    (file) => !past.has(file) && now.textOf(file) !== undefined,
  );
  const pair = (old: string, successor: string): void => {
    debt.movedFiles.set(old, successor);
  };

  // Unedited files go first, so that an edited one cannot take their place.
  const keyOf = (file: string, text = ''): string =>
    `${nameOf(file)}\n${text.replace(IMPORT, (_, specifier: string) => nameOf(specifier))}`;
  const twins = groupBy(added, (file) => keyOf(file, now.textOf(file)));
  const edited: FileContent[] = [];
  for (const file of gone) {
    const candidates = twins.get(keyOf(file, then.textOf(file))) ?? [];
    const closeness = candidates.map((twin) => sharedPathEnd(file, twin));
    const [nearest] = candidates.splice(closeness.indexOf(Math.max(...closeness)), 1);
    if (nearest === undefined) edited.push(new FileContent(file, then.textOf(file) ?? ''));
    else pair(file, nearest);
  }
  if (edited.length === 0) return;

  const others = [...twins.values()].flat().map((file) => new FileContent(file, now.textOf(file)!));
  const index = new SearchIndex(
    others,
    () => [],
    ({ lines, fingerprint }) => [fingerprint, ...lines],
  );
  const matches = edited.flatMap((old) =>
    index
      .sharingTerms([old.fingerprint, ...old.lines])
      .map((successor) => ({ old, successor, shared: old.sharedWith(successor) }))
      .filter(({ shared }) => shared >= SAME_FILE),
  );
  const taken = new Set<FileContent>();
  for (const { old, successor } of matches.sort((a, b) => b.shared - a.shared)) {
    if (taken.has(old) || taken.has(successor)) continue;
    taken.add(old).add(successor);
    pair(old.file, successor.file);
  }
}

function isUnrelated(file: string, successor: string, changes: readonly CodeChange[]): boolean {
  const last = changes.find(({ past }) => past.has(file));
  if (!last) return false;
  const old = new FileContent(file, last.then.textOf(file) ?? '');
  // The successor may have been rewritten since it was renamed.
  const versions = [last.now, ...changes.map(({ then }) => then)];
  return versions
    .flatMap((version) => version.textOf(successor) ?? [])
    .map((text) => new FileContent(successor, text))
    .every((renamed) => old.hasCode && renamed.hasCode && old.sharedWith(renamed) < UNRELATED_FILE);
}

/** Git follows a file through any number of renames and the edits between them, however long ago they were. */
export function findFilesByGit(debt: Debt, history: History, changes: readonly CodeChange[]): void {
  const missing = missingFiles(debt);
  const renames = history.renames(missing);
  for (const file of missing) {
    const successor = renames.get(file);
    if (successor !== undefined && !isUnrelated(file, successor, changes))
      debt.movedFiles.set(file, successor);
  }
}
