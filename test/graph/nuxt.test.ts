import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { namesFast } from '../../src/graph/scan/auto/fast-names.js';
import { WordSearch } from '../../src/graph/scan/auto/word-search.js';
import { namesParsed } from '../../src/graph/scan/auto/parsed-names.js';
import { dialectOf } from '../../src/graph/scan/reference.js';
import { empty, graphOf, targets, warningsOf } from '../support/graph.js';
import { DIAGRAM, imports, inFolder, project, STORE, store, uml } from '../support/project.js';

const nuxt = (settings = '', version = '^4.0.0') => ({
  'package.json': { dependencies: { nuxt: version } },
  'nuxt.config.ts': `export default defineNuxtConfig({ ${settings} });`,
  'tsconfig.json': { files: [], references: [{ path: './.nuxt/tsconfig.app.json' }] },
});
const exporting = (name) => `export const ${name} = () => 1;`;
const page = (script, template = '') =>
  `<script setup lang="ts">\n${script}\n</script>\n<template>${template}</template>`;
const from = 'app/pages/a.vue';
const [CART, CARD] = ['app/composables/cart.ts', 'app/components/ShopCard.vue'];
const APP = {
  ...nuxt(),
  [CART]: `${exporting('useCart')} export type Cart = 1;`,
  [CARD]: '',
  'app/components/Header.vue': '',
};

describe('a name is a dependency unless something local shadows it', () => {
  it.each([
    ['useCart();', '', [CART]],
    ['const all = { useCart };', '', [CART]],
    ['function f(useCart) { useCart(); } f(useCart);', '', [CART]],
    ['import { useCart as use, ref } from "#imports";', '', [CART]],
    ['import { ShopCard } from "#components";', '', [CARD]],
    ['resolveComponent("shop-card");', '', [CARD]],
    ['', '<p :a="`${useCart()}`" />', [CART]],
    ['', '{{ useCart() }}<LazyShopCard /><Header />', [CART, CARD, 'app/components/Header.vue']],
    ['', '<component is="ShopCard" />', [CARD]],
    ['const useCart = 1; useCart();', '{{ useCart }}', []],
    ['const { a: useCart } = x;', '{{ useCart }}', []],
    ['function f() { if (a) { var useCart; } useCart(); }', '', []],
    ['x.useCart(); y = { useCart: 1, b: "useCart()" }; // useCart()', '', []],
    ['defineProps<{ useCart: () => void }>();', '<a @click="useCart()" />', []],
    ['import useCart, { ShopCard } from "vue";', '<shop-card>{{ useCart() }}</shop-card>', ['npm:vue']],
    [
      '',
      '<!-- <ShopCard /> --><header title="useCart()">useCart() {{ a.useCart }} {{ "useCart" }}</header>',
      [],
    ],
    ['', '<p v-for="useCart in all">{{ useCart }}</p>', []],
  ])('%s %s', async (script, template, expected) => {
    expect(await targets({ ...APP, [from]: page(script, template) }, { from })).toEqual(expected);
  });

  it('and has its place, and whether it is a type', async () => {
    const { dependencies } = await graphOf(
      project({ ...APP, [from]: page('let a: Cart;', '\n <ShopCard />') }),
    );
    expect(dependencies).toMatchObject([
      { to: CART, line: 2, column: 8, typeOnly: true },
      { to: CARD, line: 5, column: 2, typeOnly: false },
    ]);
  });

  it('as the parser says, wherever the quick reading is sure', () => {
    const use = fc.constantFrom(
      'N',
      'N()',
      'N(a)',
      'N.b',
      'a.N',
      'a?.N()',
      'N<T>(a)',
      '"N()"',
      '`N ${N}`',
      '/N/',
      '[...N]',
      '{ N }',
      '{ N: 1 }',
      '{ a: N }',
      '{ N() {} }',
      '{ a, N(b): T {} }',
      'a ? N() : b',
      'a ? N : b',
      '(N) => N()',
      'N => 1',
      '({ N }) => N.a',
      'f(a, N)',
      'a as N',
      'await N',
      'function N() { N() }',
    );
    const place = fc.constantFrom(
      'x = U;',
      '(U)',
      'f(U, U);',
      'function g() { return U }',
      'if (a) {\nx = U\n}',
      '// U',
    );
    const other = fc.constantFrom(
      'N()',
      'N(a)\n{ }',
      'const N = 1',
      'function N() {}',
      '{\nconst N = 1\n}',
      'let a: N',
      'let a, N',
      'class A { N = 1 }',
      'class A { N() {} }',
      'class A extends N {}',
      'interface I { N(): void }',
      'type T<N> = N',
      'enum E { N }',
      'import { a as N } from "x"',
      'import { N as a } from "N"',
      'export { N } from "x"',
      'try {} catch (N) { N() }',
      'for (const N of a) N()',
      'N: for (;;) { break N }',
      'export default N',
      'f(a, N, b)',
      'declare function g(N)',
      'x = (a, N) => N',
      'x = (N): T => N',
      'x = { m(N) { N() } }',
      'x = { m(a, N)\n{ N() } }',
      'x = (a = f(1), N) => N',
      'x = f(function (N) { N() })',
      'type F = (N) => void',
      'let a = (1), N',
    );
    const statement = fc.oneof(
      other,
      fc.tuple(place, use).map(([text, inner]) => text.replaceAll('U', () => inner)),
    );
    const words = WordSearch.of(new Set(['N']));
    let sure = 0;
    const property = fc.property(fc.array(statement, { minLength: 1, maxLength: 3 }), (statements) => {
      const script = statements.join(';\n');
      const quick = namesFast(script, dialectOf('.ts'), (code) => words.in(code));
      const parsed = namesParsed(script, dialectOf('.ts'), (name) => name === 'N');
      if (!quick || !parsed) return;
      sure++;
      expect([quick.free, quick.declared]).toEqual([parsed.free, parsed.declared]);
    });
    fc.assert(property, { seed: 5, numRuns: 8000 });
    expect(sure).toBeGreaterThan(2000);
  });
});

it.each([
  ['base/foo/Button.vue', 'BaseFooButton', ''],
  ['base/BaseButton.vue', 'BaseButton', ''],
  ['shop-cart/list/index.vue', 'ShopCartList', ''],
  ['(group)/HTMLView.client.vue', 'HTMLView', ''],
  ['global/my-icon.tsx', 'MyIcon', ''],
  ['deep/Card.vue', 'UiCard', 'components: [{ path: "~/components", pathPrefix: false, prefix: "ui" }]'],
  ['../widgets/a/Card.vue', 'ACard', 'components: { dirs: ["~/widgets"] }'],
])('the component %s is <%s>', async (file, tag, settings) => {
  const path = `app/components/${file}`.replace('components/../', '');
  expect(await targets({ ...nuxt(settings), [path]: '', [from]: page('', `<${tag} />`) })).toEqual([path]);
});

it.each([
  ['app/utils/use-it.ts', 'export default () => 1;', ''],
  ['app/composables/deep/a.ts', exporting('useIt'), 'imports: { dirs: ["composables/**"] }'],
  ['app/stores/a.ts', 'const a = 1; export { a as useIt };', 'modules: ["@pinia/nuxt"]'],
  ['shared/utils/a.ts', 'export const { useIt } = make();', ''],
  [
    'lib/a.ts',
    exporting('other'),
    'imports: { imports: [{ name: "other", as: "useIt", from: "~~/lib/a" }] }',
  ],
])('%s is imported by itself', async (file, text, settings) => {
  expect(await targets({ ...nuxt(settings), [file]: text, [from]: page('useIt();') })).toEqual([file]);
});

it('a nested composable is, only if the top level exports it', async () => {
  const files = { ...nuxt(), 'app/composables/deep/a.ts': exporting('useIt'), [from]: page('useIt();') };
  expect(await targets(files, { from })).toEqual([]);
  expect(
    await targets({ ...files, 'app/composables/index.ts': 'export * from "./deep/a";' }, { from }),
  ).toEqual(['app/composables/deep/a.ts']);
});

it('the server has names of its own, and another package has none', async () => {
  const code = 'useCart(); useDb();';
  const files = {
    ...APP,
    'server/utils/deep/db.ts': exporting('useDb'),
    [from]: page(code),
    'server/api/a.ts': code,
    'tool/package.json': {},
    'tool/a.ts': code,
  };
  expect(await targets(files)).toEqual([CART, 'server/utils/deep/db.ts']);
});

it.each([
  ['Nuxt 3', nuxt('', '^3.12.0'), ''],
  ['Nuxt 3 as 4', nuxt('future: { compatibilityVersion: 4 }', '^3.12.0'), 'app/'],
  ['srcDir', nuxt('srcDir: "client/"'), 'client/'],
])('finds the sources of %s', async (_, config, source) => {
  const code = inFolder(source || '.', {
    'utils/a.ts': exporting('useIt'),
    'lib/b.ts': '',
    'pages/c.ts': `${imports('~/lib/b', '#app', '~/gone')}useIt();`,
  });
  const files = { ...config, ...code, 'app/other.ts': '' };
  expect(await targets(files)).toEqual([`${source}lib/b.ts`, `${source}utils/a.ts`, '? ~/gone']);
  expect(await warningsOf(files)).toHaveLength(1);
});

it('layers add to the app, which overrides them', async () => {
  const layer = (name) => ({
    'nuxt.config.ts': 'export default {};',
    [`app/utils/${name}.ts`]: exporting(name),
    'app/components/ShopCard.vue': '',
  });
  const files = {
    'package.json': { workspaces: ['apps/*', 'ui'] },
    ...inFolder('apps/shop', {
      ...APP,
      ...nuxt('extends: ["@acme/ui", "github:acme/remote"]'),
      [from]: page('base(); ui();', '<ShopCard />'),
    }),
    ...inFolder('apps/shop/layers/base', {
      ...layer('base'),
      'app/pages/b.vue': page(imports('~/utils/base', '#layers/base/app/utils/base'), '<ShopCard />'),
    }),
    ...inFolder('ui', { ...layer('ui'), 'package.json': { name: '@acme/ui' } }),
    ...empty('apps/shop/app/utils/base.ts'),
  };
  const [BASE, OWN_CARD] = ['apps/shop/layers/base/app/utils/base.ts', `apps/shop/${CARD}`];
  expect(await targets(files)).toEqual([BASE, 'ui/app/utils/ui.ts', OWN_CARD, BASE, BASE, OWN_CARD]);
});

describe('in a project with a store', () => {
  const entry = `${from} -> ${CART}`;
  const files = {
    ...APP,
    [from]: page('useCart();'),
    [DIAGRAM]: uml('[Pages] <<app/pages>>', '[Rest] <<app/composables>>', '[Parts] <<app/components>>'),
    [STORE]: store(entry),
  };

  it('an edited file is read with the names that the cache kept', async () => {
    const app = project(files);
    await setTimeout(60);
    expect(app.fresh()).toEqual([]);
    expect(app.write({ [from]: page('useCart();', '<ShopCard />') }).fresh()).toHaveLength(1);
  });

  it.each([
    ['an emptied composable', { [CART]: '\n' }, 'unreadable'],
    ['a srcDir without files', nuxt('srcDir: "src"'), 'incomplete-config'],
    ['a missing layer', { ...nuxt('extends: ["./base"]'), [from]: page('') }, 'incomplete-config'],
  ])('%s proves no fix', (_, change, reason) => {
    const app = project({ ...files, ...change });
    expect(app.json().unknown).toMatchObject([{ reason }]);
    expect(app.read(STORE)).toBe(store(entry));
  });

  it('an empty composable holds no other entry back, and gets no warning', () => {
    const result = project({ ...files, 'app/composables/new.ts': '', [from]: page('') }).json();
    expect([result.fixed.length, result.warnings]).toEqual([1, []]);
  });
});
