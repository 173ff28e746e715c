// The library in the sandboxes of real test runners.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { ENV, inFolder, LEGACY, lines, project, REPOSITORY } from '../support/project.js';

const CONFIGS = {
  ts: "import { defineConfig } from 'archfreeze'; import { left } from './left'; export default defineConfig({ exclude: left as string[] });",
  mjs: "import path from 'node:path'; const { left } = await import('./left.mjs'); export default { exclude: left.map((one) => path.posix.normalize(one)) };",
  js: "import { left } from './left.mjs'; export default { exclude: left };",
};
const LEFT = "export const left = ['**/order.ts'];";
const PROJECTS = Object.entries(CONFIGS).map(([kind, text]) =>
  inFolder(kind, {
    ...LEGACY,
    'src/domain/a.ts': '',
    [`archfreeze.config.${kind}`]: text,
    'left.ts': LEFT,
    'left.mjs': LEFT,
  }),
);
// Each passes only if its config was read.
const TESTS = `test.each(${JSON.stringify(Object.keys(CONFIGS))})('%s', async (root) => {
  await diagram('diagrams/architecture.puml').check({ root });
  expect((await check({ root })).ok).toBe(true);
}, 60000);`;

it.each([
  ['Jest', ['jest/bin/jest.js'], "const { check, diagram } = require('archfreeze');"],
  [
    "vitest's vmThreads",
    ['vitest/vitest.mjs', 'run', '--pool', 'vmThreads', '--globals'],
    "import { check, diagram } from 'archfreeze';",
  ],
])('loads every kind of config under %s', (_, [runner, ...args], head) => {
  const app = project({
    ...Object.assign({}, ...PROJECTS),
    'package.json': {},
    'a.test.js': lines(head, TESTS),
  });
  // A copy, since runners transform what lies outside node_modules.
  for (const name of ['dist', 'package.json'])
    fs.cpSync(path.join(REPOSITORY, name), app.path(`node_modules/archfreeze/${name}`), { recursive: true });
  app.link('node_modules/archfreeze/node_modules', path.join(REPOSITORY, 'node_modules'));
  const bin = path.join(REPOSITORY, 'node_modules', runner);
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], {
    cwd: app.root,
    env: ENV,
    encoding: 'utf8',
  });
  expect(stdout + stderr).toMatch(/3 passed/);
  expect(status).toBe(0);
});
