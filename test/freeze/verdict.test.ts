import { describe, expect, it } from 'vitest';
import { applyChange } from '../../src/freeze/text-store.js';
import { parseStore } from '../../src/freeze/store-text.js';
import { check, classes, files, noFiles, noFunctions, slices } from '../../src/index.js';
import {
  DEBT,
  DIAGRAM,
  DOMAIN,
  FROZEN,
  imports,
  LEGACY,
  lines,
  project,
  store,
  STORE,
  uml,
  WEB,
} from '../support/project.js';

const ORDER = 'src/domain/order.ts';
const CONFIG = 'archfreeze.config.json';
const run = (app, options = {}) =>
  check({ root: app.root, cache: false, allowStoreUpdate: true, ...options });

/** Both a check and a refreeze leave the store as it is, and say why. */
async function expectKept(app, reason, options = {}) {
  const before = app.read(STORE);
  for (const refreeze of [false, true]) {
    const { unknown, fixed } = await run(app, { ...options, refreeze });
    expect({ reasons: [...new Set(unknown.map((one) => one.reason))], fixed }).toEqual({
      reasons: [reason],
      fixed: [],
    });
    expect(app.read(STORE)).toBe(before);
  }
}

describe('a broken statement keeps its entry, and gets a warning without one', () => {
  it.each([
    "import { page } from '../web/page;",
    'import { page } from "../web/pa',
    'import { page } from ../web/page;',
    'import { page } from web/page;',
    "import { page } form '../web/page';",
    "import { page } '../web/page';",
    "import { page from '../web/page';",
    'import { page } from',
    'import { pa',
    'import',
    "import '../web/page",
    "imprt { page } from '../web/page';",
    "export { page } from '../web/page;",
    "export { page } form '../web/page';",
    "export * from '../web/page",
    'export { page,',
    "const page = require('../web/page);",
    "const page = await import('../web/page",
    "/* old\nimport '../web/page';",
    "const s = `\nimport '../web/page';",
  ])('%s', async (statement) => {
    const broken = `import './tax';\n${statement}\nexport const x = 1;\n`;
    const app = project({
      ...FROZEN,
      [ORDER]: broken,
      'src/domain/tax.ts': '',
      'src/domain/other.ts': broken.replace('web/', 'domain/'),
    });
    const { warnings, fixed } = await run(app);
    expect({ fixed, store: app.read(STORE) }).toEqual({ fixed: [], store: store(DEBT) });
    const damaged = warnings.filter(({ code }) => code === 'unreadable-file').map(({ file }) => file);
    expect(damaged).toEqual([ORDER, 'src/domain/other.ts']);
  });

  it.each([
    ['a.vue', '<script setup lang="ts>\nimport "../web/page";\n</script>\n'],
    ['a.vue', '<scrpt>\nimport "../web/page";\n</script>\n'],
    ['a.svelte', '<!-- open\n<script>\nimport "../web/page";\n</script>\n'],
    ['a.astro', '---\nimport "../web/page";\n--\n<p />\n'],
    ['a.js', "const page = require '../web/page';\n"],
  ])('%s: %j', async (name, text) => {
    const entry = `src/domain/${name} -> src/web/page.ts`;
    await expectKept(
      project({ ...LEGACY, [`src/domain/${name}`]: text, [STORE]: store(entry, DEBT) }),
      'unreadable',
    );
  });
});

describe('an entry is unknown', () => {
  const aliased = { ...FROZEN, [ORDER]: imports('ui') };

  it('while its import leads nowhere', () =>
    expectKept(project(FROZEN).remove('src/web/page.ts'), 'unresolved'));

  it.each([
    ['a base in a hidden folder', { 'tsconfig.json': { extends: './.kit/tsconfig.json' } }],
    ['a base in a plain folder', { 'tsconfig.json': { extends: './generated/tsconfig.json' } }],
    [
      'a base of a base',
      { 'tsconfig.json': { extends: './base' }, 'base.json': { extends: '@acme/tsconfig' } },
    ],
    ['a reference', { 'tsconfig.json': { files: [], references: [{ path: './.nuxt/tsconfig.app.json' }] } }],
    ['a nested package.json', { 'src/package.json': '{ "name": ' }],
  ])('while its file imports an undeclared name, and %s is missing', (_, configs) =>
    expectKept(project({ ...aliased, ...configs }), 'incomplete-config'),
  );

  it.each(['--no-cone', '--sparse-index'])(
    'while its file is outside a sparse checkout: %s',
    async (mode) => {
      const app = project({ ...LEGACY, 'src/domain/old/tax.ts': imports('../../web/page') });
      await run(app, { refreeze: true });
      app.commit();
      if (mode === '--no-cone') app.git('sparse-checkout', 'set', mode, '/*', '!/src/domain/old/');
      else
        app.git('sparse-checkout', 'set', '--cone', mode, 'diagrams', 'frozen', 'src/web', 'src/domain/none');
      await expectKept(app, 'not-checked-out');
      expect((await run(app)).warnings).toMatchObject([
        { code: 'not-checked-out', file: 'src/domain/old/tax.ts' },
      ]);
      app.write({ 'src/domain/tax.ts': imports('../web/page') });
      expect((await run(app)).new).toMatchObject([{ file: 'src/domain/tax.ts' }]);
    },
  );

  it('while its submodule is not checked out', async () => {
    const library = project({ 'tax.ts': imports('../../web/page') }).commit();
    const app = project(LEGACY).commit();
    app.git('-c', 'protocol.file.allow=always', 'submodule', 'add', library.root, 'src/domain/lib');
    await run(app, { refreeze: true });
    app.commit().git('submodule', 'deinit', '--all', '--force');
    await expectKept(app, 'not-checked-out');
    await expectKept(app.remove('src/domain/lib'), 'not-checked-out');
  });

  it('while the folder behind a link is away', async () => {
    const outside = project({ 'lib/tax.ts': imports('../../web/page') });
    const app = project(LEGACY).link('src/domain/lib', outside.path('lib'));
    await run(app, { refreeze: true });
    outside.remove('lib/tax.ts');
    await expectKept(app, 'not-checked-out');
    outside.remove('lib');
    await expectKept(app, 'not-checked-out');
    expect((await run(app)).warnings).toMatchObject([{ code: 'not-checked-out', file: 'src/domain/lib' }]);
  });

  it('while its file has moved, and the imports are not adapted yet', async () => {
    await expectKept(project(FROZEN).move(ORDER, 'src/domain/sales/order.ts'), 'unresolved');
    const app = project(FROZEN).commit().move(ORDER, 'src/domain/sales/sale.ts');
    await expectKept(app, 'unresolved');
  });

  it("while another diagram stands in for the project's", async () => {
    const looser = uml(WEB, DOMAIN, 'Web <--> Domain');
    const app = project({ ...FROZEN, 'draft/architecture.puml': looser });
    await expectKept(app, 'stand-in', { diagrams: ['draft/architecture.puml'] });
    app.write({ [DIAGRAM]: looser });
    expect((await run(app, { diagrams: [`./${DIAGRAM}`] })).fixed).toHaveLength(1);
  });

  const helper = (text) => ({
    'src/b/barrel.ts': text,
    'src/c/base.ts': 'import "../a/user"; export function f() {} export class Base {}',
  });
  it.each([
    ['a cycle of files', files().should().beFreeOfCycles()],
    ['a cycle of slices', slices().matching('src/(*)/**').should().beFreeOfCycles()],
    ['a chain', noFiles().that().resideInAPackage('..a..').should().transitivelyDependOn('src/c/**')],
    ['a call', noFunctions().should().call('f')],
    ['a supertype', classes().that().resideInAPackage('..a..').should().notExtend('Base')],
  ])('while %s runs through another file that is broken', async (_, rule) => {
    const user =
      'import { g, Super } from "../b/barrel"; export const h = () => g(); export class User extends Super {}';
    const barrel = 'export { f as g, Base as Super } from "../c/base";';
    const app = project({ 'src/a/user.ts': user, ...helper(barrel) });
    const options = { rules: { architecture: rule } };
    await run(app, { ...options, refreeze: true });
    const before = app.read(STORE);
    expect(before).toContain('\nsrc/a/user.ts');
    for (const broken of [barrel.replace('base"', 'bsae"'), barrel.replace('"../c/base";', '')]) {
      expect((await run(app.write(helper(broken)), options)).fixed).toEqual([]);
      expect(app.read(STORE)).toBe(before);
    }
    await run(app.write(helper('export const g = () => 1; export class Super {}')), options);
    expect(app.read(STORE)).toBe(store());
  });
});

describe('an entry that is out of scope stays until a refreeze', () => {
  const workspace = {
    'package.json': { dependencies: { '@shop/ui': '*' } },
    'src/web/package.json': { name: '@shop/ui' },
    [ORDER]: imports('@shop/ui'),
  };

  it.each([
    ['a narrower scope', { [ORDER]: imports('zod') }, `${ORDER} -> npm:zod`],
    ['a file in no component', { [ORDER]: '', 'seed.ts': '' }, 'seed.ts in no component'],
    ['a target in no component', { [ORDER]: imports('../../seed'), 'seed.ts': '' }, `${ORDER} -> seed.ts`],
    ['an excluded file', { 'src/domain/b.ts': '', [CONFIG]: { exclude: [ORDER] } }, DEBT],
    ['a file that git ignores', { 'src/domain/b.ts': '', '.gitignore': 'order.ts' }, DEBT],
    [
      'a test',
      { [ORDER]: '', 'src/domain/a.test.ts': imports('../web/page') },
      'src/domain/a.test.ts -> src/web/page.ts',
    ],
    ['a type', { [ORDER]: 'import type { P } from "../web/page";', [CONFIG]: { typeOnly: 'skip' } }, DEBT],
    ['an alias whose tsconfig is gone', { [ORDER]: imports('ui/page') }, DEBT],
    ['a package whose workspace list is gone', workspace, DEBT],
  ])('%s', async (_, change, entry) => {
    const app = project({ ...LEGACY, ...change, [STORE]: store(entry) });
    expect(await run(app)).toMatchObject({
      ok: true,
      fixed: [],
      unknown: [{ entry, reason: 'out-of-scope' }],
    });
    expect(app.read(STORE)).toBe(store(entry));
    expect((await run(app, { refreeze: true })).unknown).toEqual([]);
    expect(app.read(STORE)).toBe(store());
  });
});

describe('an entry is fixed', () => {
  const other = { 'src/domain/b.ts': '', 'src/web/page.ts': '' };

  it.each([
    ['when its file is deleted', (app) => app.commit().remove(ORDER)],
    ['when its import is commented out', (app) => app.write({ [ORDER]: '// import "../web/page";' })],
    [
      'when another file is broken',
      (app) => app.write({ [ORDER]: imports('./b'), 'src/domain/b.ts': 'import {' }),
    ],
    [
      'when its file is deleted, and a namesake has an unrelated dead import',
      (app) => app.remove(ORDER).write({ 'src/web/order.ts': imports('./gone') }),
    ],
    [
      'in a file with Flow types',
      (app) =>
        app.remove(ORDER).write({
          'src/domain/a.js': '// @flow\ntype A = {| a: ?string |};',
          [STORE]: store('src/domain/a.js -> src/web/page.ts'),
        }),
    ],
    [
      'beside an incomplete tsconfig, when all names are declared',
      (app) =>
        app.write({
          [ORDER]: imports('zod', 'fs'),
          'package.json': { dependencies: { zod: '*' } },
          'tsconfig.json': { extends: 'base' },
        }),
    ],
  ])('%s', async (_, change) => {
    const app = project({ ...FROZEN, ...other });
    change(app);
    expect(await run(app)).toMatchObject({ fixed: [{}], unknown: [] });
    expect(app.read(STORE)).toBe(store());
  });
});

it('says in each summary how many entries it kept, and why', () => {
  const app = project({ ...FROZEN, [ORDER]: imports('../web/pgae') });
  const reason = `Kept 1 entry as unknown: an import leads nowhere (${ORDER}:1).`;
  expect(app.run().stdout).toContain(
    lines('0 new violations, 0 frozen, 0 fixed, 1 unknown. 3 files.', reason),
  );
  for (const format of ['github', 'markdown']) expect(app.run(['--format', format]).stdout).toContain(reason);
  expect(app.run(['--verbose']).stdout).toContain(`Unknown (unresolved): ${DEBT}`);
  expect(app.json().unknown).toEqual([
    { rule: 'architecture', entry: DEBT, reason: 'unresolved', file: ORDER },
  ]);
});

it('keeps the comment of an entry that another run has moved already', () => {
  const [from, to] = ['a.ts -> c.ts', 'b/a.ts -> c.ts'];
  const before = parseStore(store('# why', from), STORE);
  const change = { ruleId: 'rule', before, entries: [to], moved: new Map([[to, [from]]]) };
  expect(applyChange(applyChange(before, change), change).comments.get(to)).toEqual(['# why']);
});

describe('with unresolved: "fail"', () => {
  const ENTRY = `${ORDER} cannot resolve ./gone`;
  const strict = () =>
    project({ ...FROZEN, [ORDER]: imports('../web/page', './gone'), [CONFIG]: { unresolved: 'fail' } });

  it('a new unresolved import fails, and a frozen one is silent', async () => {
    const app = strict();
    expect(await run(app)).toMatchObject({
      ok: false,
      new: [{ rule: 'unresolved', entry: ENTRY, line: 2, column: 8 }],
      warnings: [],
    });
    expect((await run(app, { ruleIds: ['architecture'] })).warnings).toMatchObject([
      { code: 'unresolved-import' },
    ]);
    await run(app, { refreeze: true });
    expect(app.read('frozen/unresolved.txt')).toBe(store(ENTRY));
    for (const ruleIds of [undefined, ['architecture']])
      expect(await run(app, { ruleIds })).toMatchObject({ ok: true, warnings: [] });
  });

  it('a frozen one does not stop the ratchet, follows its file, and is fixed in its turn', async () => {
    const app = strict();
    await run(app, { refreeze: true });
    await run(app.write({ [ORDER]: imports('./gone') }), { ruleIds: ['architecture'] });
    expect(app.read(STORE)).toBe(store());
    await run(
      app.remove(ORDER).write({ 'src/domain/sales/order.ts': imports('../gone'), 'src/web/page.ts': '' }),
    );
    expect(app.read('frozen/unresolved.txt')).toBe(store('src/domain/sales/order.ts cannot resolve ../gone'));
    await run(app.write({ 'src/domain/gone.ts': '' }));
    expect(app.read('frozen/unresolved.txt')).toBe(store());
  });
});

it('judges a test file that other code imports, directly or not', async () => {
  const app = project({
    ...LEGACY,
    [ORDER]: imports('./a.test'),
    'src/domain/a.test.ts': imports('./__mocks__/b'),
    'src/domain/__mocks__/b.ts': imports('../../web/page'),
    'src/domain/c.test.ts': imports('./d.test'),
    'src/domain/d.test.ts': imports('../web/page'),
  });
  expect((await run(app)).new).toMatchObject([{ file: 'src/domain/__mocks__/b.ts' }]);
});

it('does not call a store left over that a freeze() test uses, and never says to delete one', async () => {
  const test = 'import { freeze, noConsole } from "archfreeze";\nfreeze("quiet", noConsole());';
  const app = project({
    ...FROZEN,
    'test/rules.test.ts': test,
    'frozen/quiet.txt': store(),
    'frozen/old.txt': store(),
  });
  for (const include of [undefined, ['src/**']]) {
    expect((await run(app, { include })).warnings).toEqual([
      { code: 'orphan-store', file: 'frozen/old.txt', message: expect.not.stringMatching(/delete|remove/i) },
    ]);
  }
});
