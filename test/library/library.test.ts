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

it('freezes a rule in a test, and sees what has changed since', async () => {
  const app = project(LEGACY);
  const { root } = app;
  const frozen = freeze('mine', diagram(DIAGRAM));
  await expect(frozen.check({ root })).rejects.toThrow(
    /order\.ts:1:8 +Domain may not use Web[^]*refreeze: true/,
  );
  await frozen.check({ root, refreeze: true });
  expect(app.read('frozen/mine.txt')).toBe(store(DEBT));

  await expect(diagram(DIAGRAM).check({ root })).rejects.toThrow('Domain may not use Web');
  app.write({ 'src/domain/order.ts': '' });
  await diagram(DIAGRAM).check({ root });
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

it.each([
  ['CommonJS', 'js', "module.exports = { exclude: require('./left.json') };"],
  [
    'JSON and a CommonJS module',
    'ts',
    "import left from './left.json'; import more, { none } from './more.cjs'; export default { exclude: [...left, ...more.none, ...none] };",
  ],
  [
    'TypeScript by its compiled name, in a circle',
    'mts',
    "import { left } from './one.js'; export default { exclude: left };",
  ],
  [
    'a package that is only an ES module, and waits',
    'ts',
    "import left, { none } from 'late'; export default { exclude: [...left, ...none] };",
  ],
  [
    'its own place',
    'ts',
    "import fs from 'node:fs'; export default { exclude: JSON.parse(fs.readFileSync(new URL('left.json', import.meta.url), 'utf8')) };",
  ],
])('loads a config that uses %s', (_, extension, text) => {
  const app = project({
    ...LEGACY,
    'src/domain/a.ts': '',
    [`archfreeze.config.${extension}`]: text,
    'left.json': ['**/order.ts'],
    'more.cjs': 'exports.none = [];',
    'one.ts': "import './two.js'; export const left: string[] = ['**/order.ts'];",
    'two.ts': "import './one.js';",
    'node_modules/late/package.json': { type: 'module', exports: { import: './index.js' } },
    'node_modules/late/index.js': "export default await ['**/order.ts']; export const none = [];",
  });
  expect(app.run()).toMatchObject({ status: 0, stderr: '' });
});

it.each(['archfreeze.config.ts', 'settings.ts'])('gives the place of a syntax error in %s', (file) => {
  const files = {
    'archfreeze.config.ts': "export { default } from './settings';",
    [file]: '\n\nexport default {;',
  };
  expect(project({ ...LEGACY, ...files }).refusal()).toContain(
    `${file}:3: The config cannot be loaded: Unexpected token`,
  );
});
