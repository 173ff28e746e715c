import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { ArchfreezeError, check, defaultLineMatcher, diagram, freeze, textStore } from '../../src/index.js';
import { DEBT, DIAGRAM, ENV, FROZEN, LEGACY, project, REPOSITORY, store, STORE } from '../support/project.js';

it('returns what the command prints as JSON, or rejects', async () => {
  const app = project(FROZEN);
  expect({ ...(await check({ root: app.root, lineMatcher: defaultLineMatcher })), status: 0 }).toEqual(
    app.json(),
  );
  await expect(check({ root: project().root })).rejects.toBeInstanceOf(ArchfreezeError);
});

it('offers the text store on its own', async () => {
  const app = project({ [STORE]: store('# stays', DEBT) });
  await textStore(app.path('frozen')).save('architecture', [DEBT, 'a.ts -> b.ts']);
  expect(app.read(STORE)).toBe(store('a.ts -> b.ts', '# stays', DEBT));
});

it('freezes a rule in a test, and reads the project once unless told otherwise', async () => {
  const app = project(LEGACY);
  const { root } = app;
  const frozen = freeze('mine', diagram(DIAGRAM));
  await expect(frozen.check({ root })).rejects.toThrow(
    /order\.ts:1:8 +Domain may not use Web[^]*refreeze: true/,
  );
  await frozen.check({ root, refreeze: true });
  expect(app.read('frozen/mine.txt')).toBe(store(DEBT));

  app.write({ 'src/domain/order.ts': '' });
  await expect(diagram(DIAGRAM).check({ root })).rejects.toThrow('Domain may not use Web');
  await diagram(DIAGRAM).check({ root, reuseProject: false });
});

it.each([
  ['the node:test example', ['--test', 'examples/architecture.node.test.mjs'], /pass 3/],
  ['the demo', ['scripts/demo.mjs'], /4 frozen[^]*Domain may not use Web[^]*1 removed/],
])('runs %s', (_, args, expected) => {
  const { status, stdout } = spawnSync(process.execPath, args, {
    cwd: REPOSITORY,
    env: ENV,
    encoding: 'utf8',
  });
  expect(stdout).toMatch(expected);
  expect(status).toBe(0);
});
