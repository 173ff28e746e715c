// Rules on code that is mostly functions, hooks and components.
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import * as a from '../../src/index.js';
import { Symbols } from '../../src/symbols/symbols.js';
import { lines, project, store } from '../support/project.js';
import { culprits, entries, result } from '../support/rules.js';

const inOneFile = (...text) => ({ 'src/a.tsx': lines(...text) });
const linesOf = async (rule, files) =>
  (await result(rule, files)).new.map(({ line }) => line).sort((x, y) => x - y);
const everything = { description: 'be listed', test: () => false };

describe('a wrapped function', () => {
  const WRAPPED = inOneFile(
    "import { memo, forwardRef, computed } from 'lib';",
    'const wrap = <T,>(f: T) => f; const run = (f: () => number) => f();',
    'export const View = memo(forwardRef(() => null));',
    'export const POST = wrap(async (request: Request) => {});',
    'export const Named = memo(run);',
    'export default memo(function () {});',
    'export const names = [1].map((n) => n), total = run(() => 1), late = computed(() => 1);',
  );

  it('is a function, and what only takes one is not', async () => {
    expect(await culprits(a.functions().that().areExported().should(everything), WRAPPED)).toEqual([
      'View',
      'POST',
      'Named',
      'default',
    ]);
  });

  it('has the signature of what it wraps, and stays a variable with a type of its own', async () => {
    expect(
      await culprits(a.noFunctions().should().beAsync().andShould().haveParameterTypes('Request'), WRAPPED),
    ).toEqual(['POST']);
    expect(
      await culprits(
        a
          .noVariables()
          .should()
          .haveType(/^\(request/),
        WRAPPED,
      ),
    ).toEqual(['POST']);
  });

  it('meets a demand by the function that it is given by name', async () => {
    const files = inOneFile(
      "import { wrap, authorize } from 'lib';",
      'function good() { authorize(); } function bad() {}',
      'export const GET = wrap(good), PUT = wrap(bad);',
    );
    expect(await culprits(a.functions().that().areExported().should().call('authorize'), files)).toEqual([
      'PUT',
    ]);
  });
});

describe('files', () => {
  it.each([
    ['src/a.ts', 'fetch("/");'],
    ['src/a.ts', 'export const api = { deep: { get: () => window.fetch("/") } };'],
    ['src/a.ts', 'class C { static { globalThis.fetch("/"); } }'],
    ['src/a.ts', 'export const options = { fetch };'],
    ['src/a.ts', 'const { fetch: get } = window; get("/");'],
    ['src/A.svelte', '<script>$: data = fetch("/");</script>'],
    ['src/A.vue', '<script>export default { mounted() { fetch("/"); } };</script>'],
  ])('call what any code in them calls: %s %s', async (file, text) => {
    expect(await entries(a.noFiles().should().call('globalThis.fetch'), { [file]: text })).not.toEqual([]);
  });

  it('do not call the global by a method or a parameter of its name', async () => {
    const files = inOneFile(
      'class S { fetch() {} }',
      'new S().fetch();',
      'export const load = ({ fetch }) => fetch();',
    );
    expect(await entries(a.files().should().notCall('globalThis.fetch'), files)).toEqual([]);
  });

  it('can be required to call, beside a condition on imports', async () => {
    const files = { 'src/a.ts': "import { setUp } from 'lib'; setUp();", 'src/b.ts': '' };
    expect(await entries(a.files().should().notDependOn('npm:pg').andShould().call('setUp'), files)).toEqual([
      'src/b.ts should call setUp',
    ]);
  });

  it.each([
    ['import.meta.env', 'export const a = import.meta.env.KEY;'],
    ['import.meta.env', 'const { env } = import.meta;'],
    [
      'import.meta.env',
      'declare global { interface ImportMeta { env: { KEY: string } } } export const a = import.meta.env.KEY;',
    ],
    ['import.meta.env.KEY', 'export const a = import.meta.env["KEY"];'],
    ['process.env', 'const { env } = process;'],
    ['process.env', "import { env } from 'node:process'; run(env);"],
  ])('access %s in %s', async (target, text) => {
    expect(await entries(a.files().should().notAccess(target), inOneFile(text))).toHaveLength(1);
  });

  it('call the components of their JSX elements', async () => {
    const files = {
      'src/ui.tsx': "import { memo } from 'react'; export const Old = memo(() => null);",
      ...inOneFile(
        "import * as ui from './ui'; import { Old as O } from './ui';",
        'const x = <O></O>;',
        'const y = <ui.Old />;',
      ),
    };
    expect(await linesOf(a.noFiles().should().call('Old'), files)).toEqual([2, 3]);
  });
});

describe('a call is followed', () => {
  const DB = { 'src/db.ts': 'export function save() {}\nexport class Repo { store() {} }' };
  const callers = (...text) =>
    culprits(a.noFunctions().that().haveName('f').should().call('save'), {
      ...DB,
      ...inOneFile("import { save } from './db';", ...text),
    });

  it.each([
    'const one = save, two: () => void = one; function f() { two(); }',
    'const bound = save.bind(null); function f() { bound(); }',
    'const either = Math.random() ? save : () => {}; function f() { either(); }',
    'const make = () => save; const made = make(); function f() { made(); }',
    'function make() { return save; } function f() { make()(); }',
    'function make() { return { keep: save }; } function f() { const { keep } = make(); keep(); }',
    'function make() { return { save() {} }; } function f() { make().save(); }',
    'function useDb() { const save = () => {}; return { save }; } function f() { const db = useDb(); db.save(); }',
    'class S { keep = save; } function f(s: S) { s.keep(); }',
  ])('through %s', async (text) => {
    expect(await callers(text)).toEqual(['f']);
  });

  it('but not to a local namesake, nor round a circle of aliases', async () => {
    expect(await callers('const x = y, y = x; function f() { const save = () => {}; save(); x(); }')).toEqual(
      [],
    );
  });

  it('to meet a demand, which a namesake that a file keeps to itself does not', async () => {
    const files = {
      ...DB,
      'src/api/a.ts': "import { save } from '../db'; export function good() { const go = save; go(); }",
      'src/api/b.ts': 'function save() {} export function bad() { save(); }',
    };
    const rule = a.functions().that().areExported().and().resideInAPackage('..api..').should().call('save');
    expect(await culprits(rule, files)).toEqual(['bad']);
  });
});

describe('indirectly', () => {
  const CHAIN = inOneFile(
    'export function save() {}',
    'function helper() { save(); loop(); } function loop() { helper(); }',
    'interface Port { put(): void } class Adapter implements Port { put() { helper(); } }',
    'export function viaHelper() { loop(); }',
    'export function viaPort(port: Port) { port.put(); }',
    'export function passesOn() { return [helper]; }',
    'export function never() {}',
  );
  const handlers = (start) => start.that().areExported().and().doNotHaveName('save');

  it('meets a demand through helpers and the one implementation, but not by passing on', async () => {
    expect(
      await culprits(handlers(a.functions()).should().call('save', { indirectly: true }), CHAIN),
    ).toEqual(['passesOn', 'never']);
  });

  it('breaks a ban, and shows the way', async () => {
    const { new: found } = await result(
      handlers(a.noFunctions()).should().call('save', { indirectly: true }),
      CHAIN,
    );
    expect(found.map(({ line }) => line)).toEqual([4, 5, 6]);
    expect(found[1].message).toContain('viaPort -> Adapter.put -> helper -> save');
  });

  it('lets a helper call if only allowed code leads to it', async () => {
    const rule = a
      .functions()
      .that()
      .haveName('save')
      .should()
      .onlyBeCalledBy('service', { indirectly: true });
    const files = inOneFile(
      'export function save() {} export function service() { own(); shared(); }',
      'function own() { save(); }',
      'function shared() { save(); } export function page() { shared(); }',
      'function ping() { save(); pong(); } function pong() { ping(); }',
    );
    expect(await culprits(rule, files)).toEqual(['shared', 'ping']);
  });
});

describe('allow-lists', () => {
  it('of classes count interfaces and packages, but not what is global', async () => {
    const files = {
      'src/domain/a.ts': 'export class Order {}',
      'src/db/a.ts':
        'export interface Row {} export class Repo { find() {} } export const repo = new Repo();',
      'src/app/a.ts': lines(
        "import { Order } from '../domain/a'; import { Row, repo } from '../db/a'; import { Pool } from 'pg';",
        'export class Good { order: Promise<Order>; self: Good; other() { this.other(); } }',
        'export class Bad { row: Row; pool = new Pool(); load() { repo.find(); } }',
      ),
    };
    const rule = a
      .classes()
      .that()
      .resideInAPackage('..app..')
      .should()
      .onlyDependOnClassesThat()
      .resideInAPackage('..domain..');
    expect((await entries(rule, files)).map((entry) => entry.replace(/.* -> /, ''))).toEqual([
      'src/db/a.ts#Row',
      'npm:pg#Pool',
      'src/db/a.ts#Repo.find',
    ]);
  });

  it('of calls leave only the language itself free', async () => {
    const files = inOneFile(
      'function allowed() {} function other() {} class Db { query() {} }',
      'export function good() { allowed(); [1].map(String); JSON.parse(""); new Map(); good(); }',
      'export function bad(db: Db) { other(); db.query(); fetch("/"); }',
    );
    const found = await entries(a.functions().that().areExported().should().onlyCall('allowed'), files);
    expect(found.map((entry) => entry.replace(/.*#(.*) -> .*#/, '$1 '))).toEqual([
      'bad other',
      'bad Db.query',
      'bad fetch',
    ]);
  });
});

it('has types and enums as subjects', async () => {
  const files = inOneFile(
    'export type Id = string; type Hidden = 1;',
    'export enum Colour {} enum Shade {} interface I {}',
  );
  const rules = [
    a.types().should().beExported(),
    a.noTypes().should().beExported(),
    a.enums().should().beExported(),
    a.noEnums().should().beExported(),
  ];
  expect(await Promise.all(rules.map((rule) => culprits(rule, files)))).toEqual([
    ['Hidden'],
    ['Id'],
    ['Shade'],
    ['Colour'],
  ]);
});

describe('layers of selections', () => {
  const marked = (name) => a.classes().that().areAnnotatedWith(name);
  const FILES = {
    'src/index.ts': "export * from './a';",
    'src/a.ts': lines(
      "import { Controller, Service } from 'nest';",
      '@Controller() export class Web { s: Work }',
      '@Service() export class Work { w: Web }',
    ),
    'src/db/b.ts': "import { Work } from '../index'; export const f = () => new Work();",
  };
  const layers = (web = marked('Controller')) =>
    a
      .layeredArchitecture()
      .layer('Web')
      .definedBy(web)
      .layer('Service')
      .definedBy(marked('Service'))
      .layer('Data')
      .definedBy('..db..')
      .whereLayer('Web')
      .mayNotBeAccessedByAnyLayer()
      .whereLayer('Service')
      .mayOnlyBeAccessedByLayers('Web');

  it('are judged by uses, within a file and through a barrel', async () => {
    expect(await entries(layers(), FILES)).toEqual([
      'src/a.ts#Work.w -> src/a.ts#Web',
      'src/db/b.ts#f -> src/a.ts#Work',
    ]);
    expect(await entries(layers().ignoreDependency('..db..', 'src/**'), FILES)).toHaveLength(1);
    expect(
      await entries(
        a.onionArchitecture().domainModels(marked('Service')).adapter('web', marked('Controller')),
        FILES,
      ),
    ).toHaveLength(1);
  });

  it('may be neither empty, nor overlap, nor be files', async () => {
    await expect(entries(layers(marked('Controler')), FILES)).rejects.toThrow(/"Web".* is empty/);
    expect(await entries(layers(a.classes()), FILES)).toContain('src/a.ts#Work should be in one layer');
    expect(() => layers(a.files())).toThrow('defined by files');
  });
});

it('shows a condition of your own the calls, the accesses and the decorators of parameters', async () => {
  const files = inOneFile(
    "import { Body as B, unknown } from 'nest';",
    'class C { limit = 1; m(@B("id") id: string) { this.m(`x${id}`); unknown().go(1, 2); return this.limit + process.env.N; } }',
  );
  let seen;
  await result(
    a.methods().should({ description: 'be seen', test: (method) => Boolean((seen = method)) }),
    files,
  );
  expect(seen.parameters[0].annotations).toEqual([{ name: 'Body', text: '"id"' }]);
  expect(
    seen.calls.map(({ text, target, arguments: given }) => [text, target?.qualifiedName, given]),
  ).toEqual([
    ['this.m', 'C.m', ['`x${id}`']],
    ['unknown', 'unknown', []],
    ['unknown().go', undefined, ['1', '2']],
  ]);
  expect(seen.accesses.map(({ target }) => target.qualifiedName)).toEqual([
    'C.limit',
    'process.env',
    'process.env.N',
  ]);
});

describe('ready-made rules', () => {
  it('ban only the marked overload, accessor or function', async () => {
    const files = inOneFile(
      'class Order { /** @frameworkArtifact orm */ constructor(); constructor(n: number); constructor(n?: number) {}',
      '  get id() { return 1; } /** @frameworkArtifact orm */ set id(n) {} } class Sub extends Order {}',
      '/** @frameworkArtifact orm */ function hydrate() {}',
      'const good = () => new Sub(1).id;',
      'const b1 = () => new Sub();',
      'const b2 = (o: Order) => o.id++;',
      'const b3 = (o: Order) => { [o.id] = [1]; };',
      'const b4 = () => hydrate();',
    );
    expect(await linesOf(a.noFrameworkArtifactCalls(), files)).toEqual([5, 6, 7, 8]);
  });

  it('pass where there are no marks, utilities or test files, but not where no test is recognised', async () => {
    for (const rule of [a.noFrameworkArtifactCalls(), a.utilitiesAreStateless(), a.everyTestAsserts()])
      expect((await result(rule, inOneFile(''))).ok).toBe(true);
    await expect(result(a.everyTestAsserts(), { 'a.test.ts': 'scenario("x", () => {});' })).rejects.toThrow(
      'no test that it knows',
    );
  });

  it('see deprecated properties and exports', async () => {
    const files = {
      'src/lib.ts': lines(
        'export function fresh() {}',
        'export const theme = { deep: {',
        '/** @deprecated */',
        'red: 1, blue: 2 },',
        '/** @deprecated */',
        'make: fresh };',
        'export {',
        '/** @deprecated use fresh */',
        'fresh as old };',
        '/** @deprecated */',
        'export { fresh as older };',
      ),
      ...inOneFile(
        "import { fresh, theme, old as mine } from './lib'; import * as lib from './lib';",
        'fresh(); theme.deep.blue; lib.fresh();',
        'theme.deep.red;',
        'theme.make();',
        'mine();',
        'lib.older();',
      ),
    };
    expect(await linesOf(a.noDeprecatedUse(), files)).toEqual([3, 4, 5, 6]);
  });

  it('see wrapped, named and extended tests, and members that assert', async () => {
    const files = {
      'fixtures.ts':
        "import { test as base } from 'vitest'; const one = base.extend({ a: () => {} }); export const check = one.extend({});",
      'a.test.ts': lines(
        "import { check } from './fixtures'; const idle = () => {}; function asserts() { expect(1).toBe(1); }",
        "it('named', asserts); it('wrapped', fakeAsync(() => { page.expectVisible(); })); check('extended', () => { api.assertOk(); });",
        "it('idle named', idle);",
        "it('idle wrapped', fakeAsync(() => { result.expected; }));",
        "check.each([1])('idle extended', () => {});",
        "check.skip('skipped', () => {}); { const test = (a, b) => expect(a).toBe(b); it('own', () => test(1, idle())); }",
      ),
    };
    expect(await linesOf(a.everyTestAsserts(), files)).toEqual([3, 4, 5]);
  });
});

describe('the compiler', () => {
  it.each([
    ['src/old.cjs', 'module.exports = () => {};'],
    ['src/old.cts', 'export = function () {};'],
  ])('knows the default of %s', async (file, text) => {
    const files = {
      [file]: text,
      ...inOneFile(
        `export const load = async () => (await import('../${file}')).default;`,
        'console.log(load);',
      ),
    };
    expect(await result(a.noConsole(), files)).toMatchObject({ new: [{ line: 2 }], warnings: [] });
  });

  it('leaves a place undecided where it fails, and keeps its entries', async () => {
    const { trace } = Symbols.prototype;
    const spy = vi.spyOn(Symbols.prototype, 'trace').mockImplementation(function (symbol) {
      // The checker throws on a step from what is no alias.
      if (symbol?.name === 'console') this.program.checker().getImmediateAliasedSymbol(symbol);
      return trace.call(this, symbol);
    });
    onTestFinished(() => spy.mockRestore());
    const entry = 'src/a.tsx -> global#console';
    const outcome = await result(a.noConsole(), {
      ...inOneFile('', 'console.log(1);'),
      'frozen/rule.txt': store(entry),
    });
    expect(outcome).toMatchObject({
      fixed: [],
      unknown: [{ entry }],
      warnings: [{ code: 'undecided', file: 'src/a.tsx', line: 2 }],
    });
    expect(outcome.warnings[0].message).toContain('no fault of the rule');
  });

  it('shows where a rule of your own failed, if asked', () => {
    const rule = "files().should({ description: 'x', test: function mine() { throw new Error('oops'); } })";
    const app = project({
      ...inOneFile(''),
      'archfreeze.config.ts': `import { files } from 'archfreeze'; export default { rules: { r: ${rule} } };`,
    });
    expect(app.refusal([], { env: { ARCHFREEZE_DEBUG: '1' } })).toMatch(/oops[^]*at .*mine/);
  });
});

describe('a renamed declaration', () => {
  async function after(rule, before, now) {
    return culprits(rule, {
      ...inOneFile(now),
      'frozen/rule.txt': store(...(await entries(rule, inOneFile(before)))),
    });
  }
  const LOG = '{ console.log(); }';

  it.each([
    [a.noConsole(), `class A { x() ${LOG} y() ${LOG} }`, `class B { x() ${LOG} y() ${LOG} }`, []],
    [a.noFiles().should().call(a.functions()), 'function a() {} a();', 'function b() {} b();', []],
    [a.functions().should().beAsync(), 'function a() {}', 'function b() {}', []],
    [a.noConsole(), `function a() ${LOG}`, `function b() ${LOG} function c() ${LOG}`, ['c']],
    [a.noConsole(), `function a() ${LOG} function b() {}`, `function a() {} function b() ${LOG}`, ['b']],
  ])('keeps its entries, and no other gets them: %#', async (rule, before, now, fresh) => {
    expect(await after(rule, before, now)).toEqual(fresh);
  });

  it('is no loosening', () => {
    const config = "import { noConsole } from 'archfreeze'; export default { rules: { r: noConsole() } };";
    const app = project({ ...inOneFile(`function a() ${LOG}`), 'archfreeze.config.ts': config });
    app.run(['--refreeze']);
    app.commit().write(inOneFile(`function b() ${LOG}`));
    expect(app.json(['--since', 'HEAD'])).toMatchObject({ ok: true, loosened: [] });
    expect(app.read('frozen/r.txt')).toContain('#b ->');
  });
});
