// The classes behind a chain such as `classes().that().areExported().should().beAbstract()`. Each word returns the
// next of them.
import type { FileJob } from '../../core/code.js';
import { ArchfreezeError } from '../../core/error.js';
import { type Phrase, phrase, type RuleDefinition } from '../../core/phrase.js';
import type { Evaluation, RuleContext } from '../../core/rule.js';
import { ArchRule } from '../arch-rule.js';
import { type Condition, joinConditions, meet } from './condition.js';
import { evaluateSentence, fileJobOf, type ChainedRule } from './evaluate.js';
import { holds, joinPredicates, phraseOf, type Predicate, type Scope, type Subject } from './predicate.js';
import { describeSubjects, type Sentence } from './sentence.js';
import { type Words, wordsOf } from './words.js';

function requirePredicate<T>(own: Predicate<T>): Predicate<T> {
  if (typeof own?.description === 'string' && typeof own.test === 'function') return own;
  throw new ArchfreezeError(
    'This is not a predicate.',
    'Pass an object with a description and a test(subject) method.',
  );
}

function demand<T, C, Next>(
  conditions: C,
  own: Predicate<T> | undefined,
  next: (condition: Condition<T>) => Next,
): Next | Words<C, Next> {
  return own === undefined ? wordsOf(conditions, next) : next(meet(requirePredicate(own)));
}

/** Some subjects, ready for `should()`. A selection of declarations can also be the target of `call` or `access`. */
export class Selection<T extends Subject, P, C> {
  /** This is never set. Without it, the type checker would take a selection of files for one of declarations. */
  declare protected readonly subject?: T;
  /** @internal */
  protected readonly sentence: Sentence<T, P, C>;

  /** @internal */
  constructor(sentence: Sentence<T, P, C>) {
    this.sentence = sentence;
  }

  /** Says what each subject must do. A built-in condition follows. */
  should(): Words<C, SubjectRule<T, C>>;
  /**
   * Says what each subject must do, by a condition of your own.
   * @example should({ description: 'have a short name', test: ({ name }) => name.length < 30 })
   */
  should(own: Predicate<T>): SubjectRule<T, C>;
  should(own?: Predicate<T>): unknown {
    return demand(this.sentence.conditions, own, (condition) => new SubjectRule(this.sentence, condition));
  }

  /** @internal */
  get description(): string {
    return describeSubjects(this.sentence);
  }

  /** @internal */
  get phrase(): Phrase {
    const { kind, filter } = this.sentence;
    return filter ? phrase('and', phrase(kind.description), phraseOf(filter)) : phrase(kind.description);
  }

  /** @internal */
  get isOfDeclarations(): boolean {
    return this.sentence.kind.includes !== undefined;
  }

  /** @internal */
  includes(candidate: T, scope: Scope | undefined): boolean {
    const { kind, filter } = this.sentence;
    return (kind.includes?.(candidate) ?? true) && (!filter || holds(filter, candidate, scope));
  }

  /** @internal */
  protected narrow(word: 'and' | 'or', own: Predicate<T> | undefined): unknown {
    const { filter, predicates } = this.sentence;
    const next = (added: Predicate<T>): FilteredSubjects<T, P, C> =>
      new FilteredSubjects({
        ...this.sentence,
        filter: filter ? joinPredicates(filter, word, added) : added,
      });
    return own === undefined ? wordsOf(predicates, next) : next(requirePredicate(own));
  }
}

/** All subjects of one kind. */
export class Subjects<T extends Subject, P, C> extends Selection<T, P, C> {
  /** Chooses some of the subjects. A built-in predicate follows. */
  that(): Words<P, FilteredSubjects<T, P, C>>;
  /**
   * Chooses some of the subjects, by a predicate of your own.
   * @example that({ description: 'are hooks', test: ({ name }) => name.startsWith('use') })
   */
  that(own: Predicate<T>): FilteredSubjects<T, P, C>;
  that(own?: Predicate<T>): unknown {
    return this.narrow('and', own);
  }
}

/** `and` and `or` apply from left to right, with no precedence. */
export class FilteredSubjects<T extends Subject, P, C> extends Selection<T, P, C> {
  /** Keeps only the subjects that also meet the built-in predicate that follows. */
  and(): Words<P, FilteredSubjects<T, P, C>>;
  /**
   * Keeps only the subjects that also meet a predicate of your own.
   * @example and({ description: 'are hooks', test: ({ name }) => name.startsWith('use') })
   */
  and(own: Predicate<T>): FilteredSubjects<T, P, C>;
  and(own?: Predicate<T>): unknown {
    return this.narrow('and', own);
  }

  /** Adds the subjects that meet the built-in predicate that follows. */
  or(): Words<P, FilteredSubjects<T, P, C>>;
  /**
   * Adds the subjects that meet a predicate of your own.
   * @example or({ description: 'are hooks', test: ({ name }) => name.startsWith('use') })
   */
  or(own: Predicate<T>): FilteredSubjects<T, P, C>;
  or(own?: Predicate<T>): unknown {
    return this.narrow('or', own);
  }
}

/** A rule on subjects. `andShould` and `orShould` apply from left to right, with no precedence. */
export class SubjectRule<T extends Subject, C> extends ArchRule {
  /** @internal */
  constructor(
    private readonly sentence: Sentence<T, unknown, C>,
    private readonly condition: Condition<T>,
  ) {
    super(sentence.runner);
  }

  /** Each subject must also meet the built-in condition that follows. */
  andShould(): Words<C, SubjectRule<T, C>>;
  /**
   * Each subject must also meet a condition of your own.
   * @example andShould({ description: 'have a short name', test: ({ name }) => name.length < 30 })
   */
  andShould(own: Predicate<T>): SubjectRule<T, C>;
  andShould(own?: Predicate<T>): unknown {
    return this.extend('and', own);
  }

  /** A subject may instead meet the built-in condition that follows. */
  orShould(): Words<C, SubjectRule<T, C>>;
  /**
   * A subject may instead meet a condition of your own.
   * @example orShould({ description: 'have a short name', test: ({ name }) => name.length < 30 })
   */
  orShould(own: Predicate<T>): SubjectRule<T, C>;
  orShould(own?: Predicate<T>): unknown {
    return this.extend('or', own);
  }

  /** @internal */
  override get definition(): RuleDefinition {
    const { kind, filter, negated } = this.sentence;
    return {
      type: 'subjects',
      kind: phrase(kind.description, kind.ownFinder),
      filter: filter && phraseOf(filter),
      demand: negated ? phrase('not', this.condition.phrase) : this.condition.phrase,
    };
  }

  /** @internal */
  protected describe(): string {
    return `${this.sentence.negated ? 'no ' : ''}${describeSubjects(this.sentence)} should ${this.condition.description}`;
  }

  /** @internal */
  protected find(context: RuleContext): Promise<Evaluation> {
    return evaluateSentence(this.demand, context);
  }

  /** @internal */
  fileJob(context: RuleContext): FileJob | undefined {
    return fileJobOf(this.demand, context);
  }

  private get demand(): ChainedRule<T> {
    return { sentence: this.sentence, condition: this.condition, definition: this.definition };
  }

  private extend(word: 'and' | 'or', own: Predicate<T> | undefined): unknown {
    return demand(this.sentence.conditions, own, (added) =>
      this.copyWith({ condition: joinConditions(this.condition, word, added) }),
    );
  }
}
