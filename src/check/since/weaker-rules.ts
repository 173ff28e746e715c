// Finds out whether a rule of the config demands less than it did at the merge base, even where no code uses that yet.
import { groupBy } from '../../core/collections.js';
import { parseEntry } from '../../core/entry.js';
import type { Dependency } from '../../core/graph.js';
import { isOutside, packageOf } from '../../core/paths.js';
import { isPhrase, type Phrase, type RuleDefinition } from '../../core/phrase.js';
import type { Evaluation, Rule, RuleContext } from '../../core/rule.js';
import { listSome } from '../../core/text.js';
import { evaluateRule } from '../assess.js';
import type { Baseline } from './baseline.js';
import type { Configs } from './former-config.js';
import type { PatternEffects } from './pattern-effects.js';
import { argumentsIn, type Comparer, implies, normalized, pathPatternsIn, wordsIn } from './phrases.js';

/** Each sample file imports each other one, so their number is kept small. Slices are the only thing that needs many. */
const MOST_SAMPLES_OF_A_KIND = 3;

export interface RuleVersion {
  readonly rule: Rule;
  /** What it found in today's code. */
  readonly evaluation: Evaluation;
  readonly context: RuleContext;
}

export interface Comparison {
  readonly configs: Configs;
  readonly effects: PatternEffects;
  readonly baseline: Baseline;
}

type OfSubjects = Extract<RuleDefinition, { type: 'subjects' }>;
type OfStructure = Extract<RuleDefinition, { type: 'structure' }>;
type UserFunction = Parameters<Configs['isSameFunction']>[0];

function functionsIn(definition: RuleDefinition): UserFunction[] {
  const phrases =
    definition.type === 'structure'
      ? [definition.whole]
      : [definition.kind, definition.filter, definition.demand];
  return phrases
    .flatMap((one) => (one ? argumentsIn(one) : []))
    .filter((arg): arg is UserFunction => typeof arg === 'function');
}

function comparerFor(oldFunctions: readonly UserFunction[], { configs, effects }: Comparison): Comparer {
  const isSame = (a: unknown, b: unknown): boolean => {
    if (isPhrase(a) && isPhrase(b))
      return (
        a.word === b.word &&
        a.args.length === b.args.length &&
        a.args.every((arg, at) => isSame(arg, b.args[at]))
      );
    if (typeof a !== 'function' || typeof b !== 'function')
      return String(a) === String(b) && JSON.stringify(a) === JSON.stringify(b);
    const [first, second] = [a as UserFunction, b as UserFunction];
    return oldFunctions.includes(first)
      ? configs.isSameFunction(first, second)
      : configs.isSameFunction(second, first);
  };
  return { isSame, covers: (outer, inner) => effects.covers(outer, inner) };
}

function subjectsLost(
  [before, after]: readonly [OfSubjects, OfSubjects],
  versions: readonly [RuleVersion, RuleVersion],
  comparer: Comparer,
  { effects }: Comparison,
): string | undefined {
  const [oldFilter, filter] = [before, after].map((one) => one.filter && normalized(one.filter));
  const includes = (outer?: Phrase, inner?: Phrase): boolean =>
    !outer || (!!inner && implies(inner, outer, comparer));
  const oldSubjects = versions[0].evaluation.subjects?.() ?? new Set<string>();
  const subjects = versions[1].evaluation.subjects?.() ?? new Set<string>();
  const isWider = comparer.isSame(before.kind, after.kind) && includes(filter, oldFilter);

  if (!isWider) {
    const lost = [...oldSubjects].filter((subject) => !subjects.has(subject));
    if (lost.length > 0) return `It is no longer about ${listSome(lost)}.`;
    const oldPatterns = oldFilter ? pathPatternsIn(oldFilter) : [];
    const idle = (filter ? pathPatternsIn(filter) : []).filter(
      (text) => !oldPatterns.includes(text) && !effects.matchesToday(text),
    );
    if (idle.length > 0 || oldSubjects.size === 0) return 'It is about less of the code that is yet to come.';
  }
  // These words let a rule's subjects import each other, so more subjects are more permissions.
  const letsSubjectsMix = wordsIn(after.demand).some((word) =>
    /^only(?:DependOn|BeImportedBy)(?:FilesThat)?$/.test(word),
  );
  const gained = includes(oldFilter, filter)
    ? []
    : [...subjects].filter((subject) => !oldSubjects.has(subject));
  return letsSubjectsMix && gained.length > 0
    ? `Its subjects may import each other, and now include ${listSome(gained)}.`
    : undefined;
}

/** A few files for each way in which the patterns sort the code. */
function sampleTargets(patterns: readonly string[], { effects, baseline }: Comparison): string[] {
  const all = [...new Set([...effects.files(), ...patterns.flatMap((text) => effects.madeUpPathsFor(text))])];
  const matchesOf = (target: string): (string | undefined)[] =>
    [target, baseline.origins().get(target) ?? target].flatMap((path) =>
      patterns.map((text) => effects.compiled(text)?.match(path)),
    );
  const kinds = groupBy(all, (target) =>
    matchesOf(target)
      .map((match) => match !== undefined)
      .join(),
  );
  return [...kinds.values()].flatMap((targets) => {
    const distinct = [...groupBy(targets, (target) => matchesOf(target).join('\0')).values()];
    return distinct.slice(0, MOST_SAMPLES_OF_A_KIND).map(([first]) => first!);
  });
}

/** What a rule would find if each of these targets imported every other. `pathOf` gives the path that it is shown. */
async function forbiddenAmong(
  targets: readonly string[],
  { rule, context }: RuleVersion,
  pathOf: (target: string) => string,
): Promise<Set<string>> {
  const paths = targets.map(pathOf);
  const files = paths.filter((path) => !isOutside(path));
  const importOf = (from: string, path: string): Dependency => {
    const to = isOutside(path) ? packageOf(path) : path;
    return { from, to, specifier: path.replace(/^\w+:/, ''), line: 1, column: 1, typeOnly: false };
  };
  const dependencies = files.flatMap((from) =>
    paths.filter((to) => to !== from).map((to) => importOf(from, to)),
  );
  const settings = { ...context.settings, allowEmpty: true };
  const { findings } = await evaluateRule(rule, { ...context, files, dependencies, settings });
  const targetAt = (path: string): string => targets[paths.indexOf(path)] ?? path;
  return new Set(
    findings.map(({ entry }) => {
      const { file, target, words } = parseEntry(entry);
      return target === undefined
        ? `${targetAt(file)} may be ${words}`
        : `${targetAt(file)} may import ${targetAt(target)}`;
    }),
  );
}

async function importsPermitted(
  [before, after]: readonly [OfStructure, OfStructure],
  [old, current]: readonly [RuleVersion, RuleVersion],
  comparison: Comparison,
): Promise<string | undefined> {
  const { effects, baseline } = comparison;
  const targets = sampleTargets([...new Set([...before.patterns!, ...after.patterns!])], comparison);
  // Where a pattern has followed its folder, the old rule knows a file only by its old path.
  const hasFollowed = (text: string, origin: string): boolean =>
    effects.matches(text, origin) && !after.patterns!.includes(text);
  const pathThen = (target: string): string => {
    const origin = baseline.origins().get(target) ?? target;
    return before.patterns!.some((text) => hasFollowed(text, origin)) ? origin : target;
  };
  const forbidden = await forbiddenAmong(targets, current, (target) => target);
  const permitted = [...(await forbiddenAmong(targets, old, pathThen))].find((one) => !forbidden.has(one));
  return permitted && `For example, ${permitted} now.`;
}

/** One sentence that says how the rule is weaker, or undefined if it is not. */
export async function howWeaker(
  old: RuleVersion,
  current: RuleVersion,
  comparison: Comparison,
): Promise<string | undefined> {
  const [before, after] = [old.rule.definition, current.rule.definition];
  const changed = `It was "${old.rule.description}", and what it says now may let more through.`;
  if (!before || !after) return old.rule.description === current.rule.description ? undefined : changed;

  const [oldFunctions, functions] = [functionsIn(before), functionsIn(after)];
  const comparer = comparerFor(oldFunctions, comparison);
  const hasOwn = (some: readonly unknown[], others: readonly unknown[]): boolean =>
    some.some((one) => !others.some((other) => comparer.isSame(one, other)));
  if (hasOwn(oldFunctions, functions) && hasOwn(functions, oldFunctions))
    return 'One of its functions has changed, and what a function lets through cannot be compared.';

  if (before.type === 'subjects' && after.type === 'subjects') {
    if (!implies(normalized(after.demand), normalized(before.demand), comparer)) return changed;
    return subjectsLost([before, after], [old, current], comparer, comparison);
  }
  if (before.type !== 'structure' || after.type !== 'structure') return changed;
  if (comparer.isSame(before.whole, after.whole)) return undefined;
  // Where all files import each other, a ban on cycles finds as much as a ban on all those imports.
  const forbidsOnlyCycles = after.demand === 'be free of cycles' && before.demand !== after.demand;
  if (forbidsOnlyCycles || !before.patterns || !after.patterns) return changed;
  return importsPermitted([before, after], [old, current], comparison);
}
