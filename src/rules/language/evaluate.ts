// Runs a rule that a chain has built: it finds the subjects, filters them by the predicates, and tests the conditions
// on each.
import type { CodeModel, FileJob, FileResult } from '../../core/code.js';
import { groupBy, lazy } from '../../core/collections.js';
import { printEntry } from '../../core/entry.js';
import type { Warning } from '../../core/graph.js';
import type { RuleDefinition } from '../../core/phrase.js';
import type { Evaluation, Finding, RuleContext } from '../../core/rule.js';
import { count } from '../../core/text.js';
import { aboutNothing } from '../arch-rule.js';
import { withMissingTypes } from '../code/missing-types.js';
import { cacheKeyOf, withWholeProjectCache, namesIn, plainFinding } from './caching.js';
import { type Condition, isSubjectFailure, type SubjectFailure } from './condition.js';
import { holds, type Scope, type Subject } from './predicate.js';
import { describeSubjects, type Sentence, type SubjectKind } from './sentence.js';

function findingOf<T extends Subject>(
  kind: SubjectKind<T>,
  subject: T,
  { demand, facts }: SubjectFailure,
): Finding {
  const { file, line = 1, column = 1 } = subject;
  return {
    entry: printEntry({ ...kind.key(subject), words: `should ${demand}` }),
    message: `${kind.label(subject)} should ${demand}`,
    file,
    line,
    column,
    details: facts,
  };
}

/** @internal One warning for all that a rule could not decide. */
export function summarizeUndecided(
  { ruleId }: RuleContext,
  undecidedPlaces: readonly Warning[],
): Pick<Evaluation, 'warnings' | 'undecided'> {
  const isFailure = ({ message }: Warning): boolean => message.startsWith('The compiler failed');
  const warnings = [...groupBy(undecidedPlaces, isFailure)].map(([failed, some]) => {
    const places = count(new Set(some.map(({ file, line }) => `${file}:${line}`)).size, 'place');
    const message = failed
      ? `The rule "${ruleId}" cannot be decided in ${places}. ${some[0]!.message} That is no fault of the rule; ARCHFREEZE_DEBUG=1 shows where.`
      : `The rule "${ruleId}" cannot be decided in ${places} for lack of types. ${some[0]!.message} ` +
        'Add a type, or install the package and list it under "packageTypes".';
    return { ...some[0]!, message };
  });
  return { warnings, undecided: new Set(undecidedPlaces.flatMap(({ file }) => file ?? [])) };
}

/** @internal Gives a test for whether a file still declares a name. A file with a syntax error may declare anything. */
export function declarationTestFor(
  { graph }: RuleContext,
  code: CodeModel,
): NonNullable<Evaluation['declares']> {
  return (file, name) => graph.damaged.has(file) || code.declares(file, name);
}

/** @internal A finished chain: its subjects and predicates (`sentence`), and its conditions. */
export interface ChainedRule<T extends Subject> {
  readonly sentence: Sentence<T, unknown, unknown>;
  readonly condition: Condition<T>;
  readonly definition: RuleDefinition;
}

/** What a rule has found, in one file or in all. */
interface Judged extends FileResult {
  readonly warnings?: readonly Warning[];
}

function scopeFor(context: RuleContext, code: CodeModel | undefined): Scope {
  // Drops what an earlier rule has left behind.
  code?.takeUndecidedPlaces();
  return { context, code, warnings: [], unmatched: [], restsOn: [] };
}

/** This is synchronous, so the undecided places that it collects cannot come from another rule. */
function judge<T extends Subject>(
  { sentence, condition }: ChainedRule<T>,
  all: readonly T[],
  scope: Scope,
): Required<Omit<Judged, 'alsoSearched'>> {
  const { kind, filter, negated } = sentence;
  const { code, warnings, unmatched } = scope;
  const attempt = <R>(subject: T, work: () => R): R | undefined =>
    code ? code.attempt(subject, work) : work();
  const subjects = filter
    ? all.filter((subject) => attempt(subject, () => holds(filter, subject, scope)))
    : all;
  const failuresOf = condition.prepare(scope, subjects);
  const findings = subjects.flatMap((subject) =>
    (attempt(subject, () => failuresOf(subject, !negated)) ?? []).map((failure) =>
      isSubjectFailure(failure) ? findingOf(kind, subject, failure) : failure,
    ),
  );
  const keys = subjects.map((subject) => printEntry(kind.key(subject)));
  return {
    findings,
    subjects: keys,
    undecidedPlaces: code?.takeUndecidedPlaces() ?? [],
    warnings,
    unmatched,
  };
}

function evaluationOf<T extends Subject>(
  { sentence }: ChainedRule<T>,
  judged: Judged,
  context: RuleContext,
): Evaluation {
  const { findings = [], subjects = [], undecidedPlaces = [], warnings = [], unmatched = [] } = judged;
  const { ruleId, settings } = context;
  if (subjects.length === 0 && !sentence.kind.mayBeNone && !settings.allowEmpty) {
    const hint =
      undecidedPlaces.length > 0
        ? `, as far as can be told without the types of packages ("packageTypes")`
        : '';
    throw aboutNothing(context, `there are no ${describeSubjects(sentence)}${hint}`);
  }
  // A misspelt target would let a rule pass for ever.
  const ofTargets = (settings.allowEmpty ? [] : unmatched).map((target) => ({
    code: 'unmatched-target',
    message: `Nothing matches ${target} in the rule "${ruleId}". Fix it, or add .allowEmptyShould().`,
  }));
  const { warnings: ofUndecided = [], undecided } = summarizeUndecided(context, undecidedPlaces);
  return {
    findings,
    warnings: [...warnings, ...ofTargets, ...ofUndecided],
    undecided,
    unmatchedTargets: unmatched,
    subjects: () => new Set(subjects),
  };
}

async function evaluateAllSubjects<T extends Subject>(
  rule: ChainedRule<T>,
  context: RuleContext,
  code?: CodeModel,
): Promise<Evaluation> {
  const { kind } = rule.sentence;
  const scope = scopeFor(context, code);
  if (code) scope.restsOn.push(({ file }) => code.filesBehindImportsOf(file));
  const found = kind.find(scope);
  // Only a source of subjects that the user wrote returns a promise. Awaiting the others would let another rule run between.
  const all = Array.isArray(found) ? (found as readonly T[]) : await found;
  const keys = lazy(() => new Set(all.map((subject) => printEntry(kind.key(subject)))));
  return {
    ...evaluationOf(rule, judge(rule, all, scope), context),
    declares:
      code &&
      ((file, name) =>
        keys().has(printEntry({ file, declaration: name })) || declarationTestFor(context, code)(file, name)),
    restsOn:
      scope.restsOn.length > 0
        ? (entry) => scope.restsOn.flatMap((filesOf) => [...filesOf(entry)])
        : undefined,
  };
}

function needsCode<T extends Subject>({ sentence, condition }: ChainedRule<T>): boolean {
  return sentence.kind.needsCode || condition.needsCode === true;
}

/** @internal Undefined unless the rule is about declarations, and can be judged and cached file by file. */
export function fileJobOf<T extends Subject>(
  rule: ChainedRule<T>,
  context: RuleContext,
): FileJob | undefined {
  const { sentence, condition, definition } = rule;
  const key =
    needsCode(rule) && condition.isLocal && sentence.kind.findIn
      ? cacheKeyOf(definition, context)
      : undefined;
  if (key === undefined) return undefined;
  return {
    key,
    words: namesIn(definition),
    files: context.files,
    judge(code, file) {
      const scope = scopeFor(context, code);
      // Drops what the last file has left behind.
      code.takeSearchedFiles();
      const { findings, subjects, undecidedPlaces, unmatched } = judge(
        rule,
        sentence.kind.findIn!(file, scope),
        scope,
      );
      const alsoSearched = code.takeSearchedFiles().filter((other) => other !== file);
      const lists = {
        findings: findings.map(plainFinding),
        subjects,
        undecidedPlaces,
        unmatched,
        alsoSearched,
      };
      return Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0));
    },
  };
}

async function evaluateByFile<T extends Subject>(
  rule: ChainedRule<T>,
  job: FileJob,
  context: RuleContext,
): Promise<Evaluation> {
  const results = await context.results();
  const [byFile] = await results.perFile([job]);
  const all = context.files.map((file) => byFile!.get(file)!);
  const judged: Judged = {
    findings: all.flatMap(({ findings = [] }) => findings),
    subjects: all.flatMap(({ subjects = [] }) => subjects),
    undecidedPlaces: all.flatMap(({ undecidedPlaces = [] }) => undecidedPlaces),
    unmatched: all[0]?.unmatched?.filter((target) =>
      all.every(({ unmatched }) => unmatched?.includes(target)),
    ),
  };
  return {
    ...evaluationOf(rule, judged, context),
    // The verdict on an entry without a violation needs these. They load the compiler, so they are worked out on demand.
    async evidence() {
      const code = await results.sharedModel();
      return {
        declares: declarationTestFor(context, code),
        restsOn: ({ file }) => code.filesBehindImportsOf(file),
      };
    },
  };
}

/** @internal */
export async function evaluateSentence<T extends Subject>(
  rule: ChainedRule<T>,
  context: RuleContext,
): Promise<Evaluation> {
  if (!needsCode(rule)) return evaluateAllSubjects(rule, context);
  const job = fileJobOf(rule, context);
  const evaluation = job
    ? await evaluateByFile(rule, job, context)
    : await withWholeProjectCache(rule.definition, context, (code) =>
        evaluateAllSubjects(rule, context, code),
      );
  return withMissingTypes(evaluation, context);
}
