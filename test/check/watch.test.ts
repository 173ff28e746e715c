import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import {
  BIN,
  ENV,
  DEBT,
  DIAGRAM,
  FROZEN,
  imports,
  inFolder,
  LEGACY,
  project,
  store,
  STORE,
  uml,
} from '../support/project.js';

it('checks again on every kind of change, goes on after an error, and never writes the store', async () => {
  const app = project(FROZEN);
  const watch = app.start(['--watch']);
  const after = async (change, expected) => {
    watch.output = '';
    change();
    await expect.poll(() => watch.output, { timeout: 20_000 }).toMatch(expected);
  };
  await after(() => {}, /0 new violations, 1 frozen[^]*Watching/);
  await after(() => app.write({ 'src/domain/order.ts': '' }), /0 frozen, 1 fixed/);
  expect(app.read(STORE)).toBe(store(DEBT));
  await after(() => app.write({ 'src/domain/new/a.ts': imports('../../web/form') }), /new\/a\.ts:1:8/);
  await after(() => app.write({ 'src/domain/new/a.ts': `\n${imports('../../web/form')}` }), /new\/a\.ts:2:8/);
  await after(
    () => app.write({ [DIAGRAM]: LEGACY[DIAGRAM].replace('Web --> Domain', 'Web --') }),
    /architecture\.puml:4/,
  );
  await after(() => app.write({ [DIAGRAM]: LEGACY[DIAGRAM] }), /1 new violation/);
  await after(
    () => app.write({ [STORE]: store('src/domain/new/a.ts -> src/web/form.ts') }),
    /0 new violations, 1 frozen, 0 fixed/,
  );
  await after(() => app.write({ 'archfreeze.config.json': { exclude: ['**/form.ts'] } }), /3 files/);
  await after(() => app.remove('src/domain/new'), /1 fixed\. 2 files/);
});

it('sees a module that the config imports, and the base of a tsconfig above the root', async () => {
  const base = (target) => ({
    'base.json': { compilerOptions: { paths: { target: [`./app/src/${target}`] } } },
  });
  const app = project({
    ...inFolder('app', {
      ...LEGACY,
      'src/domain/order.ts': imports('target'),
      'src/domain/own.ts': '',
      'tsconfig.json': { extends: '../base.json' },
      'archfreeze.config.mjs': "export { default } from './settings/all.mjs';",
      'settings/all.mjs': 'export default {};',
    }),
    ...base('domain/own.ts'),
  });
  const watch = app.start(['--watch', '--root', 'app', '--output', 'app/result.txt']);
  const after = async (files, expected) => {
    watch.output = '';
    app.write(files);
    await expect.poll(() => watch.output, { timeout: 20_000 }).toMatch(expected);
  };
  await after({}, /0 new violations[^]*Watching/);
  await after(base('web/form.ts'), /1 new violation/);
  await after({ 'app/settings/all.mjs': "export default { exclude: ['**/order.ts'] };" }, /0 new violations/);
});

it('refuses to refreeze', () => {
  expect(project(LEGACY).refusal(['--watch', '--refreeze'])).toContain('never writes');
});

it('does not set itself off by writing an error to a file in the root', async () => {
  const app = project({ ...LEGACY, [DIAGRAM]: uml('Web uses Domain') });
  const log = fs.openSync(app.path('log.txt'), 'a');
  const child = spawn(process.execPath, [BIN, '--watch'], {
    cwd: app.root,
    env: ENV,
    stdio: ['ignore', log, log],
  });
  onTestFinished(() => void child.kill());
  const reports = () => app.read('log.txt').split('Watching for changes').length - 1;
  await expect.poll(reports, { timeout: 30_000 }).toBeGreaterThan(0);
  // A loop would come round many times in this while.
  await new Promise((resolve) => setTimeout(resolve, 500));
  app.write({ [DIAGRAM]: LEGACY[DIAGRAM] });
  await expect.poll(() => app.read('log.txt'), { timeout: 30_000 }).toContain('1 new violation');
  expect(app.read('log.txt').match(/^diagrams\/architecture\.puml:\d+: /gm)).toHaveLength(1);
});
