// An entry that an earlier release wrote for an import's old target carries over to its corrected target.
import { describe, expect, it } from 'vitest';
import { empty } from '../support/graph.js';
import { DIAGRAM, imports, project, STORE, store, uml } from '../support/project.js';

const BOXES = {
  [DIAGRAM]: uml('[App] <<app/**>>', '[Others] <<./(*)/**>>'),
  'archfreeze.config.json': { consider: 'all' },
};
const NAMESAKES = {
  'package.json': { imports: { '#lib/*': './lib/*' } },
  ...empty('lib/db.js', 'src/db.js'),
};

describe.each([
  ['a guess at build output', '#lib/db.js', 'src/db.js', 'lib/db.js', NAMESAKES],
  [
    'generated code',
    'kit',
    'dist/kit',
    'kit/src/public_api.ts',
    {
      '.gitignore': 'dist',
      'tsconfig.json': { compilerOptions: { paths: { kit: ['./dist/kit'] } } },
      'kit/package.json': {},
      'kit/ng-package.json': { dest: '../dist/kit' },
      'kit/src/public_api.ts': '',
    },
  ],
  [
    'an outside package',
    'lib',
    'npm:lib',
    'lib/index.js',
    {
      'package.json': { workspaces: ['app', 'lib'], overrides: { lib: '2' } },
      'app/package.json': { dependencies: { lib: '1' } },
      'lib/package.json': { name: 'lib', version: '2.0.0' },
      'lib/index.js': '',
    },
  ],
  [
    "another tsconfig's alias",
    '@/env',
    'web/env.ts',
    'server/env.ts',
    {
      'tsconfig.json': {
        compilerOptions: { paths: { '@/*': ['./web/*'] } },
        references: [{ path: './tsconfig.app.json' }],
      },
      'tsconfig.app.json': { include: ['app'], compilerOptions: { paths: { '@/*': ['./server/*'] } } },
      ...empty('web/env.ts', 'server/env.ts'),
    },
  ],
  [
    'a data file',
    'firebase',
    'src/firebase.json',
    'npm:firebase',
    {
      'tsconfig.json': { compilerOptions: { paths: { '*': ['./src/*'] } } },
      ...empty('src/firebase.json', 'src/a.ts'),
    },
  ],
])('an import that was taken for %s', (_, specifier, old, corrected, files) => {
  const frozen = () =>
    project({
      ...BOXES,
      ...files,
      'app/main.ts': imports(specifier),
      [STORE]: store(`app/main.ts -> ${old}`),
    });

  it('keeps its entry without git', () => {
    const app = frozen();
    expect(app.json()).toMatchObject({ ok: true, fixed: [] });
    expect(app.read(STORE)).toBe(store(`app/main.ts -> ${corrected}`));
  });

  it('keeps its entry, and the gate accepts the new line', () => {
    const app = frozen().commit();
    expect(app.run().status).toBe(0);
    expect(app.json(['--since', 'HEAD'])).toMatchObject({ ok: true, loosened: [] });
  });
});

it.each([
  ['in the place of', ['#lib/db.js']],
  ['beside', ['../src/db.js', '#lib/db.js']],
])('does not cover an import that is written %s the frozen one', (_, specifiers) => {
  const app = project({
    ...BOXES,
    ...NAMESAKES,
    'app/main.ts': imports('../src/db.js'),
    [STORE]: store('app/main.ts -> src/db.js'),
  }).commit();
  expect(app.write({ 'app/main.ts': imports(...specifiers) }).fresh()).toEqual(['app/main.ts -> lib/db.js']);
});
