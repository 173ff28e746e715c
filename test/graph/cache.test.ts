import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { ProjectLinter } from '../../src/eslint/project-linter.js';
import { DIAGRAM, imports, project, uml } from '../support/project.js';

const CACHE = 'node_modules/.cache/archfreeze/imports';
const paths = (target) => ({ compilerOptions: { paths: { '@/*': [target] } } });
const FILES = {
  'tsconfig.json': { extends: 'base', ...paths('./x/*') },
  'a.ts': imports('@/b', './c', '#d'),
  'x/b.ts': '',
  'y/b.ts': '',
  'c/index.ts': '',
};

async function cached() {
  const app = project(FILES).commit();
  // Files that have only just changed are not cached.
  await setTimeout(60);
  return { app, before: app.json(['graph']) };
}

it.each([
  [
    'a source of the same size and time',
    (app) => {
      const { atime, mtime } = fs.statSync(app.path('a.ts'));
      app.write({ 'a.ts': imports('@/b', './e', '#d') });
      fs.utimesSync(app.path('a.ts'), atime, mtime);
    },
  ],
  ['the place of an import', (app) => app.write({ 'a.ts': `\n${FILES['a.ts']}` })],
  ['the order of imports', (app) => app.write({ 'a.ts': imports('./c', '@/b', '#d') })],
  ['a name, with as many files as before', (app) => app.move('x/b.ts', 'x/b.tsx')],
  [
    'an installed tsconfig',
    (app) => app.write({ 'node_modules/base/tsconfig.json': { compilerOptions: { baseUrl: '../../y' } } }),
  ],
  ['a new file that an import prefers', (app) => app.write({ 'c.ts': '' })],
  ['a deleted file', (app) => app.remove('x/b.ts')],
  ['the tsconfig', (app) => app.write({ 'tsconfig.json': paths('./y/*') })],
  ['package.json', (app) => app.write({ 'package.json': { imports: { '#d': './y/b.ts' } } })],
  ['the ignore rules', (app) => app.write({ '.gitignore': 'c.ts\n', 'c.ts': '', 'z.ts': '' })],
  ['the aliases', (app) => app.write({ 'archfreeze.config.json': { aliases: { '@': 'y' } } })],
])('sees a change of %s', async (_, change) => {
  const { app, before } = await cached();
  expect(app.has(CACHE)).toBe(true);
  change(app);
  const after = app.json(['graph']);
  expect(after).not.toEqual(before);
  expect(after).toEqual(app.json(['graph', '--no-cache']));
});

describe.each([
  ['a framework config', { 'nuxt.config.ts': 'export default { alias: { lib: "./b" } };' }],
  ['a new component', { 'components/Card.vue': '' }],
  ['a new export', { 'utils/a.ts': 'export const a = 1, price = 2;' }],
  ['a new match of a glob', { 'b/c.json': '' }],
  ['what git ignores', { '.gitignore': 'made' }],
])('%s shows at once', (_, change) => {
  const APP = {
    [DIAGRAM]: uml('[Pages] <<pages/**>>', '[Rest] <<./**>>'),
    'nuxt.config.ts': 'export default {};',
    'utils/a.ts': 'export const a = 1;',
    'b/index.ts': '',
    'pages/a.vue':
      '<script>import "lib"; import "../made/a"; import.meta.glob("../b/*.json"); price;</script><template><Card /></template>',
  };
  async function settled() {
    const app = project(APP);
    await setTimeout(60);
    return app;
  }

  it('with the cache', async () => {
    const app = await settled();
    expect(app.fresh()).toEqual([]);
    expect(app.write(change).fresh()).toHaveLength(1);
  });

  it('in --watch', async () => {
    const app = await settled();
    const watch = app.start(['--watch']);
    await expect.poll(() => watch.output, { timeout: 20_000 }).toMatch(/0 new violations[^]*Watching/);
    app.write(change);
    await expect.poll(() => watch.output, { timeout: 20_000 }).toContain('1 new violation');
  });

  it('in ESLint', async () => {
    const app = await settled();
    const session = new ProjectLinter(app.root);
    const marks = () => session.messagesIn('pages/a.vue', APP['pages/a.vue']);
    expect(await marks()).toEqual([]);
    app.write(change);
    expect(await marks()).toHaveLength(1);
  });
});

it('never shows in git status, and is only slower when damaged or unwritable', async () => {
  const { app, before } = await cached();
  expect(app.git('status', '--porcelain')).toBe('');
  const bytes = fs.readFileSync(app.path(CACHE));
  app.write({ [CACHE]: Buffer.from(bytes.toString('latin1').replaceAll('x/b.ts', 'y/b.ts'), 'latin1') });
  expect(app.json(['graph'])).toEqual(before);
  app.remove('node_modules/.cache').write({ 'node_modules/.cache': 'a file in its way' });
  expect(app.json(['graph'])).toEqual(before);
});

it('gives the same warnings, and is left alone, while nothing changes', async () => {
  const { app } = await cached();
  const written = fs.statSync(app.path(CACHE)).mtimeMs;
  const { stdout, stderr } = app.run(['graph']);
  expect(stdout + stderr).toMatch(/extends "base"/);
  expect(app.run(['graph', '--no-cache'])).toMatchObject({ stdout, stderr });
  expect(fs.statSync(app.path(CACHE)).mtimeMs).toBe(written);
});

it('is not written with --no-cache', async () => {
  const app = project(FILES);
  await setTimeout(60);
  app.json(['graph', '--no-cache']);
  expect(app.has('node_modules')).toBe(false);
});

it('resolves an edited file alone, and gives what a run without the cache gives', async () => {
  const { app } = await cached();
  const steps = [
    { 'a.ts': imports('./y/b', '@/b') },
    { 'x/b.ts': imports('../made/a') },
    // Only the edit before has made the resolver look at this file.
    { '.git/info/exclude': 'made' },
    { 'a.ts': FILES['a.ts'] },
    { 'a.ts': imports('./y/b', '@/b') },
  ];
  for (const [at, step] of steps.entries()) {
    app.write(step);
    await setTimeout(60);
    const expected = app.json(['graph', '--no-cache']);
    expect([app.json(['graph']), app.json(['graph'])]).toEqual([expected, expected]);
    if (at === 0) expect(app.has(`${CACHE}-edits`)).toBe(true);
  }
});
