import { once } from 'node:events';
import { createRequire } from 'node:module';
import { setTimeout } from 'node:timers/promises';
import { ts } from 'ts-morph';
import { afterEach, expect, it, vi } from 'vitest';
import * as runtime from '../../src/runtime/index.js';
import { project } from '../support/project.js';

const { layer, onlyCalledFrom, frameworkOnly, ArchitectureViolation } = runtime;
afterEach(() => vi.unstubAllEnvs());

it('lets a layer call, indirectly and after await, but vouches for no other request', async () => {
  const save = onlyCalledFrom('service')(function save() {
    return 'saved';
  });
  const later = async (milliseconds) => setTimeout(milliseconds).then(() => save());
  const [inside, outside] = await Promise.allSettled([layer('service')(later)(20), layer('web')(later)(5)]);
  expect(inside.value).toBe('saved');
  expect(outside.reason).toBeInstanceOf(ArchitectureViolation);
  expect(outside.reason.message).toMatch(
    /save may only be called from the layer service, but was called within web, at .*guard\.test\.ts:\d+/,
  );
});

it.each([false, true])('works as a decorator (experimental: %s)', (experimentalDecorators) => {
  const source = `
    @onlyCalledFrom('service') class Db { #rows = 1; read() { return this.#rows; } }
    class Base { inherited() { return new Db().read(); } }
    @layer('service') class Service extends Base { static make() { return new Db().read(); } }
    class Page { @layer('service') allowed() { return new Db().read(); } @frameworkOnly('ORM') set id(value) {} }
    const all = { Db, Base, Service, Page };`;
  const { outputText } = ts.transpileModule(source, {
    compilerOptions: { experimentalDecorators, target: ts.ScriptTarget.ES2022 },
  });
  const { Db, Base, Service, Page } = new Function(...Object.keys(runtime), `${outputText}; return all;`)(
    ...Object.values(runtime),
  );
  expect([new Service().inherited(), Service.make(), new Page().allowed()]).toEqual([1, 1, 1]);
  expect(() => new Db().read()).toThrow(/new Db may only be called/);
  expect(() => new Base().inherited()).toThrow(/outside any layer/);
  expect(() => (new Page().id = 1)).toThrow(/id exists only for ORM/);
});

it('lets only the framework call what is there for it', () => {
  const setId = frameworkOnly('TypeORM')(() => 'set');
  const app = project({ 'node_modules/orm/index.js': 'module.exports = (callback) => callback();' });
  expect(createRequire(app.path('main.js'))('orm')(setId)).toBe('set');
  expect(() => setId()).toThrow(/exists only for TypeORM, but was called at .*guard\.test\.ts:\d+/);
});

it('can warn instead', async () => {
  const warned = once(process, 'warning');
  expect(onlyCalledFrom('service', { onViolation: 'warn' })(() => 1)()).toBe(1);
  expect((await warned)[0].name).toBe('ArchitectureViolation');
});

it('leaves the original in place in production', () => {
  vi.stubEnv('NODE_ENV', 'production');
  const original = () => 1;
  expect(onlyCalledFrom('service')(original)).toBe(original);
  expect(layer('service')({}, 'method', { value: original })).toEqual({ value: original });
});
