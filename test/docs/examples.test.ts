import { spawnSync } from 'node:child_process';
import yaml from 'js-yaml';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { parseEntry, printEntry } from '../../src/core/entry.js';
import {
  DIAGRAM,
  ENV,
  FROZEN,
  imports,
  inFolder,
  LEGACY,
  lines,
  project,
  REPOSITORY,
  STORE,
} from '../support/project.js';
import { blocks, examplesIn, installed, MANUAL, read, shop } from './pages.js';

const runScript = (app, file) =>
  spawnSync(process.execPath, [file], { cwd: app.root, env: ENV, encoding: 'utf8' });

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
  const { stderr } = runScript(installed({ 'a.mjs': code }), 'a.mjs');
  expect(stderr).toMatch(new RegExp(`outside any layer, at .*a.mjs:${code.trim().split('\n').length}:`));
});

it('has a Mermaid example that is read as described', () => {
  const app = project({
    'diagrams/a.mmd': blocks('docs/diagrams.md', 'mermaid')[0],
    'src/web/a.ts': imports('../app/a', '../db/a'),
    'src/app/a.ts': imports('../db/a', 'pg'),
    'src/db/a.ts': imports('pg'),
  });
  expect(app.fresh()).toEqual(['src/web/a.ts -> src/db/a.ts']);
  expect(app.run().stdout).toContain('go through a use case');
});

it('shows what sync prints for the example', () => {
  const app = shop();
  app.write({ 'src/domain/money.ts': imports('../web/cart') + app.read('src/domain/money.ts') });
  expect(`$ npx archfreeze sync\n${app.run(['sync']).stdout}`).toBe(blocks('docs/updating.md', 'console')[0]);
});

it('has aliases that resolve', () => {
  const app = project({
    'archfreeze.config.json': blocks('docs/imports.md', 'json')[0],
    'src/a.ts': imports('@/b', '~assets/logo.svg', 'db'),
    'src/b.ts': '',
    'static/logo.svg': '',
  });
  const targets = app.json(['graph']).dependencies.map(({ to }) => to);
  expect(targets.sort()).toEqual(['npm:pg', 'src/b.ts', 'static/logo.svg']);
});

it('has a store and an ignore file that do what it says', () => {
  const [stored, ignored] = blocks('docs/store.md', '');
  const entries = stored.split('\n').filter((line) => /^\w/.test(line));
  expect(entries.map((entry) => printEntry(parseEntry(entry)))).toEqual(entries);
  const app = project({
    [DIAGRAM]: LEGACY[DIAGRAM].replace('src/domain/**>>', '$& <<src/generated/**>>').replace(
      'web/**>>',
      'infra/**>> <<npm:pg>>',
    ),
    [STORE]: stored,
    'archfreeze_ignore_patterns.txt': ignored,
    'src/domain/order.ts': imports('pg', '../infra/db'),
    'src/generated/client.ts': imports('pg'),
    'src/infra/db.ts': '',
  });
  const result = app.json(['--no-allow-store-update']);
  expect([result.new, result.frozen.map(({ entry }) => entry)]).toEqual([[], entries.slice(0, 2)]);
});

it('shows the types of a store and a matcher as they are', () => {
  const source = lines(
    "import type * as own from 'archfreeze';",
    'type Awaitable<T> = T | Promise<T>;',
    blocks('docs/store.md', 'ts')[0],
    'declare const shown: [ViolationStore, LineMatcher], real: [own.ViolationStore, own.LineMatcher];',
    'export const both: [typeof real, typeof shown] = [shown, real];',
  );
  const file = installed({ 'a.mts': source }).path('a.mts');
  const program = ts.createProgram([file], {
    module: ts.ModuleKind.Node16,
    lib: ['lib.es5.d.ts'],
    types: [],
    skipLibCheck: true,
  });
  expect(program.getSemanticDiagnostics(program.getSourceFile(file)).map((one) => one.messageText)).toEqual(
    [],
  );
});

it('has a library example that checks', () => {
  const app = installed({
    ...inFolder('packages/api', FROZEN),
    'a.mjs': `${blocks('docs/reference.md', 'ts')[0]}console.log(result.ok, result.frozen.length);`,
  });
  expect(runScript(app, 'a.mjs').stdout).toBe('true 1\n');
});

it('has an example for a test runner that passes and fails with the code', () => {
  const app = installed({ ...FROZEN, 'a.test.mjs': blocks('docs/rules.md', 'ts')[0] });
  expect(runScript(app, 'a.test.mjs').status).toBe(0);
  app.write({ 'src/domain/new.ts': `${imports('../web/form')}console.log(1);` });
  expect(runScript(app, 'a.test.mjs').stdout).toMatch(/\bfail 2\n/);
});

it('has workflows that are YAML, and code owners for the files that hold the rules', () => {
  const workflows = MANUAL.flatMap((page) => blocks(page, 'yaml'));
  for (const text of workflows) expect(yaml.load(text)).toBeTypeOf('object');
  // CODEOWNERS has the patterns of .gitignore.
  const app = project({ '.gitignore': blocks('docs/debt.md', '')[0].replace(/ +@.*/g, '') }).commit();
  const guarded = [DIAGRAM, STORE, 'archfreeze.config.ts', 'archunit_ignore_patterns.txt'];
  expect(app.git('check-ignore', ...guarded, 'src/a.ts')).toBe(lines(...guarded));
});

const COMMANDS = MANUAL.flatMap(examplesIn)
  .filter(({ language }) => ['sh', 'yaml'].includes(language))
  .flatMap(({ text }) => text.match(/npx archfreeze[^#\n]*/g) ?? [])
  .map((command) => command.trim());

it.each([...new Set(COMMANDS)])('has a command that works: %s', (command) => {
  const app = shop()
    .write({ 'src/features/a/a.ts': '' })
    .commit()
    .link('node_modules/.bin/archfreeze', `${REPOSITORY}/bin/archfreeze.cjs`);
  app.git('update-ref', 'refs/remotes/origin/main', 'HEAD');
  // Without a terminal, init cannot ask.
  if (command.endsWith('init')) app.remove('diagrams').remove('frozen');
  app.write({ '.dependency-cruiser.cjs': blocks('docs/moving.md', 'js')[0] });
  const typed = command.replace('npx ', 'node_modules/.bin/').replace(/init$/, 'init --yes');
  const env = { ...ENV, GITHUB_BASE_REF: 'main', ACCEPT: '' };
  expect(spawnSync(typed, { shell: true, cwd: app.root, env, encoding: 'utf8' })).toMatchObject({
    status: 0,
    stderr: '',
  });
});

it('shows what the check says about copied code', () => {
  const save = (name) =>
    lines(
      "import { query } from '../infra/db';",
      `export function ${name}(order) {`,
      "  const rows = query('insert into orders', order.id, order.total);",
      '  return rows.length > 0;',
      '}',
    );
  const app = project({
    [DIAGRAM]: lines(
      '@startuml',
      '[Infra] <<src/infra/**>>',
      '[Domain] <<src/domain/**>>',
      'Infra --> Domain',
      '@enduml',
    ),
    'src/infra/db.ts': 'export const query = () => [];',
    'src/domain/order.ts': save('save'),
  });
  app.run(['--refreeze']);
  app.commit().write({ 'src/domain/storage.ts': save('save') });
  expect(app.run().stdout).toContain(examplesIn('docs/refactoring.md')[0].text.trim());
});

it('shows the diagram that init draws from a config', () => {
  const app = project({
    '.dependency-cruiser.cjs': blocks('docs/moving.md', 'js')[0],
    ...Object.fromEntries(['ui/page', 'db/pool', 'db/types'].map((name) => [`src/${name}.ts`, ''])),
  });
  const { text } = app.json(['init', '--from', '.dependency-cruiser.cjs', '--dry-run']);
  expect(text.replace(/^(?:'|skinparam).*\n+/gm, '')).toBe(blocks('docs/moving.md', 'plantuml')[0]);
});

// Shell commands and workflows are found above wherever they stand. Any other new example needs a test, and a place here.
it('has no example that is not run', () => {
  const runAsAWhole = ['docs/tutorial.md', 'docs/when-it-fails.md', 'docs/diagram-words.md'];
  const others = MANUAL.filter((page) => !runAsAWhole.includes(page)).map((page) => [
    page,
    examplesIn(page)
      .map(({ language }) => language || 'text')
      .filter((language) => !['sh', 'yaml'].includes(language))
      .join(' '),
  ]);
  expect(Object.fromEntries(others.filter(([, languages]) => languages !== ''))).toEqual({
    'README.md': 'plantuml console',
    'docs/debt.md': 'text',
    'docs/diagrams.md': 'plantuml mermaid',
    'docs/imports.md': 'json',
    'docs/integrations.md': 'json js json js json',
    'docs/moving.md': 'js plantuml',
    'docs/refactoring.md': 'text',
    'docs/recipes.md': 'plantuml plantuml mermaid mermaid plantuml',
    'docs/reference.md': 'text ts',
    'docs/rules.md': 'js js js js ts',
    'docs/runtime.md': 'js',
    'docs/store.md': 'text text ts',
    'docs/updating.md': 'console',
  });
});
