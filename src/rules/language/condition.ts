// The type of a condition, which is what follows should(), and the ways to negate and join conditions.
import { type Phrase, phrase } from '../../core/phrase.js';
import type { Finding } from '../../core/rule.js';
import { holds, phraseOf, type Predicate, type Scope } from './predicate.js';

/** @internal A failure of the subject itself, as opposed to one at an import or a call. */
export interface SubjectFailure {
  readonly demand: string;
  readonly facts: readonly string[];
}

/** @internal */
export type Failure = Finding | SubjectFailure;

/** @internal What keeps the condition's truth for a subject from being `expected`. Nothing, if it is. */
type Judge<T> = (subject: T, expected: boolean) => readonly Failure[];

/** What `should()` demands. */
export interface Condition<T> {
  readonly description: string;
  /** @internal */
  readonly phrase: Phrase;
  /** @internal Set if it needs the declarations even where its subjects do not. */
  readonly needsCode?: boolean;
  /** @internal Set if it judges a subject by its own file and by what that imports, so that it can be cached by file. */
  readonly isLocal?: boolean;
  /** @internal It gets all subjects at once, so that it can search the code for them in one pass. */
  prepare(scope: Scope, subjects: readonly T[]): Judge<T>;
  /** This is never set. It lets the type checker see which subjects the condition is for. */
  readonly appliesTo?: (subject: T) => void;
}

function shortfall(description: string, expected: boolean, fact?: string): SubjectFailure[] {
  return [{ demand: expected ? description : `not ${description}`, facts: fact === undefined ? [] : [fact] }];
}

/** @internal */
export function isSubjectFailure(failure: Failure): failure is SubjectFailure {
  return 'demand' in failure;
}

/** @internal The condition that a subject passes a predicate. */
export function meet<T>(predicate: Predicate<T>): Condition<T> {
  const description = predicate.description.replace(/^are /, 'be ');
  return {
    description,
    phrase: phraseOf(predicate),
    isLocal: true,
    prepare: (scope) => (subject, expected) =>
      Boolean(holds(predicate, subject, scope)) === expected
        ? []
        : shortfall(description, expected, expected ? predicate.explain?.(subject) : undefined),
  };
}

/** @internal */
export function never<T>(condition: Condition<T>): Condition<T> {
  return {
    description: `not ${condition.description}`,
    phrase: phrase('not', condition.phrase),
    needsCode: condition.needsCode,
    isLocal: condition.isLocal,
    prepare(scope, subjects) {
      const judge = condition.prepare(scope, subjects);
      return (subject, expected) => judge(subject, !expected);
    },
  };
}

/** @internal */
export function needingCode<T>(condition: Condition<T>, { isLocal }: { isLocal: boolean }): Condition<T> {
  return { ...condition, needsCode: true, isLocal };
}

/** @internal */
export type Search<T> = (
  scope: Scope,
  subjects: readonly T[],
) => (subject: T, expected: boolean) => readonly Finding[];

function bySearch<T>(description: string, search: Search<T>, holdsIfFound: boolean): Condition<T> {
  return {
    description,
    phrase: phrase(description),
    prepare(scope, subjects) {
      const find = search(scope, subjects);
      return (subject, expected) => {
        const found = find(subject, expected);
        if (expected !== holdsIfFound) return found;
        return found.length > 0 ? [] : shortfall(description, expected);
      };
    },
  };
}

/** @internal Holds if the search finds something. Where that is forbidden, each find is a violation. */
export function withSome<T>(description: string, search: Search<T>): Condition<T> {
  return bySearch(description, search, true);
}

/** @internal Holds if the search finds nothing. Each find is a violation. */
export function withNone<T>(description: string, search: Search<T>): Condition<T> {
  return bySearch(description, search, false);
}

/** Fixing either side is enough, so their shortfalls are one. */
function eitherOf(failures: readonly Failure[]): Failure[] {
  const shortfalls = failures.filter(isSubjectFailure);
  const located = failures.filter((failure) => !isSubjectFailure(failure));
  if (located.length > 0) return located;
  return [
    {
      demand: shortfalls.map(({ demand }) => demand).join(' or '),
      facts: [...new Set(shortfalls.flatMap(({ facts }) => facts))],
    },
  ];
}

/** @internal */
export function joinConditions<T>(left: Condition<T>, word: 'and' | 'or', right: Condition<T>): Condition<T> {
  return {
    description: `${left.description} ${word} should ${right.description}`,
    phrase: phrase(word, left.phrase, right.phrase),
    needsCode: left.needsCode ?? right.needsCode,
    isLocal: left.isLocal && right.isLocal,
    prepare(scope, subjects) {
      const judges = [left.prepare(scope, subjects), right.prepare(scope, subjects)];
      return (subject, expected) => {
        const sides = judges.map((judge) => judge(subject, expected));
        // "A and B" to be true, or "A or B" to be false, needs both sides.
        if ((word === 'and') === expected) return sides.flat();
        return sides.some((failures) => failures.length === 0) ? [] : eitherOf(sides.flat());
      };
    },
  };
}
