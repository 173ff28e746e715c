// Holds one rule's frozen entries and new violations, and pairs up those that might be the same debt after a move.
import { groupBy, lazy, memoize } from '../../core/collections.js';
import { type Entry, isAboutImport, parseEntry, printEntry } from '../../core/entry.js';
import { isOutside } from '../../core/paths.js';
import type { Evaluation } from '../../core/rule.js';
import type { History } from '../history.js';
import { unresolvedTarget } from './code-change.js';

export interface TakeoverQuestion {
  /** The violations that have no entry. A line of a store that is compared with an older store has no place. */
  readonly fresh: readonly { readonly entry: string; readonly line?: number; readonly column?: number }[];
  readonly stored: readonly string[];
  /** The stored entries that have no violation. */
  readonly lost: readonly string[];
  readonly evaluation?: Pick<Evaluation, 'componentOf' | 'declares'>;
  /** The file of the rule's store, if it has one. */
  readonly storeFile?: string;
}

export interface Frozen extends Entry {
  readonly text: string;
  readonly isLost: boolean;
  /** Set for an entry that only an earlier version of the store has: the lost entries that stand in its place now. */
  readonly replacedBy?: readonly string[];
}

export interface Fresh extends Entry {
  readonly text: string;
  readonly place?: { readonly line: number; readonly column: number };
}

/** A declaration at one end of an entry. */
export interface DeclarationName {
  readonly file: string;
  readonly name: string;
}

export function declarationsOf({ file, declaration, target, targetDeclaration }: Entry): DeclarationName[] {
  return [
    ...(declaration === undefined ? [] : [{ file, name: declaration }]),
    ...(targetDeclaration === undefined ? [] : [{ file: target!, name: targetDeclaration }]),
  ];
}

export function filesOf({ file, target }: Entry): string[] {
  return target === undefined || target === 'global' || isOutside(target) ? [file] : [file, target];
}

/** What an entry says that its file imports. Undefined if it is about something else. */
export function importedTargetOf(entry: Entry): string | undefined {
  if (entry.specifier !== undefined) return unresolvedTarget(entry.specifier);
  return isAboutImport(entry) ? entry.target : undefined;
}

/** Two entries can be the same debt only if this is equal. Nothing that a refactoring changes is part of it. */
function kindOf(entry: Entry): string {
  const { target, specifier, words = '' } = entry;
  if (specifier !== undefined) return unresolvedTarget(specifier);
  if (target === undefined) return words;
  const what = filesOf(entry).length === 2 ? 'a file' : target;
  return `${isAboutImport(entry) ? 'imports' : 'uses'} ${what}`;
}

export class Debt {
  readonly frozen: Frozen[];
  readonly fresh: readonly Fresh[];
  /** From the old path of a file that moved as a whole, to its new path. */
  readonly movedFiles = new Map<string, string>();
  private readonly movedDeclarations = new Map<string, DeclarationName>();
  /** The new names of the declarations that moved, as `file#name`. */
  private readonly arrived = new Set<string>();

  constructor(
    readonly question: TakeoverQuestion,
    readonly history: Pick<History, 'isGone' | 'isMissing'>,
  ) {
    const lost = new Set(question.lost);
    // Sorted, so that the result does not depend on the order of the store.
    this.frozen = question.stored
      .toSorted()
      .map((text) => ({ ...parseEntry(text), text, isLost: lost.has(text) }))
      .filter(({ file }) => file !== '');
    const places = new Map(question.fresh.map((one) => [one.entry, one]));
    this.fresh = [...places.keys()].sort().map((text) => {
      const { line, column = 1 } = places.get(text)!;
      return { ...parseEntry(text), text, place: line === undefined ? undefined : { line, column } };
    });
  }

  /**
   * A check may have recorded a move that was never committed in that form, so that an entry fits no commit.
   * The entries that a commit's own store had in its place then count as well.
   */
  addEntriesOfCommit(texts: readonly string[]): void {
    const [then, known] = [new Set(texts), new Set(this.frozen.map(({ text }) => text))];
    const stored = this.frozen.filter(({ text, replacedBy }) => !then.has(text) && !replacedBy);
    const addedByPair = groupBy(stored, this.pairOf);
    for (const text of texts.filter((one) => !known.has(one)).sort()) {
      const entry = parseEntry(text);
      const added = addedByPair.get(this.pairOf(entry));
      if (!added) continue;
      const replacedBy = added
        .filter(({ isLost, file }) => isLost && file === entry.file)
        .map((one) => one.text);
      this.frozen.push({ ...entry, text, isLost: true, replacedBy });
    }
  }

  /** The entries that one of these violations could take over from, going by the entries' text alone. */
  candidatesFor(violations: readonly Fresh[]): Frozen[] {
    const kinds = new Set(violations.map(kindOf));
    const pairs = new Set(violations.map(this.pairOf));
    return this.frozen.filter((one) =>
      this.needsSamePair(one) ? pairs.has(this.pairOf(one)) : one.isLost && kinds.has(kindOf(one)),
    );
  }

  /** The new violations for which there is such an entry. */
  followable(): Fresh[] {
    const candidates = this.candidatesFor(this.fresh);
    const kinds = new Set(candidates.filter(({ isLost }) => isLost).map(kindOf));
    const pairs = new Set(candidates.map(this.pairOf));
    return this.fresh.filter((one) => kinds.has(kindOf(one)) || pairs.has(this.pairOf(one)));
  }

  hasEntry(entry: Entry): boolean {
    return this.stored().has(printEntry(entry));
  }

  private readonly stored = lazy(() => new Set(this.question.stored));

  /** Where a file is today: at its old path, unless it moved as a whole. */
  pathToday(file: string): string {
    return this.movedFiles.get(file) ?? file;
  }

  declarationToday({ file, name }: DeclarationName): DeclarationName {
    return this.movedDeclarations.get(`${file}#${name}`) ?? { file: this.pathToday(file), name };
  }

  moveDeclaration(from: DeclarationName, to: DeclarationName): void {
    this.movedDeclarations.set(`${from.file}#${from.name}`, to);
    this.arrived.add(`${to.file}#${to.name}`);
  }

  hasMoved({ file, name }: DeclarationName): boolean {
    return this.movedDeclarations.has(`${file}#${name}`);
  }

  hasArrived({ file, name }: DeclarationName): boolean {
    return this.arrived.has(`${file}#${name}`);
  }

  /** An entry with the paths and names that its files and declarations have today. */
  entryToday(entry: Entry): Entry {
    const end = (file: string, name: string | undefined): { file: string; name?: string } =>
      name === undefined ? { file: this.pathToday(file) } : this.declarationToday({ file, name });
    const from = end(entry.file, entry.declaration);
    const to = entry.target === undefined ? undefined : end(entry.target, entry.targetDeclaration);
    return {
      ...entry,
      file: from.file,
      declaration: from.name,
      target: to?.file,
      targetDeclaration: to?.name,
    };
  }

  /** The lost entries, by the text that each would have today. */
  lostByTextToday(): Map<string, Frozen[]> {
    const lost = this.frozen.filter(({ isLost }) => isLost);
    return groupBy(lost, (one) => comparableText(this.entryToday(one)));
  }

  /** Always true for a rule without components. */
  isSameComponent(oldFile: string, newFile: string): boolean {
    const component = this.componentOf(newFile);
    if ([oldFile, this.pathToday(oldFile)].some((file) => this.componentOf(file) === component)) return true;
    // The pattern may have followed its folder to a new place, and then says nothing about the old path.
    return this.componentOf(oldFile) === undefined && this.history.isMissing(oldFile);
  }

  readonly componentOf = memoize((file: string) => this.question.evaluation?.componentOf?.(file));

  /** An entry that is still violated can only have lost a part of its code, and a part stays in its component. */
  private needsSamePair({ isLost, target, specifier }: Frozen): boolean {
    return !isLost && (target ?? specifier) !== undefined;
  }

  private readonly pairOf = (entry: Entry): string =>
    [kindOf(entry), ...filesOf(entry).map(this.componentOf)].join('\n');
}

/** An entry's text, without the steps of a relative path, which change when its file moves. */
export function comparableText(entry: Entry): string {
  return printEntry({ ...entry, specifier: entry.specifier && unresolvedTarget(entry.specifier) });
}
