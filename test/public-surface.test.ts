// What is pinned here has to keep working in every later release. Add to it; never take away.
import { createRequire } from 'node:module';
import Ajv from 'ajv';
import * as library from 'archfreeze';
import * as runtime from 'archfreeze/runtime';
import { Project, ts } from 'ts-morph';
import { expect, it } from 'vitest';
import { CONFIG_KEYS } from '../src/config/keys.js';
import { DEBT, FROZEN, lines, project, REPOSITORY, store, STORE } from './support/project.js';

const require = createRequire(import.meta.url);

function methodsOf(value) {
  const own = Object.getOwnPropertyNames(value);
  return Object.getPrototypeOf(value) === Object.prototype
    ? own
    : [...own, ...methodsOf(Object.getPrototypeOf(value))];
}

function fieldsOf(value, path = '') {
  if (Array.isArray(value)) return fieldsOf(value[0], `${path}[]`);
  return value && typeof value === 'object'
    ? Object.entries(value).flatMap(([key, inner]) => fieldsOf(inner, `${path}.${key}`))
    : [path];
}

it('keeps its exports, words, settings, flags and JSON', async () => {
  const app = project({
    ...FROZEN,
    'src/domain/tax.ts': 'import "../web/form"; import "./gone";',
    [STORE]: store(DEBT, 'src/domain/tax.ts -> npm:pg'),
  })
    .commit()
    .write({ 'archfreeze_ignore_patterns.txt': 'x.y' });
  const commands = ['check', 'init', 'sync', 'explain', 'debt', 'report', 'metrics', 'graph', 'diagram'];
  const subjects = [
    'files',
    'classes',
    'interfaces',
    'functions',
    'variables',
    'methods',
    'constructors',
    'fields',
    'members',
  ];
  const runs = [
    ['--since', 'main'],
    ['sync'],
    ['explain', 'Web', 'Domain'],
    ['debt'],
    ['metrics'],
    ['graph'],
    ['diagram', 'diagrams/architecture.puml'],
  ];
  const surface = [
    ['archfreeze', Object.keys(library).sort()],
    ['archfreeze/runtime', Object.keys(runtime).sort()],
    ['config', Object.keys(CONFIG_KEYS)],
    ...subjects.flatMap((name) => [
      [`${name}().that()`, methodsOf(library[name]().that())],
      [`${name}().should()`, methodsOf(library[name]().should())],
    ]),
    ...commands.map((name) => [
      name,
      app.run([name, '--help']).stdout.match(/(?<=^ {2}(?:-\w, )?)--[\w-]+/gm),
    ]),
    ...runs.map((args) => [
      `JSON of ${args[0]}`,
      fieldsOf(JSON.parse(app.run([...args, '--format', 'json']).stdout)),
    ]),
    [
      'JSON of init',
      fieldsOf(
        JSON.parse(
          app.remove('diagrams').remove('frozen').run(['init', '--dry-run', '--format', 'json']).stdout,
        ),
      ),
    ],
  ];
  await expect(lines(...surface.map(([title, names]) => `${title}: ${names.join(' ')}`))).toMatchFileSnapshot(
    'fixtures/public-surface.txt',
  );
});

it('has the same exports for require()', () => {
  expect(Object.keys(require('archfreeze')).sort()).toEqual(Object.keys(library).sort());
  expect(Object.keys(require('archfreeze/runtime')).sort()).toEqual(Object.keys(runtime).sort());
});

it('ships a schema for the JSON config', () => {
  const validate = new Ajv().compile(require('archfreeze/schema.json'));
  expect(validate({ $schema: 'x', consider: 'all', aliases: { '@': 'src' }, packageTypes: ['pg'] })).toBe(
    true,
  );
  expect([validate({ consider: 'some' }), validate({ considr: 'all' })]).toEqual([false, false]);
});

it('has types that accept a right chain and reject a wrong one', () => {
  const source = lines(
    "import * as a from 'archfreeze';",
    "import { layer, onlyCalledFrom } from 'archfreeze/runtime';",
    "const base = a.classes().that({ description: 'x', test: (c) => c.members.length > 0 }).or().areAbstract().should().call(a.methods().that().areStatic());",
    "const layers = a.layeredArchitecture().optionalLayer('A').definedBy('a/**').whereLayer('A').mayNotAccessAnyLayer().withOptionalLayers().ignoreDependency('a', 'b').consideringOnlyDependenciesInLayers();",
    "a.defineConfig({ rules: { one: base.because('x').orShould().onlyBeCalledByClassesThat().implement('I').as('y'), layers } });",
    "@layer('a') class Service { @onlyCalledFrom(['b']) run(id: number) { return id; } }",
    "const id: number = layer('a')((text: string) => text.length)('');",
    ...[
      'a.classes().should().beAsync();',
      'a.fields().that().haveReturnType("x");',
      'a.files().should().beAnnotatedWith("X");',
      'a.classes().that().areAbstract().that();',
      'a.classes().should().call(a.files());',
      'a.defineConfig({ rules: { half: a.classes().that().areAbstract() } });',
    ].flatMap((wrong) => ['// @ts-expect-error', wrong]),
  );
  const app = project().link('node_modules/archfreeze', REPOSITORY);
  const { Node16, CommonJS } = ts.ModuleKind;
  for (const [file, settings] of [
    ['use.mts', { module: Node16 }],
    ['use.cts', { module: Node16, experimentalDecorators: true }],
    [
      'use.ts',
      { module: CommonJS, moduleResolution: ts.ModuleResolutionKind.Node10, ignoreDeprecations: '6.0' },
    ],
  ]) {
    app.write({ [file]: source });
    const options = { strict: true, noEmit: true, types: [], ...settings };
    const compiler = new Project({
      compilerOptions: { ...options, lib: ['lib.es2022.d.ts'], target: ts.ScriptTarget.ES2022 },
    });
    compiler.addSourceFileAtPath(app.path(file));
    expect(compiler.formatDiagnosticsWithColorAndContext(compiler.getPreEmitDiagnostics())).toBe('');
  }
});
