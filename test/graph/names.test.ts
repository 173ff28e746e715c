// A name is a package only for a reason.
import { describe, expect, it } from 'vitest';
import { empty, graphOf, needs, targets, warningsOf } from '../support/graph.js';
import { DIAGRAM, imports, inFolder, project, uml } from '../support/project.js';

describe('a bare name', () => {
  const files = {
    ...needs('zod', '@types/estree'),
    ...empty('src/storage/db.ts', 'src/utils/index.ts', 'src/deep/ui/Card.vue', 'src/infra/pg.ts'),
  };

  it.each([
    ['zod/v4', 'npm:zod', []],
    ['estree', 'npm:estree', []],
    ['virtual:pwa', 'npm:virtual:pwa', []],
    ['jsr:@std/path@^1/join', 'npm:@std/path', []],
    ['pg', 'npm:pg', ['undeclared-package']],
    ...['$thing/b', '~x', '@/a', '_x', 'storage/db', '@storage/db', 'utils', 'ui/Card.vue'].map((name) => [
      name,
      `? ${name}`,
      ['unresolved-import'],
    ]),
  ])('%s is %s', async (specifier, target, codes) => {
    const app = { ...files, 'src/a.ts': imports(specifier) };
    expect(await targets(app)).toEqual([target]);
    expect((await warningsOf(app)).map(({ code }) => code)).toEqual(codes);
  });

  it('goes by its real name, and may be mapped to a package', async () => {
    const app = {
      'package.json': { dependencies: { db: 'npm:@pg/core@8' } },
      'a.ts': imports('db/pool', '$sdk/x'),
    };
    expect(await targets(app, { aliases: { $sdk: 'npm:acme' } })).toEqual(['npm:@pg/core', 'npm:acme']);
  });

  it('may be declared above the root', async () => {
    const app = project({ ...needs('zod'), 'src/a.ts': imports('zod', 'pg') }).commit();
    expect((await graphOf(app, { root: app.path('src') })).warnings).toMatchObject([
      { message: expect.stringContaining('"pg"') },
    ]);
  });
});

describe('what git ignores', () => {
  it.each([
    ['src/generated', '../generated/client.js', 'src/generated/client', 'src/generated/client.ts'],
    ['generated/', '../generated', 'src/generated', 'src/generated/index.ts'],
    ['*.gen.ts', './routes.gen', 'src/web/routes.gen', 'src/web/routes.gen.ts'],
    ['/src/env.js', '@/env', 'src/env', 'src/env.js'],
    ['secrets.json', './secrets.json', 'src/web/secrets.json', 'src/web/secrets.json'],
  ])('is judged by its path, generated yet or not: %s', async (pattern, specifier, target, file) => {
    const app = {
      '.gitignore': pattern,
      'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
      'src/web/a.ts': imports(specifier),
    };
    expect([await targets(app), await targets({ ...app, [file]: '' })]).toEqual([[target], [target]]);
  });

  it('does not hide a misspelt import where all output is ignored', async () => {
    expect(await targets({ '.gitignore': '*.js\n*.d.ts', 'a.ts': imports('./gnoe.js', './gnoe') })).toEqual([
      '? ./gnoe.js',
      '? ./gnoe',
    ]);
  });

  it('may have a box that nothing imports', () => {
    const app = project({
      '.gitignore': 'generated',
      'src/web/a.ts': '',
      [DIAGRAM]: uml('[Web] <<src/web>>', '[Client] <<src/generated/**>>'),
    });
    expect(app.run().status).toBe(0);
    expect(app.write({ '.gitignore': '' }).refusal()).toContain('Client matches no file');
  });
});

it('judges an import in other letter case, with a warning', async () => {
  const app = { 'a.ts': imports('./Shop/Cart'), 'shop/cart/index.ts': '' };
  expect(await targets(app)).toEqual(['shop/cart/index.ts']);
  expect(await warningsOf(app)).toMatchObject([{ code: 'letter-case', file: 'a.ts', line: 1 }]);
});

it('says each problem once in every format, and lists each place in the graph', () => {
  const pages = Array.from({ length: 30 }, (_, n) => [
    `src/p${n}/a.ts`,
    imports(`$ui/b${n}`, `../gone/c${n}`, 'left-pad'),
  ]);
  const configs = ['p0', 'p1'].map((name) => [`src/${name}/tsconfig.json`, { extends: '@acme/base' }]);
  const app = project({
    ...needs(),
    ...Object.fromEntries([...pages, ...configs]),
    [DIAGRAM]: uml('[All] <<src/**>>'),
  });
  expect(app.json().warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/@acme\/base.*src\/p1\/tsconfig/),
    expect.stringMatching(/"\$ui\/b0".*30 imports in 30 files.*"aliases"/),
    expect.stringMatching(/"..\/gone\/c0".*30 imports in 30 files.*Fix the path/),
    expect.stringMatching(/"left-pad".*30 imports in 30 files.*Declare it/),
  ]);
  expect(app.run(['--format', 'github']).stdout.match(/^::warning/gm)).toHaveLength(4);
  expect(
    app
      .json(['src/p7/a.ts'])
      .warnings.slice(1)
      .map(({ file }) => file),
  ).toEqual(Array(3).fill('src/p7/a.ts'));
  expect(app.run(['graph']).stdout.match(/cannot resolve/g)).toHaveLength(60);
});

describe('a workspace package', () => {
  const LIB = 'packages/lib/index.ts';
  const workspace = (range, top = { 'package.json': { workspaces: ['packages/*'] } }, lib = {}) => ({
    ...top,
    'packages/app/package.json': { dependencies: { lib: range } },
    'packages/app/a.ts': imports('lib'),
    'packages/lib/package.json': { name: 'lib', version: '2.1.0', ...lib },
    [LIB]: '',
  });
  const pnpm = (version, more = '') => ({
    'package.json': { packageManager: `pnpm@${version}` },
    'pnpm-workspace.yaml': `packages: [packages/*]\n${more}`,
  });
  const globs = (...workspaces) => ({ 'package.json': { workspaces } });

  it.each([
    ['^2.0.0', undefined, LIB],
    ['>=1 <3', undefined, LIB],
    ['^1.0.0', undefined, 'npm:lib'],
    ['github:acme/lib', undefined, 'npm:lib'],
    ['workspace:^', { 'package.json': {} }, LIB],
    ['2.x', { 'rush.json': { projects: [{ projectFolder: 'packages/lib' }] } }, LIB],
    ['^2.0.0', pnpm('8.1.0'), LIB],
    ['^2.0.0', pnpm('10.1.0'), 'npm:lib'],
    ['npm:lib', pnpm('10.1.0', 'linkWorkspacePackages: true'), LIB],
    ['*', globs('packages/[a-m]*'), LIB],
    ['*', globs('packages/*', '!packages/l*'), 'npm:lib'],
    ['*', globs('./packages/*/', '!packages/l*', 'packages/lib'), LIB],
  ])('is linked where the package manager would: %s in %j', async (range, top, target) => {
    expect(await targets(workspace(range, top))).toEqual([target]);
  });

  it.each([{ types: 'a.d.ts', main: 'a.js' }, { exports: { types: './a.d.ts', default: './a.js' } }])(
    'is its script before its types: %j',
    async (lib) => {
      expect(
        await targets({
          ...workspace('*', undefined, lib),
          ...empty('packages/lib/a.d.ts', 'packages/lib/a.js'),
        }),
      ).toEqual(['packages/lib/a.js']);
    },
  );

  it('has subpaths with a scope in them, checked in or generated', async () => {
    const files = {
      ...workspace('*'),
      '.gitignore': 'packages/lib/shared/@co/made',
      'packages/app/a.ts': imports('lib/shared/@co/other/lib/x', 'lib/shared/@co/made/lib/x'),
      'packages/lib/shared/@co/other/lib/x/index.js': '',
    };
    expect(await targets(files)).toEqual([
      'packages/lib/shared/@co/other/lib/x/index.js',
      'packages/lib/shared/@co/made/lib/x',
    ]);
  });
});

describe("a tsconfig's base is found", () => {
  const code = {
    'tsconfig.json': { extends: '@acme/app/tsconfig.json' },
    'a.ts': imports('ui/b'),
    'src/b.ts': '',
  };
  const base = { compilerOptions: { paths: { 'ui/*': ['${configDir}/src/*'] } } };

  it("beside the package that needs it, in pnpm's store", async () => {
    const store = 'node_modules/.pnpm/app@1/node_modules/@acme';
    const app = project({
      ...code,
      ...inFolder(store, { 'app/tsconfig.json': { extends: '@acme/base' }, 'base/tsconfig.json': base }),
    });
    app.link('node_modules/@acme/app', app.path(`${store}/app`));
    expect(await graphOf(app)).toMatchObject({ dependencies: [{ to: 'src/b.ts' }], warnings: [] });
  });

  it.each(['-0', '-9'])("in Yarn's archive, without running its map: %s", async (compression) => {
    const padded = `${JSON.stringify(base)}${' '.repeat(500)}`;
    const archive = project({ 'node_modules/@acme/app/tsconfig.json': padded }).commit();
    const map =
      'process.exit(7); const state = \'{"packageLocation": "./.yarn/app.zip/node_modules/@acme/app/"}\';';
    const app = project({ ...code, '.gitignore': '.pnp.cjs', '.pnp.cjs': map, '.yarn/keep': '' });
    archive.git('archive', '--format=zip', compression, '-o', app.path('.yarn/app.zip'), 'HEAD');
    expect(await graphOf(app)).toMatchObject({ dependencies: [{ to: 'src/b.ts' }], warnings: [] });
  });
});
