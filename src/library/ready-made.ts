// The ready-made public rules, such as `noConsole()`.
import type { Annotation, CodeModel, Declaration, TestCase, Use } from '../core/code.js';
import { isTestFile } from '../core/paths.js';
import { phrase } from '../core/phrase.js';
import type { Finding } from '../core/rule.js';
import { escapeRegExp } from '../core/text.js';
import { aboutNothing, type ArchRule } from '../rules/arch-rule.js';
import { beUsed } from '../rules/code/callers.js';
import { declarationKind } from '../rules/code/declaration-kind.js';
import { isFlagged } from '../rules/code/traits.js';
import { labelOf, useFinding } from '../rules/code/use-findings.js';
import { SubjectRule } from '../rules/language/chain.js';
import { type Condition, meet, needingCode, never, withSome } from '../rules/language/condition.js';
import { residesIn } from '../rules/language/naming.js';
import type { Predicate, ScopedPredicate, Subject } from '../rules/language/predicate.js';
import type { SubjectKind } from '../rules/language/sentence.js';
import { FILES } from '../rules/structure/files.js';
import { noFields } from './declarations.js';
import { runner } from './runner.js';

function ruleOf<T extends Subject>(
  kind: SubjectKind<T>,
  filter: Predicate<T> | undefined,
  negated: boolean,
  condition: Condition<T>,
): ArchRule {
  return new SubjectRule({ kind, filter, negated, predicates: {}, conditions: {}, runner }, condition);
}

function within(patterns: readonly string[]): Predicate<Subject> | undefined {
  return patterns.length > 0 ? residesIn(patterns) : undefined;
}

function noFilesShould(
  description: string,
  patterns: readonly string[],
  find: (code: CodeModel, file: string) => Finding[],
): ArchRule {
  const condition = withSome<Subject>(
    description,
    ({ code }) =>
      ({ file }) =>
        find(code!, file),
  );
  return ruleOf(
    { ...FILES, needsCode: true },
    within(patterns),
    true,
    needingCode(condition, { isLocal: true }),
  );
}

function usesOfGlobal(code: CodeModel, file: string, name: string): Use[] {
  const isIt = (target: Declaration): boolean => target.file === 'global' && target.qualifiedName === name;
  return code
    .usesIn(file, { memberName: () => false, targetName: (other) => other === name })
    .filter(({ target, kind }) => kind !== 'type' && isIt(target));
}

/**
 * Forbids using anything that is marked `@deprecated`, except in code that is deprecated itself. Patterns limit the
 * rule to some files.
 *
 * @example
 * noDeprecatedUse('src/app');
 */
export function noDeprecatedUse(...patterns: string[]): ArchRule {
  return noFilesShould('use what is deprecated', patterns, (code, file) =>
    code.deprecatedUsesIn(file).map(({ use, advice }) => ({
      ...useFinding(use, `${labelOf(use.origin)} uses ${use.target.qualifiedName}, which is deprecated`),
      details: advice === '' ? [] : [advice],
    })),
  );
}

/**
 * Forbids using the global `console`. Patterns limit the rule to some files.
 *
 * @example
 * noConsole('src/server');
 */
export function noConsole(...patterns: string[]): ArchRule {
  return noFilesShould('use the console', patterns, (code, file) =>
    usesOfGlobal(code, file, 'console').map((use) => useFinding(use)),
  );
}

/**
 * Forbids throwing a plain `Error`. Its subclasses are allowed. Patterns limit the rule to some files.
 *
 * @example
 * noGenericErrors('..domain..');
 */
export function noGenericErrors(...patterns: string[]): ArchRule {
  return noFilesShould('throw a generic Error', patterns, (code, file) =>
    usesOfGlobal(code, file, 'Error')
      .filter((use) => use.isThrown())
      .map((use) => useFinding(use, `${labelOf(use.origin)} throws a generic Error`)),
  );
}

/**
 * Forbids these decorators on fields, but not on constructor parameters. By default they are `@Inject`, `@Autowired`
 * and the like.
 *
 * @example
 * noFieldInjection('Inject', 'InjectRepository');
 */
export function noFieldInjection(...decorators: string[]): ArchRule {
  const isInjection = (name: string): boolean =>
    decorators.length > 0
      ? decorators.includes(name)
      : /^(?:(?:lazy|multi)?inject(?!able)\w*|autowired)$/i.test(name);
  const isInjected: ScopedPredicate<Declaration> = {
    description: 'be injected',
    phrase: decorators.length > 0 ? phrase('beInjectedBy', ...decorators) : phrase('beInjected'),
    test: ({ annotations }) => annotations.some(({ name }) => isInjection(name)),
  };
  return noFields().should(isInjected).allowEmptyShould();
}

/**
 * Forbids calling a function or a member that is marked `@frameworkArtifact NAME`. The tag may stand on a single
 * overload or accessor.
 *
 * @example
 * noFrameworkArtifactCalls().because('only the ORM may set ids');
 */
export function noFrameworkArtifactCalls(): ArchRule {
  const isMark = ({ name }: Annotation): boolean => /^[fF]rameworkArtifact$/.test(name);
  const isMarked: ScopedPredicate<Declaration> = {
    phrase: phrase('areFrameworkArtifacts'),
    description: 'are annotated with @frameworkArtifact',
    test: ({ annotations }) => annotations.some(isMark),
  };
  const notBeCalled = never(beUsed((use, subject) => use.reachesAnnotated(subject, isMark)));
  const kind = declarationKind('members and functions', [
    'method',
    'constructor',
    'field',
    'function',
    'variable',
  ]);
  return ruleOf(kind, isMarked, false, notBeCalled).allowEmptyShould();
}

const UTILITY_NAME = /Util(?:s|ity|ities)?$|Helpers?$/;
const UTILITY_PLACE = /(?:^|[/._-])(?:util(?:s|ity|ities)?|helpers?)[/.]|(?:Utils?|Helpers?)\.[^/]*$/;

/**
 * Forbids state in utilities: a `let` or `var` outside functions, and a field that can be assigned to. The patterns
 * say which files are utilities. By default they are the classes, files and folders with `util` or `helper` in their
 * name, and an instance field then counts only if its class has such a name.
 *
 * @example
 * utilitiesAreStateless('src/lib');
 */
export function utilitiesAreStateless(...patterns: string[]): ArchRule {
  const isUtility = within(patterns) ?? {
    description: 'are utilities',
    phrase: phrase('areUtilities'),
    // Such folders also hold plain data classes, whose instances may well change.
    test: (one: Declaration) =>
      UTILITY_NAME.test(one.owner?.name ?? one.name) ||
      (UTILITY_PLACE.test(one.file) && (!one.owner || one.static)),
  };
  const holdsState = ({ writtenKind: kind, owner }: Declaration): boolean =>
    kind === 'variable' || (kind === 'field' && owner?.kind === 'class');
  const isStateless: ScopedPredicate<Declaration> = {
    phrase: phrase('beStateless'),
    description: 'be readonly',
    test: (declaration) => !holdsState(declaration) || isFlagged('readonly').test(declaration),
  };
  const kind = declarationKind('declarations', ['class', 'function', 'variable', 'field']);
  const rule = ruleOf<Declaration>(kind, isUtility, false, meet(isStateless));
  // A project need not have utilities, but a pattern that finds none is misspelt.
  return patterns.length > 0
    ? rule.as(`utilities in ${patterns.join(' or ')} should be stateless`)
    : rule.as('utilities should be stateless').allowEmptyShould();
}

const TESTS: SubjectKind<TestCase> = {
  description: 'tests',
  needsCode: true,
  mayBeNone: true,
  find({ context, code, warnings }) {
    const files = context.files.filter(
      (file) => isTestFile(file) || /(?:^|[/.-])(?:tests?|spec|e2e)[/.]/.test(file),
    );
    const tests = files.flatMap((file) => code!.testsIn(file));
    if (tests.length > 0) return tests;
    // Test files in which no test is found are another matter than a project without any.
    if (context.settings.allowEmpty) return [];
    if (files.some(isTestFile)) throw aboutNothing(context, 'its test files have no test that it knows');
    warnings.push({ code: 'unmatched-target', message: `The rule "${context.ruleId}" found no test file.` });
    return [];
  },
  label: ({ name }) => `The test "${name}"`,
  key: ({ file, name }) => ({ file, declaration: name }),
};

// A bare expect(x) asserts nothing; it takes a matcher.
const ASSERTION =
  /^expect\.|\.expect(?:\.|$)|(?:^|\.)(?:assert(?:[A-Z_]\w*)?|expect[A-Z_]\w*|should)(?:\.|$)/;

/**
 * Demands that every test of vitest, jest or node:test calls `expect` or `assert`, directly or through the project's
 * functions. `helpers` names more functions that count as assertions, such as `verify*` or `page.waitFor`.
 *
 * @example
 * everyTestAsserts({ helpers: ['verify*'] });
 */
export function everyTestAsserts(options: { helpers?: readonly string[] } = {}): ArchRule {
  const helpers = (options.helpers ?? []).map(
    (name) => new RegExp(`(?:^|\\.)${escapeRegExp(name).replaceAll('\\*', '\\w*')}(?:\\.|$)`),
  );
  const isAssertion = (name: string): boolean =>
    [ASSERTION, ...helpers].some((expression) => expression.test(name));
  const asserts: ScopedPredicate<TestCase> = {
    description: 'assert something',
    phrase: phrase('assertBy', ...(options.helpers ?? [])),
    test: (test) => test.calls(isAssertion),
  };
  return ruleOf(TESTS, undefined, false, meet(asserts)).includingTests();
}
