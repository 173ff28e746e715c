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
  /**
   * The subject's file matches a path glob or a package identifier.
   * @example resideInAPackage('..domain..')
   */
  resideInAPackage: (pattern: string): Is => residesIn([pattern]),
  /**
   * The subject's file matches one of the patterns.
   * @example resideInAnyPackage('..domain..', 'src/shared')
   */
  resideInAnyPackage: (...patterns: Patterns): Is => residesIn(patterns),
  /**
   * The subject's file does not match the pattern.
   * @example resideOutsideOfPackage('..domain..')
   */
  resideOutsideOfPackage: (pattern: string): Is => not(residesIn([pattern])),
  /**
   * The subject's file matches none of the patterns.
   * @example resideOutsideOfPackages('..domain..', 'src/shared')
   */
  resideOutsideOfPackages: (...patterns: Patterns): Is => not(residesIn(patterns)),
  /**
   * The subject has exactly this name. A file's name includes its extension.
   * @example haveName('Order')
   */
  haveName: (name: string): Is => isNamed(name),
  /**
   * The same as `haveName`.
   * @example haveSimpleName('Order')
   */
  haveSimpleName: (name: string): Is => isNamed(name),
  /**
   * The subject has another name.
   * @example doNotHaveName('Order')
   */
  doNotHaveName: (name: string): Is => not(isNamed(name)),
  /**
   * The subject's name starts with the text.
   * @example haveSimpleNameStartingWith('use')
   */
  haveSimpleNameStartingWith: (text: string): Is => startsWith(text),
  /**
   * The subject's name does not start with the text.
   * @example haveSimpleNameNotStartingWith('use')
   */
  haveSimpleNameNotStartingWith: (text: string): Is => not(startsWith(text)),
  /**
   * The subject's name ends with the text.
   * @example haveSimpleNameEndingWith('Service')
   */
  haveSimpleNameEndingWith: (text: string): Is => endsWith(text),
  /**
   * The subject's name does not end with the text.
   * @example haveSimpleNameNotEndingWith('Service')
   */
  haveSimpleNameNotEndingWith: (text: string): Is => not(endsWith(text)),
  /**
   * The subject's name contains the text.
   * @example haveSimpleNameContaining('Legacy')
   */
  haveSimpleNameContaining: (text: string): Is => contains(text),
  /**
   * The subject's name does not contain the text.
   * @example haveSimpleNameNotContaining('Legacy')
   */
  haveSimpleNameNotContaining: (text: string): Is => not(contains(text)),
  /**
   * The subject's name matches. A regular expression may match part of the name, but a string must match all of it.
   * @example haveNameMatching(/^[A-Z]/)
   */
  haveNameMatching: (expression: RegExp | string): Is => matches(expression),
  /**
   * The opposite of `haveNameMatching`.
   * @example haveNameNotMatching(/^[A-Z]/)
   */
  haveNameNotMatching: (expression: RegExp | string): Is => not(matches(expression)),
};

export const NAMING_CONDITIONS = {
  /**
   * The subject's file matches a path glob or a package identifier.
   * @example resideInAPackage('..domain..')
   */
  resideInAPackage: (pattern: string): Should => meet(residesIn([pattern])),
  /**
   * The subject's file matches one of the patterns.
   * @example resideInAnyPackage('..domain..', 'src/shared')
   */
  resideInAnyPackage: (...patterns: Patterns): Should => meet(residesIn(patterns)),
  /**
   * The subject's file does not match the pattern.
   * @example resideOutsideOfPackage('..domain..')
   */
  resideOutsideOfPackage: (pattern: string): Should => never(meet(residesIn([pattern]))),
  /**
   * The subject's file matches none of the patterns.
   * @example resideOutsideOfPackages('..domain..', 'src/shared')
   */
  resideOutsideOfPackages: (...patterns: Patterns): Should => never(meet(residesIn(patterns))),
  /**
   * The subject has exactly this name. A file's name includes its extension.
   * @example haveName('Order')
   */
  haveName: (name: string): Should => meet(isNamed(name)),
  /**
   * The same as `haveName`.
   * @example haveSimpleName('Order')
   */
  haveSimpleName: (name: string): Should => meet(isNamed(name)),
  /**
   * The subject has another name.
   * @example notHaveName('Order')
   */
  notHaveName: (name: string): Should => never(meet(isNamed(name))),
  /**
   * The subject's name starts with the text.
   * @example haveSimpleNameStartingWith('use')
   */
  haveSimpleNameStartingWith: (text: string): Should => meet(startsWith(text)),
  /**
   * The subject's name does not start with the text.
   * @example haveSimpleNameNotStartingWith('use')
   */
  haveSimpleNameNotStartingWith: (text: string): Should => never(meet(startsWith(text))),
  /**
   * The subject's name ends with the text.
   * @example haveSimpleNameEndingWith('Service')
   */
  haveSimpleNameEndingWith: (text: string): Should => meet(endsWith(text)),
  /**
   * The subject's name does not end with the text.
   * @example haveSimpleNameNotEndingWith('Service')
   */
  haveSimpleNameNotEndingWith: (text: string): Should => never(meet(endsWith(text))),
  /**
   * The subject's name contains the text.
   * @example haveSimpleNameContaining('Legacy')
   */
  haveSimpleNameContaining: (text: string): Should => meet(contains(text)),
  /**
   * The subject's name does not contain the text.
   * @example haveSimpleNameNotContaining('Legacy')
   */
  haveSimpleNameNotContaining: (text: string): Should => never(meet(contains(text))),
  /**
   * The subject's name matches. A regular expression may match part of the name, but a string must match all of it.
   * @example haveNameMatching(/^[A-Z]/)
   */
  haveNameMatching: (expression: RegExp | string): Should => meet(matches(expression)),
  /**
   * The opposite of `haveNameMatching`.
   * @example haveNameNotMatching(/^[A-Z]/)
   */
  haveNameNotMatching: (expression: RegExp | string): Should => never(meet(matches(expression))),
};
