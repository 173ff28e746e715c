// The guard as it is installed, where its own frames lie in node_modules.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { ts } from 'ts-morph';
import { describe, expect, it } from 'vitest';
import { pack } from '../../scripts/package/tarball.mjs';
import { ENV, project } from '../support/project.js';

const FRAMEWORK = `
  import { EventEmitter } from 'node:events';
  export const direct = (f) => f();
  export const byEvent = (f) => new EventEmitter().on('go', f).emit('go');
  export const byPromise = (f) => Promise.resolve().then(f);
  export const make = (C) => (C.prototype ? new C() : C());
  export const byArray = (f) => [1].forEach(f);
  export const byTimer = (f) => new Promise((done) => { setTimeout(f); setTimeout(done, 5); });`;

const PROGRAM = `
  import { EventEmitter } from 'node:events';
  import { frameworkOnly, layer, onlyCalledFrom } from 'archfreeze/runtime';
  import * as framework from 'framework';
  const save = onlyCalledFrom('service')(() => 'saved');

  @layer('service') class Service {
    first = save();
    constructor(public given?: () => void) { save(); }
    arrow = () => save();
    get got() { return save(); }
    static make() { return new Service(); }
    *rows() { yield save(); yield save(); }
    async *stream() { await 0; yield save(); yield save(); }
    @frameworkOnly('ORM') hook() {}
    db() { return new Db(); }
  }
  class Special extends Service {}
  @onlyCalledFrom('service') class Db { arrow = () => 1; get size() { return 1; } }
  @frameworkOnly('ORM') class Entity { load() { return this.step(); } step() {} }
  @layer('web') @onlyCalledFrom('service') class Both { run() {} }
  const Counter = layer('service')(class { static #count = 0; static next() { return ++this.#count; } });

  const hook = frameworkOnly('ORM')(() => {});
  const must = (truth) => { if (!truth) throw new Error('false'); };
  const allowed = {
    constructor: () => new Special(),
    arrow: () => Service.make().arrow(),
    getter: () => new Service().got,
    generator: () => [...new Service().rows()],
    asyncGenerator: async () => { for await (const _ of new Service().stream()); },
    identity: () => must(new Service().constructor === Service && new Special() instanceof Service && Service.name === 'Service'),
    given: () => must(new Service(must).given === must),
    container: () => framework.make(Db),
    privateStatic: () => Counter.next(),
    ownMember: () => framework.direct(Entity.prototype.load.bind(Entity.prototype)),
    ...Object.fromEntries(Object.entries(framework).map(([name, call]) => [name, async () => { await call(hook); }])),
  };
  const refused = {
    construct: () => new Db(),
    arrow: () => new Service().db().arrow(),
    getter: () => new Service().db().size,
    afterYield: () => { for (const _ of new Service().rows()) save(); },
    memberOfLayer: () => new Service().hook(),
    twoMarks: () => new Both(),
    ownEvent: () => new EventEmitter().on('go', hook).emit('go'),
    noStack: () => { Error.stackTraceLimit = 0; hook(); },
  };
  const outcomes = async (calls) => {
    const said = {};
    for (const [name, call] of Object.entries(calls)) try { await call(); } catch (error) { said[name] = error.message; }
    return said;
  };
  console.log(JSON.stringify({ allowed: await outcomes(allowed), refused: await outcomes(refused), all: Object.keys(refused) }));`;

function installed(files) {
  const app = project({
    ...files,
    'node_modules/framework/package.json': { type: 'module', main: 'index.js' },
    'node_modules/framework/index.js': FRAMEWORK,
  });
  const { tarball } = pack(app.root);
  fs.mkdirSync(app.path('node_modules/archfreeze'));
  execFileSync('tar', ['-xzf', tarball, '-C', 'node_modules/archfreeze', '--strip-components=1'], {
    cwd: app.root,
  });
  return app;
}

describe.each([false, true])('with experimental decorators: %s', (experimentalDecorators) => {
  it('lets through what is allowed, and names the place of all else', () => {
    const compilerOptions = {
      experimentalDecorators,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.ES2022,
    };
    const app = installed({
      'app/(shop) x/a.mjs': ts.transpileModule(PROGRAM, { compilerOptions }).outputText,
    });
    const file = app.path('app/(shop) x/a.mjs');
    const { allowed, refused, all } = JSON.parse(
      execFileSync(process.execPath, [file], { env: ENV, encoding: 'utf8' }),
    );
    expect(allowed).toEqual({});
    expect(refused).toEqual(
      Object.fromEntries(all.map((name) => [name, expect.stringContaining(` at ${file}:`)])),
    );
  });
});
