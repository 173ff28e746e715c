import { describe, expect, it } from 'vitest';
import { check } from '../../src/index.js';
import { DIAGRAM, imports, project, uml } from '../support/project.js';

const BOXES = ['[A] <<src/a/**>>', '[B] <<src/b/**>>', '[C] <<src/c/**>>'];
const CODE = { 'src/a/x.ts': imports('../b/x', '../c/x'), 'src/b/x.ts': '', 'src/c/x.ts': '' };
const [A_B, A_C] = ['src/a/x.ts -> src/b/x.ts', 'src/a/x.ts -> src/c/x.ts'];

const run = (statements, files = CODE, options = {}) =>
  check({ root: project({ ...files, [DIAGRAM]: uml(...statements) }).root, cache: false, ...options });
const fresh = async (...args) => (await run(...args)).new.map(({ entry }) => entry);

describe('arrows', () => {
  it.each([
    ['are not transitive', [...BOXES, 'A --> B', 'B --> C'], [A_C]],
    ['stand for all in a group', [BOXES[0], 'package G {', BOXES[1], BOXES[2], '}', 'A --> G'], []],
    ['permit nothing when plain or hidden', [...BOXES, 'A -- B', 'A -[hidden]-> C'], [A_B, A_C]],
    [
      'may name a component by its title',
      [BOXES[0], '[The B] <<src/b/**>> as b', BOXES[2], '[A] --> [The B]'],
      [A_C],
    ],
    ['reach a provider through its interface', [...BOXES, 'interface I', 'I - B', 'A --( I'], [A_C]],
    ['join folders, where there is no pattern', ['[a] --> [b]', '[c]'], [A_C]],
  ])('%s', async (_, statements, expected) => {
    expect(await fresh(statements)).toEqual(expected);
  });

  it('count when hidden, if the config says so', async () => {
    expect(await fresh([...BOXES, 'A -[hidden]-> C'], CODE, { hiddenArrows: 'allow' })).toEqual([A_B]);
  });

  it('can permit types only', async () => {
    const files = {
      ...CODE,
      'src/a/x.ts': 'import type { T } from "../b/x"; import { type U, v } from "../c/x";',
    };
    const statements = [...BOXES, 'A --> B : <<type-only>>', 'A --> C : <<type-only>>'];
    expect(await fresh(statements, files)).toEqual([A_C]);
    expect(await fresh(statements, files, { granularity: 'symbol' })).toEqual([`${A_C} {v}`]);
    expect(await fresh(BOXES, files, { typeOnly: 'skip' })).toEqual([A_C]);
  });

  it('reach only the files of an interface that has a pattern', async () => {
    const files = {
      'src/a/x.ts': imports('../b/api', '../b/x'),
      'src/b/api.ts': imports('./x'),
      'src/b/x.ts': '',
    };
    expect(
      await fresh([BOXES[0], BOXES[1], 'interface I <<src/b/api.ts>>', 'I - B', 'A ..> I'], files),
    ).toEqual([A_B]);
  });

  it('warn of a name that is declared nowhere', async () => {
    const { warnings } = await run([...BOXES, '[Storage] <<src/d/**>> <<planned>>', 'A --> Storgae']);
    expect(warnings).toMatchObject([{ line: 6, message: expect.stringContaining('Did you mean "Storage"') }]);
  });
});

describe('boxes', () => {
  it('keeps the many of a (*) box apart, unless it has an arrow to itself', async () => {
    expect(await fresh(['[F] <<src/(*)/**>>'])).toEqual([A_B, A_C]);
    expect(await fresh(['[F] <<src/(*)/**>>', 'F --> F'])).toEqual([]);
  });

  it('gives a file to the narrower pattern, or else objects', async () => {
    expect(await fresh(['[All] <<src/**>>', BOXES[1]])).toEqual([A_B]);
    expect(await fresh(['[A] <<..a..>>', '[X] <<**/x.ts>>'])).toEqual(['src/a/x.ts in several components']);
  });

  it('skips what tests import, unless the config asks', async () => {
    const files = { ...CODE, 'src/a/x.ts': '', 'src/a/x.test.ts': imports('../b/x') };
    expect(await fresh(BOXES, files)).toEqual([]);
    expect(await fresh(BOXES, files, { tests: 'check' })).toHaveLength(1);
  });

  it('does not skip a diagram whose patterns go through a procedure', async () => {
    const drawn = uml(
      '!procedure $box($name, $glob)',
      '[$name] <<$glob>>',
      '!endprocedure',
      '$box(A, "src/a/**")',
    );
    await expect(run(BOXES, { ...CODE, 'diagrams/more.puml': drawn })).rejects.toThrow(/more\.puml:\d/);
  });

  it('skips a sequence diagram beside the spec, with a warning', async () => {
    const { warnings } = await run(BOXES, {
      ...CODE,
      'diagrams/login.puml': uml('participant User', 'User -> Server : hello', 'activate Server'),
    });
    expect(warnings).toMatchObject([{ code: 'skipped-diagram', file: 'diagrams/login.puml' }]);
  });
});

it.each([
  ['diagram', ['src/a/x.ts -> npm:pg']],
  ['project', ['src/a/x.ts -> src/c/x.ts', 'src/a/x.ts -> npm:pg', 'src/c/x.ts in no component']],
  [
    'all',
    [
      'src/a/x.ts -> src/c/x.ts',
      'src/a/x.ts -> npm:pg',
      'src/a/x.ts -> node:fs',
      'src/c/x.ts in no component',
    ],
  ],
])('the scope %s', async (consider, expected) => {
  const files = { 'src/a/x.ts': imports('../c/x', 'pg/lib/client', 'fs'), 'src/c/x.ts': '' };
  expect(await fresh([BOXES[0], '[Postgres] <<npm:pg>>'], files, { consider })).toEqual(expected);
});
