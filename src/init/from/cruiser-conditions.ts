// Which imports the `from` and `to` of a dependency-cruiser rule are about.
import { groupBy } from '../../core/collections.js';
import { escapeRegExp } from '../../core/text.js';
import { type Condition, type CruiserRule, sourceOf } from './cruiser-config.js';
import {
  type Alternative,
  alternativesOf,
  ANY_CHARACTER,
  ANY_NAME,
  ANY_TEXT,
  END,
  SAME_NAME,
  START,
} from './expression.js';
import { globsFor } from './file-globs.js';
import { filesMatching, filesOf, targetsMatching } from './paths.js';
import type { SameName } from './same-name.js';
import { difference, EVERY_FILE, EVERYTHING, intersection, matching, union } from './selection.js';
import { CannotDraw, type Selection, type Translation } from './translation.js';
import { ALL_BUILTINS, ALL_FILES, ALL_PACKAGES, DEV_PACKAGES } from './wildcards.js';

const OTHER_TOOLS_WORK: Record<string, string> = {
  orphan: 'It is about files that nothing imports. A tool for dead code, such as knip, finds those.',
  license: 'It is about licences.',
  licenseNot: 'It is about licences.',
  moreThanOneDependencyType: 'It is about how package.json lists a package.',
};

const TANGLED = 'A lookahead and $1 are mixed in a way that no ban can say.';

export const TYPE_ONLY = ['type-only', 'type-import', 'triple-slash-type-reference'];
const DECLARED_FOR_RUN_TIME = ['npm', 'npm-peer', 'npm-optional', 'npm-bundled'];
const UNDECLARED = ['npm-no-pkg', 'npm-unknown'];

/** The imports from `from` to `to`. Where both have the same name, `onlySame` adds some and `exceptSame` takes some away. */
export interface Match {
  readonly from: Selection;
  readonly to: Selection;
  readonly onlySame?: SameName;
  readonly exceptSame?: SameName;
}

export function requireOnlyKeys(condition: Condition, known: readonly string[]): void {
  // No import that we see is required exotically, so `exoticallyRequired: false` holds for all.
  const asksNothing = (key: string, value: unknown): boolean =>
    value === undefined || (key === 'exoticallyRequired' && value === false);
  const other = Object.entries(condition).find(
    ([key, value]) => !asksNothing(key, value) && !known.includes(key),
  )?.[0];
  if (other !== undefined)
    throw new CannotDraw(OTHER_TOOLS_WORK[other] ?? `A diagram has no word for "${other}".`);
}

function ofTypes(types: readonly string[], into: Translation): Selection {
  const known = ['local', 'core', 'npm-dev', ...DECLARED_FOR_RUN_TIME, ...UNDECLARED];
  const hasPackages = types.includes('npm');
  const unknown = types.find((type) => !known.includes(type) || (!hasPackages && /^npm-(?!dev)/.test(type)));
  if (unknown !== undefined)
    throw new CannotDraw(`A diagram has no word for the dependency type "${unknown}".`);
  if (hasPackages && !['npm-peer', 'npm-optional', 'npm-no-pkg'].every((type) => types.includes(type)))
    into.differs('The diagram counts peer, optional and undeclared packages as of the type "npm" too.');
  const dev = matching(DEV_PACKAGES);
  const packages = types.includes('npm-dev')
    ? matching(ALL_PACKAGES)
    : difference(matching(ALL_PACKAGES), dev);
  return union(
    types.includes('local') ? matching(ALL_FILES) : [],
    types.includes('core') ? matching(ALL_BUILTINS) : [],
    hasPackages ? packages : types.includes('npm-dev') ? dev : [],
  );
}

function withTypes(
  targets: Selection,
  { dependencyTypes, dependencyTypesNot = [] }: Condition,
  into: Translation,
): Selection {
  const wanted = dependencyTypes ? intersection(targets, ofTypes(dependencyTypes, into)) : targets;
  return difference(
    wanted,
    ofTypes(
      dependencyTypesNot.filter((type) => !TYPE_ONLY.includes(type)),
      into,
    ),
  );
}

/** Marks the wildcards in the groups that `to` refers to, and gives the expression that each $n stands for. */
function withReferences(
  from: Alternative,
  numbers: readonly number[],
): { marked: Alternative; values: string[] } {
  const ranges = [{ start: 0, end: from.text.length }, ...from.groups];
  const isReferredTo = (at: number): boolean =>
    numbers.some((number) => ranges[number] && ranges[number].start <= at && at < ranges[number].end);
  const text = from.text
    .split('')
    .map((character, at) => {
      if (!isReferredTo(at)) return character;
      if (character === ANY_TEXT || character === ANY_CHARACTER)
        throw new CannotDraw('A group that $1 refers to must match plain text or one name, as ([^/]+) does.');
      return character === ANY_NAME ? SAME_NAME : character;
    })
    .join('');
  const values = ranges.map(({ start, end }) =>
    escapeRegExp(text.slice(start, end).replace(START, '').replace(END, '')),
  );
  return { marked: { ...from, text }, values };
}

/** A last name that is only `(*)` would mean a folder, where the expression means a file. */
function templatesOf(texts: readonly string[]): string[] {
  return globsFor(texts).filter((glob) => !glob.endsWith('/(*)'));
}

interface Targets {
  /** What the expression matches for every importer. */
  readonly always: Selection;
  /** What it matches besides if the name is the same, as in ^src/$1/. */
  readonly same?: SameName;
  /** What it does not match if the name is the same, as in ^src/(?!$1/). */
  readonly notSame?: SameName;
}

function refersToName(text: string): boolean {
  return text.includes(SAME_NAME);
}

function splitTargets(source: string, from: readonly Alternative[], into: Translation): Targets {
  if (!refersToName(source)) return { always: targetsMatching(source, into) };
  // This only makes sure that globs can say the expression.
  filesMatching(source.replaceAll(SAME_NAME, '[^/]+'), into.code);
  const alternatives = alternativesOf(source);
  const sameNameIn = (texts: readonly string[]): SameName | undefined => {
    const namesIn = (text: string): number => text.split(SAME_NAME).length - 1;
    const fromTexts = from.map(({ text }) => text);
    if (texts.length === 0) return undefined;
    if (new Set([...texts, ...fromTexts].map(namesIn)).size > 1)
      throw new CannotDraw('A diagram can compare two paths only by all the names that they capture.');
    if (texts.some((text) => text.endsWith(SAME_NAME)))
      into.differs(
        'The diagram compares whole names. With no slash after $1, dependency-cruiser also takes "cart-items" for "cart".',
      );
    // In pathNot: "$1", the group brings the start of the path with it, although the ^ is lost.
    const anchored = (text: string): string =>
      fromTexts.some((one) => one.startsWith(START + text.slice(0, text.indexOf(SAME_NAME) + 1)))
        ? START + text
        : text;
    return { from: templatesOf(fromTexts), to: templatesOf(texts.map(anchored)) };
  };
  const same = alternatives.filter(({ text }) => refersToName(text));
  const notSame = alternatives.filter(({ unless }) => unless.some(refersToName));
  if (
    same.some(({ unless }) => unless.length > 0) ||
    (notSame.length > 0 && notSame.length < alternatives.length)
  )
    throw new CannotDraw(TANGLED);
  const forEveryImporter = alternatives
    .filter((one) => !same.includes(one))
    .map((one) => ({ ...one, unless: one.unless.filter((text) => !refersToName(text)) }));
  return {
    always: targetsMatching(source, into, forEveryImporter),
    same: sameNameIn(same.map(({ text }) => text)),
    notSame: sameNameIn(notSame.flatMap(({ unless }) => unless.filter(refersToName))),
  };
}

export function importersOf({ path, pathNot }: Condition, { code }: Translation): Selection {
  const [wanted, unwanted] = [sourceOf(path), sourceOf(pathNot)];
  return difference(
    wanted ? filesMatching(wanted, code) : EVERY_FILE,
    unwanted ? filesMatching(unwanted, code) : [],
  );
}

/** There is one match for each thing that $1 can stand for. */
export function matchesOf({ from = {}, to = {} }: CruiserRule, into: Translation): Match[] {
  requireOnlyKeys(from, ['path', 'pathNot']);
  const importers = importersOf(from, into);
  const matchFor = (
    files: Selection,
    fill: (source: string) => string,
    marked: readonly Alternative[],
  ): Match => {
    const [path, pathNot] = [sourceOf(to.path), sourceOf(to.pathNot)];
    const wanted: Targets = path ? splitTargets(fill(path), marked, into) : { always: EVERYTHING };
    const unwanted: Targets = pathNot ? splitTargets(fill(pathNot), marked, into) : { always: [] };
    const targets = withTypes(difference(wanted.always, unwanted.always), to, into);
    if (unwanted.notSame || (wanted.notSame && unwanted.same)) throw new CannotDraw(TANGLED);
    return { from: files, to: targets, onlySame: wanted.same, exceptSame: unwanted.same ?? wanted.notSame };
  };
  const references = `${sourceOf(to.path)} ${sourceOf(to.pathNot)}`.matchAll(/\$(\d)/g);
  const numbers = [...references].map(([, number]) => Number(number));
  const source = sourceOf(from.path);
  if (numbers.length === 0 || source === undefined) return [matchFor(importers, (text) => text, [])];

  const ways = alternativesOf(source).map((alternative) => ({
    alternative,
    ...withReferences(alternative, numbers),
  }));
  const byValues = groupBy(ways, ({ values }) => JSON.stringify(numbers.map((number) => values[number])));
  return [...byValues.values()].map((group) =>
    matchFor(
      intersection(importers, filesOf(group.map(({ alternative }) => alternative))),
      (text) => text.replace(/\$(\d)/g, (whole, number: string) => group[0]!.values[Number(number)] ?? whole),
      group.map(({ marked }) => marked),
    ),
  );
}
