// The words that say a boundary exactly, in each format and in each command.
import { describe, expect, it } from 'vitest';
import { DIAGRAM, imports, lines, project, STORE, store, uml } from '../support/project.js';
import { branchOf } from '../support/shop.js';

const CODE = {
  'src/web/page.ts': imports('../db/pool', '../db/types'),
  'src/web/user.service.ts': lines("import type { Pool } from '../db/pool';"),
  'src/db/pool.ts': 'export class Pool {}',
  'src/db/types.ts': '',
  'src/db/index.ts': "export { Pool as Connections } from './pool';",
};
const [WEB, DB] = ['[Web] <<src/web/**>>', '[Db] <<src/db/**>>'];
const PAGE_POOL = 'src/web/page.ts -> src/db/pool.ts';
const PAGE_TYPES = 'src/web/page.ts -> src/db/types.ts';
const SERVICE_POOL = 'src/web/user.service.ts -> src/db/pool.ts';
const drawn = (files, ...statements) => project({ ...files, [DIAGRAM]: uml(...statements) });
const warningsOf = (app) =>
  app
    .json()
    .warnings.map(({ message }) => message)
    .join('\n');

describe.each([
  [
    'PlantUML',
    DIAGRAM,
    (boxes, [kind, ...words]) =>
      uml(
        ...Object.entries(boxes).map(([id, all]) => `[${id}] ${all.map((one) => `<<${one}>>`).join(' ')}`),
        `A ${kind} B ${words.length > 0 ? ':' : ''} ${words.map((one) => `<<${one}>>`).join(' ')}`,
      ),
  ],
  [
    'Mermaid',
    'diagrams/architecture.mmd',
    (boxes, [kind, ...words]) =>
      lines(
        'flowchart TD',
        ...Object.entries(boxes).map(
          ([id, all]) => `${id}["${id} ${all.map((one) => `«${one}»`).join(' ')}"]`,
        ),
        `A ${kind}${words.length > 0 ? `|${words.map((one) => `«${one}»`).join(' ')}|` : ''} B`,
      ),
  ],
  [
    'C4',
    DIAGRAM,
    (boxes, [kind, ...words]) =>
      uml(
        ...Object.entries(boxes).map(([id, all]) => `Component(${id}, "${id}", $tags="${all.join('+')}")`),
        `Rel(A, B, "", $tags="${[...(kind === '--x' ? ['forbidden'] : []), ...words].join('+')}")`,
      ),
  ],
])('in %s', (_, file, draw) => {
  const check = (boxes, arrow, files = CODE) => project({ ...files, [file]: draw(boxes, arrow) });
  const PLAIN = { A: ['src/web'], B: ['src/db'] };

  it('! leaves files out of a box', () => {
    expect(check({ ...PLAIN, B: ['src/db', '!src/db/types.ts'] }, ['--x']).fresh()).toEqual([
      PAGE_POOL,
      SERVICE_POOL,
    ]);
  });

  it('an overlapping box takes no file from another', () => {
    const boxes = { ...PLAIN, Services: ['*.service.ts', 'overlapping'] };
    expect(check(boxes, ['--x']).fresh()).toEqual([PAGE_POOL, PAGE_TYPES, SERVICE_POOL]);
    expect(check({ ...PLAIN, Services: ['*.service.ts'] }, ['--x']).fresh()).toEqual([PAGE_POOL, PAGE_TYPES]);
  });

  it('public: limits what an arrow permits', () => {
    const boxes = { ...PLAIN, B: ['src/db', 'public:index.ts', 'public:types.ts'] };
    expect(check(boxes, ['-->']).fresh()).toEqual([PAGE_POOL, SERVICE_POOL]);
  });

  it('except-type-only lets types through a ban', () => {
    expect(check(PLAIN, ['--x', 'except-type-only']).fresh()).toEqual([PAGE_POOL, PAGE_TYPES]);
  });

  it('except-same lets a module use itself', () => {
    const files = { 'm/x/ui/a.ts': imports('../db/b', '../../y/db/b'), 'm/x/db/b.ts': '', 'm/y/db/b.ts': '' };
    expect(check({ A: ['m/(*)/ui'], B: ['m/(*)/db'] }, ['--x', 'except-same'], files).fresh()).toEqual([
      'm/x/ui/a.ts -> m/y/db/b.ts',
    ]);
  });

  it('all-imports follows types along an indirect ban', () => {
    const files = {
      'src/web/a.ts': "import type { B } from '../b';",
      'src/b.ts': imports('./db/c'),
      'src/db/c.ts': '',
    };
    expect(check(PLAIN, ['--x', 'indirect'], files).fresh()).toEqual([]);
    expect(check(PLAIN, ['--x', 'indirect', 'all-imports'], files).fresh()).toEqual([
      'src/web/a.ts -> src/db/c.ts',
    ]);
  });

  it('warn reports, passes, and is frozen as usual', () => {
    const app = check(PLAIN, ['--x', 'warn']);
    const { status, warnings } = app.json();
    expect([status, warnings.map(({ code }) => code)]).toEqual([0, Array(3).fill('rule-warning')]);
    app.run(['--refreeze']);
    expect(app.read(STORE)).toContain(PAGE_POOL);
    expect(app.json().warnings).toEqual([]);
  });
});

it('all-imports lets types and import() close a cycle', () => {
  const files = { 'src/web/a.ts': "import type { B } from './b';", 'src/web/b.ts': "import('./a');" };
  expect(drawn(files, `${WEB} <<acyclic>>`).fresh()).toEqual([]);
  expect(drawn(files, `${WEB} <<acyclic>> <<all-imports>>`).fresh()).toHaveLength(2);
});

it('keeps the files of an overlapping box apart with a ban to itself', () => {
  const files = { 'a/x.service.ts': imports('../b/y.service', './z'), 'b/y.service.ts': '', 'a/z.ts': '' };
  const app = drawn(files, '[S] <<*.service.ts>> <<overlapping>>', 'S --x S');
  expect(app.fresh(['--consider', 'all'])).toEqual(['a/x.service.ts -> b/y.service.ts']);
});

it('fails an import that breaks a plain ban beside one that warns', () => {
  const app = drawn(
    CODE,
    WEB,
    DB,
    '[S] <<*.service.ts>> <<overlapping>>',
    'Web --x Db : <<warn>>',
    'S --x Db',
  );
  expect(app.fresh()).toEqual([SERVICE_POOL]);
});

it('only warns of what the files of a warning box do', () => {
  expect(drawn(CODE, `${WEB} <<warn>>`, DB, 'Db --> Web').json()).toMatchObject({
    status: 0,
    warnings: { length: 3 },
  });
});

it('names the public file that exports the wanted name', () => {
  const { stdout } = drawn(CODE, WEB, `${DB} <<public:index.ts>>`, 'Web --> Db').run([
    'src/web/user.service.ts',
  ]);
  expect(stdout).toMatch(/Connections.*src\/db\/index\.ts|src\/db\/index\.ts.*Connections/);
});

describe('patterns', () => {
  it('*.server.* keeps its meaning when a folder of that name appears', () => {
    const files = {
      'src/web/a.ts': imports('../db.server', '../server/b'),
      'src/db.server.ts': '',
      'src/server/b.ts': '',
    };
    expect(drawn(files, WEB, '[Server] <<*.server.*>>', 'Web --x Server').fresh()).toContain(
      'src/web/a.ts -> src/db.server.ts',
    );
  });

  it('npm:lodash/* is not lodash itself', () => {
    const files = { 'src/web/a.ts': imports('lodash'), 'src/web/b.ts': imports('lodash/get') };
    expect(drawn(files, WEB, '[Parts] <<npm:lodash/*>>', 'Web --x Parts').fresh()).toEqual([
      'src/web/b.ts -> npm:lodash',
    ]);
  });

  it('one that another covers is the narrower', () => {
    const files = { 'src/a/api/x.ts': imports('../y'), 'src/a/y.ts': '', 'src/b/api/z.ts': '' };
    const app = drawn(
      files,
      '[Any] <<**/api/**>>',
      '[Own] <<src/a/api/**>>',
      '[Y] <<src/a/y.ts>>',
      'Own --> Y',
    );
    expect(app.json()).toMatchObject({ status: 0, new: [] });
  });
});

describe('what has no effect gets a warning', () => {
  const WORKSPACE = {
    'package.json': { workspaces: ['libs/*'] },
    'libs/kit/package.json': { name: 'kit' },
    'libs/kit/index.ts': '',
  };
  it.each([
    ['[X] <<*repository*>>', '**/*repository*'],
    ['[X] <<npm:pg#Pool>>', 'Write npm:pg'],
    ['[X] <<npm:pg@8>>', 'without its version'],
    ['[X] <<npm:kit>>', 'libs/kit/**'],
    ['[X] <<npm:fs>>', 'node:fs'],
    ['[X] <<node:express>>', 'npm:express'],
    ['[X] <<libs/**>> <<!kit/index.ts>>', 'leaves nothing out'],
    ['[X] <<libs/**>> <<public:main.ts>>', 'matches no file'],
    ['[X] <<libs/**>> <<public>>', 'public:index.ts'],
    ['[X] <<libs/**>> <<overlaping>>', 'Did you mean "overlapping"'],
    ['[X] <<libs/**>> <<all-imports>>', 'not acyclic'],
    ['[X] <<libs/**>> <<overlapping>>\nWeb --> X', 'overlapping'],
    ['Db --x Web : <<type-only>>', 'Did you mean "except-type-only"'],
    ['Db --x Web : <<except-same>>', '(*)'],
    ['Db --x Web : <<all-imports>>', 'not indirect'],
    ['Db --x Web : <<warning>>', 'Did you mean "warn"'],
    ['Db --> Web : <<warn>>', 'no effect on a permit'],
    ['package Empty {\n}\nEmpty --> Db', 'Empty'],
  ])('%s', (statement, advice) => {
    expect(warningsOf(drawn({ ...CODE, ...WORKSPACE }, WEB, DB, 'Web --> Db', statement))).toContain(advice);
  });
});

describe('other commands', () => {
  const PUBLIC = [WEB, `${DB} <<public:index.ts>>`, 'Web --> Db'];

  it('explain says that a file is not public, and that a ban only warns', () => {
    const explain = (...statements) =>
      drawn(CODE, ...statements).run(['explain', 'src/web/page.ts', 'src/db/pool.ts']).stdout;
    expect(explain(...PUBLIC)).toContain('index.ts');
    expect(explain(WEB, DB, 'Web --x Db : <<warn>>')).toMatch(/warn/);
  });

  it('explain does not pass the bans of an overlapping box off as all that holds for its files', () => {
    const app = drawn(CODE, ...PUBLIC, '[S] <<*.service.ts>> <<overlapping>>', 'S --x Db');
    expect(app.run(['explain', 'S']).stdout).toContain('The other boxes that a file is in may forbid more');
  });

  it('sync keeps an arrow whose imports pass by the public file, and draws none for an overlapping box', () => {
    const app = drawn(CODE, ...PUBLIC, '[S] <<*.service.ts>> <<overlapping>>', 'S --x Db');
    expect(app.json(['sync']).changes).toEqual([]);
  });

  it('the report draws warnings', () => {
    expect(
      drawn(CODE, WEB, DB, 'Web --x Db : <<warn>>').run(['report', '--format', 'mermaid']).stdout,
    ).toContain('3 warned of');
  });
});

describe('the gate', () => {
  const FILES = {
    'src/web/x/a.ts': '',
    'src/web/y/a.ts': '',
    'src/db/x/index.ts': '',
    'src/db/x/b.ts': '',
    'src/db/y/index.ts': '',
  };
  const MANY = ['[Web] <<src/web/(*)/**>>', '[Db] <<src/db/(*)/**>>'];
  const kindsFor = (before, after) =>
    branchOf({ ...FILES, [STORE]: store(), [DIAGRAM]: uml(...before) })
      .write({ [DIAGRAM]: uml(...after) })
      .json(['--since', 'main'])
      .loosened.map(({ kind }) => kind);
  it('lets a box become overlapping where there are only bans, and its bans stay', () => {
    const overlapping = `${WEB} <<overlapping>>`;
    expect(kindsFor([WEB, DB, 'Web --x Db'], [overlapping, DB, 'Web --x Db'])).toEqual([]);
    expect(kindsFor([WEB, DB, 'Web --x Db'], [overlapping, DB, 'Db --x Web'])).toContain('diagram');
    expect(kindsFor([WEB, DB, 'Web --x Db'], [`${overlapping} <<warn>>`, DB, 'Web --x Db'])).toContain(
      'diagram',
    );
    expect(kindsFor([`${WEB} <<strict>>`, DB, 'Web --x Db'], [overlapping, DB, 'Web --x Db'])).toContain(
      'diagram',
    );
    expect(kindsFor([WEB, DB, 'Db --> Web'], [overlapping, DB, 'Db --> Web'])).toContain('diagram');
  });

  const ban = (words) => [...MANY, `Web --x Db : ${words} no`];

  it.each([
    [
      '!',
      [WEB, `${DB} <<overlapping>>`, 'Web --x Db'],
      [WEB, `${DB} <<overlapping>> <<!src/db/x/b.ts>>`, 'Web --x Db'],
    ],
    ['except-type-only', ban(''), ban('<<except-type-only>>')],
    ['except-same', ban(''), ban('<<except-same>>')],
    ['warn on a ban', ban(''), ban('<<warn>>')],
    ['warn on a box', [WEB, DB, 'Db --> Web'], [`${WEB} <<warn>>`, DB, 'Db --> Web']],
    ['a lost public:', [WEB, `${MANY[1]} <<public:index.ts>>`, 'Web --> Db'], [WEB, MANY[1], 'Web --> Db']],
    ['all-imports lost from a ban', ban('<<indirect>> <<all-imports>>'), ban('<<indirect>>')],
    ['all-imports lost from a box', [`${WEB} <<acyclic>> <<all-imports>>`], [`${WEB} <<acyclic>>`]],
  ])('takes %s for looser, and the way back not', (_, strict, loose) => {
    expect(kindsFor(strict, loose)).toContain('diagram');
    expect(kindsFor(loose, strict)).toEqual([]);
  });
});
