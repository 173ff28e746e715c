import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { runCheck } from '../../src/check/check.js';
import { Session } from '../../src/check/session.js';
import {
  DIAGRAM,
  ENV,
  FROZEN,
  imports,
  lines,
  project,
  REPOSITORY,
  store,
  STORE,
} from '../support/project.js';

const FILES = {
  ...FROZEN,
  'tsconfig.json': { extends: 'shared/base.json' },
  'node_modules/shared/base.json': {},
  'src/.gitignore': '',
  NOTICE: '',
  'settings.cjs': 'module.exports = {};',
  'archfreeze.config.ts': lines(
    "import { createRequire } from 'node:module';",
    `const { all } = createRequire(import.meta.url)(${JSON.stringify(path.join(REPOSITORY, 'dist/index.cjs'))});`,
    "import settings from './settings.cjs';",
    "const notices = { description: 'notices', find: ({ readText }) => [{ file: 'NOTICE', name: readText('NOTICE') }] };",
    "export default { ...settings, rules: { own: all(notices).should({ description: 'be', test: () => true }) } };",
  ),
  'src/web/other.ts': imports('react'),
};

/** A session after one check. What was written a moment before it was read counts as changed, so it waits. */
async function checked() {
  const app = project(FILES);
  await setTimeout(40);
  const session = new Session({ root: app.root, cache: false });
  const { project: opened } = await session.refresh();
  await session.run(() => runCheck(opened, { readOnly: true }));
  return { app, session, graph: opened.graph };
}

it.each([
  ['a source', { 'src/web/form.ts': imports('x') }],
  ['a new source', { 'src/web/deep/new.ts': '' }],
  ['the diagram', { [DIAGRAM]: `${FROZEN[DIAGRAM]}\n` }],
  ['a new diagram', { 'diagrams/more.puml': '' }],
  ['the store', { [STORE]: store() }],
  ['new ignore patterns', { 'archfreeze_ignore_patterns.txt': 'x' }],
  ['what git ignores', { 'src/.gitignore': 'form.ts' }],
  ['a base of the tsconfig', { 'node_modules/shared/base.json': { compilerOptions: {} } }],
  ['a module of the config', { 'settings.cjs': "module.exports = { tests: 'check' };" }],
  ['a file that a rule read', { NOTICE: 'new' }],
])('is stale after a change of %s', async (_, change) => {
  const { app, session } = await checked();
  app.write(change);
  expect((await session.refresh()).hasChanged).toBe(true);
});

it('keeps its graph while no input changes', async () => {
  const { app, session, graph } = await checked();
  app.write({ 'src/note.txt': '' }).remove('src/note.txt');
  const { project: now, hasChanged } = await session.refresh();
  expect([hasChanged, now.graph === graph]).toEqual([false, true]);
});

it('does not grow over 1,000 edits of sources, the diagram and the config', () => {
  const program = `
    import fs from 'node:fs';
    import { diagram } from 'archfreeze';
    const big = 'x'.repeat(20_000);
    const heap = () => (gc(), gc(), process.memoryUsage().heapUsed);
    let start;
    for (let edit = 0; edit < 1200; edit++) {
      if (edit === 200) start = heap();
      fs.writeFileSync('src/web/form.ts', 'import "p' + edit + big + '";');
      if (edit % 5 === 0) fs.renameSync('src/web/m' + edit + '.ts', 'src/web/m' + (edit + 5) + '.ts');
      if (edit % 7 === 0) fs.appendFileSync('${DIAGRAM}', '\\n');
      if (edit % 10 === 0) fs.writeFileSync('archfreeze.config.mjs', 'export default { exclude: ["' + edit + '"] }; //' + big);
      await diagram('${DIAGRAM}').check();
    }
    console.log(heap() - start);`;
  const app = project({
    ...FROZEN,
    'src/domain/order.ts': '',
    'src/web/m0.ts': '',
    'grow.mjs': program,
  }).link('node_modules/archfreeze', REPOSITORY);
  const growth = Number(
    execFileSync(process.execPath, ['--expose-gc', 'grow.mjs'], {
      cwd: app.root,
      env: ENV,
      encoding: 'utf8',
    }),
  );
  // Keeping only the edited text would take 20 MB.
  expect(growth).toBeLessThan(4 * 1024 * 1024);
});
