import { describe, expect, it } from 'vitest';
import { DIAGRAM, imports, lines, project, STORE, store, uml } from '../support/project.js';

const BOXES = ['[Web] <<src/web>>', '[App] <<src/app>>', '[Db] <<src/db>>'];
const STACK = ['package Stack <<layers>> {', ...BOXES, '}'];
const CODE = {
  'src/web/a.ts': imports('../app/b', '../db/c'),
  'src/app/b.ts': imports('../db/c'),
  'src/db/c.ts': '',
};
const CHAIN = { ...CODE, 'src/web/a.ts': imports('../app/b') };
const SKIP = 'src/web/a.ts -> src/db/c.ts';
const drawn = (files, ...statements) => project({ ...files, [DIAGRAM]: uml(...statements) });
const MODULES = {
  'm/x/app/a.ts': imports('../core/c', '../../y/core/c'),
  'm/x/core/c.ts': '',
  'm/y/core/c.ts': '',
};
const MODULE_BOXES = ['[App] <<m/(*)/app>>', '[Core] <<m/(*)/core>>'];
const TAGGED = {
  'libs/a/project.json': { tags: ['ui'] },
  'libs/b/package.json': { nx: { tags: ['ui'] } },
  'libs/a/a.ts': imports('../b/b'),
  'libs/b/b.ts': '',
};

describe('bans', () => {
  it.each([
    'Web --x Db',
    'Db x.. Web',
    '[Web]-up-x[Db]',
    'Web --> Db : <<Forbidden>>',
    'Web -- Db : «forbidden»',
    'Rel(Web, Db, "no", $tags="forbidden")',
  ])('%s permits the rest', (ban) => expect(drawn(CODE, ...BOXES, ban).fresh()).toEqual([SKIP]));

  it.each([
    ['Web --x Db : ask the app'],
    ['Web --x Db', 'note on link : ask the app'],
    ['Web --x Db', 'note left of Db', 'ask', 'the app', 'end note'],
    ['Web --x Db', 'note "ask the app" as N', 'N .. Web'],
  ])('%s %s gives its reason', (...statements) => {
    const { message } = drawn(CODE, ...BOXES, ...statements).json().new[0];
    expect(message).toBe('Web may not use Db: ask the app');
  });

  it('beat a permit', () => {
    expect(drawn(CODE, ...STACK, 'Stack --> Stack', 'Web --x Db').fresh()).toEqual([SKIP]);
  });
});

describe('indirect', () => {
  const BAN = [...BOXES, 'Web --x Db : <<indirect>>'];

  it('names each pair of ends, and shows the chain', () => {
    const app = drawn({ ...CHAIN, 'src/app/b.ts': imports('../db/c', '../db/d'), 'src/db/d.ts': '' }, ...BAN);
    expect(app.json().new.map(({ message }) => message)).toEqual([
      'Web may not reach Db (src/web/a.ts -> src/app/b.ts -> src/db/c.ts)',
      'Web may not reach Db (src/web/a.ts -> src/app/b.ts -> src/db/d.ts)',
    ]);
  });

  it('stops at a type-only import', () => {
    expect(drawn({ ...CHAIN, 'src/app/b.ts': "import type { T } from '../db/c';" }, ...BAN).fresh()).toEqual(
      [],
    );
  });

  it('is fixed only when the middle of the chain can be read', () => {
    const app = drawn({ ...CHAIN, [STORE]: store(SKIP), 'src/app/b.ts': imports('../db/gone') }, ...BAN);
    expect(app.json()).toMatchObject({ fixed: [], unknown: [{ entry: SKIP }] });
    expect(app.write({ 'src/app/b.ts': '' }).json().fixed).toHaveLength(1);
  });

  it('lists only the nearest end where there are too many pairs', () => {
    const numbers = [...Array(150).keys()];
    const files = numbers.flatMap((n) => [
      [`src/web/w${n}.ts`, imports('../app/b')],
      [`src/db/d${n}.ts`, ''],
    ]);
    const hub = imports(...numbers.map((n) => `../db/d${n}`));
    const result = drawn({ ...Object.fromEntries(files), 'src/app/b.ts': hub }, ...BAN).json();
    expect(result.new).toHaveLength(150);
    expect(result.warnings).toMatchObject([{ code: 'too-many-chains' }]);

    const entry = 'src/web/w0.ts -> src/db/d1.ts';
    const direct = { 'src/web/w0.ts': imports('../db/d0', '../app/b'), [STORE]: store(entry) };
    const app = drawn({ ...Object.fromEntries(files), 'src/app/b.ts': hub, ...direct }, ...BAN);
    expect(app.json()).toMatchObject({ fixed: [], unknown: [{ entry }] });
  });
});

it.each([
  [[...BOXES, 'Web --x Db : <<strict>>']],
  [[...BOXES, '[Web] <<strict>>', 'Web --> App', 'App --> Db']],
])('what is strict fails although the store has it', (statements) => {
  const app = drawn({ ...CODE, [STORE]: store(SKIP) }, ...statements);
  expect(app.fresh()).toEqual([SKIP]);
  expect(app.run(['--refreeze'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('never frozen'),
  });
});

const NAMED = { 'a/x.api.ts': imports('../b/y.api', './z'), 'a/z.ts': '', 'b/y.api.ts': '' };
const CYCLE = { 'f/x/a.ts': imports('../y/b'), 'f/y/b.ts': '', 'f/y/c.ts': imports('../x/a') };

it.each([
  ['layers', CODE, [...STACK, 'Web --> App', 'App --> Db'], []],
  [
    'the weakest arrow',
    CODE,
    [...STACK, 'Web ..> App : <<type only>>', 'App --> Db'],
    ['src/web/a.ts -> src/app/b.ts', SKIP],
  ],
  [
    'an arrow out of layers',
    CODE,
    ['package S <<layers>> {', BOXES[0], BOXES[1], '}', BOXES[2], 'Web --> App', 'App --> Db'],
    [SKIP],
  ],
  ['same', MODULES, [...MODULE_BOXES, 'App --> Core : <<same>>'], ['m/x/app/a.ts -> m/y/core/c.ts']],
  [
    'a cycle of components',
    CYCLE,
    ['[F] <<f/(*)>> <<acyclic>>', 'F --> F'],
    ['f/x/a.ts -> f/y/b.ts', 'f/y/c.ts -> f/x/a.ts'],
  ],
  ['no cycle of files', CYCLE, ['[F] <<f/**>> <<acyclic>>'], []],
  [
    'import() in a cycle',
    { ...CYCLE, 'f/y/c.ts': "await import('../x/a');" },
    ['[F] <<f/(*)>> <<acyclic>>', 'F --> F'],
    [],
  ],
  ['a file name', NAMED, ['[Api] <<*.api.ts>>', '[Rest] <<./**>>'], ['a/x.api.ts -> a/z.ts']],
  ['a file name of any extension', NAMED, ['[Api] <<*.api.*>>', '[Rest] <<./**>>'], ['a/x.api.ts -> a/z.ts']],
  [
    'a file name in a group',
    NAMED,
    ['package A <<a/**>> {', '[Api] <<*.api.ts>>', '}', '[B] <<b/**>>', 'Api --> A'],
    ['a/x.api.ts -> b/y.api.ts'],
  ],
  ['tags', TAGGED, ['[Ui] <<tag:ui>>', '[Libs] <<libs/**>>', 'Ui --> Libs'], ['libs/a/a.ts -> libs/b/b.ts']],
  [
    'tests',
    { 'a.ts': imports('./a.test'), 'a.test.ts': '' },
    ['[T] <<is:test>>', '[R] <<./**>>'],
    ['a.ts -> a.test.ts'],
  ],
  [
    'development packages, by importer',
    {
      'a/package.json': { dependencies: { z: '1' } },
      'b/package.json': { devDependencies: { z: '1' } },
      'a/a.ts': imports('z'),
      'b/b.ts': imports('z'),
    },
    ['[D] <<is:dev>>', '[R] <<./**>>'],
    ['b/b.ts -> npm:z'],
  ],
])('%s', (_, files, statements, entries) => expect(drawn(files, ...statements).fresh()).toEqual(entries));

it('fixes the entry of a subpath while the package is still used', () => {
  const app = drawn(
    { 'a.ts': imports('next/link', 'next/image') },
    '[R] <<./**>>',
    '[Link] <<npm:next/link>>',
  );
  app.run(['--refreeze']);
  expect(app.json(['debt']).pairs).toMatchObject([{ from: 'R', to: 'Link' }]);
  expect(app.write({ 'a.ts': imports('next/image') }).json().fixed).toHaveLength(1);
});

it('knows subpaths in code rules', () => {
  const app = project({
    'archfreeze.config.mjs': lines(
      "import { noFiles, noFunctions, functions } from 'archfreeze';",
      "const auth = 'npm:firebase/auth';",
      'export default { rules: { files: noFiles().should().dependOn(auth),',
      'calls: noFunctions().should().call(functions().that().resideInAPackage(auth)) } };',
    ),
    'a.ts': "import { f } from 'firebase/auth'; export const a = () => f();",
    'b.ts': "import { f } from 'firebase/app'; export const b = () => f();",
  });
  expect(app.fresh().sort()).toEqual(['a.ts -> npm:firebase', 'a.ts#a -> npm:firebase#f']);
});

it.each([
  'Web --> Db : must not',
  'Web --> Db : <<forbiden>>',
  'Web --> Db : <<indirect>>',
  'Web --> Db : <<same>>',
  'Web --> Db : type only',
  'Web --x Db : <<type-only>>',
  'Web --x Web',
  '[Web] <<acylic>>',
  '[Web] <<layers>>',
])('%s misleads', (statement) => {
  expect(drawn(CODE, ...BOXES, statement).json().warnings).toMatchObject([{ code: 'misleading-arrow' }]);
});

it.each([
  [{ 's/m/x.api.ts': '' }, ['[Api] <<s/~**/*.api.ts>>', '[M] <<s/m>>'], /Api has no file/],
  [TAGGED, ['[Ui] <<tag:iu>>'], /nearest tag is ui/],
  [{ ...TAGGED, 'libs/a/project.json': '{' }, ['[Ui] <<tag:ui>>'], /project\.json/],
  [CODE, [...BOXES, 'Web --x Dbb'], /forbids nothing[^]*"Db"/],
  [CODE, ['[T] <<is:tests>>'], /"is:test"/],
])('refuses what it cannot place', (files, statements, said) => {
  expect(drawn(files, ...statements).refusal()).toMatch(said);
});

describe('--since', () => {
  const loosened = (files, before, after, changed = {}) =>
    drawn(files, ...before)
      .commit()
      .write({ [DIAGRAM]: uml(...after), ...changed })
      .json(['--since', 'HEAD'])
      .loosened.map(({ message }) => message)
      .join('\n');
  const QUIET = { ...CHAIN, 'src/app/b.ts': '' };
  const PERMIT = [...BOXES, 'Web --> App'];

  it.each([
    [[...PERMIT, 'Web --x Db'], PERMIT, /ban Web --x Db is gone/],
    [[...PERMIT, 'Web --x Db : <<indirect>>'], [...PERMIT, 'Web --x Db'], /no longer indirect/],
    [[...PERMIT, 'Web --x Db : <<strict>>'], [...PERMIT, 'Web --x Db'], /no longer strict/],
    [[...PERMIT, '[Db] <<strict>>'], PERMIT, /Db is no longer strict/],
    [[...PERMIT, '[Db] <<acyclic>>'], PERMIT, /Db is no longer acyclic/],
    [[...PERMIT, 'App --> Db'], [...STACK, 'Web --> App', 'App --> Db'], /Web may now use Db/],
    [[...PERMIT, 'Web --x Db'], [...BOXES, 'Web --x Db'], /Db may now use Web/],
    [[...PERMIT, 'Web --x Db'], [...PERMIT, 'Db x-- Web : <<strict>>', '[Db] <<acyclic>>'], /^$/],
  ])('case %#', (before, after, said) => expect(loosened(QUIET, before, after)).toMatch(said));

  it('sees same go', () => {
    const quiet = { ...MODULES, 'm/x/app/a.ts': '' };
    const [before, after] = ['App --> Core : <<same>>', 'App --> Core'].map((one) => [...MODULE_BOXES, one]);
    expect(loosened(quiet, before, after)).toMatch(/App may now use Core/);
  });

  it('sees a tag go', () => {
    const boxes = ['[Ui] <<tag:ui>>'];
    expect(loosened(TAGGED, boxes, boxes, { 'libs/a/project.json': {} })).toMatch(/covers less/);
  });
});

describe('sync', () => {
  it('leaves bans, and the arrows of a path', () => {
    const skipping = {
      ...CODE,
      'src/web/a.ts': imports('../db/c'),
      'src/app/b.ts': '',
      'src/db/d.ts': imports('../app/b'),
    };
    const app = drawn(skipping, ...STACK, 'Web --> App', 'App --> Db', 'Db --x App', 'Db --x Web');
    expect(app.json(['sync'])).toMatchObject({
      changes: [],
      notes: [{ message: expect.stringContaining('a ban stands') }],
    });
  });

  it('keeps the last permit beside a ban', () => {
    const app = drawn(
      { ...CHAIN, 'src/web/a.ts': '', 'src/app/b.ts': '' },
      ...BOXES,
      'Web --> App',
      'Web --x Db',
    );
    expect(app.json(['sync']).changes).toEqual([]);
  });
});

it('explains a ban for a file that is not written yet, and draws it', () => {
  const app = drawn(CHAIN, ...BOXES, 'Web --x Db : <<indirect>>');
  expect(app.json(['explain', 'src/web/new.ts', 'Db']).explanations).toMatchObject([
    { from: { unwritten: true }, pair: { verdict: 'forbidden', bans: [{ line: 5 }] } },
  ]);
  const picture = app.run(['report', '--format', 'mermaid']).stdout;
  expect(picture).toContain('box0 --x|"ban"| box2');
  expect(picture).toContain('box0 ==>|"1 NEW"| box2');
});

it('measures each tagged project as a component', () => {
  expect(drawn(TAGGED, '[Ui] <<tag:ui>>').json(['metrics']).components).toMatchObject([
    { name: 'Ui (libs/a)', ce: 1 },
    { name: 'Ui (libs/b)', ca: 1 },
  ]);
});
