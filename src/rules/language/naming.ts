// Predicates and conditions on the name and the place of any subject.
import { memoize } from '../../core/collections.js';
import { ArchfreezeError } from '../../core/error.js';
import { compilePatterns, matchesAny } from '../../core/pattern.js';
import { phrase } from '../../core/phrase.js';
import { type Condition, meet, never } from './condition.js';
import { not, type Predicate, type ScopedPredicate, type Subject } from './predicate.js';

export type Patterns = [string, ...string[]];
type Is = Predicate<Subject>;
type Should = Condition<Subject>;

/** @internal */
export function residesIn(texts: readonly string[]): ScopedPredicate<Subject> {
  const patterns = compilePatterns(texts);
  const matches = memoize((module: string) => matchesAny(patterns, module));
  // A package's types do not tell from which of its subpaths they come.
  const wholes = patterns.map((pattern) => pattern.whole ?? pattern);
  const matchesWhole = memoize((file: string) => matchesAny(wholes, file));
  return {
    description: `reside in ${texts.join(' or ')}`,
    phrase: phrase('resideIn', ...texts),
    test: ({ file, module }) => (module === undefined ? matchesWhole(file) : matches(module)),
  };
}

/** @internal */
export function requireText(text: string): string {
  if (typeof text === 'string' && text !== '') return text;
  throw new ArchfreezeError('A name in this rule is empty or is not text.', 'Pass the name as a string.');
}

function named(relation: string, text: string, test: (name: string) => boolean): Is {
  return { description: `have ${relation} "${requireText(text)}"`, test: ({ name }) => test(name) };
}

const isNamed = (text: string): Is => named('the name', text, (name) => name === text);
const startsWith = (text: string): Is => named('a name starting with', text, (name) => name.startsWith(text));
const endsWith = (text: string): Is => named('a name ending with', text, (name) => name.endsWith(text));
const contains = (text: string): Is => named('a name containing', text, (name) => name.includes(text));

function matches(expression: RegExp | string): Is {
  const search = typeof expression === 'string' ? new RegExp(`^(?:${expression})$`) : expression;
  return {
    description: `have a name matching ${String(expression)}`,
    test: ({ name }) => name.search(search) >= 0,
  };
}

export const NAMING_PREDICATES = {
  /** Its file matches a path glob or a package identifier. */
  resideInAPackage: (pattern: string): Is => residesIn([pattern]),
  /** Its file matches one of the patterns. */
  resideInAnyPackage: (...patterns: Patterns): Is => residesIn(patterns),
  /** Its file does not match the pattern. */
  resideOutsideOfPackage: (pattern: string): Is => not(residesIn([pattern])),
  /** Its file matches none of the patterns. */
  resideOutsideOfPackages: (...patterns: Patterns): Is => not(residesIn(patterns)),
  /** Its own name is this one. A file's name includes its extension. */
  haveName: (name: string): Is => isNamed(name),
  /** The same as `haveName`. */
  haveSimpleName: (name: string): Is => isNamed(name),
  /** Its own name is another one. */
  doNotHaveName: (name: string): Is => not(isNamed(name)),
  /** Its own name starts with the text. */
  haveSimpleNameStartingWith: (text: string): Is => startsWith(text),
  /** Its own name does not start with the text. */
  haveSimpleNameNotStartingWith: (text: string): Is => not(startsWith(text)),
  /** Its own name ends with the text. */
  haveSimpleNameEndingWith: (text: string): Is => endsWith(text),
  /** Its own name does not end with the text. */
  haveSimpleNameNotEndingWith: (text: string): Is => not(endsWith(text)),
  /** Its own name contains the text. */
  haveSimpleNameContaining: (text: string): Is => contains(text),
  /** Its own name does not contain the text. */
  haveSimpleNameNotContaining: (text: string): Is => not(contains(text)),
  /** A regular expression is searched in its name; a string must match all of it. */
  haveNameMatching: (expression: RegExp | string): Is => matches(expression),
  /** The opposite of `haveNameMatching`. */
  haveNameNotMatching: (expression: RegExp | string): Is => not(matches(expression)),
};

export const NAMING_CONDITIONS = {
  /** Its file matches a path glob or a package identifier. */
  resideInAPackage: (pattern: string): Should => meet(residesIn([pattern])),
  /** Its file matches one of the patterns. */
  resideInAnyPackage: (...patterns: Patterns): Should => meet(residesIn(patterns)),
  /** Its file does not match the pattern. */
  resideOutsideOfPackage: (pattern: string): Should => never(meet(residesIn([pattern]))),
  /** Its file matches none of the patterns. */
  resideOutsideOfPackages: (...patterns: Patterns): Should => never(meet(residesIn(patterns))),
  /** Its own name is this one. A file's name includes its extension. */
  haveName: (name: string): Should => meet(isNamed(name)),
  /** The same as `haveName`. */
  haveSimpleName: (name: string): Should => meet(isNamed(name)),
  /** Its own name is another one. */
  notHaveName: (name: string): Should => never(meet(isNamed(name))),
  /** Its own name starts with the text. */
  haveSimpleNameStartingWith: (text: string): Should => meet(startsWith(text)),
  /** Its own name does not start with the text. */
  haveSimpleNameNotStartingWith: (text: string): Should => never(meet(startsWith(text))),
  /** Its own name ends with the text. */
  haveSimpleNameEndingWith: (text: string): Should => meet(endsWith(text)),
  /** Its own name does not end with the text. */
  haveSimpleNameNotEndingWith: (text: string): Should => never(meet(endsWith(text))),
  /** Its own name contains the text. */
  haveSimpleNameContaining: (text: string): Should => meet(contains(text)),
  /** Its own name does not contain the text. */
  haveSimpleNameNotContaining: (text: string): Should => never(meet(contains(text))),
  /** A regular expression is searched in its name; a string must match all of it. */
  haveNameMatching: (expression: RegExp | string): Should => meet(matches(expression)),
  /** The opposite of `haveNameMatching`. */
  haveNameNotMatching: (expression: RegExp | string): Should => never(meet(matches(expression))),
};
