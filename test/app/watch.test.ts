import { expect, it } from 'vitest';
import { DEBT, DIAGRAM, FROZEN, imports, LEGACY, project, store, STORE } from '../support/project.js';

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

it('refuses to refreeze', () => {
  expect(project(LEGACY).refusal(['--watch', '--refreeze'])).toContain('never writes');
});
