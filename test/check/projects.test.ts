// Several projects in one repository.
import { describe, expect, it } from 'vitest';
import { check } from '../../src/index.js';
import {
  DEBT,
  DIAGRAM,
  FROZEN,
  imports,
  inFolder,
  LEGACY,
  project,
  STORE,
  store,
  uml,
} from '../support/project.js';

const TOP = { [DIAGRAM]: uml('[A] <<packages/a/**>>', '[B] <<packages/b/**>>'), 'packages/b/b.ts': '' };
const inA = (files) => inFolder('packages/a', files);
const ORDER = 'packages/a/src/domain/order.ts';
const DEBT_FROM_TOP = `${ORDER} -> packages/a/src/web/page.ts`;

describe('--recursive', () => {
  it('is named by a check that leaves a project out', () => {
    const { status, stdout } = project({ ...TOP, ...inA(LEGACY) }).run();
    expect([status, stdout]).toEqual([
      0,
      expect.stringContaining('--recursive would also check 1 project among them: packages/a.'),
    ]);
  });

  it('gives paths from the top root, and ids that start with the folder', async () => {
    const app = project({ ...TOP, ...inA(LEGACY) });
    const result = app.json(['--recursive']);
    expect(result).toMatchObject({
      ok: false,
      files: 4,
      new: [{ rule: 'packages/a/architecture', file: ORDER, entry: DEBT_FROM_TOP }],
    });
    expect(result).toMatchObject(await check({ root: app.root, recursive: true }));
    const { stdout } = app.run(['--recursive']);
    for (const text of [
      'import "../web/page";',
      '(packages/a/diagrams/architecture.puml:3)',
      '--recursive --refreeze',
    ])
      expect(stdout).toContain(text);
  });

  it("uses each project's own config and store", () => {
    const app = project({
      ...TOP,
      'archfreeze.config.json': { exclude: ['packages/a/src/domain'] },
      ...inA({ ...LEGACY, 'archfreeze.config.json': { store: 'debt' } }),
    });
    expect(app.run(['--recursive', '--refreeze']).stdout).toContain(
      'Updated packages/a/debt/architecture.txt',
    );
    expect(app.read('packages/a/debt/architecture.txt')).toBe(store(DEBT));
    expect(app.write({ [ORDER]: '' }).json(['--recursive']).fixed).toEqual([
      { rule: 'packages/a/architecture', entry: DEBT_FROM_TOP },
    ]);
  });

  it('needs no rule at the top, but some rule', () => {
    expect(project(inA(LEGACY)).fresh(['--recursive'])).toEqual([DEBT_FROM_TOP]);
    expect(project(inA(LEGACY)).run()).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--recursive'),
    });
    expect(project({ 'a.ts': '' }).run(['--recursive']).status).toBe(2);
  });

  it('takes the id of a rule, and a folder', () => {
    const app = project({ ...TOP, ...inA(LEGACY), ...inFolder('packages/b', LEGACY) });
    expect(app.fresh(['--recursive', '--rule', 'packages/a/architecture'])).toEqual([DEBT_FROM_TOP]);
    expect(app.fresh(['--recursive', '--rule', 'architecture'])).toEqual([]);
    expect(app.fresh(['--recursive', 'packages'])).toHaveLength(2);
    expect(app.run(['--recursive', '--rule', 'packages/c/architecture']).status).toBe(2);
  });

  it('says in which project it could not check', () => {
    const app = project({ ...TOP, ...inA({ ...LEGACY, 'archfreeze.config.json': '{' }) });
    expect(app.run(['--recursive'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^packages\/a\/archfreeze.config.json:1/),
    });
  });

  it('cannot be watched', () => {
    expect(project(LEGACY).run(['--recursive', '--watch']).status).toBe(2);
  });

  it('guards the store of each project, and the project itself', () => {
    const app = project({ ...TOP, ...inA(FROZEN) }).commit();
    const loosened = () => app.json(['--recursive', '--since', 'HEAD']).loosened;
    expect(loosened()).toEqual([]);
    app.write({ [ORDER]: imports('../web/page', '../web/form') }).run(['--recursive', '--refreeze']);
    expect(loosened()).toMatchObject([{ kind: 'store', file: `packages/a/${STORE}` }]);
    app.remove('packages/a/diagrams').remove('packages/a/frozen');
    expect(loosened()).toMatchObject([{ kind: 'diagram', file: 'packages/a' }]);
    expect(app.run(['--recursive', '--since', 'HEAD']).status).toBe(1);
  });
});

describe('a FILE argument', () => {
  it('is checked in its own project, and by the rules of the top one', () => {
    const app = project({ ...TOP, ...inA(LEGACY), [ORDER]: imports('../web/page', '../../../b/b') });
    expect(app.json([ORDER])).toMatchObject({
      files: 1,
      new: [{ rule: 'architecture' }, { rule: 'packages/a/architecture' }],
    });
  });

  it('may lie in a project beside this one', () => {
    const app = project({ ...inA(LEGACY), ...inFolder('packages/b', FROZEN) });
    const { new: found } = app.json(['--root', 'packages/b', app.path(ORDER)]);
    expect(found).toMatchObject([{ file: '../a/src/domain/order.ts' }]);
  });

  it("is checked against a nested worktree's own store", () => {
    const app = project({ ...FROZEN, '.gitignore': '.trees' }).commit();
    app.git('worktree', 'add', '.trees/one');
    const file = '.trees/one/src/domain/order.ts';
    expect(app.json([file])).toMatchObject({ ok: true, frozen: [{ file }], warnings: [] });
    expect(app.write({ [file]: imports('../web/form') }).run([file, '--rule', 'architecture']).status).toBe(
      1,
    );
  });
});

describe('a diagrams folder', () => {
  it('with only pictures makes no project', () => {
    const app = project({ ...FROZEN, 'src/domain/diagrams/flow.puml': uml('Alice -> Bob: hi') });
    expect(app.run().stdout).not.toContain('--recursive');
    expect(app.run(['--recursive']).status).toBe(0);
    expect(app.json([], { cwd: 'src/domain' }).frozen).toHaveLength(1);
  });

  it('whose boxes are named after folders makes one', () => {
    const app = project({ ...TOP, ...inA({ ...LEGACY, [DIAGRAM]: uml('[web] --> [domain]') }) });
    expect(app.fresh(['--recursive'])).toEqual([DEBT_FROM_TOP]);
    expect(app.json([], { cwd: 'packages/a/src' }).new).toMatchObject([{ entry: DEBT }]);
  });
});
