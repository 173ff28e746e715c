import { describe, expect, it } from 'vitest';
import { imports, project } from '../support/project.js';
import { graphOf, targets } from '../support/graph.js';

describe('specifiers', () => {
  it('name packages whether or not they are installed', async () => {
    expect(
      await targets({ 'a.ts': imports('pg/lib', '@aws/s3/x', 'fs/promises', 'node:test', './gone') }),
    ).toEqual(['npm:pg', 'npm:@aws/s3', 'node:fs', 'node:test', '? ./gone']);
  });

  it('follow inherited paths, and never take a dead alias for a package', async () => {
    const files = {
      'tsconfig.json': '{ // note\n"extends": "./config/base" }',
      'config/base.json': { compilerOptions: { paths: { 'app/*': ['../src/*'] } } },
      'src/a.ts': imports('app/b', 'app/gone'),
      'src/b.ts': '',
    };
    expect(await targets(files)).toEqual(['src/b.ts', '? app/gone']);
  });

  it('use the referenced config that owns the file', async () => {
    const files = {
      'tsconfig.json': {
        files: [],
        references: [{ path: './tsconfig.node.json' }, { path: './tsconfig.app.json' }],
      },
      'tsconfig.node.json': { include: ['tools'], compilerOptions: { paths: { '@/*': ['./tools/*'] } } },
      'tsconfig.app.json': { include: ['src'], compilerOptions: { paths: { '@/*': ['./src/*'] } } },
      'src/a.ts': imports('@/b'),
      'src/b.ts': '',
      'tools/b.ts': '',
    };
    expect(await targets(files)).toEqual(['src/b.ts']);
  });

  it('follow rootDirs, moduleSuffixes, package imports and aliases', async () => {
    const files = {
      'jsconfig.json': { compilerOptions: { rootDirs: ['src', 'generated'], moduleSuffixes: ['.ios', ''] } },
      'package.json': { imports: { '#lib/*': './src/*.js' } },
      'src/a.js': imports('./made', './b', '#lib/c', '~/c'),
      ...Object.fromEntries(
        ['generated/made.js', 'src/b.js', 'src/b.ios.js', 'src/c.js'].map((file) => [file, '']),
      ),
    };
    expect(await targets(files, { aliases: { '~': 'src' } })).toEqual([
      'generated/made.js',
      'src/b.ios.js',
      'src/c.js',
      'src/c.js',
    ]);
  });

  it('warn of a base config that is not installed', async () => {
    const { warnings } = await graphOf(
      project({ 'tsconfig.json': { extends: '@tsconfig/node20' }, 'a.ts': '' }),
    );
    expect(warnings).toMatchObject([{ code: 'missing-extends', file: 'tsconfig.json' }]);
  });
});

describe('workspaces', () => {
  const packages = {
    '.gitignore': 'dist\n',
    'packages/app/package.json': { name: 'app' },
    'packages/app/a.ts': imports('@x/lib', '@x/lib/extra', '@x/lib/gone'),
    'packages/lib/package.json': {
      name: '@x/lib',
      exports: { '.': { import: './dist/index.mjs' }, './*': './dist/*.js' },
    },
    'packages/lib/src/index.ts': '',
    'packages/lib/src/extra.ts': '',
  };

  it.each([
    ['npm', { 'package.json': { workspaces: ['packages/*'] } }],
    ['Yarn', { 'package.json': { workspaces: { packages: ['packages/*'] } } }],
    ['pnpm', { 'pnpm-workspace.yaml': "packages:\n  - 'packages/*'\n" }],
    [
      'built',
      {
        'package.json': { workspaces: ['packages/*'] },
        'packages/lib/dist/index.mjs': '',
        'packages/lib/dist/gone.js': '',
      },
    ],
  ])('resolve to sources: %s', async (_, files) => {
    expect(await targets({ ...packages, ...files })).toEqual([
      'packages/lib/src/index.ts',
      'packages/lib/src/extra.ts',
      'packages/lib/src/*',
    ]);
  });
});

describe('the listing', () => {
  it('leaves out what git ignores, unless git tracks it', async () => {
    const app = project({ 'out/kept.ts': '' }).commit();
    app.write({
      '.gitignore': 'out\n*.gen.ts\n!b.gen.ts\n',
      'out/a.ts': '',
      'a.gen.ts': '',
      'b.gen.ts': '',
      'node_modules/x/a.js': '',
    });
    expect((await graphOf(app)).files).toEqual(['b.gen.ts', 'out/kept.ts']);
  });

  it('ends at a loop of links', async () => {
    const app = project({ 'src/a.ts': '' }).link('src/loop', '..').link('src/self', 'self');
    expect((await graphOf(app)).files).toEqual(['src/a.ts']);
  });

  it('refuses a source that is too large', async () => {
    await expect(graphOf(project({ 'a.js': Buffer.alloc(33 * 1024 * 1024, ' ') }))).rejects.toThrow(
      /a\.js: .*larger[^]*exclude/,
    );
  });
});

it('takes a path that leaves the root and comes back for the file that it is', () => {
  const app = project({
    'base.json': { compilerOptions: { paths: { '@app/*': ['./app/src/*'] } } },
    'app/tsconfig.json': { extends: '../base.json' },
    'app/src/a.ts': imports('@app/b', '../../app/src/c'),
    'app/src/b.ts': '',
    'app/src/c.ts': '',
  });
  expect(app.json(['graph', '--root', 'app']).dependencies.map(({ to }) => to)).toEqual([
    'src/b.ts',
    'src/c.ts',
  ]);
});
