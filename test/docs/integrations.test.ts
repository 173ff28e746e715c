import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ESLint } from 'eslint';
import { describe, expect, it } from 'vitest';
import {
  BIN,
  DIAGRAM,
  ENV,
  FROZEN,
  imports,
  LEGACY,
  project,
  REPOSITORY,
  STORE,
  store,
} from '../support/project.js';
import { blocks, installed } from './pages.js';

describe('has a config that finds the violation in each kind of file', () => {
  const SOURCES = {
    'src/domain/a.js': imports('../web/form'),
    'src/domain/b.jsx': `${imports('../web/form')}export default <p />;`,
    'src/domain/c.ts': `${imports('../web/form')}export const c: number = 1;`,
    'src/domain/d.tsx': `${imports('../web/form')}export const d = <T,>(t: T) => <p>{t}</p>;`,
  };

  it('for ESLint', async () => {
    const app = installed({
      ...FROZEN,
      ...SOURCES,
      'eslint.config.mjs': blocks('docs/integrations.md', 'js')[1],
    });
    app.link('node_modules/typescript-eslint', path.join(REPOSITORY, 'node_modules/typescript-eslint'));
    const results = await new ESLint({ cwd: app.root }).lintFiles('src');
    const marked = results.flatMap(({ filePath, messages }) =>
      messages.map(({ ruleId }) => [filePath, ruleId]),
    );
    expect(marked).toEqual(Object.keys(SOURCES).map((file) => [app.path(file), 'archfreeze/diagram']));
  });

  it('for oxlint', () => {
    const app = installed({
      ...FROZEN,
      ...SOURCES,
      '.oxlintrc.json': blocks('docs/integrations.md', 'json')[2],
    });
    const oxlint = path.join(REPOSITORY, 'node_modules/oxlint/bin/oxlint');
    const { stdout, status } = spawnSync(process.execPath, [oxlint, '--format', 'json', 'src'], {
      cwd: app.root,
      env: ENV,
      encoding: 'utf8',
    });
    const marked = JSON.parse(stdout).diagnostics.filter(({ message }) =>
      message.includes('Domain may not use Web'),
    );
    expect(marked.map(({ filename }) => filename).sort()).toEqual(Object.keys(SOURCES));
    expect(status).toBe(1);
  });

  it('for oxlint, in each script of a Vue, Svelte or Astro file', () => {
    const forbidden = imports('../web/form');
    const app = installed({
      ...FROZEN,
      'src/domain/a.vue': `<template><p /></template>\n<script>import 'vue';</script>\n<script setup lang="ts">\n${forbidden}</script>`,
      'src/domain/b.svelte': `<script>${forbidden}</script>\n<p>{#await import('../web/page')}{/await}</p>`,
      'src/domain/c.astro': `---\n${forbidden}---\n<p />`,
      '.oxlintrc.json': blocks('docs/integrations.md', 'json')[2],
    });
    const oxlint = path.join(REPOSITORY, 'node_modules/oxlint/bin/oxlint');
    const { stdout } = spawnSync(process.execPath, [oxlint, '--format', 'unix', 'src'], {
      cwd: app.root,
      env: ENV,
      encoding: 'utf8',
    });
    expect(stdout.match(/^.*Domain may not use Web/gm).sort()).toEqual([
      'src/domain/a.vue:4:8: Domain may not use Web',
      'src/domain/b.svelte:1:16: Domain may not use Web',
      'src/domain/b.svelte:1:9: Line 3: Domain may not use Web',
      'src/domain/c.astro:2:8: Domain may not use Web',
    ]);
  });
});

it('has a hook that hands a coding agent the message about the file that it edited', () => {
  const app = installed({
    ...FROZEN,
    'src/domain/order.ts': '',
    'src/domain/a $(b).ts': imports('../web/form'),
    'archfreeze-hook.mjs': blocks('docs/integrations.md', 'js')[0],
  });
  const [{ command }] = JSON.parse(blocks('docs/integrations.md', 'json')[1]).hooks.PostToolUse[0].hooks;
  const after = (file) =>
    spawnSync(command, {
      shell: true,
      env: { ...ENV, CLAUDE_PROJECT_DIR: app.root },
      input: JSON.stringify({ tool_input: { file_path: app.path(file) } }),
      encoding: 'utf8',
    });
  expect(after('src/domain/a $(b).ts')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Domain may not use Web'),
  });
  for (const file of ['src/domain/order.ts', DIAGRAM])
    expect(after(file)).toMatchObject({ status: 0, stderr: '' });
  expect(app.read(STORE)).toBe(FROZEN[STORE]);
  expect(app.write({ [DIAGRAM]: '' }) && after('src/domain/order.ts').status).toBe(2);
});

describe('has a pre-commit hook', () => {
  function hooked(files) {
    const app = project({ ...files, '.gitignore': 'node_modules' })
      .commit()
      .link('node_modules/.bin/archfreeze', BIN);
    fs.mkdirSync(app.path('.git/hooks'));
    fs.writeFileSync(app.path('.git/hooks/pre-commit'), blocks('docs/integrations.md', 'sh')[0], {
      mode: 0o755,
    });
    return app;
  }
  const FIX = { 'src/domain/order.ts': '' };

  it('that stops a new violation, and commits a smaller store', () => {
    const app = hooked(FROZEN);
    expect(() => app.write({ 'src/domain/order.ts': imports('../web/form') }).commit()).toThrow(
      /Domain may not use Web/,
    );
    app.write(FIX).git('commit', '--all', '-m', 'fix');
    expect(app.git('show', `HEAD:${STORE}`)).toBe(store());
  });

  it('that works without a store', () => {
    const app = hooked({ ...LEGACY, ...FIX })
      .write({ 'a.txt': '' })
      .commit();
    expect(app.git('ls-tree', '--name-only', 'HEAD')).toContain('a.txt');
  });

  it('that does not stage what a refreeze has added', () => {
    const app = hooked(FROZEN).write({ 'src/domain/order.ts': imports('../web/page', '../web/form') });
    app.git('add', 'src');
    app.run(['--refreeze']);
    expect(() => app.git('commit', '-m', 'more debt')).toThrow(/not staged/);
    app.git('add', 'frozen');
    app.git('commit', '-m', 'more debt');
  });

  it('that leaves nothing behind after "git commit FILE"', () => {
    const app = hooked(FROZEN).write(FIX);
    app.git('commit', '-m', 'fix', 'src/domain/order.ts');
    expect(app.git('status', '--short')).toBe('');
  });

  it('that commits no removal of an entry whose fix is not staged', () => {
    const app = hooked(FROZEN).write({ ...FIX, 'a.txt': '' });
    app.run();
    app.git('add', 'a.txt');
    app.git('commit', '-m', 'other');
    expect(app.git('show', `HEAD:${STORE}`)).toBe(FROZEN[STORE]);
  });
});

it('has a task for lint-staged that leaves the store alone', () => {
  const [command] = Object.values(JSON.parse(blocks('docs/integrations.md', 'json')[0]));
  const app = project({ ...FROZEN, 'src/domain/order.ts': '' });
  expect(app.run([...command.split(' ').slice(1), 'src/domain/order.ts']).status).toBe(0);
  expect(app.read(STORE)).toBe(FROZEN[STORE]);
});

it("has hooks that go through Yarn under Plug'n'Play", () => {
  const app = project({
    ...LEGACY,
    '.pnp.cjs': '',
    'hook.mjs': blocks('docs/integrations.md', 'js')[0],
  }).commit();
  fs.writeFileSync(app.path('yarn'), `#!/bin/sh\nshift\nexec "${process.execPath}" "${BIN}" "$@"\n`, {
    mode: 0o755,
  });
  const options = { cwd: app.root, env: { ...ENV, PATH: `${app.root}:${ENV.PATH}` }, encoding: 'utf8' };
  const input = JSON.stringify({ tool_input: { file_path: app.path('src/domain/order.ts') } });
  expect(spawnSync('sh', ['-c', blocks('docs/integrations.md', 'sh')[0]], options).stdout).toContain(
    'may not use Web',
  );
  expect(spawnSync(process.execPath, ['hook.mjs'], { ...options, input }).stderr).toContain(
    'may not use Web',
  );
});
