// The gate runs the config of the merge base, and compares it with today's by effect.
import { describe, expect, it } from 'vitest';
import { DIAGRAM, imports, lines } from '../support/project.js';
import { apply, branchOf, checkSinceMain, CODE, drawing } from '../support/shop.js';

const CONFIG = 'archfreeze.config.ts';
const config = (settings, preamble = '') => ({
  [CONFIG]: lines(
    "import * as a from 'archfreeze';",
    preamble,
    `export default a.defineConfig({ ${settings} });`,
  ),
});
const rule = (text, preamble) => config(`rules: { design: ${text} }`, preamble);

async function loosened(before, after) {
  const app = apply(branchOf({ ...CODE, [DIAGRAM]: drawing(), ...before }), after);
  const result = await checkSinceMain(app);
  expect(result.new).toEqual([]);
  return result.loosened.map(({ kind, file, message }) => `${kind} ${file} ${message}`);
}

const DOMAIN = "a.noFiles().that().resideInAPackage('src/domain/**').should()";
const CYCLES = 'a.files().should().beFreeOfCycles()';
const LAYERS =
  "a.layeredArchitecture().layer('W').definedBy('src/web/**').layer('D').definedBy('src/domain/**').layer('I').definedBy('src/infra/**')";
const SLICES = "a.slices().matching('src/(*)/**').should()";
const shortName = (most) => `{ description: 'be short', test: (file) => file.name.length < ${most} }`;

/** Each pair has a weaker rule and a stricter one. */
const PAIRS = [
  ['more subjects', "a.files().that().resideInAPackage('src/web/**').should().beFreeOfCycles()", CYCLES],
  ['a longer ban', `${DOMAIN}.dependOn('npm:pg')`, `${DOMAIN}.dependOn('npm:mysql', 'npm:pg')`],
  ['a wider ban', `${DOMAIN}.dependOn('src/infra/db.ts')`, `${DOMAIN}.dependOn('src/infra/**')`],
  ['one more demand', CYCLES, `${CYCLES}.andShould().notDependOn('npm:left-pad')`],
  ['no alternative', `${CYCLES}.orShould().haveName('index.ts')`, CYCLES],
  [
    'no exception for files to come',
    "a.files().that().resideOutsideOfPackage('src/later/**').should().beFreeOfCycles()",
    CYCLES,
  ],
  [
    'a shorter list of what is allowed',
    "a.files().that().resideInAPackage('src/web/**').should().onlyDependOn('src/domain/**', 'src/infra/**')",
    "a.files().that().resideInAPackage('src/web/**').should().onlyDependOn('src/domain/**')",
  ],
  ['an error', `${CYCLES}.asWarning()`, CYCLES],
  ['tests too', CYCLES, `${CYCLES}.includingTests()`],
  [
    'a layer that may use less',
    `${LAYERS}.whereLayer('D').mayOnlyAccessLayers('I')`,
    `${LAYERS}.whereLayer('D').mayNotAccessAnyLayer()`,
  ],
  [
    'no exception among slices',
    `${SLICES}.beFreeOfCycles().ignoreDependency('src/infra/**', 'src/web/**')`,
    `${SLICES}.beFreeOfCycles()`,
  ],
  [
    'fewer helpers that assert',
    "a.everyTestAsserts({ helpers: ['log'] }).allowEmptyShould()",
    'a.everyTestAsserts().allowEmptyShould()',
  ],
  ['more injections', "a.noFieldInjection('Inject')", "a.noFieldInjection('Inject', 'Wire')"],
];

it('takes more subjects that may import each other for a loosening', async () => {
  const within = (folders) =>
    rule(`a.files().that().resideInAnyPackage(${folders}).should().onlyDependOn('npm:*')`);
  expect(await loosened(within("'src/domain/**'"), within("'src/domain/**', 'src/web/**'"))).toEqual([
    expect.stringContaining('Its subjects may import each other'),
  ]);
});

describe.each(PAIRS)('%s', (_, weaker, stricter) => {
  it('is no loosening', async () => expect(await loosened(rule(weaker), rule(stricter))).toEqual([]));
  it('is one the other way round', async () =>
    expect(await loosened(rule(stricter), rule(weaker))).toEqual([
      expect.stringMatching(/^config archfreeze\.config\.ts The rule "design" is weaker/),
    ]));
});

const MAKER = `const below = (most: number) => (${shortName('most')});`;
const listed = (names) => ({ 'list.ts': `export const BANNED: string[] = [${names}];` });
const NOT_LISTED = rule(
  "a.files().should({ description: 'be allowed', test: ({ name }) => !BANNED.includes(name) })",
  "import { BANNED } from './list.js';",
);

it.each([
  [
    'another reason',
    rule(`${CYCLES}.because('slow')`),
    rule(`${CYCLES}.because('see ADR 7').as('no cycles')`),
  ],
  ['another id', rule(CYCLES), config(`rules: { cycles: ${CYCLES} }`)],
  [
    'the same ban in other words',
    rule(`${DOMAIN}.dependOn('npm:pg')`),
    rule(`${DOMAIN.replace('noFiles', 'files')}.notDependOn('npm:pg')`),
  ],
  ['a stricter setting', rule(CYCLES), config(`tests: 'check', rules: { design: ${CYCLES} }`)],
  [
    'a rule that moves out of a module, which is deleted',
    {
      ...rule('cycles', "import { cycles } from './rules';"),
      'rules/index.ts': `import * as a from 'archfreeze';\nexport const cycles = ${CYCLES};`,
    },
    (app) => app.remove('rules').write(rule(CYCLES)),
  ],
  [
    'a config in another language',
    rule(`a.files().should(${shortName(40)})`),
    (app) => app.move(CONFIG, 'archfreeze.config.mjs'),
  ],
  [
    'a function that is only reformatted, beside another edit',
    rule(`a.files().should(${shortName(40)})`),
    config(`tests: 'check', rules: { design: a.files().should(${shortName('/* why */\n 40')}) }`),
  ],
  [
    'one more rule from the same function',
    rule('a.files().should(below(40))', MAKER),
    config('rules: { design: a.files().should(below(40)), other: a.files().should(below(50)) }', MAKER),
  ],
  [
    'a pattern that follows its folder',
    rule(`${DOMAIN}.dependOn('src/infra/**')`),
    (app) =>
      app.move('src/infra', 'src/io').write({
        ...rule(`${DOMAIN}.dependOn('src/io/**')`),
        [DIAGRAM]: drawing().replace('src/infra', 'src/io'),
      }),
  ],
  [
    'the same matcher',
    config('lineMatcher: { matches: (x, y) => x === y }'),
    config("tests: 'check', lineMatcher: { matches: (x, y) => x === y }"),
  ],
])('lets through %s', async (_, before, after) => expect(await loosened(before, after)).toEqual([]));

it.each([
  ['a rule that is gone', rule(CYCLES), config(''), /"design" is gone/],
  [
    'a changed predicate',
    rule(`a.files().should(${shortName(40)})`),
    rule(`a.files().should(${shortName(30)})`),
    /functions has changed/,
  ],
  [
    'a changed constant that a predicate uses',
    rule(`a.files().should(${shortName('MOST')})`, 'const MOST = 40;'),
    rule(`a.files().should(${shortName('MOST')})`, 'const MOST = 90;'),
    /functions has changed/,
  ],
  [
    'another argument for the function that makes a predicate',
    rule('a.files().should(below(40))', MAKER),
    rule('a.files().should(below(90))', MAKER),
    /functions has changed/,
  ],
  [
    'a changed list that a predicate imports',
    { ...NOT_LISTED, ...listed("'a.ts'") },
    listed(''),
    /functions has changed/,
  ],
  [
    'a changed matcher',
    config('lineMatcher: { matches: (x, y) => x === y }'),
    config('lineMatcher: { matches: () => true }'),
    /"lineMatcher" has changed/,
  ],
  [
    'a ban on imports that becomes one on cycles',
    { ...rule(`${SLICES}.notDependOnEachOther()`), 'src/web/page.ts': imports() },
    rule(`${SLICES}.beFreeOfCycles()`),
    /is weaker/,
  ],
])('stops %s', async (_, before, after, message) =>
  expect(await loosened(before, after)).toEqual([
    expect.stringMatching(new RegExp(`^config .*${message.source}`)),
  ]),
);

it('gives no verdict where the old config cannot be run', () => {
  const app = branchOf({ ...CODE, [DIAGRAM]: drawing(), ...config('', "import 'uninstalled';") }).write(
    config(''),
  );
  expect(app.refusal(['--since', 'main'])).toMatch(
    /cannot be compared with the merge base.*uninstalled[^]*--accept config/,
  );
});
