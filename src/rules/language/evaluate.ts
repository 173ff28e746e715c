import { printEntry } from '../../core/entry.js';
import type { Warning } from '../../core/graph.js';
import type { Evaluation, Finding, RuleContext } from '../../core/rule.js';
import { count } from '../../core/words.js';
import { aboutNothing } from '../arch-rule.js';
import type { Sentence, SubjectKind } from './chain.js';
import { type Condition, isShortfall, type Shortfall } from './condition.js';
import { holds, type Scope, type Subject } from './predicate.js';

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

function doubtWarning({ ruleId }: RuleContext, doubts: readonly Warning[]): Warning[] {
  const [first] = doubts;
  if (!first) return [];
  const places = new Set(doubts.map(({ file, line }) => `${file}:${line}`)).size;
  const message =
    `The rule "${ruleId}" cannot be decided in ${count(places, 'place')} for lack of types. ${first.message} ` +
    'Add a type, or install the package and list it under "packageTypes".';
  return [{ ...first, message }];
}

/** @internal */
export async function evaluateSentence<T extends Subject>(
  { kind, filter, negated }: Sentence<T, unknown, unknown>,
  condition: Condition<T>,
  context: RuleContext,
  subjectsInWords: string,
): Promise<Evaluation> {
  const code = kind.needsCode ? await context.code() : undefined;
  const scope: Scope = { context, code, warnings: [], restsOn: [] };
  if (code) scope.restsOn.push(({ file }) => code.nameSourcesOf(file));
  const all = await kind.find(scope);
  // From here on nothing waits, so the doubts are this rule's own.
  code?.takeDoubts();
  const subjects = filter ? all.filter((subject) => holds(filter, subject, scope)) : all;
  const judge = condition.prepare(scope, subjects);
  const findings = subjects.flatMap((subject) =>
    judge(subject, !negated).map((failure) =>
      isShortfall(failure) ? findingOf(kind, subject, failure) : failure,
    ),
  );
  const doubts = code?.takeDoubts() ?? [];
  if (subjects.length === 0 && !context.settings.allowEmpty) {
    const hint =
      doubts.length > 0 ? `, as far as can be told without the types of packages ("packageTypes")` : '';
    throw aboutNothing(context, `there are no ${subjectsInWords}${hint}`);
  }
  return {
    findings,
    warnings: [...scope.warnings, ...doubtWarning(context, doubts)],
    undecided: new Set(doubts.flatMap(({ file }) => file ?? [])),
    restsOn:
      scope.restsOn.length > 0
        ? (entry) => scope.restsOn.flatMap((filesOf) => [...filesOf(entry)])
        : undefined,
  };
}

/** @internal A misspelt target would let a rule pass for ever. */
export function warnOfUnmatchedTarget({ context, warnings }: Scope, target: string): void {
  if (context.settings.allowEmpty) return;
  const message = `Nothing matches ${target} in the rule "${context.ruleId}". Mend it, or add .allowEmptyShould().`;
  warnings.push({ code: 'unmatched-target', message });
}
