// Works out which files an edit may give other findings, from the parts of each file and the imports between them.
//
// Say that the body of `load()` in db.ts changes, and that its type is inferred. That reaches `export const user = load()`
// in session.ts, and from there each file that imports `user`. It does not reach those that import only `logout`.
import { getOrCreate, groupBy, memoize } from '../../core/collections.js';
import { isOutside } from '../../core/paths.js';
import { escapeRegExp } from '../../core/text.js';
import {
  EVERY_NAME,
  exportOf,
  type FileFacts,
  type FileNames,
  firstWordOf,
  GLOBAL,
  importOf,
  type Part,
  partsIn,
} from './facts.js';
import type { ProjectCode } from './project-code.js';

export interface Edit {
  readonly file: string;
  /** Undefined for a file that is new, or gone. */
  readonly before?: FileFacts;
  readonly after?: FileFacts;
  /** The specifiers that lead elsewhere than they did. */
  readonly redirected: readonly string[];
}

export interface Effects {
  /** Undefined if that may be any file. */
  readonly files?: ReadonlySet<string>;
  /** The names that were declared, or imported from a package, and are so no more; and the other way round. */
  readonly names: ReadonlySet<string>;
}

function differences(a: readonly string[] = [], b: readonly string[] = []): string[] {
  const [inA, inB] = [new Set(a), new Set(b)];
  return [...a.filter((one) => !inB.has(one)), ...b.filter((one) => !inA.has(one))];
}

/** The names that the edited, added or removed parts of a file provide. */
function editedNames({ before, after }: Edit): string[] {
  const versionsOf = (facts: FileFacts | undefined): string[] => {
    const hashes = new Map<string, number[]>();
    for (const { gives, hash } of partsIn(facts))
      for (const name of gives) getOrCreate(hashes, name, () => []).push(hash);
    return [...hashes].map(([name, all]) => `${all.join()} ${name}`);
  };
  return differences(versionsOf(before), versionsOf(after)).map((version) =>
    version.slice(version.indexOf(' ') + 1),
  );
}

class EffectSearch {
  readonly files = new Set<string>();
  /** Words that make a rule look at a place, so that each file which has one is concerned. */
  readonly words = new Set<string>();
  isGlobal = false;
  private readonly changed = new Map<string, Set<string>>();
  private readonly waiting: [file: string, name: string][] = [];
  private readonly importersOf;

  constructor(
    code: ProjectCode,
    private readonly partsOf: (file: string) => readonly Part[],
  ) {
    this.importersOf = groupBy(code.graph.dependencies, ({ to }) => to);
  }

  /** `name` is something that a part of the file gives or needs. */
  add(file: string, name: string): void {
    const changed = getOrCreate(this.changed, file, () => new Set());
    if (changed.has(name)) return;
    changed.add(name);
    this.waiting.push([file, name]);
  }

  run(): void {
    for (let next = this.waiting.pop(); next && !this.isGlobal; next = this.waiting.pop()) {
      const [file, name] = next;
      if (name === GLOBAL) this.isGlobal = true;
      else if (name.startsWith(exportOf(''))) this.reachImporters(file, name.slice(exportOf('').length));
      else for (const part of this.partsOf(file)) if (part.needs.includes(name)) this.change(file, part);
    }
  }

  /** Marks as affected what uses an import, because the imported name has changed in its module. */
  reachImport(file: string, specifier: string, name: string): void {
    const isWanted = (need: string): boolean =>
      name === EVERY_NAME
        ? need.startsWith('<') && need.endsWith(` ${specifier}`)
        : need === importOf(specifier, name) || need === importOf(specifier, EVERY_NAME);
    for (const part of this.partsOf(file)) {
      if (!part.needs.some(isWanted)) continue;
      // "export * from" hands the name on as it is.
      const isStar =
        part.gives.length === 1 && part.gives[0] === exportOf(EVERY_NAME) && part.holders === undefined;
      if (isStar) this.add(file, exportOf(name));
      else this.change(file, part);
    }
  }

  private reachImporters(file: string, name: string): void {
    for (const { from, specifier } of this.importersOf.get(file) ?? [])
      this.reachImport(from, specifier, name);
  }

  private change(file: string, { gives, holders = [] }: Part): void {
    this.files.add(file);
    for (const name of gives) this.add(file, name);
    for (const name of holders) this.words.add(name);
  }
}

/** Most files have the word "default", but it matters only as in `lib.default` and `{ default: lib }`. */
const DEFAULT_AS_MEMBER = /[.'"`]default\b|[{,]\s*default\s*:/;

function filesMentioning(words: ReadonlySet<string>, code: ProjectCode): string[] {
  if (words.size === 0) return [];
  const patterns = [...words].map((word) =>
    word === 'default' ? DEFAULT_AS_MEMBER.source : `(?<![\\w$])${escapeRegExp(word)}(?![\\w$])`,
  );
  const anyWord = new RegExp(patterns.join('|'));
  return [...code.files].filter((file) => anyWord.test(code.textOf(file)));
}

export function effectsOf(
  edits: readonly Edit[],
  code: ProjectCode,
  factsOf: (file: string) => FileFacts | undefined,
): Effects {
  const search = new EffectSearch(
    code,
    memoize((file) => partsIn(factsOf(file))),
  );
  const names = new Set<string>();
  for (const edit of edits) {
    const { file, before, after, redirected } = edit;
    const changedIn = (list: Exclude<keyof FileNames, 'isGlobal' | 'hasDeprecatedExport'>): string[] =>
      differences(before?.names[list], after?.names[list]);
    search.files.add(file);
    const edited = editedNames(edit);
    for (const name of edited) search.add(file, name);
    for (const specifier of redirected) search.reachImport(file, specifier, EVERY_NAME);
    const editedHolders = partsIn(after).flatMap(({ gives, holders = [] }) =>
      gives.some((name) => edited.includes(name)) ? holders : [],
    );
    for (const word of [
      ...changedIn('aliases'),
      ...changedIn('holders'),
      ...changedIn('deprecated'),
      ...editedHolders,
    ])
      search.words.add(word);
    for (const declared of changedIn('declared'))
      for (const name of declared.split(' ').slice(0, 2)) names.add(name);
    const redirectedImports = (after?.names.imported ?? []).filter(
      (one) =>
        before?.names.imported.includes(one) && redirected.some((specifier) => one.endsWith(` ${specifier}`)),
    );
    const isOfProject = (imported: string): boolean =>
      code.importsOf(file).some(({ specifier, to }) => imported.endsWith(` ${specifier}`) && !isOutside(to));
    for (const imported of [
      ...changedIn('imported').filter((one) => !isOfProject(one)),
      ...redirectedImports,
    ])
      names.add(firstWordOf(imported));
  }
  search.run();
  return {
    names,
    files: search.isGlobal ? undefined : new Set([...search.files, ...filesMentioning(search.words, code)]),
  };
}
