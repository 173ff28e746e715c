import { describe, expect, it } from 'vitest';
import * as a from '../../src/index.js';
import { lines } from '../support/project.js';
import { culprits, entries, result } from '../support/rules.js';

const LIBRARY = {
  'crud.ts': 'export class Crud { save() {} saveAll() { this.save(); } }\nexport function authorize() {}',
  'index.ts': 'export { Crud as Store, authorize as allow } from "./crud";',
};
const code = (...text) => ({
  ...LIBRARY,
  'use.ts': lines('import { Store, allow } from "./index"; import * as all from "./index";', ...text),
});

describe('calls', () => {
  it('follow aliases, barrels and inheritance, and not namesakes', async () => {
    const files = code(
      'class Child extends Store {} class Override extends Store { save() {} } class Namesake { save() {} }',
      'function direct(s: Store) { s.save(); }',
      'const inherited = (c?: Child) => [1].map(() => c?.save());',
      'function overridden(o: Override) { o["save"](); }',
      'function destructured({ save }: Store) { save(); }',
      'function cast(s: Store) { (s as any).save(); }',
      'function innocent(n: Namesake) { n.save(); }',
    );
    expect(await culprits(a.noFunctions().should().call('Crud.save'), files)).toEqual([
      'direct',
      'inherited',
      'overridden',
      'destructured',
      'cast',
    ]);
  });

  it('are found from the side of what is called, under any other name', async () => {
    const files = {
      ...code(
        'import guard from "./default"; import { api } from "./api";',
        'const renamed = () => allow(); const spaced = () => all.allow(); const defaulted = () => guard();',
        'const keyed = () => api.permit(); const shadowed = (authorize) => authorize();',
      ),
      'default.ts': 'export { allow as default } from "./index";',
      'api.ts': 'import { allow } from "./index"; export const api = { permit: allow };',
      'old.js': 'const { allow: ok } = require("./index"); function required() { ok(); }',
    };
    expect(await culprits(a.functions().that().haveName('authorize').should().notBeCalled(), files)).toEqual([
      'api',
      'required',
      'renamed',
      'spaced',
      'defaulted',
      'keyed',
    ]);
  });

  it('can be required', async () => {
    const files = code(
      'export function named() { allow(); }',
      'export const spaced = () => all.allow();',
      'export function shadowed(allow: () => void) { allow(); }',
      'export function mentioned() { return allow; }',
    );
    expect(
      await culprits(a.functions().that().resideInAPackage('./use.ts').should().call('authorize'), files),
    ).toEqual(['shadowed', 'mentioned']);
  });

  it('reach what a destructuring declares', async () => {
    const files = {
      'auth.ts': 'export const { useUser } = configure();',
      'a.ts': 'import { useUser } from "./auth"; const page = () => useUser();',
    };
    expect(await entries(a.noFunctions().should().call('useUser'), files)).toEqual([
      'a.ts#page -> auth.ts#useUser',
    ]);
  });

  it('can be kept for marked callers', async () => {
    const files = code(
      '/** @Repository */ class Users { f(s: Store) { s.save(); } }',
      'class Page { f(s: Store) { s.save(); } }',
      'new Store().save();',
    );
    const rule = a
      .methods()
      .that()
      .areDeclaredIn('Crud')
      .should()
      .onlyBeCalledByClassesThat()
      .areAnnotatedWith('Repository');
    expect(await entries(rule, files)).toEqual([
      'use.ts#Page.f -> crud.ts#Crud.save',
      'use.ts -> crud.ts#Crud.save',
    ]);
  });

  it('are not new when they move in a file, but are from another function', async () => {
    const [rule, store] = [a.noFunctions().should().call('authorize'), a.memoryStore()];
    await result(rule, code('function f() { allow(); }'), { store, refreeze: true });
    expect(
      await culprits(rule, code('function g() { allow(); }', '', 'function f() { allow(); allow(); }'), {
        store,
      }),
    ).toEqual(['g']);
  });

  it('reach into packages without their types', async () => {
    const files = {
      'a.ts': lines(
        'import * as cp from "node:child_process"; import { Repository } from "orm";',
        'function run() { cp.exec(""); }',
        'function drop(r: Repository<string>) { r.clear(); }',
        'function now() { return Date.now(); }',
      ),
    };
    expect(
      await culprits(
        a.noFunctions().should().call('exec').orShould().call('Repository.clear').orShould().call('Date.now'),
        files,
      ),
    ).toEqual(['run', 'drop', 'now']);
    expect(
      await culprits(a.noFunctions().should().callFunctionsThat().resideInAPackage('node:*'), files),
    ).toEqual(['run']);
  });

  it('are undecided on an object of unknown type', async () => {
    const { warnings } = await result(
      a.noFunctions().should().call('Crud.save'),
      code('function f(thing) { thing.save(); thing.other(); }'),
    );
    expect(warnings).toMatchObject([
      { code: 'undecided', file: 'use.ts', line: 2, message: expect.stringContaining('1 place') },
    ]);
  });

  it('tell accesses and types from calls', async () => {
    const files = {
      'a.ts': lines(
        'class Box { size = 0 }',
        'function reads(b: Box) { return b.size; }',
        'function takes(b: Box) {}',
      ),
    };
    expect(
      await culprits(a.noFunctions().should().access(a.fields().that().haveName('size')), files),
    ).toEqual(['reads']);
    expect(await culprits(a.noFunctions().should().dependOnClassesThat().haveName('Box'), files)).toEqual([
      'reads',
      'reads',
      'takes',
    ]);
  });
});

describe('ready-made rules', () => {
  it('name the framework of a member that only it may call', async () => {
    const files = {
      'a.ts': lines(
        'class User { /** @frameworkArtifact TypeORM */ constructor() {} }',
        'const make = () => new User();',
      ),
    };
    expect((await result(a.noFrameworkArtifactCalls(), files)).new).toMatchObject([
      { line: 2, message: expect.stringContaining('exists only for TypeORM') },
    ]);
  });

  it('find what is deprecated, by overload and by option', async () => {
    const files = {
      'old.ts': lines(
        '/** @deprecated Use fresh. */',
        'export function old() {}',
        '/** @deprecated */',
        'export function parse(text: string): void;',
        'export function parse(bytes: number): void;',
        'export function parse(input: unknown) {}',
        'export interface Options {',
        '/** @deprecated */',
        'legacy?: boolean }',
      ),
      'use.ts': lines(
        'import { old, parse, type Options } from "./old";',
        'function a() { old(); }',
        'function b() { parse(""); }',
        'function fine() { parse(1); }',
        'const c: Options = { legacy: true };',

        '/** @deprecated */',
        'function alsoOld() { old(); }',
      ),
    };
    expect(await culprits(a.noDeprecatedUse(), files)).toEqual(['a', 'b', 'c']);
  });

  it('do not take a file for deprecated because its first statement is', async () => {
    const files = { 'a.ts': lines('/** @deprecated */ export function old() {}', 'old();') };
    expect(await entries(a.noDeprecatedUse(), files)).toHaveLength(1);
  });

  it("know the browser's deprecations, and are not put in doubt by them", async () => {
    const files = {
      'a.ts': 'export const f = (key: KeyboardEvent, untyped) => key.keyCode + untyped.length;',
    };
    expect(await result(a.noDeprecatedUse(), files)).toMatchObject({
      new: [{ entry: 'a.ts#f -> global#KeyboardEvent.keyCode' }],
      warnings: [],
    });
  });

  it('find tests that assert nothing', async () => {
    const files = {
      'a.test.ts': lines(
        'import { it, describe, expect } from "vitest"; import { equal } from "node:assert/strict"; import { verifyAll } from "kit";',
        'function shared() { expect(1).toBe(1); }',
        'describe("s", () => {',
        '  it("plain", async () => { await expect(f()).rejects.toThrow(); });',
        '  it.each([1])("node", () => equal(1, 1));',
        '  it("helper", () => shared());',
        '  it("own", () => verifyAll());',
        '  it("idle", () => { f(); });',
        '  it("bare", () => { expect(1); });',
        '  it.todo("later"); it.skip("off", () => {});',
        '});',
      ),
    };
    expect(await entries(a.everyTestAsserts({ helpers: ['verify*'] }), files)).toEqual([
      'a.test.ts#s > idle should assert something',
      'a.test.ts#s > bare should assert something',
    ]);
  });

  it.each([
    [
      a.noConsole(),
      [
        'function a() { console.log(1); }',
        'function b() { globalThis.console.warn(1); }',
        'function fine(console: any) { console.log(1); }',
      ],
    ],
    [
      a.noGenericErrors(),
      [
        'function a() { throw new Error(); }',
        'function b() { const e = Error(); throw e; }',
        'function fine() { log(new Error()); throw new TypeError(); }',
      ],
    ],
  ])('%#', async (rule, text) => {
    expect(await culprits(rule, { 'a.ts': lines(...text) })).toEqual(['a', 'b']);
  });

  it('tell field injection from constructor injection', async () => {
    const files = {
      'a.ts':
        'import { Inject } from "di"; class S { @Inject() a: A; constructor(@Inject() private b: B) {} }',
    };
    expect(await culprits(a.noFieldInjection(), files)).toEqual(['S.a']);
  });

  it('find state in utilities', async () => {
    const files = {
      'src/utils/a.ts': 'let calls = 0; const LIMIT = 1; class Page { size = 0; }',
      'src/b.ts': 'let fine = 0; class DateUtil { static last = 0; static readonly ZERO = 0; }',
    };
    expect(await culprits(a.utilitiesAreStateless(), files)).toEqual(['DateUtil.last', 'calls']);
  });
});
