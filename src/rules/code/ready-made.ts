import type { CodeModel, Declaration, TestCase, Use } from '../../core/code.js';
import { isTestFile } from '../../core/paths.js';
import type { Finding } from '../../core/rule.js';
import { escapeRegExp } from '../../core/words.js';
import type { ArchRule } from '../arch-rule.js';
import { type SubjectKind, SubjectRule } from '../language/chain.js';
import { type Condition, meet, withSome } from '../language/condition.js';
import { residesIn } from '../language/naming.js';
import type { Predicate, Subject } from '../language/predicate.js';
import { FILES } from '../structure/files.js';
import { declarationKind, members, noFields } from './subjects.js';
import { isFlagged } from './traits.js';
import { labelOf, useFinding } from './use-findings.js';

function ruleOf<T extends Subject>(
  kind: SubjectKind<T>,
  filter: Predicate<T> | undefined,
  negated: boolean,
  condition: Condition<T>,
): ArchRule {
  return new SubjectRule({ kind, filter, negated, predicates: {}, conditions: {} }, condition);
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
  return ruleOf({ ...FILES, needsCode: true }, within(patterns), true, condition);
}

function usesOfGlobal(code: CodeModel, file: string, name: string): Use[] {
  const isIt = (target: Declaration): boolean => target.file === 'global' && target.qualifiedName === name;
  return code
    .usesIn(file, { memberName: () => false, targetName: (other) => other === name })
    .filter(({ target, kind }) => kind !== 'type' && isIt(target));
}

/** Nothing uses what is `@deprecated`, but for other deprecated code. Patterns limit it to some files. */
export function noDeprecatedUse(...patterns: string[]): ArchRule {
  return noFilesShould('use what is deprecated', patterns, (code, file) =>
    code.deprecatedUsesIn(file).map(({ use, advice }) => ({
      ...useFinding(use, `${labelOf(use.origin)} uses ${use.target.qualifiedName}, which is deprecated`),
      details: advice === '' ? [] : [advice],
    })),
  );
}

/** Nothing uses the global `console`. Patterns limit it to some files. */
export function noConsole(...patterns: string[]): ArchRule {
  return noFilesShould('use the console', patterns, (code, file) =>
    usesOfGlobal(code, file, 'console').map((use) => useFinding(use)),
  );
}

/** Nothing throws a plain `Error`; subclasses are fine. Patterns limit it to some files. */
export function noGenericErrors(...patterns: string[]): ArchRule {
  return noFilesShould('throw a generic Error', patterns, (code, file) =>
    usesOfGlobal(code, file, 'Error')
      .filter((use) => use.isThrown())
      .map((use) => useFinding(use, `${labelOf(use.origin)} throws a generic Error`)),
  );
}

/** No field has an injection decorator; constructor parameters may. Default: those of Nest, Angular, Inversify and their kin. */
export function noFieldInjection(...decorators: string[]): ArchRule {
  const isInjection = (name: string): boolean =>
    decorators.length > 0
      ? decorators.includes(name)
      : /^(?:(?:lazy|multi)?inject(?!able)\w*|autowired)$/i.test(name);
  return noFields()
    .should({
      description: 'be injected',
      test: ({ annotations }) => annotations.some(({ name }) => isInjection(name)),
    })
    .allowEmptyShould();
}

/** Nothing calls a member that is marked `@frameworkArtifact NAME`. */
export function noFrameworkArtifactCalls(): ArchRule {
  return members()
    .that()
    .areAnnotatedWith('frameworkArtifact')
    .or()
    .areAnnotatedWith('FrameworkArtifact')
    .should()
    .notBeCalled();
}

const UTILITY_NAME = /Util(?:s|ity|ities)?$|Helpers?$/;
const UTILITY_PLACE = /(?:^|[/._-])(?:util(?:s|ity|ities)?|helpers?)[/.]|(?:Utils?|Helpers?)\.[^/]*$/;

/**
 * Utilities have no `let` or `var` outside functions, and no field that can be assigned to.
 * They are what the patterns match; by default, classes, files and folders named like `util` or `helper`,
 * where instance fields count only if the class itself is so named.
 */
export function utilitiesAreStateless(...patterns: string[]): ArchRule {
  const isUtility = within(patterns) ?? {
    description: 'are utilities',
    // Such folders also hold plain data classes, whose instances may well change.
    test: (one: Declaration) =>
      UTILITY_NAME.test(one.owner?.name ?? one.name) ||
      (UTILITY_PLACE.test(one.file) && (!one.owner || one.static)),
  };
  const holdsState = ({ kind, owner }: Declaration): boolean =>
    kind === 'variable' || (kind === 'field' && owner?.kind === 'class');
  const isStateless: Predicate<Declaration> = {
    description: 'be readonly',
    test: (declaration) => !holdsState(declaration) || isFlagged('readonly').test(declaration),
  };
  const kind = declarationKind('declarations', ['class', 'function', 'variable', 'field']);
  return ruleOf<Declaration>(kind, isUtility, false, meet(isStateless)).as(
    `utilities${patterns.length > 0 ? ` in ${patterns.join(' or ')}` : ''} should be stateless`,
  );
}

const TESTS: SubjectKind<TestCase> = {
  description: 'tests',
  needsCode: true,
  find: ({ context, code }) =>
    context.files
      .filter((file) => isTestFile(file) || /(?:^|[/.-])(?:tests?|spec|e2e)[/.]/.test(file))
      .flatMap((file) => code!.testsIn(file)),
  label: ({ name }) => `The test "${name}"`,
  key: ({ file, name }) => ({ file, declaration: name }),
};

// A bare expect(x) asserts nothing; it takes a matcher.
const ASSERTION = /^expect\.|\.expect(?:\.|$)|(?:^|\.)(?:assert\w*|should|expectTypeOf)(?:\.|$)/;

/**
 * Every vitest, jest or node:test test calls `expect` or `assert`, itself or through the project's functions.
 * `helpers` names more that assert, such as `verify*` or `page.waitFor`.
 */
export function everyTestAsserts(options: { helpers?: readonly string[] } = {}): ArchRule {
  const helpers = (options.helpers ?? []).map(
    (name) => new RegExp(`(?:^|\\.)${escapeRegExp(name).replaceAll('\\*', '\\w*')}(?:\\.|$)`),
  );
  const isAssertion = (name: string): boolean =>
    [ASSERTION, ...helpers].some((expression) => expression.test(name));
  return ruleOf(
    TESTS,
    undefined,
    false,
    meet({ description: 'assert something', test: (test) => test.calls(isAssertion) }),
  ).includingTests();
}
