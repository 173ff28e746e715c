// Proposes the steps that move a file to another component, or a declaration out of its file.
import { getOrCreate, groupBy } from '../core/collections.js';
import { TYPE_PREFIX } from '../core/entry.js';
import type { Dependency } from '../core/graph.js';
import { folderOf, isOutside, isSourceFile, nameOf } from '../core/paths.js';
import { listSome } from '../core/text.js';
import { type CodeBlock, type Outline, WHOLE_MODULE, WORD } from '../graph/outline/outline.js';
import { arePermitted, type Situation } from './proposals.js';
import type { Change, Proposal } from './step.js';

/** A move that takes more along is a redesign, which one sentence cannot describe. */
const MOST_DECLARATIONS = 5;
const MOST_NAMES_PER_FILE = 5;
const MOST_PLACES = 12;

/** First the components at the other end of the violations, and then those which these already use. */
function placesFor(
  file: string,
  name: string,
  indebted: readonly Dependency[],
  { trial, layout }: Situation,
): string[] {
  const others = [...new Set(indebted.map(({ from, to }) => (from === file ? to : from)))];
  const usedByOthers = others.flatMap((other) => trial.importsOf(other).map(({ to }) => to));
  const places = [...layout.placesFor(file, name, others), ...layout.placesFor(file, name, usedByOthers)];
  return [...new Set(places)].slice(0, MOST_PLACES);
}

export function proposeFileMove(file: string, situation: Situation): Proposal[] {
  const { trial, layout, debt } = situation;
  if (isOutside(file) || !isSourceFile(file) || !layout.mayMove(file)) return [];
  const removed = [...new Set([...trial.importsInto(file), ...trial.importsOf(file)])];
  const indebted = removed.filter((one) => debt.countOf([one]) > 0);
  for (const path of placesFor(file, nameOf(file), indebted, situation)) {
    const moved = (end: string): string => (end === file ? path : end);
    const added = removed.map((one) => ({ ...one, from: moved(one.from), to: moved(one.to) }));
    if (!arePermitted(added, situation)) continue;
    const change = { removed, added, newFile: { path, source: file, isMoved: true } };
    const action = `Move ${file} to ${folderOf(path) || '.'}/`;
    return [{ kind: 'move-file', file, action, change, estimate: debt.countOf(indebted) }];
  }
  return [];
}

/** A file, cut in two around one declaration. */
interface Split {
  /** The declaration, and those of its file that it needs. */
  readonly names: ReadonlySet<string>;
  readonly moved: readonly CodeBlock[];
  readonly left: readonly CodeBlock[];
  readonly isUsedByTheRest: boolean;
}

function splitAround(name: string, { blocks, code }: Outline): Split | undefined {
  const topNameOf = (block: CodeBlock): string =>
    block.kind === 'declaration' ? block.name.split('.')[0]! : '';
  const byName = groupBy(blocks, topNameOf);
  const textOf = ({ start, end }: CodeBlock): string => code.slice(start, end);
  const wordsOf = (block: CodeBlock): string[] => textOf(block).match(WORD) ?? [];
  const names = new Set([name]);
  for (const next of names)
    for (const word of (byName.get(next) ?? []).flatMap(wordsOf)) if (byName.has(word)) names.add(word);
  const moved = blocks.filter((block) => names.has(topNameOf(block)));
  const left = blocks.filter((block) => !names.has(topNameOf(block)));
  // Another file cannot assign to a variable, and a default export or a part of a list has no statement of its own.
  const standsAlone = (block: CodeBlock): boolean =>
    block.name.includes('.') ||
    /^(?:@|(?:export\s+)?(?:const|function|async|class|abstract|interface|type|enum)\b)/.test(textOf(block));
  if (
    names.size > MOST_DECLARATIONS ||
    names.has('default') ||
    moved.length === 0 ||
    left.length === 0 ||
    !moved.every(standsAlone)
  )
    return undefined;
  return {
    names,
    moved,
    left,
    isUsedByTheRest: left.some((block) => wordsOf(block).some((word) => names.has(word))),
  };
}

/** Under `granularity: "symbol"`, an import lists its names. */
function withNames(dependency: Dependency, isKept: (name: string) => boolean): Dependency {
  return { ...dependency, names: dependency.names?.filter((name) => isKept(name.replace(TYPE_PREFIX, ''))) };
}

function changeOfSplit(file: string, path: string, split: Split, { trial, code }: Situation): Change {
  const [removed, added]: [Dependency[], Dependency[]] = [[], []];
  const isMoved = (name: string): boolean => split.names.has(name);
  for (const dependency of trial.importsInto(file)) {
    const text = code.textOf(dependency.from) ?? '';
    if (![...split.names].some((name) => text.includes(name))) continue;
    const taken = code.namesTaken(dependency.from, file);
    if (!taken.some(isMoved)) continue;
    removed.push(dependency);
    added.push({ ...withNames(dependency, isMoved), to: path });
    if (!taken.every(isMoved)) added.push(withNames(dependency, (name) => !isMoved(name)));
  }
  for (const dependency of trial.importsOf(file)) {
    const uses = code.usesByTarget(file).get(dependency.to) ?? [];
    const goAlong = uses.filter(({ block }) => block !== undefined && split.moved.includes(block));
    if (goAlong.length === 0) continue;
    added.push({ ...dependency, from: path });
    if (goAlong.length === uses.length) removed.push(dependency);
  }
  if (split.isUsedByTheRest)
    added.push({ from: file, to: path, specifier: path, line: 1, column: 1, typeOnly: false });
  return { removed, added, newFile: { path, source: file, isMoved: false } };
}

/** By its line alone, since a much used file has hundreds of importers, which take long to parse. */
function isNamedImport({ from, line }: Dependency, code: Situation['code']): boolean {
  return /^(?:import [^*"']+|\s*\}) from ["']/.test(code.textOf(from)?.split('\n', line).at(-1) ?? '');
}

export function proposeDeclarationMoves(file: string, situation: Situation): Proposal[] {
  const { trial, code, debt } = situation;
  const outline = /\.[cm]?[jt]sx?$/.test(file) ? code.outlineOf(file) : undefined;
  const imports = trial.importsInto(file);
  if (!outline || imports.some(({ isReExport, isMock }) => isReExport === true || isMock)) return [];
  const indebtedByName = new Map<string, Dependency[]>();
  for (const dependency of imports) {
    if (debt.countOf([dependency]) === 0 && isNamedImport(dependency, code)) continue;
    const names = code.namesTaken(dependency.from, file);
    // Such an importer may need any name where it is today.
    if (names.length === 0 || names.includes(WHOLE_MODULE)) return [];
    if (debt.countOf([dependency]) > 0)
      for (const name of names) getOrCreate(indebtedByName, name, () => []).push(dependency);
  }
  const exportsAsDeclared = (name: string): boolean =>
    [...outline.exports].every(
      ([exported, origin]) => !('declaration' in origin) || origin.declaration !== name || exported === name,
    );
  const mostWanted = [...indebtedByName]
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, MOST_NAMES_PER_FILE);

  return mostWanted.flatMap(([name, indebted]): Proposal[] => {
    const split = splitAround(name, outline);
    if (!split || ![...split.names].every(exportsAsDeclared)) return [];
    for (const path of placesFor(file, name + file.slice(file.lastIndexOf('.')), indebted, situation)) {
      const change = changeOfSplit(file, path, split, situation);
      const isNew = ({ from, to }: Dependency): boolean => from === path || to === path;
      if (!arePermitted(change.added.filter(isNew), situation)) continue;
      const estimate = debt.countOf(change.removed) - debt.countOf(change.added);
      const along = split.names.size > 1 ? `, with ${listSome([...split.names].slice(1), Infinity)},` : '';
      return [
        {
          kind: 'move-declaration',
          file,
          action: `Move ${name}${along} from ${file} to ${path}`,
          change,
          estimate,
        },
      ];
    }
    return [];
  });
}
