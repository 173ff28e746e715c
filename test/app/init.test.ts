import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runCheck } from '../../src/app/check.js';
import { applyInit, planInit } from '../../src/app/init/init.js';
import { Project } from '../../src/app/project.js';
import { CHANGE_KINDS } from '../../src/app/sync/draft.js';
import { applySync, planSync } from '../../src/app/sync/sync.js';
import { digraphOf, stronglyConnected } from '../../src/core/digraph.js';
import { DIAGRAM, imports, project, store, STORE } from '../support/project.js';

const TANGLE = {
  'src/web/a.ts': imports('../domain/a', '../domain/b'),
  'src/domain/a.ts': imports('../web/a'),
  'src/domain/b.ts': '',
  'test/a.ts': imports('../src/web/a'),
  'vite.config.ts': '',
};
const names = (plan) => plan.components.map(({ name }) => name).sort();

it('draws the nearest architecture without cycles, and freezes the rest', () => {
  const app = project(TANGLE);
  expect(app.run(['init', '--yes']).stdout).toContain('Next steps');
  expect(app.read(DIAGRAM)).toContain(
    '[web] <<src/web/**>>\n[domain] <<src/domain/**>>\n\nweb --> domain\n@enduml',
  );
  expect(app.read(STORE)).toBe(store('src/domain/a.ts -> src/web/a.ts'));
  expect(app.run().status).toBe(0);
  expect(app.refusal(['init', '--yes'])).toContain('never overwrites');
});

it('writes nothing on a dry run, or without a terminal to ask on', () => {
  const app = project(TANGLE);
  expect(app.json(['init', '--dry-run', '--as-is'])).toMatchObject({
    written: false,
    frozen: [],
    arrows: { length: 2 },
  });
  expect(app.refusal(['init'])).toContain('--yes');
  expect(app.has('diagrams')).toBe(false);
});

it('takes workspace packages, or the depth that it is given', () => {
  const app = project({
    'package.json': { workspaces: ['packages/*'] },
    'packages/a/package.json': {},
    'packages/a/src/x/f.ts': '',
    'packages/b/package.json': {},
    'packages/b/src/f.ts': '',
    'tools/f.ts': '',
  });
  expect(names(app.json(['init', '--dry-run']))).toEqual(['a', 'b', 'tools']);
  expect(names(app.json(['init', '--dry-run', '--depth', '1']))).toEqual(['packages', 'tools']);
});

it('goes deeper where one folder holds most of the code', () => {
  const features = ['cart', 'user'].flatMap((name) =>
    [1, 2, 3, 4, 5].map((n) => [`src/features/${name}/${n}.ts`, '']),
  );
  expect(
    names(project({ ...Object.fromEntries(features), 'src/lib/a.ts': '' }).json(['init', '--dry-run'])),
  ).toEqual(['cart', 'lib', 'user']);
});

const folder = fc.constantFrom(
  'src',
  'src/a',
  'src/b',
  'src/c',
  'src/a/b',
  'src/d/e',
  'lib',
  'lib/a',
  'src/my app',
  'src/(shop)',
  'src/[id]',
  'src/note',
  'src/ünï',
  'src/a--b__c',
  'src/x>>y',
  '.',
);
const file = fc.tuple(folder, fc.nat(3)).map(([name, n]) => `${name}/f${n}.ts`.replace(/^\.\//, ''));
const codebase = fc.uniqueArray(file, { minLength: 1, maxLength: 30, size: 'max' }).chain((files) =>
  fc
    .array(fc.subarray(files, { maxLength: Math.min(4, files.length) }), {
      minLength: files.length,
      maxLength: files.length,
    })
    .map((targets) =>
      Object.fromEntries(
        files.map((name, at) => [
          name,
          imports(...targets[at].map((target) => `./${'../'.repeat(name.split('/').length - 1)}${target}`)),
        ]),
      ),
    ),
);
const open = (app) => Project.open({ root: app.root, cache: false });
const changesOf = (syncs) => syncs.flatMap(({ changes }) => changes);

it('is always acyclic, green and in sync; and after any change, a second sync changes nothing', async () => {
  const property = fc.asyncProperty(codebase, codebase, async (first, second) => {
    const app = project(first);
    const plan = await planInit(await open(app), {});
    await applyInit(await open(app), plan);
    expect(
      stronglyConnected(digraphOf(plan.arrows.map(({ from, to }) => [from, to]))).filter(
        (tangle) => tangle.length > 1,
      ),
    ).toEqual([]);
    expect((await runCheck(await open(app), {})).ok).toBe(true);
    expect(changesOf(await planSync(await open(app), CHANGE_KINDS))).toEqual([]);

    const changed = await open(app.write(second));
    applySync(changed, await planSync(changed, CHANGE_KINDS));
    expect(changesOf(await planSync(await open(app), CHANGE_KINDS))).toEqual([]);
    expect((await runCheck(await open(app), {})).ok).toBe(true);
  });
  await fc.assert(property, { seed: 5, numRuns: 150 });
});
