import type { CodeModel } from '../../core/code.js';
import { groupBy, lazy } from '../../core/collections.js';
import { printEntry } from '../../core/entry.js';
import type { Warning } from '../../core/graph.js';
import type { Evaluation, Finding, RuleContext } from '../../core/rule.js';
import { count } from '../../core/text.js';
import { aboutNothing } from '../arch-rule.js';
import { type Condition, isShortfall, type Shortfall } from './condition.js';
import { holds, type Scope, type Subject } from './predicate.js';
import type { Sentence, SubjectKind } from './sentence.js';

function findingOf<T extends Subject>(
  kind: SubjectKind<T>,
  subject: T,
  { demand, facts }: Shortfall,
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
export function doubtsOf(
  { ruleId }: RuleContext,
  doubts: readonly Warning[],
): Pick<Evaluation, 'warnings' | 'undecided'> {
  const isFailure = ({ message }: Warning): boolean => message.startsWith('The compiler failed');
  const warnings = [...groupBy(doubts, isFailure)].map(([failed, some]) => {
    const places = count(new Set(some.map(({ file, line }) => `${file}:${line}`)).size, 'place');
    const message = failed
      ? `The rule "${ruleId}" cannot be decided in ${places}. ${some[0]!.message} That is no fault of the rule; ARCHFREEZE_DEBUG=1 shows where.`
      : `The rule "${ruleId}" cannot be decided in ${places} for lack of types. ${some[0]!.message} ` +
        'Add a type, or install the package and list it under "packageTypes".';
    return { ...some[0]!, message };
  });
  return { warnings, undecided: new Set(doubts.flatMap(({ file }) => file ?? [])) };
}

/** @internal A file that could not be read whole may declare anything. */
export function declaresBy({ graph }: RuleContext, code: CodeModel): NonNullable<Evaluation['declares']> {
  return (file, name) => graph.damaged.has(file) || code.declares(file, name);
}

/** @internal */
export async function evaluateSentence<T extends Subject>(
  { kind, filter, negated }: Sentence<T, unknown, unknown>,
  condition: Condition<T>,
  context: RuleContext,
  subjectsInWords: string,
): Promise<Evaluation> {
  const code = kind.needsCode || condition.needsCode ? await context.code() : undefined;
  const scope: Scope = { context, code, warnings: [], restsOn: [] };
  if (code) scope.restsOn.push(({ file }) => code.nameSourcesOf(file));
  code?.takeDoubts();
  const found = kind.find(scope);
  // Only subjects of one's own make it wait. From here on nothing does, so the doubts are this rule's own.
  const all = Array.isArray(found) ? (found as readonly T[]) : await found;
  const attempt = <R>(subject: T, work: () => R): R | undefined =>
    code ? code.attempt(subject, work) : work();
  const subjects = filter
    ? all.filter((subject) => attempt(subject, () => holds(filter, subject, scope)))
    : all;
  const judge = condition.prepare(scope, subjects);
  const findings = subjects.flatMap((subject) =>
    (attempt(subject, () => judge(subject, !negated)) ?? []).map((failure) =>
      isShortfall(failure) ? findingOf(kind, subject, failure) : failure,
    ),
  );
  const doubts = code?.takeDoubts() ?? [];
  if (subjects.length === 0 && !kind.mayBeNone && !context.settings.allowEmpty) {
    const hint =
      doubts.length > 0 ? `, as far as can be told without the types of packages ("packageTypes")` : '';
    throw aboutNothing(context, `there are no ${subjectsInWords}${hint}`);
  }
  const { warnings = [], undecided } = doubtsOf(context, doubts);
  const keys = lazy(() => new Set(all.map((subject) => printEntry(kind.key(subject)))));
  return {
    findings,
    warnings: [...scope.warnings, ...warnings],
    undecided,
    subjects: () => new Set(subjects.map((subject) => printEntry(kind.key(subject)))),
    declares:
      code &&
      ((file, name) =>
        keys().has(printEntry({ file, declaration: name })) || declaresBy(context, code)(file, name)),
    restsOn:
      scope.restsOn.length > 0
        ? (entry) => scope.restsOn.flatMap((filesOf) => [...filesOf(entry)])
        : undefined,
  };
}

/** @internal A misspelt target would let a rule pass for ever. */
export function warnOfUnmatchedTarget({ context, warnings }: Scope, target: string): void {
  if (context.settings.allowEmpty) return;
  const message = `Nothing matches ${target} in the rule "${context.ruleId}". Fix it, or add .allowEmptyShould().`;
  warnings.push({ code: 'unmatched-target', message });
}
