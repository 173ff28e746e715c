// `init --from`, by what the diagram that it writes then forbids.
import { describe, expect, it } from 'vitest';
import { DIAGRAM, imports, lines, project, STORE, uml } from '../support/project.js';

const CRUISER = '.dependency-cruiser.json';
const empty = (...files) => Object.fromEntries(files.map((file) => [file, '']));
const CODE = {
  'package.json': { dependencies: { pg: '8', 'pg-pool': '3' }, devDependencies: { vitest: '4' } },
  ...empty('src/ui/page.ts', 'src/db/pool.ts', 'src/db/types.ts', 'src/main.ts'),
  ...empty(
    'src/features/cart/index.ts',
    'src/features/cart/model.ts',
    'src/features/user/index.ts',
    'src/features/user/model.ts',
  ),
};
const cruiser = (forbidden, more = {}) => ({
  [CRUISER]: {
    forbidden: forbidden.map((rule) => ({ name: 'rule', severity: 'error', from: {}, ...rule })),
    ...more,
    options: { tsPreCompilationDeps: true, ...more.options },
  },
});
const NO_DB = { from: { path: '^src/ui/' }, to: { path: '^src/db/' } };

function adopt(files, ...flags) {
  const app = project({ ...CODE, ...files });
  const plan = app.json(['init', '--from', Object.keys(files)[0], '--yes', ...flags]);
  // A diagram that init wrote passes without a word.
  expect(app.json()).toMatchObject({ status: 0, warnings: [] });
  return { app, plan };
}

/** Which of these imports of a new file fail. */
function refused(app, file, ...specifiers) {
  const result = app.write({ [file]: imports(...specifiers) }).json();
  app.remove(file);
  return result.new.filter((violation) => violation.file === file).map(({ line }) => specifiers[line - 1]);
}

describe('from dependency-cruiser', () => {
  it.each([[[]], [['--mermaid']]])('freezes what is there, and keeps the comment as text %s', (flags) => {
    const comment = '**Ask** a "feature" | %load_json(x) // \\d /\' <<strict>> --x';
    const { app, plan } = adopt(
      { ...cruiser([{ ...NO_DB, comment }]), 'src/ui/old.ts': imports('../db/pool') },
      ...flags,
    );
    expect(plan.frozen).toEqual(['src/ui/old.ts -> src/db/pool.ts']);
    const [{ message }] = app.write({ 'src/ui/a.test.ts': imports('../db/pool') }).json().new;
    expect(message).toMatch(
      /^ui may not use db: \**Ask\** a "feature" \| %load_json\(x\) \/\/ \\d \/' (?:<<strict>>|‹strict›) --x$/,
    );
  });

  it('keeps features apart by $1, also for loose files', () => {
    const { app } = adopt(
      cruiser([
        {
          from: { path: '^src/features/([^/]+)' },
          to: { path: '^src/features/', pathNot: ['^src/features/$1/', 'index\\.ts$'] },
        },
      ]),
    );
    expect(refused(app, 'src/features/cart/a.ts', './model', '../user', '../user/model')).toEqual([
      '../user/model',
    ]);
    expect(refused(app, 'src/features/later/a.ts', '../cart/model')).toHaveLength(1);
    expect(refused(app, 'src/features/loose.ts', './cart/model')).toHaveLength(1);
  });

  it('keeps features apart by a lookahead', () => {
    const { app } = adopt(
      cruiser([{ from: { path: '^src/features/([^/]+)/' }, to: { path: '^src/features/(?!$1/)[^/]+/' } }]),
    );
    expect(refused(app, 'src/features/cart/a.ts', './model', '../user', '../../main')).toEqual(['../user']);
  });

  it.each([
    ['(^src/features/)([^/]+)/', '^$1', '$1$2'],
    ['^(src/features/[^/]+)/', '^src/features/', '$1/'],
  ])('keeps features apart by the groups of %s', (importers, path, pathNot) => {
    const { app } = adopt(cruiser([{ from: { path: importers }, to: { path, pathNot } }]));
    expect(refused(app, 'src/features/cart/a.ts', './model', '../user', '../../main')).toEqual(['../user']);
  });

  it('takes ^node:fs$ for that module alone', () => {
    const { app } = adopt(cruiser([{ to: { path: '^node:fs$' } }]));
    expect(refused(app, 'src/a.ts', 'node:fs/promises', 'node:path')).toEqual([]);
    expect(refused(app, 'src/a.ts', 'fs')).toEqual(['fs']);
  });

  it('spells out a $1 that stands for plain text', () => {
    const { app } = adopt(
      cruiser([{ from: { path: '^src/(ui|db)/' }, to: { path: '^src/', pathNot: '^src/$1/' } }]),
    );
    expect(refused(app, 'src/ui/a.ts', './page', '../db/pool')).toEqual(['../db/pool']);
    expect(refused(app, 'src/db/a.ts', '../ui/page', './pool')).toEqual(['../ui/page']);
  });

  it.each([
    [{ path: 'node_modules/pg/' }, ['pg']],
    [{ path: 'node_modules/pg' }, ['pg', 'pg-pool']],
    [{ path: '^pg$' }, ['pg']],
    [{ path: '^fs$' }, ['node:fs']],
    [{ dependencyTypes: ['core'], pathNot: '^fs' }, ['path']],
    [{ dependencyTypes: ['npm-dev'] }, ['vitest']],
    [{ dependencyTypes: ['npm'], pathNot: 'node_modules/pg/' }, ['pg-pool']],
    [{ dependencyTypesNot: ['core', 'npm', 'npm-dev'] }, ['./main']],
  ])('finds the packages of %j', (to, expected) => {
    const { app } = adopt(cruiser([{ to }]));
    expect(refused(app, 'src/a.ts', 'pg', 'pg-pool', 'vitest', 'node:fs', 'path', './main')).toEqual(
      expected,
    );
  });

  it.each([
    [cruiser([NO_DB]), 1],
    [cruiser([{ ...NO_DB, to: { ...NO_DB.to, dependencyTypesNot: ['type-only'] } }]), 0],
    [cruiser([NO_DB], { options: { tsPreCompilationDeps: false } }), 0],
  ])('counts type imports as the config does %#', (config, status) => {
    const { app } = adopt(config);
    expect(app.write({ 'src/ui/a.ts': "import type { A } from '../db/pool';" }).json().status).toBe(status);
  });

  it('draws cycles, chains and unresolved imports', () => {
    const { app } = adopt(
      cruiser([
        { to: { circular: true } },
        { ...NO_DB, to: { ...NO_DB.to, reachable: true } },
        { to: { couldNotResolve: true } },
      ]),
    );
    app.write({ 'src/main.ts': imports('./db/pool', './b') });
    expect(refused(app, 'src/ui/a.ts', '../main')).toEqual(['../main']);
    expect(refused(app, 'src/b.ts', './main', './nowhere').sort()).toEqual(['./main', './nowhere']);
  });

  it('bans what no allowed rule permits', () => {
    const allowed = [
      { from: { path: '^src/features/([^/]+)/' }, to: { path: '^src/features/$1/' } },
      { from: { path: '^src/(features|db)/' }, to: { path: '^src/db/' } },
      { from: {}, to: { dependencyTypes: ['core'] } },
    ];
    const { app } = adopt(cruiser([], { allowed, allowedSeverity: 'error' }));
    expect(
      refused(app, 'src/features/cart/a.ts', './model', '../user', '../../db/pool', '../../main', 'fs', 'pg'),
    ).toEqual(['../user', '../../main', 'pg']);
    expect(refused(app, 'src/ui/a.ts', './page', '../db/pool', 'fs')).toEqual(['./page', '../db/pool']);
  });

  it('follows extends, where a namesake changes the rule', () => {
    const base = cruiser([NO_DB, { name: 'off', to: { path: 'main' } }])[CRUISER];
    const own = {
      extends: './base',
      forbidden: [
        { name: 'rule', severity: 'info' },
        { name: 'off', severity: 'ignore' },
      ],
    };
    const { app } = adopt({ [CRUISER]: own, 'base.cjs': `module.exports = ${JSON.stringify(base)};` });
    const result = app.write({ 'src/ui/a.ts': imports('../db/pool', '../main') }).json();
    expect(result).toMatchObject({ status: 0, warnings: [{ code: 'rule-warning', line: 1 }] });
  });

  it.each([[{}], [{ 'archfreeze.config.json': {} }]])('passes over what is excluded %#', (config) => {
    const { app } = adopt({
      ...cruiser([NO_DB], { options: { exclude: ['legacy', 'types\\.ts$'] } }),
      ...config,
    });
    expect(refused(app, 'src/ui/legacy/a.ts', '../../db/pool')).toEqual([]);
    expect(refused(app.write({ 'src/db/legacy.ts': '' }), 'src/ui/a.ts', '../db/legacy')).toEqual([]);
    expect(refused(app, 'src/ui/a.ts', '../db/pool', '../db/types')).toEqual(['../db/pool']);
  });

  it('names each rule that it leaves out, and each difference', () => {
    const rules = [
      { name: 'lonely', from: { orphan: true }, to: {} },
      { name: 'letters', to: { path: '^src/[a-z]+/' } },
      { name: 'within', from: { path: '^src/([^/]+)/' }, to: { path: '^src/$1/' } },
      { name: 'by-name', to: { path: '^pg$' } },
    ];
    const app = project({ ...CODE, ...cruiser(rules, { required: [{ name: 'must' }] }) });
    const { leftOut, warnings } = app.json(['init', '--from', CRUISER, '--dry-run']);
    expect(leftOut.map(({ rule }) => rule)).toEqual(['lonely', 'letters', 'within', 'must']);
    expect(warnings).toMatchObject([
      { code: 'inexact-rule', message: expect.stringMatching(/^The rule "by-name": .*npm:pg/) },
    ]);
    expect(app.run(['init', '--from', CRUISER, '--dry-run']).stdout).toContain(
      'letters: No glob means the same as [a-z]+.',
    );
    expect(app.has('diagrams')).toBe(false);
  });
});

describe('from ESLint', () => {
  const zones = (...list) => ['error', { zones: list }];
  const RULE = 'import-x/no-restricted-paths';

  it('draws zones for the files that a flat config sets them for', () => {
    const config = [
      { ignores: ['src/ui/generated/'] },
      {
        files: ['**/*.{ts,tsx}'],
        rules: {
          [RULE]: zones({
            target: './src/ui',
            from: './src/db',
            except: ['./types.ts'],
            message: 'Ask first',
          }),
        },
      },
      { files: ['**/*.test.ts'], rules: { [RULE]: 'off' } },
    ];
    const { app, plan } = adopt({
      'eslint.config.ts': `export default ${JSON.stringify(config)} as object[];`,
    });
    expect(plan.text).toContain('Ask first');
    expect(refused(app, 'src/ui/a.ts', '../db/pool', '../db/types')).toEqual(['../db/pool']);
    for (const file of ['src/ui/a.test.ts', 'src/ui/a.js', 'src/ui-kit/a.ts'])
      expect(refused(app, file, '../db/pool')).toEqual([]);
    expect(refused(app, 'src/ui/generated/a.ts', '../../db/pool')).toEqual([]);
  });

  it('does not call a zone left out because an override is about other files', () => {
    const config = [
      {
        rules: {
          [RULE]: zones({ target: 'src/ui', from: 'src/db' }, { target: 'src/features', from: 'src/db' }),
        },
      },
      { files: ['src/ui/old/**'], rules: { [RULE]: 'warn' } },
    ];
    const { app, plan } = adopt({ 'eslint.config.mjs': `export default ${JSON.stringify(config)};` });
    expect(plan.leftOut).toEqual([]);
    expect(refused(app, 'src/ui/old/a.ts', '../../db/pool')).toEqual([]);
    expect(refused(app, 'src/features/a.ts', '../db/pool')).toHaveLength(1);
  });

  it('reads an .eslintrc with overrides, extends and globs', () => {
    const base = {
      rules: {
        [RULE]: [
          'warn',
          {
            basePath: 'src',
            zones: [{ target: '!(features)/**', from: ['features/**/!(index.ts)', '../node_modules/pg'] }],
          },
        ],
      },
    };
    const own = lines(
      'extends: [./base.json, absent, "plugin:react/recommended"]',
      'overrides:',
      '  - files: "*.ts"',
      `    rules: { ${RULE}: error }`,
    );
    const { app, plan } = adopt({ '.eslintrc.yml': own, 'base.json': base });
    expect(plan.leftOut.map(({ rule }) => rule)).toEqual(['extends absent']);
    expect(
      refused(app, 'src/ui/a.ts', '../features/cart', '../features/cart/model', 'pg', 'pg-pool'),
    ).toEqual(['../features/cart/model', 'pg']);
    expect(refused(app, 'src/features/user/a.ts', '../cart/model')).toEqual([]);
  });

  it("draws Nx's constraints, also for projects that come later", () => {
    const library = (name, ...tags) => ({
      [`libs/${name}/project.json`]: { tags },
      [`libs/${name}/index.ts`]: '',
    });
    const depConstraints = [
      {
        sourceTag: 'type:ui',
        onlyDependOnLibsWithTags: ['/^type:(ui|util)$/'],
        bannedExternalImports: ['pg'],
      },
      { sourceTag: 'type:util', onlyDependOnLibsWithTags: [] },
      { sourceTag: 'type:data', notDependOnLibsWithTags: ['type:ui'], allowedExternalImports: ['pg*'] },
    ];
    const { app } = adopt({
      '.eslintrc.json': { rules: { '@nx/enforce-module-boundaries': ['error', { depConstraints }] } },
      ...library('ui', 'type:ui'),
      ...library('util', 'type:util'),
      ...library('data', 'type:data'),
      ...library('bare'),
    });
    app.write({ ...library('forms', 'type:ui'), ...library('odd', 'type:odd') });
    expect(
      refused(app, 'libs/forms/a.ts', '.', '../ui', '../util', '../data', '../bare', 'pg', 'pg-pool'),
    ).toEqual(['../data', '../bare', 'pg']);
    expect(refused(app, 'libs/util/a.ts', '.', '../ui', '../bare')).toEqual(['../ui']);
    expect(refused(app, 'libs/data/a.ts', '../util', '../ui', 'pg-pool', 'vitest')).toEqual([
      '../ui',
      'vitest',
    ]);
    for (const name of ['odd', 'bare'])
      expect(refused(app, `libs/${name}/a.ts`, '.', '../util')).toEqual(['../util']);
  });
});

describe('the command', () => {
  it.each([
    [{ [CRUISER]: '{ "forbidden": [' }, 'not valid JSON'],
    [{ [CRUISER]: { extends: './gone' } }, "cannot be loaded: Cannot find module './gone'"],
    [{ [CRUISER]: { extends: `./${CRUISER}` } }, 'leads back'],
    [{ [CRUISER]: { forbidden: 3 } }, 'not in the form that dependency-cruiser expects'],
    [{ [CRUISER]: { forbidden: [null] } }, 'not in the form that dependency-cruiser expects'],
    [cruiser([{ name: 'lonely', from: { orphan: true } }]), 'lonely: It is about files that nothing imports'],
    [{ 'eslint.config.mjs': "import 'absent-plugin';" }, 'absent-plugin'],
    [cruiser([{ ...NO_DB, severity: 'Error' }]), '"Error" is none of the severities'],
    [cruiser([{ ...NO_DB, comment: null }]), 'the comment of rule must be text'],
    [cruiser([{ to: { path: 3 } }]), 'a path must be text'],
    [
      { '.eslintrc.json': { rules: { 'import/no-restricted-paths': ['Error'] } } },
      'has the severity "Error"',
    ],
    [{ '.eslintrc.json': { rules: { 'import/no-restricted-paths': [2, { zones: [{}] }] } } }, 'needs both'],
    [cruiser([{ to: { couldNotResolve: true } }]), 'It needs no diagram'],
    [{ 'rules.json': { name: 'x' } }, 'no config that init can read'],
  ])('refuses %j, and writes nothing', (files, cause) => {
    const app = project({ ...CODE, ...files });
    expect(app.refusal(['init', '--from', Object.keys(files)[0], '--yes'])).toContain(cause);
    expect(app.has('diagrams')).toBe(false);
  });

  it('refuses a file that is not there, and flags that infer', () => {
    const app = project({ ...CODE, ...cruiser([NO_DB]) });
    expect(app.refusal(['init', '--from', 'gone.cjs'])).toContain('There is no file of that name');
    expect(app.refusal(['init', '--from', CRUISER, '--as-is'])).toContain('--as-is');
  });

  it('writes beside a diagram that is there, and says what the config lacks', () => {
    const own = uml('[Ui] <<src/ui>>', '[Db] <<src/db>>', 'Ui --> Db');
    const { app, plan } = adopt({ ...cruiser([NO_DB]), [DIAGRAM]: own, 'archfreeze.config.json': {} });
    expect([plan.diagram, app.read(DIAGRAM), app.has(STORE)]).toEqual([
      'diagrams/dependency-cruiser.puml',
      own,
      false,
    ]);
    expect(plan.warnings[0].message).toContain('"tests": "check"');
  });

  it('gives no box an id that Mermaid refuses', () => {
    const { plan } = adopt(cruiser([{ from: { path: '^call/' }, to: { path: '^href/' } }]), '--mermaid');
    expect(plan.diagrams[0].bans).toEqual([{ from: 'box_call', to: 'box_href' }]);
  });

  it('is named by a plain init, which runs no config', () => {
    const app = project({
      ...CODE,
      '.dependency-cruiser.js': 'process.exit(7)',
      'eslint.config.js': '// no-restricted-paths',
      '.eslintrc.json': {},
    });
    const found = app.json(['init', '--dry-run']).warnings.filter(({ code }) => code === 'other-rules');
    expect(found.map(({ file }) => file)).toEqual(['.dependency-cruiser.js', 'eslint.config.js']);
  });
});
