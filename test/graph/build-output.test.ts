// Build output stands for its source.
import { describe, expect, it } from 'vitest';
import { empty, leadsTo, targetsOf } from '../support/graph.js';
import { DIAGRAM, imports, inFolder, project, uml } from '../support/project.js';

const workspace = (manifest, files) => ({
  '.gitignore': 'dist\n',
  'package.json': { workspaces: ['app', 'lib'] },
  'app/package.json': { name: 'app' },
  'lib/package.json': { name: 'lib', ...manifest },
  ...inFolder('lib', files),
});
const fromApp = (specifiers, files) => leadsTo('app/main.ts', specifiers, files);
const exporting = (settings) => `export default ${settings};`;
const SOURCES = empty('code/start.ts', 'code/tools/index.ts', 'src/index.ts', 'src/main.ts');

describe('the source of dist/main.js is the one that is named by', () => {
  it.each([
    [
      'tsup, as an object',
      {},
      { 'tsup.config.ts': exporting("defineConfig({ entry: { main: 'code/start.ts' } })") },
    ],
    [
      'tsup, in a function and a list',
      {},
      {
        'tsup.config.js': exporting(
          "() => [{ entry: ['code/tools/index.ts'] }, { entry: { main: 'code/start.ts' } }]",
        ),
      },
    ],
    ['tsup, in package.json', { tsup: { entry: { main: 'code/start.ts' } } }, {}],
    [
      'tsup, on its command line',
      { scripts: { build: 'rimraf dist && tsup --entry.main=code/start.ts --dts' } },
      {},
    ],
    ['tsdown', {}, { 'tsdown.config.ts': exporting("{ entry: [{ main: './code/start.ts' }] }") }],
    [
      'Vite, by default',
      {},
      { 'vite.config.ts': exporting("{ build: { lib: { entry: 'code/start.ts' } } }") },
    ],
    [
      'Vite, with a function for the name',
      {},
      {
        'vite.config.ts': exporting(
          "{ build: { lib: { entry: { ain: 'code/start.ts', b: 'src/main.ts' }, fileName: (format, name) => `m${name}.${format}.js` } } }",
        ),
      },
    ],
    [
      'Rollup',
      {},
      { 'rollup.config.mjs': exporting("{ input: 'code/start.ts', output: [{ file: 'dist/main.js' }] }") },
    ],
    [
      'Rollup, by package.json',
      {},
      {
        'rollup.config.js': `import pkg from './package.json'; ${exporting("{ input: 'code/start.ts', output: { file: pkg.main } }")}`,
      },
    ],
    ['Rollup, on its command line', { scripts: { build: 'rollup code/start.ts -o dist/main.js' } }, {}],
    [
      'a Rollup config that a script names',
      { scripts: { build: 'rollup -c tools/make.js' } },
      { 'tools/make.js': exporting("{ input: { main: 'code/start.ts' }, output: { dir: 'dist' } }") },
    ],
  ])('%s', async (_, manifest, files) => {
    const all = workspace({ main: 'dist/main.js', ...manifest }, { ...SOURCES, ...files });
    expect(await fromApp(['lib', '../lib', '../lib/dist/main.js'], all)).toEqual(
      Array(3).fill('lib/code/start.ts'),
    );
  });
});

describe('a folder of output follows', () => {
  it.each([
    ['rootDir', {}, { 'tsconfig.json': { compilerOptions: { outDir: 'dist', rootDir: 'code' } } }],
    ['include', {}, { 'tsconfig.build.json': { include: ['code'], compilerOptions: { outDir: 'dist' } } }],
    ['a glob of tsup', {}, { 'tsup.config.ts': exporting("{ entry: ['code/**/*.ts'] }") }],
    [
      'preserveModules',
      {},
      {
        'rollup.config.js': exporting(
          "{ input: 'code/start.ts', output: { dir: 'dist', preserveModules: true } }",
        ),
      },
    ],
    ['svelte-package', { scripts: { build: 'svelte-package -i code' } }, {}],
  ])('%s, by any way that an import takes, built or not', async (_, manifest, files) => {
    const unbuilt = {
      ...workspace({ exports: { './*': './dist/*/index.js' }, ...manifest }, { ...SOURCES, ...files }),
      'app/tsconfig.json': { compilerOptions: { paths: { '@lib/*': ['../lib/dist/*'] } } },
    };
    const built = { ...unbuilt, '.gitignore': '', 'lib/dist/tools/index.js': '' };
    for (const all of [unbuilt, built])
      expect(await fromApp(['lib/tools', '@lib/tools', '../lib/dist/tools'], all)).toEqual(
        Array(3).fill('lib/code/tools/index.ts'),
      );
  });

  it('an outDir outside the package', async () => {
    const files = workspace(
      {},
      { ...SOURCES, 'tsconfig.json': { compilerOptions: { outDir: '../dist/lib', rootDir: 'code' } } },
    );
    expect(await fromApp(['../dist/lib/start.js'], files)).toEqual(['lib/code/start.ts']);
  });

  it('a template too', async () => {
    const files = workspace(
      { exports: { './locales/*': './dist/locales/*.js' } },
      empty('src/locales/de.ts'),
    );
    const main = 'import(`lib/locales/${name}`); import(`../lib/dist/locales/${name}.js`);';
    expect(await targetsOf('app/main.ts', { ...files, 'app/main.ts': main })).toEqual(
      Array(2).fill('lib/src/locales/de.ts'),
    );
  });
});

it("leads to an Angular library's entry points", async () => {
  const files = {
    '.gitignore': 'dist\n',
    'package.json': {},
    'tsconfig.json': {
      compilerOptions: { paths: { kit: ['dist/kit/kit', 'dist/kit'], 'kit/*': ['dist/kit/*'] } },
    },
    ...inFolder('projects/kit', {
      'package.json': { name: 'kit' },
      'ng-package.json': { dest: '../../dist/kit', lib: { entryFile: 'src/public-api.ts' } },
      'forms/ng-package.json': {},
      ...empty('src/public-api.ts', 'forms/src/public_api.ts'),
    }),
  };
  expect(await fromApp(['kit', 'kit/forms', 'kit/fesm2022/kit.mjs'], files)).toEqual([
    'projects/kit/src/public-api.ts',
    'projects/kit/forms/src/public_api.ts',
    'projects/kit/src/*',
  ]);
});

it('follows a path through node_modules to a package of the workspace', async () => {
  const files = {
    ...workspace({}, SOURCES),
    'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./node_modules/*/src'] } } },
  };
  expect(await fromApp(['@/lib', '@/pg', '../node_modules/lib/src/main'], files)).toEqual([
    'lib/src/index.ts',
    'npm:pg',
    'lib/src/main.ts',
  ]);
});

describe('is not guessed at', () => {
  it.each(['lib', 'types', 'build'])('where %s/ has the file that is named', async (folder) => {
    const files = workspace(
      { exports: { './*': `./${folder}/*.js` } },
      empty(`${folder}/db.js`, 'src/db.js', 'src/gone.js'),
    );
    expect(await fromApp(['lib/db', 'lib/db', `../lib/${folder}/gone.js`], files)).toEqual([
      `lib/${folder}/db.js`,
      `lib/${folder}/db.js`,
      `? ../lib/${folder}/gone.js`,
    ]);
  });

  it("for generated code in the importer's own package", async () => {
    const files = { '.gitignore': 'types\nbuild\n', 'package.json': {}, ...empty('src/api.ts') };
    expect(await leadsTo('src/a.ts', ['../types/api', '../build/server/index.js'], files)).toEqual([
      'types/api',
      'build/server/index',
    ]);
  });

  it('among the files of a build that is checked in', async () => {
    const files = {
      'tsconfig.json': { compilerOptions: { outDir: 'dist' } },
      ...empty('dist/b.js', 'src/b.ts'),
    };
    expect(await leadsTo('dist/a.js', ['./b.js'], files)).toEqual(['dist/b.js']);
  });

  it('by a build config that is broken', async () => {
    const files = workspace(
      { main: 'dist/main.js' },
      { ...SOURCES, 'tsup.config.ts': '{{', 'tsconfig.build.json': '{{' },
    );
    expect(await fromApp(['lib'], files)).toEqual(['lib/src/main.ts']);
  });
});

describe('output whose source no config gives away', () => {
  const files = {
    ...workspace(
      { main: 'dist/bundle.js', types: 'index.d.ts' },
      empty('index.d.ts', 'make.js', 'code/a/a.ts', 'code/b/b.ts'),
    ),
    'app/main.ts': imports('lib'),
  };
  const withBoxes = (...statements) =>
    project({ ...files, [DIAGRAM]: uml('[App] <<app/**>>', ...statements) });

  it("is judged as a file among the package's sources, and can be frozen", () => {
    const app = withBoxes('[Lib] <<lib/code/**>>');
    expect(app.fresh()).toEqual(['app/main.ts -> lib/code/*']);
    app.run(['--refreeze']);
    expect(app.json()).toMatchObject({ ok: true, frozen: [{ entry: 'app/main.ts -> lib/code/*' }] });
    expect(app.write({ 'app/main.ts': '' }).json().fixed).toHaveLength(1);
  });

  it('is not taken for a private file', () => {
    expect(withBoxes('[Lib] <<lib/code/**>> <<public:a/a.ts>>', 'App --> Lib').fresh()).toEqual([]);
  });

  it('gets a warning where those sources lie in several boxes', () => {
    const { warnings } = withBoxes('[Lib] <<lib/code/(*)/**>>').json();
    expect(warnings).toMatchObject([{ code: 'unknown-source', file: 'app/main.ts', line: 1 }]);
  });
});
