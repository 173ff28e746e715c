// What counts as an import, and which imports load their file.
import { describe, expect, it } from 'vitest';
import { empty, targetsOf } from '../support/graph.js';
import { DEBT, DIAGRAM, FROZEN, imports, LEGACY, lines, project, STORE, uml } from '../support/project.js';

describe('createRequire', () => {
  it.each([
    [
      "import { createRequire as make } from 'module'; const load = make(import.meta.url); load('./b');",
      ['b.ts'],
    ],
    [
      "const m = require('module'); let load; load = m.createRequire(__filename); load.resolve('./b');",
      ['b.ts'],
    ],
    ["createRequire(import.meta.url)('./b');", ['b.ts']],
    [
      "const load = globalThis.require ?? createRequire(import.meta.url); export const f = () => load('./b');",
      ['b.ts'],
    ],
    ["const load = createRequire(import.meta.url); export const f = (load) => load('./b');", []],
    ["const load = createRequire(process.cwd()); load('./b');", []],
  ])('%s', async (code, targets) => {
    const found = await targetsOf('a.ts', { 'a.ts': code, 'b.ts': '' });
    expect(found.filter((target) => target !== 'node:module')).toEqual(targets);
  });
});

describe('import() in markup', () => {
  it.each([
    ['a.svelte', "<p>It's {#await import('./b') then { x }}{x}{/await}</p>", ['b.ts']],
    [
      'a.svelte',
      "<script>let a;</script><button onclick={async () => { await import('./b'); }} />",
      ['b.ts'],
    ],
    ['a.astro', "---\n---\n<Image src={import('./b')} />", ['b.ts']],
    ['a.vue', `<template><component :is="lazy(() => import('./b'))" /></template>`, ['b.ts']],
    ['a.svelte', "<code>import('./b')</code> {`import('./b')`} <!-- {import('./b')} -->", []],
    ['a.vue', `<template><p title="import('./b')">{ import('./b') }</p></template>`, []],
  ])('%s: %s', async (file, text, targets) => {
    expect(await targetsOf(file, { [file]: text, 'b.ts': '' })).toEqual(targets);
  });
});

it("takes a folder's URL for no dependency, even if the folder is generated", async () => {
  const code = ['./infra', './dist', './b'].map((path) => `new URL('${path}', import.meta.url);`).join('\n');
  const files = {
    '.gitignore': 'dist',
    'package.json': {},
    'a.ts': code,
    ...empty('infra/index.ts', 'src/index.ts', 'b.ts'),
  };
  expect(await targetsOf('a.ts', files)).toEqual(['b.ts']);
});

const BOXES = [
  '[A] <<src/a/**>>',
  '[B] <<src/b/**>>',
  '[C] <<src/c/**>>',
  '[All] <<src/**>> <<overlapping>> <<acyclic>>',
  'A --> B',
  'B --> A : <<type-only>>',
  'C --> B',
  'C --x A : <<indirect>>',
];
const CYCLE_AND_CHAIN = ['src/a/a.ts -> src/b/b.ts', 'src/b/b.ts -> src/a/a.ts', 'src/c/c.ts -> src/a/a.ts'];

/** A uses B, and B names A in the way that is tried. */
const withWayBack = (code, more = {}, statements = BOXES) =>
  project({
    [DIAGRAM]: uml(...statements),
    'src/a/a.ts': imports('../b/b'),
    'src/b/b.ts': code,
    'src/c/c.ts': imports('../b/b'),
    ...more,
  });

describe('a file that is named but not loaded is a dependency, but closes no cycle and carries no chain', () => {
  it.each([
    "new URL('../a/a.ts', import.meta.url);",
    "require.resolve('../a/a');",
    "import.meta.resolve('../a/a.ts');",
    "import text from '../a/a.ts?raw';",
    "import url from '../a/a.ts?worker&url';",
    "import.meta.glob('../a/*.ts', { query: '?raw', eager: true });",
  ])('%s', (code) => {
    expect(withWayBack(code).json().new).toMatchObject([
      { entry: 'src/b/b.ts -> src/a/a.ts', message: expect.stringContaining('types') },
    ]);
  });

  it('in the rules of a config too', () => {
    const config = lines(
      "import { files, noFiles, slices } from 'archfreeze';",
      'export default { rules: {',
      '  files: files().should().beFreeOfCycles(),',
      "  slices: slices().matching('src/(*)').should().beFreeOfCycles(),",
      "  reach: noFiles().that().resideInAPackage('src/c/**').should().transitivelyDependOn('src/a/**'),",
      '} };',
    );
    const rulesBrokenBy = (code) =>
      new Set(
        withWayBack(code, { 'archfreeze.config.mjs': config })
          .json()
          .new.map(({ rule }) => rule),
      );
    expect(rulesBrokenBy(imports('../a/a'))).toEqual(new Set(['architecture', 'files', 'slices', 'reach']));
    expect(rulesBrokenBy("require.resolve('../a/a');")).toEqual(new Set(['architecture']));
  });
});

describe('import { type X }', () => {
  const INLINE = "import { type T } from '../a/a';";
  const VERBATIM = { 'tsconfig.json': { compilerOptions: { verbatimModuleSyntax: true } } };

  it.each([
    ['under verbatimModuleSyntax', VERBATIM],
    ['under SvelteKit, which sets that', { 'package.json': { devDependencies: { '@sveltejs/kit': '2' } } }],
  ])('loads its file %s', (_, files) => {
    expect(withWayBack(INLINE, files).fresh().sort()).toEqual(CYCLE_AND_CHAIN);
  });

  it('is still permitted by a type-only arrow', () => {
    expect(
      withWayBack(
        INLINE,
        VERBATIM,
        BOXES.filter((line) => !/acyclic|indirect/.test(line)),
      ).fresh(),
    ).toEqual([]);
  });

  it('loads nothing without the setting, and "import type" never does', () => {
    expect(withWayBack(INLINE).fresh()).toEqual([]);
    expect(withWayBack("import type { T } from '../a/a';", VERBATIM).fresh()).toEqual([]);
  });
});

it.each(['a.e2e-spec.ts', 'a.cy.ts', 'a_test.ts'])('takes %s for a test', (name) => {
  expect(project({ ...FROZEN, [`src/domain/${name}`]: imports('../web/form') }).fresh()).toEqual([]);
});

it.each([
  ['with git', 'order.txt', true],
  ['without git', 'order.gts', false],
])('keeps the entries of a file that is renamed to a kind that is not read, %s', (_, name, hasGit) => {
  const app = project({ ...FROZEN, 'src/domain/other.ts': '' });
  if (hasGit) app.commit();
  app.move('src/domain/order.ts', `src/domain/${name}`);
  expect(app.json()).toMatchObject({ fixed: [], unknown: [{ entry: DEBT, reason: 'out-of-scope' }] });
  expect(app.read(STORE)).toBe(FROZEN[STORE]);
});

describe('a file in no component', () => {
  const through = (barrel, more) =>
    project({
      ...LEGACY,
      'src/domain/order.ts': imports('../index'),
      'src/index.ts': barrel,
      ...more,
    }).json();

  it.each([
    "export * from './web/form';",
    "import { form } from './web/form';\nexport { form };",
    "export type { Form } from './web/form';",
  ])('gets a warning for %s', (barrel) => {
    expect(through(barrel)).toMatchObject({
      ok: true,
      warnings: [{ code: 'unjudged-re-export', file: 'src/index.ts', line: 1 }],
    });
  });

  it('gets one at the end of a chain of re-exports', () => {
    const { warnings } = through("export * from './all';", { 'src/all.ts': "export * from './web/form';" });
    expect(warnings).toMatchObject([
      { file: 'src/all.ts', message: expect.stringContaining('src/index.ts -> src/all.ts') },
    ]);
  });

  it('gets none for a plain import, or for a re-export that may be used', () => {
    expect(through("import './web/form';\nconst a = 1;\nexport { a };").warnings).toEqual([]);
    expect(through("export * from './domain/order';").warnings).toEqual([]);
  });
});
