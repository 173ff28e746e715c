// Turns a regular expression on paths into a selection, and makes sure that both select the same files.
import { BUILTINS } from '../../core/builtins.js';
import { isArchfreezeError } from '../../core/error.js';
import { packageOf } from '../../core/paths.js';
import { compilePatterns, matchesAny } from '../../core/pattern.js';
import { listSome } from '../../core/text.js';
import { type Alternative, alternativesOf, compileExpression, END, START } from './expression.js';
import { globsFor, patternTexts } from './file-globs.js';
import {
  builtinsMatching,
  installedPackagesOf,
  isInNodeModules,
  packagePattern,
} from './package-patterns.js';
import { matching, union } from './selection.js';
import { CannotDraw, type Codebase, type Selection, type Translation } from './translation.js';
import { covers } from './wildcards.js';

/** A test by the very patterns that the diagram will have. */
export function testFor(selection: Selection): (target: string) => boolean {
  const compile = (patterns: readonly string[]): ReturnType<typeof compilePatterns> =>
    patterns.length === 0 ? [] : compilePatterns(patternTexts(patterns));
  try {
    const sets = selection.map(({ include, exclude }) => ({
      include: compile(include),
      exclude: compile(exclude),
    }));
    return (target) =>
      sets.some(({ include, exclude }) => matchesAny(include, target) && !matchesAny(exclude, target));
  } catch (error) {
    throw isArchfreezeError(error) ? new CannotDraw(error.problem) : error;
  }
}

export function requireSameFiles(
  selection: Selection,
  written: string,
  matches: (file: string) => boolean,
  code: Codebase,
): void {
  const isSelected = testFor(selection);
  const odd = code.files.find((file) => !isInNodeModules(file) && isSelected(file) !== matches(file));
  if (odd !== undefined)
    throw new CannotDraw(`The nearest globs to ${written} do not agree with it about ${odd}.`);
}

/** The files that an expression matches, as patterns. It does not test them on the project's files. */
export function filesOf(alternatives: readonly Alternative[]): Selection {
  const own = alternatives.filter(({ text }) => !isInNodeModules(text));
  const plain = own.filter(({ unless }) => unless.length === 0);
  return union(
    matching(...globsFor(plain.map(({ text }) => text))),
    own
      .filter(({ unless }) => unless.length > 0)
      .map(({ text, unless }) => ({
        include: globsFor([text]),
        exclude: globsFor(unless.filter((one) => !isInNodeModules(one))),
      })),
  );
}

export function filesMatching(
  source: string,
  code: Codebase,
  alternatives = alternativesOf(source),
): Selection {
  const expression = compileExpression(source);
  const selection = filesOf(alternatives);
  requireSameFiles(selection, source, (file) => expression.test(file), code);
  return selection;
}

/** Whether an alternative such as ^pg$, ^fs/ or @nestjs/ is about a module, and not about the project's files. */
function namesModule(alternative: Alternative, { files, packages }: Codebase): boolean {
  const { text } = alternative;
  const name = text.replace(START, '');
  const isScoped = /^(?:@[a-z]|node:)/.test(name);
  if (!isScoped && !text.startsWith(START)) return false;
  const pattern = packageOf(packagePattern(name));
  const isKnown =
    pattern !== 'npm:*' && [...packages, ...BUILTINS].some((one) => covers(pattern, `npm:${one}`));
  const isBareName = name.endsWith(END) && !name.includes('.');
  return (isScoped || isKnown || isBareName) && !files.some(testFor(filesOf([alternative])));
}

function warnOfMissed(patterns: readonly string[], expression: RegExp, into: Translation): void {
  if (patterns.length === 0) return;
  into.differs(
    `The diagram takes ${expression.source} to mean ${listSome(patterns)}. The other tool matches it against the path that an import leads to, and so misses these.`,
  );
}

/** For ^pg$, which matches what an import says, and not the path that it leads to. */
function packagesByName(
  alternatives: readonly Alternative[],
  expression: RegExp,
  into: Translation,
): Selection {
  const { packages } = into.code;
  const isAmong = (names: Iterable<string>, pattern: string): boolean =>
    [...names].some((name) => covers(packageOf(pattern), `npm:${name}`));
  const patterns = alternatives
    .filter(({ text }) => text.startsWith(START) && !text.startsWith(`${START}node:`))
    .map(({ text }) => packagePattern(text.slice(START.length)))
    .filter((pattern) => isAmong(packages, pattern) || !isAmong(BUILTINS, pattern));
  const unmatched = packages.filter((name) => !expression.test(`node_modules/${name}/`));
  warnOfMissed(
    patterns.filter((pattern) => isAmong(unmatched, pattern)),
    expression,
    into,
  );
  return matching(...patterns);
}

/** The path of node:fs is "fs", but whoever writes ^node:fs means it too. */
function builtinsByName(expression: RegExp, into: Translation): Selection {
  const byPrefix = expression.source.includes('node:')
    ? [...BUILTINS].filter((name) => !expression.test(name) && expression.test(`node:${name}`))
    : [];
  warnOfMissed(
    byPrefix.map((name) => `node:${name}`),
    expression,
    into,
  );
  return builtinsMatching((name) => expression.test(name) || byPrefix.includes(name));
}

/** The files, packages and built-in modules whose path matches. */
export function targetsMatching(
  source: string,
  into: Translation,
  alternatives = alternativesOf(source),
): Selection {
  const { code } = into;
  const expression = compileExpression(source);
  const modules = alternatives.filter((one) => !isInNodeModules(one.text) && namesModule(one, code));
  const installed = union(
    alternatives.map(({ text, unless }) => ({
      include: installedPackagesOf(text),
      exclude: unless.flatMap(installedPackagesOf),
    })),
  );
  const subpath = installed
    .flatMap(({ include }) => include)
    .find((pattern) => packageOf(pattern) !== pattern);
  if (subpath !== undefined)
    into.differs(`${subpath} goes by what the import says, and ${source} by the file that it leads to.`);
  if (expression.test('node_modules/a/index.js') && !expression.test('node_modules/a/'))
    into.differs(
      `${source} also matches files inside packages. The diagram applies it only to the project's files.`,
    );
  const isInstalled = testFor(installed);
  const alsoMatched = code.packages.filter(
    (name) => expression.test(`node_modules/${name}/`) && !isInstalled(`npm:${name}`),
  );
  // An expression such as ^(?!src/) matches every package.
  const matchesAll =
    ['a', '@b/c'].every((name) => expression.test(`node_modules/${name}/`)) && installed.length === 0;
  return union(
    filesMatching(
      source,
      code,
      alternatives.filter((one) => !modules.includes(one)),
    ),
    installed,
    matching(...(matchesAll ? ['*'] : alsoMatched).map((name) => `npm:${name}`)),
    packagesByName(modules, expression, into),
    builtinsByName(expression, into),
  );
}
