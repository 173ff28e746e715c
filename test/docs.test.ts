import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ESLint } from 'eslint';
import { describe, expect, it } from 'vitest';
import { CONFIG_KEYS } from '../src/config/keys.js';
import {
  BIN,
  DIAGRAM,
  ENV,
  FROZEN,
  imports,
  LEGACY,
  lines,
  project,
  REPOSITORY,
  STORE,
  store,
} from './support/project.js';

const read = (file) => fs.readFileSync(path.join(REPOSITORY, file), 'utf8');
const blocks = (file, language) =>
  [...read(file).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, text]) => text);
const installed = (files) => project(files).link('node_modules/archfreeze', REPOSITORY);
const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  'CHANGELOG.md',
  ...fs
    .readdirSync(path.join(REPOSITORY, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const BREAKS_EVERY_RULE = {
  'src/web/orders.ts': lines(
    'import { Crud } from "../data/crud";',
    'export function list(crud: Crud, a, b, c) { console.log(crud.save()); crud.setId(); }',
  ),
  'src/service/mailer.ts': 'import { Inject } from "di"; export class Mailer { @Inject() smtp; }',
  'src/data/crud.ts': lines(
    imports('pg', '../domain/order'),
    'export class Crud {',
    '  /** @deprecated */ save() { throw new Error(); }',
    '  /** @frameworkArtifact TypeORM */ setId() {}',
    '}',
  ),
  'src/domain/order.ts': 'import "../data/crud"; export const age = () => Date.now(); fetch("/");',
  'src/features/a/index.ts': imports('../b'),
  'src/features/b/index.ts': '',
  'src/utils/count.ts': 'export let count = 0;',
  'src/a.test.ts': 'test("nothing", () => {});',
};

it.each(blocks('docs/rules.md', 'js'))('each rule of example %# finds its violation', (config) => {
  const app = installed({ ...BREAKS_EVERY_RULE, 'archfreeze.config.mjs': config });
  const ids = [...config.matchAll(/^ {4}'?([\w-]+)'?:/gm)].map(([, id]) => id);
  const result = app.json();
  expect(ids.length).toBeGreaterThan(1);
  expect(new Set([...result.new, ...result.warnings].flatMap(({ rule }) => rule ?? []))).toEqual(
    new Set(ids),
  );
});

it("shows the example's diagram and output in the README", () => {
  expect(blocks('README.md', 'plantuml')).toEqual([read(`examples/shop/${DIAGRAM}`)]);
  const demo = spawnSync(process.execPath, ['scripts/demo.mjs'], {
    cwd: REPOSITORY,
    env: ENV,
    encoding: 'utf8',
  });
  expect(demo.stdout).toContain(blocks('README.md', 'console')[0].replace('npx ', ''));
});

it('has a diagram example that is read as described', () => {
  const app = project({
    [DIAGRAM]: blocks('docs/diagrams.md', 'plantuml')[0],
    'src/web/a.ts': 'import type { T } from "../infra/a"; import "../migrations/a";',
    'src/features/x/a.ts': imports('../../domain/a', '../y/a'),
    ...Object.fromEntries(
      ['features/y', 'domain', 'infra', 'migrations'].map((folder) => [`src/${folder}/a.ts`, '']),
    ),
  });
  expect(app.fresh()).toEqual([
    'src/features/x/a.ts -> src/features/y/a.ts',
    'src/web/a.ts -> src/migrations/a.ts',
  ]);
});

it('has a run-time example that throws on its last line', () => {
  const [code] = blocks('docs/runtime.md', 'js');
  const { stderr } = spawnSync(process.execPath, [installed({ 'a.mjs': code }).path('a.mjs')], {
    encoding: 'utf8',
  });
  expect(stderr).toMatch(new RegExp(`outside any layer, at .*a.mjs:${code.trim().split('\n').length}:`));
});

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
      '.oxlintrc.json': blocks('docs/integrations.md', 'json')[1],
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
});

it('has a hook that hands a coding agent the message about the file that it edited', () => {
  const app = installed({
    ...FROZEN,
    'src/domain/order.ts': '',
    'src/domain/a $(b).ts': imports('../web/form'),
    'archfreeze-hook.mjs': blocks('docs/integrations.md', 'js')[0],
  });
  const [{ command }] = JSON.parse(blocks('docs/integrations.md', 'json')[0]).hooks.PostToolUse[0].hooks;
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

  it('that commits no removal of an entry whose fix is not staged', () => {
    const app = hooked(FROZEN).write({ ...FIX, 'a.txt': '' });
    app.run();
    app.git('add', 'a.txt');
    app.git('commit', '-m', 'other');
    expect(app.git('show', `HEAD:${STORE}`)).toBe(FROZEN[STORE]);
  });
});

it('documents every config key and every flag of the check', () => {
  const flags = project()
    .run(['check', '--help'])
    .stdout.match(/(?<=^ {2})--[\w-]+/gm);
  const reference = read('docs/reference.md').replace(/--\[no-\](\S+)/, '--$1 --no-$1');
  expect([...Object.keys(CONFIG_KEYS), ...flags].filter((word) => !reference.includes(word))).toEqual([]);
});

it.each(PAGES)('%s has no broken link', (page) => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) => title.toLowerCase().replaceAll(' ', '-'));
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(
    ([, target, anchor]) => {
      const file = target === '' ? page : path.join(path.dirname(page), target);
      return !fs.existsSync(path.join(REPOSITORY, file)) || (anchor && !anchorsOf(file).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
