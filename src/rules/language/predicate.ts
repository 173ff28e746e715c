// The type of a predicate, which is what follows that(), and the ways to negate and join predicates.
import type { CodeModel } from '../../core/code.js';
import type { Warning } from '../../core/graph.js';
import { type Phrase, phrase } from '../../core/phrase.js';
import type { Evaluation, RuleContext } from '../../core/rule.js';

/** What a rule is about: a file, a declaration, or something of your own. */
export interface Subject {
  readonly name: string;
  /** The path of its file, from the project's root. */
  readonly file: string;
  /** @internal For what is imported from a package: its name with the subpath. */
  readonly module?: string;
  readonly line?: number;
  readonly column?: number;
}

/** @internal What predicates and conditions can reach during one evaluation. */
export interface Scope {
  readonly context: RuleContext;
  /** This is set only in rules on declarations. */
  readonly code?: CodeModel;
  readonly warnings: Warning[];
  /** The targets that match nothing. */
  readonly unmatched: string[];
  /** One for each condition that looks beyond the subject's file. */
  readonly restsOn: NonNullable<Evaluation['restsOn']>[];
}

/** A test for `that(…)` or `should(…)`. */
export interface Predicate<T> {
  /** Reads on from "that" or "should": "have a licence header". After `should` it is part of each entry. */
  readonly description: string;
  test(subject: T): boolean;
  /** For a subject that fails the test, says what is the case instead. */
  explain?(subject: T): string | undefined;
}

/** @internal The built-in predicates may also look at the scope. */
export interface ScopedPredicate<T> extends Predicate<T> {
  test(subject: T, scope?: Scope): boolean;
  readonly phrase?: Phrase;
}

/** @internal A predicate that the user wrote is known by its function. */
export function phraseOf<T>(predicate: ScopedPredicate<T>): Phrase {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- It is compared, and never called.
  return predicate.phrase ?? phrase('own', predicate.test);
}

/** @internal */
export function holds<T>(predicate: ScopedPredicate<T>, subject: T, scope: Scope | undefined): boolean {
  return predicate.test(subject, scope);
}

/** @internal */
export function not<T>(predicate: Predicate<T>): ScopedPredicate<T> {
  const { description } = predicate;
  return {
    description: description.startsWith('are ')
      ? `are not ${description.slice('are '.length)}`
      : `do not ${description}`,
    test: (subject, scope) => !holds(predicate, subject, scope),
  };
}

/** @internal */
export function joinPredicates<T>(
  left: Predicate<T>,
  word: 'and' | 'or',
  right: Predicate<T>,
): ScopedPredicate<T> {
  return {
    description: `${left.description} ${word} ${right.description}`,
    phrase: phrase(word, phraseOf(left), phraseOf(right)),
    test: (subject, scope) =>
      word === 'and'
        ? holds(left, subject, scope) && holds(right, subject, scope)
        : holds(left, subject, scope) || holds(right, subject, scope),
  };
}
