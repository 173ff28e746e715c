// What package managers, tsconfigs, frameworks and runtimes say about where an import leads.
import { describe, expect, it } from 'vitest';
import { empty, graphOf, leadsTo, targetsOf } from '../support/graph.js';
import { imports, lines, project } from '../support/project.js';

const graphOfFiles = (files) => graphOf(project(files));

describe("the package manager's range", () => {
  const workspace = (range, top = {}, more = {}) => ({
    'package.json': { workspaces: ['app', 'lib'], ...top },
    'app/package.json': { name: 'app', dependencies: { lib: range } },
    'lib/package.json': { name: 'lib', version: '2.0.0' },
    'lib/index.ts': '',
    ...more,
  });
  const pnpm = (...settings) => ({ 'pnpm-workspace.yaml': lines("packages: ['app', 'lib']", ...settings) });

  it.each([
    ['an override', workspace('^1', { overrides: { lib: '2.0.0' } }), 'lib/index.ts'],
    ['a nested override', workspace('^1', { overrides: { app: { lib: 'file:./lib' } } }), 'lib/index.ts'],
    ['an override for another parent', workspace('^1', { overrides: { other: { lib: '2' } } }), 'npm:lib'],
    [
      'an override that refers to a dependency',
      workspace('^1', { overrides: { lib: '$lib' }, dependencies: { lib: '2' } }),
      'lib/index.ts',
    ],
    ['a resolution', workspace('^1', { resolutions: { '**/lib': 'workspace:*' } }), 'lib/index.ts'],
    [
      'a resolution for one parent',
      workspace('^1', { resolutions: { 'app/lib': 'link:./lib' } }),
      'lib/index.ts',
    ],
    [
      'an override of pnpm for these versions',
      workspace('^1.2', { pnpm: { overrides: { 'app>lib@1': 'workspace:*' } } }),
      'lib/index.ts',
    ],
    [
      'an override for other versions',
      workspace('^1', { pnpm: { overrides: { 'lib@3': 'workspace:*' } } }),
      'npm:lib',
    ],
    ['an override to a fork', workspace('^2', { overrides: { lib: 'npm:fork@1' } }), 'npm:fork'],
    [
      'a catalog that the workspace misses',
      workspace('catalog:', {}, pnpm('catalog:', '  lib: ^1.0.0')),
      'npm:lib',
    ],
    [
      'a named catalog',
      workspace('catalog:old', {}, pnpm('catalogs:', '  old:', '    lib: npm:fork@1')),
      'npm:fork',
    ],
    [
      'a catalog of Bun',
      workspace('catalog:', { workspaces: { packages: ['app', 'lib'], catalog: { lib: '^1' } } }),
      'npm:lib',
    ],
    [
      'a catalog of Yarn',
      workspace('catalog:', {}, { '.yarnrc.yml': lines('catalog:', '  lib: ^1.0.0') }),
      'npm:lib',
    ],
  ])('counts with %s', async (_, files, target) => {
    expect(await leadsTo('app/a.ts', ['lib'], files)).toEqual([target]);
  });
});

describe('"*" in paths', () => {
  const files = {
    'package.json': {},
    'tsconfig.json': { compilerOptions: { paths: { '*': ['./src/*'] } } },
    ...empty('src/firebase.json', 'src/ui/a.ts'),
  };

  it('hides no package behind a data file, and takes no missing file for a package', async () => {
    expect(await leadsTo('src/a.ts', ['firebase', 'ui/a', 'ui/gone'], files)).toEqual([
      'npm:firebase',
      'src/ui/a.ts',
      '? ui/gone',
    ]);
  });

  it('is followed by a template', async () => {
    expect(await targetsOf('src/a.ts', { ...files, 'src/a.ts': 'import(`ui/${name}`);' })).toEqual([
      'src/ui/a.ts',
    ]);
  });
});

it('names "exclude" as the way out of a broken tsconfig in a subfolder, and that works', () => {
  const app = project({ 'src/a.ts': '', 'template/tsconfig.json': '{ <% x %> }', 'template/a.ts': '' });
  expect(app.run(['graph'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('list it under "exclude"'),
  });
  expect(app.write({ 'archfreeze.config.json': { exclude: ['template'] } }).run(['graph']).status).toBe(0);
});

describe('a subpath import is followed by', () => {
  const files = {
    'package.json': {
      imports: { '#lib/*': './lib/*', '#text/*.json': './text/*.json' },
      dependencies: { 'react-native': '*' },
    },
    ...empty(
      'lib/posts/a.ts',
      'lib/posts/.b.ts',
      'lib/posts/C.TS',
      'lib/map.ios.ts',
      'lib/map.android.ts',
      'text/ui/de.json',
    ),
  };
  it.each([
    ["import.meta.glob('#lib/posts/*.ts')", ['lib/posts/a.ts']],
    ["import.meta.glob('#lib/posts/*.ts', { exhaustive: true })", ['lib/posts/.b.ts', 'lib/posts/a.ts']],
    ["import.meta.glob('#lib/posts/*.ts', { caseSensitive: false })", ['lib/posts/C.TS', 'lib/posts/a.ts']],
    ['import(`#text/ui/${name}.json`)', ['text/ui/de.json']],
    ["import '#lib/map'", ['lib/map.android.ts', 'lib/map.ios.ts']],
    ["new URL('#lib/posts/a.ts', import.meta.url)", ['lib/posts/a.ts']],
    ['new URL(`#text/ui/${name}.json`, import.meta.url)', ['text/ui/de.json']],
  ])('%s', async (code, targets) => {
    expect(await targetsOf('a.ts', { ...files, 'a.ts': code })).toEqual(targets);
  });
});

describe('aliases are read from', () => {
  it.each([
    [
      'Turbopack',
      { 'next.config.ts': "export default { turbopack: { resolveAlias: { 'ui/*': './web/ui/*' } } };" },
    ],
    [
      'Turbopack, with a condition',
      {
        'next.config.js':
          "module.exports = { experimental: { turbo: { resolveAlias: { 'ui/a': { browser: './web/ui/a.js' } } } } };",
      },
    ],
    [
      "Vitest's test.alias",
      { 'vitest.config.mts': "export default { test: { alias: { ui: './web/ui' } } };" },
    ],
    [
      "Vitest's test.alias in the config of Vite",
      { 'vite.config.ts': "export default { test: { alias: { ui: './web/ui' } } };" },
    ],
    [
      'CRACO',
      { 'craco.config.js': 'module.exports = { webpack: { alias: { ui: `${__dirname}/web/ui` } } };' },
    ],
    ['_moduleAliases', { 'package.json': { _moduleAliases: { ui: 'web/ui' } } }],
    [
      '_moduleDirectories',
      { 'package.json': { _moduleDirectories: ['web'], dependencies: { 'module-alias': '2' } } },
    ],
    [
      'a webpack config that a script names',
      {
        'package.json': {
          scripts: { start: 'cross-env A=1 node node_modules/webpack/bin/webpack.js --config="ci/dev.js"' },
        },
        'ci/dev.js': "module.exports = { resolve: { alias: { ui: require('path').resolve('web/ui') } } };",
      },
    ],
  ])('%s', async (_, files) => {
    expect(await leadsTo('main.js', ['ui/a'], { 'package.json': {}, 'web/ui/a.js': '', ...files })).toEqual([
      'web/ui/a.js',
    ]);
  });

  it("Vitest, but its mock does not take a declared package's place", async () => {
    const files = {
      'package.json': { dependencies: { pg: '8' } },
      'vitest.config.ts': "export default { resolve: { alias: { pg: './mocks/pg.ts', other: compute() } } };",
      'mocks/pg.ts': '',
      'a.ts': imports('pg'),
    };
    expect(await graphOfFiles(files)).toMatchObject({ dependencies: [{ to: 'npm:pg' }], warnings: [] });
  });
});

it('needs no declaring for the modules of Bun and Meteor', async () => {
  expect(await graphOfFiles({ 'package.json': {}, 'a.ts': imports('bun', 'meteor/mongo') })).toMatchObject({
    dependencies: [{ to: 'npm:bun' }, { to: 'npm:meteor' }],
    warnings: [],
  });
});

it('never reads the tsconfigs that SvelteKit 3 generates', async () => {
  const files = {
    'package.json': { devDependencies: { '@sveltejs/kit': '3' } },
    'tsconfig.json': { extends: '$app/tsconfig' },
    'src/worker/tsconfig.json': { extends: '$app/tsconfig/service-worker' },
    ...empty('src/a.ts', 'src/worker/a.ts'),
  };
  expect((await graphOfFiles(files)).warnings).toEqual([]);
});

it.each([
  ['^4.7.0', ['app/types/role.ts', 'server/types/row.ts']],
  ['^3.17.0', []],
])('knows what Nuxt %s imports from the folders of types', async (nuxt, targets) => {
  const { dependencies } = await graphOfFiles({
    'package.json': { dependencies: { nuxt } },
    'nuxt.config.ts': "export default defineNuxtConfig({ srcDir: 'app' });",
    'app/types/role.ts': 'export const ROLES = [];',
    'app/page.ts': 'console.log(ROLES);',
    'server/types/row.ts': 'export interface Row {}',
    'server/api/a.ts': 'export let row: Row;',
  });
  expect(dependencies.map(({ to }) => to)).toEqual(targets);
});
