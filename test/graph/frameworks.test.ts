import { describe, expect, it } from 'vitest';
import { empty, needs, targets, warningsOf } from '../support/graph.js';
import { DIAGRAM, imports, inFolder, lines, project, store, STORE, uml } from '../support/project.js';

const from = 'src/a.ts';
const DB = 'src/storage/db.ts';
const using = (...specifiers) => ({ [from]: imports(...specifiers), [DB]: '' });
const PATH = 'import path, { resolve } from "node:path"; import { fileURLToPath, URL } from "node:url";';
const vite = (code) => ({ 'vite.config.ts': `${PATH}\n${code}` });
const viteAlias = (alias) => vite(`export default defineConfig({ resolve: { alias: ${alias} } });`);

it("takes React Router's route types for made up", async () => {
  const files = using('./+types/home', './storage/db');
  expect(await targets({ ...files, ...needs('@react-router/dev') })).toEqual([DB]);
  expect(await targets(files)).toContain('? ./+types/home');
});

describe('an alias is read, and its config never run', () => {
  it.each([
    ['path.resolve', viteAlias('{ "@db": path.resolve(__dirname, "src", "storage") }')],
    ['a path from where the tool runs', viteAlias('{ "@db": resolve("src/storage") }')],
    ['a URL', viteAlias('{ "@db": fileURLToPath(new URL("./src/storage", import.meta.url)) }')],
    ["a URL's path", viteAlias('{ "@db/": new URL("./src/storage/", import.meta.url).pathname }')],
    ['a path from the root of the app', viteAlias('{ "@db": "/src/storage" }')],
    ['a list', viteAlias('[{ find: "@db", replacement: `${import.meta.dirname}/src/storage` }]')],
    [
      'an expression',
      viteAlias('[{ find: /^@db\\/(.*)$/, replacement: path.join(process.cwd(), "src/storage/$1") }]'),
    ],
    [
      'a function',
      vite(
        'export default defineConfig(async ({ mode }) => { const dir = path.dirname(fileURLToPath(import.meta.url)); if (mode) return {}; const alias = { "@db": dir + "/src/storage" }; return { resolve: { alias } }; });',
      ),
    ],
    [
      'a helper',
      vite(
        'const at = (...to) => resolve(__dirname, ...to); export default { resolve: { alias: { ...(process.env.X ? { "@db": at("src/storage") } : {}) } } } satisfies Config;',
      ),
    ],
    [
      'another file',
      {
        ...vite('import { alias } from "./tools/alias"; export default { resolve: { alias } };'),
        'tools/alias.ts': `${PATH} export const alias = { "@db": resolve(__dirname, "../src/storage") };`,
      },
    ],
    [
      'a base config',
      {
        ...vite('import base from "./base"; export default mergeConfig(base, {});'),
        'base.ts': 'export default { resolve: { alias: { "@db": "./src/storage" } } };',
      },
    ],
    [
      'Astro',
      { 'astro.config.mjs': 'export default { vite: { resolve: { alias: { "@db": "./src/storage" } } } };' },
    ],
    [
      'webpack in a folder of configs',
      {
        'build/webpack.base.conf.js':
          'const { join } = require("path"); function at(to) { return join(__dirname, "..", to); } module.exports = () => [{ resolve: { alias: { "@db": [at("gone"), at("src/storage")], "@db$": "x", fs: false } } }];',
      },
    ],
    [
      "Next's hook",
      {
        'next.config.js':
          'module.exports = { webpack(config) { config.resolve.alias = { ...config.resolve.alias, x: false }; config.resolve.alias["@db"] = __dirname + "/src/storage"; return config; } };',
      },
    ],
    [
      'webpack-chain',
      {
        'vue.config.js':
          'module.exports = { chainWebpack: (config) => { config.resolve.alias.set("a", "b").set("@db", `${__dirname}/src/storage`); } };',
      },
    ],
    [
      "Babel's module resolver",
      {
        'babel.config.js':
          'module.exports = (api) => { api.cache(true); return { plugins: [["module-resolver", { alias: { "@db": "./src/storage" } }]] }; };',
      },
    ],
    [
      'an expression of Babel',
      { '.babelrc': { plugins: [['module-resolver', { alias: { '^@db/(.+)': './src/storage/\\1' } }]] } },
    ],
    [
      'Babel in package.json',
      {
        'package.json': {
          devDependencies: { 'babel-plugin-module-resolver': '*' },
          babel: { plugins: [['module-resolver', { alias: { '@db': './src/storage' } }]] },
        },
      },
    ],
    [
      'Nx',
      { 'nx.json': {}, 'tsconfig.base.json': { compilerOptions: { paths: { '@db/*': ['src/storage/*'] } } } },
    ],
    [
      'Deno',
      {
        'deno.jsonc': '// note\n{ "importMap": "./maps/app.json" }',
        'maps/app.json': { imports: { '@db/': '../src/storage/' } },
      },
    ],
    [
      "a scope of Deno's",
      {
        'deno.json': { imports: { '@db/': './other/' }, scopes: { './src/': { '@db/': './src/storage/' } } },
      },
    ],
  ])('%s', async (_, configs) => {
    const files = { ...using('@db/db', '@db/gone'), ...configs };
    for (const app of [files, inFolder('apps/shop', files)]) {
      const prefix = app === files ? '' : 'apps/shop/';
      expect(await targets(app, { from: prefix + from })).toEqual([prefix + DB, '? @db/gone']);
      expect((await warningsOf(app)).filter(({ code }) => code.startsWith('unreadable'))).toEqual([]);
    }
  });

  it.each([
    [
      'webpack',
      {
        'webpack.config.js':
          'module.exports = { resolve: { modules: [__dirname + "/src", "node_modules"] } };',
      },
      'storage/db',
    ],
    ['Babel', { '.babelrc': { plugins: [['module-resolver', { root: ['./src'] }]] } }, 'storage/db'],
    ['Vue CLI', needs('@vue/cli-service'), '@/storage/db'],
    ['Docusaurus', needs('@docusaurus/core'), '@site/src/storage/db'],
  ])('a root of %s', async (_, configs, specifier) => {
    expect(await targets({ ...using(specifier), ...configs }, { from })).toEqual([DB]);
  });

  it("hides neither a declared package nor one of Node's modules", async () => {
    const config = viteAlias(
      '{ pg: "./src/storage/db", fs: "./src/storage/db", lodash: "lodash-es", _: "lodash-es" }',
    );
    const files = {
      ...needs('pg', 'lodash', 'lodash-es'),
      ...using('pg', 'fs', 'lodash', '_/map'),
      ...config,
    };
    expect(await targets(files, { from })).toEqual(['npm:pg', DB, 'node:fs', 'npm:lodash', 'npm:lodash-es']);
  });

  it("of two builds, is that of the importer's own", async () => {
    const build = (name) => `${name}: { resolve: { alias: { "@": "./${name}" } } }`;
    const code = { 'a.ts': imports('@/b'), 'b.ts': '' };
    const files = {
      'electron.vite.config.js': `export default { ${build('main')}, ${build('ui')} };`,
      ...inFolder('main', code),
      ...inFolder('ui', code),
    };
    expect(await targets(files)).toEqual(['main/b.ts', 'ui/b.ts']);
  });
});

describe('what cannot be read', () => {
  it.each([
    viteAlias('{ "@db": findFolder(), "@ui": findOther() }'),
    viteAlias('Object.fromEntries(folders.map(toAlias))'),
    vite(
      'const alias = {}; for (const name of names) alias[name] = name; export default { resolve: { alias } };',
    ),
  ])('gets one warning that names "aliases", until that has it: %#', async (config) => {
    const files = { ...config, [DB]: '' };
    expect(await warningsOf(files)).toMatchObject([
      {
        code: 'unreadable-alias',
        file: 'vite.config.ts',
        line: 2,
        message: expect.stringContaining('"aliases"'),
      },
    ]);
    expect(await warningsOf(files, { aliases: { '@db': 'src/storage', '@ui/*': 'src/*' } })).toEqual([]);
  });

  it.each([
    [
      'vite.config.js',
      'export default { resolve: { alias: { sql: "./src/storage/db" } } };',
      imports('sql'),
      {},
    ],
    ['nuxt.config.js', 'export default { imports: { dirs: ["src/storage"] } };', 'query();', {}],
    ['deno.json', '{ "imports": { "sql": "./src/storage/db.ts" } }', imports('sql'), {}],
    [
      DB,
      'export const query = () => {};',
      'query();',
      { 'nuxt.config.js': 'export default { imports: { dirs: ["src/storage"] } };' },
    ],
  ])('keeps entries: a broken %s', (file, text, code, more) => {
    const entry = `src/web/a.ts -> ${DB}`;
    const app = project({
      [DIAGRAM]: uml('[Web] <<src/web>>', '[Db] <<src/storage>>'),
      [STORE]: store(entry),
      'src/web/a.ts': code,
      [DB]: 'export const query = 1;',
      ...more,
      [file]: text,
    });
    expect(app.json().frozen).toHaveLength(1);
    const result = app.write({ [file]: `\n${text.slice(0, -2)}` }).json(['--refreeze']);
    expect(result.warnings).toContainEqual(
      expect.objectContaining({ code: 'unreadable-config', file, line: expect.any(Number) }),
    );
    expect(app.read(STORE)).toBe(store(entry));
  });
});

it('a deno.json that is no object gets a warning', () => {
  const { warnings } = project({ 'deno.json': '[]', 'a.ts': '' }).json(['graph']);
  expect(warnings).toMatchObject([{ code: 'unreadable-config', file: 'deno.json' }]);
});

it('SvelteKit is the same before and after it has generated its tsconfig', async () => {
  const files = {
    ...needs('@sveltejs/kit'),
    '.gitignore': '.svelte-kit',
    'tsconfig.json': { extends: './.svelte-kit/tsconfig.json' },
    'svelte.config.js':
      'const config = { kit: { files: { lib: "src/storage" }, alias: { "$x/*": "src/*", all: "src/storage/db.ts" } } };\nexport default config;',
    ...using(
      '$lib/db',
      '$x/storage/db',
      'all',
      '$app/stores',
      '$env/static/private',
      './$types.js',
      '$lib/gone',
    ),
  };
  const generated = {
    '.svelte-kit/tsconfig.json': { compilerOptions: { paths: { '$app/stores': ['./x'] } } },
  };
  for (const app of [files, { ...files, ...generated }]) {
    expect(await targets(app)).toEqual([DB, DB, DB, 'npm:$app', 'npm:$env', '? $lib/gone']);
    expect(await warningsOf(app)).toHaveLength(1);
  }
});

it("Deno's workspace members come before the registry", async () => {
  const files = {
    'deno.json': {
      workspace: ['./lib'],
      imports: { kit: 'jsr:@acme/kit@^2', preact: 'npm:preact@10', std: 'https://example.com/std.ts' },
    },
    'lib/deno.json': { name: '@acme/kit', exports: { '.': './mod.ts', './dev': './dev.ts' } },
    ...empty('lib/mod.ts', 'lib/dev.ts'),
    'a.ts': imports('kit/dev', '@acme/kit', 'preact/hooks', 'std'),
  };
  expect(await targets(files)).toEqual(['lib/dev.ts', 'lib/mod.ts', 'npm:preact']);
  expect(await warningsOf(files)).toEqual([]);
});

it('React Native imports each variant', async () => {
  const variants = [
    'Map.ts',
    'Map.ios.tsx',
    'Bar/index.android.ts',
    'Bar/index.web.ts',
    'logo.png',
    'logo@2x.png',
    'logo@3x.ios.png',
  ];
  const files = {
    'a.ts': imports('./Map', './Bar', './logo.png'),
    ...empty(...variants, 'Map.styles.ts', 'logo.svg'),
  };
  expect(await targets({ ...files, ...needs('expo') })).toEqual(variants);
  expect(await targets(files)).toEqual(['Map.ts', 'Bar/index.android.ts', 'Bar/index.web.ts', 'logo.png']);
});

it('what Astro and the plug-ins of Vite make up is not unresolved', async () => {
  const files = {
    ...needs('astro', 'vite'),
    'a.ts': imports('astro:content', '~icons/mdi/home', 'virtual:x', 'uno.css'),
  };
  expect(await warningsOf(files)).toEqual([]);
  expect(await targets(files)).toEqual(['npm:astro:content', 'npm:virtual:x', 'npm:uno.css']);
});

describe("Vue's plug-ins for auto-imports", () => {
  const code = {
    'src/components/base/TheCard.vue': '',
    'src/stores/cart.ts': 'export const useCart = () => 1;',
    'src/Page.vue': lines('<script setup>useCart(); ref(1);</script>', '<template><the-card /></template>'),
  };
  const OWN = ['src/stores/cart.ts', 'src/components/base/TheCard.vue'];

  it('go by their declaration files', async () => {
    const files = {
      ...code,
      'types/auto-imports.d.ts': lines(
        'declare global {',
        "  const ref: typeof import('vue').ref",
        "  const useCart: typeof import('../src/stores/cart')['useCart']",
        '}',
      ),
      'src/components.d.ts': lines(
        'interface GlobalComponents {',
        "  TheCard: typeof import('./components/base/TheCard.vue')['default']",
        '}',
      ),
    };
    expect(await targets(files, { from: 'src/Page.vue' })).toEqual([OWN[0], 'npm:vue', OWN[1]]);
  });

  it('go by their settings where git ignores those files', async () => {
    const files = {
      ...code,
      ...needs('unplugin-vue-components', 'unplugin-auto-import'),
      ...vite('export default { plugins: [AutoImport({ dirs: ["src/stores"] }), Components()] };'),
    };
    expect(await targets(files, { from: 'src/Page.vue' })).toEqual(OWN);
  });
});
