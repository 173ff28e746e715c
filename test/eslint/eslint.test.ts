import { execFileSync } from 'node:child_process';
import archfreeze from 'archfreeze/eslint';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, it } from 'vitest';
import {
  DEBT,
  DIAGRAM,
  FROZEN,
  imports,
  LEGACY,
  project,
  REPOSITORY,
  store,
  STORE,
} from '../support/project.js';

function linter(app, options = {}) {
  const overrideConfig = [
    { files: ['**/*.ts'], languageOptions: { parser: tseslint.parser } },
    archfreeze.configs.recommended,
    { rules: { 'archfreeze/diagram': ['error', options] } },
  ];
  const eslint = new ESLint({ cwd: app.root, overrideConfigFile: true, overrideConfig });
  return async (file, text = app.read(file)) =>
    (await eslint.lintText(text, { filePath: app.path(file) }))[0].messages;
}

it('marks a new violation on the import, from the unsaved text', async () => {
  const lint = linter(project(FROZEN));
  expect(
    await lint('src/domain/order.ts', imports('../web/page', '../web/form', '../web/form')),
  ).toMatchObject([
    {
      ruleId: 'archfreeze/diagram',
      line: 2,
      column: 8,
      endColumn: 21,
      message: expect.stringContaining('Domain may not use Web'),
    },
    { line: 3 },
  ]);
  expect(await lint('src/domain/order.ts')).toEqual([]);
  expect(await lint('src/domain/unsaved.ts', imports('../web/form'))).toHaveLength(1);
  expect(await lint('src/domain/order.test.ts', imports('../web/form'))).toEqual([]);
});

it('shows frozen ones when asked', async () => {
  expect(await linter(project(FROZEN), { showFrozen: true })('src/domain/order.ts')).toMatchObject([
    { messageId: 'frozen' },
  ]);
});

it('notices a changed store, diagram or set of files without a restart', async () => {
  const app = project(LEGACY);
  const lint = linter(app);
  expect(await lint('src/domain/order.ts')).toHaveLength(1);
  app.write({ [STORE]: store(DEBT), 'src/web/new.ts': '' });
  expect(await lint('src/domain/order.ts')).toEqual([]);
  expect(await lint('src/domain/order.ts', imports('../web/new'))).toHaveLength(1);
  app.write({ [DIAGRAM]: LEGACY[DIAGRAM].replace('Web --> Domain', 'Web --') });
  expect(await lint('src/domain/order.ts')).toMatchObject([
    { message: expect.stringMatching(/could not check.*puml:4/) },
  ]);
  expect(app.read(STORE)).toBe(store(DEBT));
});

it('reads bans and Mermaid', async () => {
  const chart = 'flowchart TD\n  web["Web «src/web»"]\n  domain["Domain «src/domain»"] --x|stay pure| web';
  const app = project({ ...LEGACY, 'diagrams/architecture.mmd': chart }).remove(DIAGRAM);
  expect(await linter(app)('src/domain/order.ts')).toMatchObject([
    { message: expect.stringContaining('stay pure') },
  ]);
});

it('passes over a file that is in no project, and leaves nothing beside it', async () => {
  const app = project({ 'a.ts': imports('./b') });
  expect(await linter(app)('a.ts')).toEqual([]);
  expect(app.has('node_modules')).toBe(false);
});

it('is the same plug-in by require', () => {
  const program = "console.log(Object.keys(require('archfreeze/eslint').configs))";
  expect(execFileSync(process.execPath, ['-e', program], { cwd: REPOSITORY, encoding: 'utf8' })).toContain(
    'recommended',
  );
});

it('marks what breaks a ban that only warns as a warning', async () => {
  const diagram = LEGACY[DIAGRAM].replace('@enduml', 'Domain --x Web : <<warn>>\n@enduml');
  expect(await linter(project({ ...LEGACY, [DIAGRAM]: diagram }))('src/domain/order.ts')).toMatchObject([
    { ruleId: 'archfreeze/diagram-warnings', severity: 1, line: 1 },
  ]);
});

it('marks an import that passes by a public file', async () => {
  const diagram = LEGACY[DIAGRAM].replace('<<src/domain/**>>', '<<src/domain/**>> <<public:index.ts>>');
  const app = project({ ...LEGACY, [DIAGRAM]: diagram, 'src/domain/index.ts': '' });
  expect(await linter(app)('src/web/form.ts', imports('../domain', '../domain/order'))).toMatchObject([
    { ruleId: 'archfreeze/diagram', line: 2, message: expect.stringContaining('index.ts') },
  ]);
});
