// Holds the first half of a chain, such as "classes that are exported", until its conditions follow.
import type { Awaitable } from '../../core/collections.js';
import type { Entry } from '../../core/entry.js';
import type { Runner } from '../arch-rule.js';
import type { Predicate, Scope } from './predicate.js';

/** @internal */
export interface SubjectKind<T> {
  /** Plural: "classes". */
  readonly description: string;
  readonly needsCode: boolean;
  /** For subjects of the user's own: the function that finds them. */
  readonly ownFinder?: unknown;
  /** Set if having no subjects is not always an error. `find` then reports that itself. */
  readonly mayBeNone?: boolean;
  /** Set if each subject can be found from its own file alone. `find` then gives the same for all files. */
  findIn?(file: string, scope: Scope): readonly T[];
  find(scope: Scope): Awaitable<readonly T[]>;
  /** Whether something that code uses is of this kind. */
  includes?(candidate: T): boolean;
  /** How a message names one. */
  label(subject: T): string;
  /** How an entry names one. */
  key(subject: T): Pick<Entry, 'file' | 'declaration'>;
}

/** @internal */
export interface Sentence<T, P, C> {
  readonly kind: SubjectKind<T>;
  readonly predicates: P;
  readonly conditions: C;
  /** Whether it is about "no classes". */
  readonly negated: boolean;
  readonly filter?: Predicate<T>;
  readonly runner: Runner;
}

/** @internal */
export function describeSubjects<T>({ kind, filter }: Sentence<T, unknown, unknown>): string {
  return filter ? `${kind.description} that ${filter.description}` : kind.description;
}
