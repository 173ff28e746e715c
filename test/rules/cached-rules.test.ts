// The cache of the rules on declarations must never change a result.
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  check,
  classes,
  functions,
  methods,
  noDeprecatedUse,
  noFiles,
  noGenericErrors,
} from '../../src/index.js';
import { project } from '../support/project.js';
import { cases } from '../support/random-cases.js';
import { randomFrom } from '../support/refactorings.js';
import { CODE_CONFIG, codeConfig } from '../support/shop.js';

/** Each file with the texts that it may have. Most edits change what another file's calls mean. Null deletes it. */
const VERSIONS = {
  'src/repo.ts': [
    'export class Repo { remove() {} find() { return 1; } }',
    'export class Repo { /** @deprecated */ remove() {} find() { return new Log(); } }\nimport { Log } from "./log";',
    'import { Base } from "./base";\nexport class Repo extends Base { find() { return this; } }',
    'import { Model } from "orm";\nexport class Repo extends Model { find() { return new Repo(); } }',
  ],
  'src/base.ts': [
    'export class Base { remove() {} }',
    'export class Base {}',
    'export class Base { /** @deprecated */ remove() {} }',
  ],
  'src/log.ts': [
    'export class Log { remove() {} }',
    'export { Repo as Log } from "./repo";',
    'export class Log { /** @deprecated */ remove() {} }',
  ],
  'src/make.ts': [
    'import { Repo } from "./repo";\nexport function make() { return new Repo(); }',
    'import { Log } from "./log";\nexport function make() { return new Log(); }',
    'export function make(): any { return 1; }',
    'export function make() { fetch(""); }',
    'export function make() { return null; }',
    'import { Repo } from "./repo";\nexport function make(): Repo { return new Repo(); }',
    'import { Repo } from "./repo";\nexport function make(): Repo { return fetch; }',
    'import { open } from "orm";\nexport const make = () => open();',
  ],
  'src/held.ts': [
    'import { make } from "./make";\nexport const held = make();\nexport const run = () => {};',
    'import { make } from "./make";\nexport const held = make().find();\nexport const run = fetch;',
    'import { Log } from "./log";\nexport const held = new Log();\nexport const run = held.remove.bind(held);',
  ],
  'src/index.ts': [
    'export * from "./held";',
    'export { held, run } from "./held";',
    'export { other as held, run } from "./other.js";',
  ],
  'src/other.js': [
    'import { Repo } from "./repo";\nexport const other = new Repo();\nexport const run = () => 1;',
    '/** @type {import("./log").Log} */\nexport const other = {};\n/** @deprecated */\nexport function run() {}',
    null,
  ],
  'src/globals.d.ts': [
    null,
    'declare const shared: import("./repo").Repo;',
    'declare const shared: import("./log").Log;',
  ],
  'src/page.ts': [
    'import { held, run } from "./index";\nexport function show() { held.remove(); run(); }',
    'import * as all from "./index";\nexport function show() { all.held.remove(); all.run(); throw new Error(); }',
  ],
  // The cache leaves out the bodies of the first three, since no other file can depend on them.
  'src/view.tsx': [
    'export function View() { return <p>{fetch("")}</p>; }',
    'export function View() { if (fetch) return null; return <p />; }',
    'export function View() { fetch(""); }',
    'export function View() { return fetch; }',
    'import { Repo } from "./repo";\nexport function View() { if (fetch) return <p />; return new Repo(); }',
    'import { Repo } from "./repo";\nexport function View() { return new Repo(); }',
  ],
  'src/screen.ts': [
    'import { View } from "./view";\nconst made = View();\nexport function open() { made.remove(); made(); }',
  ],
  'src/lazy.ts': [
    'export async function later(): Promise<void> { (await import("./make")).make().remove(); }',
  ],
  'src/far.ts': [
    'export function far() { shared.remove(); }',
    'export class Store { keep(one, two) { shared.remove(); } }',
  ],
  'node_modules/orm/index.d.ts': [
    'export class Model { remove(): void }\nexport function open(): Model;',
    'export class Model { /** @deprecated */ remove(): void }\nexport function open(): { remove(): void };',
    null,
  ],
};
const EDITS = cases(15);

function rulesWith(mostParameters) {
  return {
    deprecated: noDeprecatedUse(),
    errors: noGenericErrors(),
    repo: noFiles().should().call('Repo.remove'),
    anything: noFiles().should().call('remove'),
    fetch: noFiles().should().call('globalThis.fetch'),
    bases: classes().that().haveSimpleName('Repo').should().beAssignableTo('Base'),
    callers: methods()
      .that()
      .haveName('remove')
      .should()
      .onlyBeCalledBy(functions().that().haveName('show'))
      .allowEmptyShould(),
    // What a function of the user's reads may change while its text stays the same.
    own: methods()
      .should({ description: 'be short', test: ({ parameters }) => parameters.length <= mostParameters })
      .allowEmptyShould(),
  };
}

describe('after random edits, a check with the cache gives what one without gives', () => {
  it.each([
    [1, 'none'],
    [2, 'none'],
    [3, ['orm']],
    [4, ['orm']],
  ])('seed %i, with packageTypes %j', { timeout: 120_000 }, async (seed, packageTypes) => {
    const random = randomFrom(seed + Number(process.env.SEED ?? 0));
    const made = project({
      'package.json': { dependencies: { orm: '1' } },
      'node_modules/orm/package.json': { name: 'orm', version: '1.0.0' },
    });
    const edit = (file) => {
      const text = VERSIONS[file][random(VERSIONS[file].length)];
      if (text === null) made.remove(file);
      else made.write({ [file]: text });
    };
    const files = Object.keys(VERSIONS);
    files.forEach(edit);
    const results = new Set();
    for (let step = 0; step < EDITS; step++) {
      const file = files[random(files.length)];
      edit(file);
      const options = {
        root: made.root,
        rules: rulesWith(random(3)),
        ...(packageTypes !== 'none' && { packageTypes }),
      };
      const cached = await check({ ...options, cache: true });
      expect(cached, `step ${step}: ${file}`).toEqual(await check({ ...options, cache: false }));
      results.add(JSON.stringify(cached.new));
    }
    expect(results.size).toBeGreaterThan(EDITS / 6);
  });
});

it('judges the user of a function again whenever an edit of its body changes what it returns', async () => {
  const made = project({
    'src/repo.ts': VERSIONS['src/repo.ts'][0],
    'src/screen.ts': VERSIONS['src/screen.ts'][0],
  });
  const rules = {
    repo: noFiles().should().call('Repo.remove'),
    fetch: noFiles().should().call('globalThis.fetch'),
  };
  const versions = VERSIONS['src/view.tsx'];
  const brokenInScreen = new Set();
  for (const text of versions.slice(0, 3).flatMap((hidden) => versions.flatMap((other) => [hidden, other]))) {
    made.write({ 'src/view.tsx': text });
    const cached = await check({ root: made.root, rules, cache: true });
    expect(cached, text).toEqual(await check({ root: made.root, rules, cache: false }));
    for (const { file, rule } of cached.new) if (file === 'src/screen.ts') brokenInScreen.add(rule);
  }
  expect([...brokenInScreen].sort()).toEqual(['fetch', 'repo']);
});

describe('the command', () => {
  const FILES = {
    [CODE_CONFIG]: codeConfig('rules: { rule: a.noFiles().should().call("remove") }'),
    'src/a.ts': 'export function drop(db) { db.remove(); }',
    'no-compiler.cjs':
      'process.on("exit", () => console.error(Object.keys(require.cache).some((file) => file.includes("ts-morph"))));',
  };
  const loadsCompiler = (made) =>
    made.run([], { env: { NODE_OPTIONS: '--require ./no-compiler.cjs' } }).stderr.includes('true');

  it('does not load the compiler while nothing has changed', () => {
    const made = project(FILES);
    expect(loadsCompiler(made)).toBe(true);
    expect(loadsCompiler(made)).toBe(false);
    expect(made.fresh()).toEqual(['src/a.ts#drop -> global#(unknown).remove']);
  });

  it('gives the same after the cache was damaged', () => {
    const made = project(FILES);
    const before = made.fresh();
    const folder = 'node_modules/.cache/archfreeze';
    const damaged = fs.readdirSync(made.path(folder)).filter((name) => name.startsWith('declaration'));
    expect(damaged).toHaveLength(2);
    for (const name of damaged) made.write({ [`${folder}/${name}`]: 'x' });
    expect(made.fresh()).toEqual(before);
  });
});

describe('a project that is too large for the heap', () => {
  const SMALL_HEAP = { env: { NODE_OPTIONS: '--max-old-space-size=128 --max-semi-space-size=1' } };
  const PADDING = `// ${'x'.repeat(100_000)}\n`;
  const large = (rule) =>
    project({
      [CODE_CONFIG]: codeConfig(`rules: { rule: ${rule} }`),
      ...Object.fromEntries(
        Array.from({ length: 30 }, (_, n) => [
          `src/m${n}.ts`,
          `${PADDING}export function load${n}() { fetch(""); }`,
        ]),
      ),
    });

  it('is judged in parts by a rule that goes file by file', () => {
    expect(large('a.noFiles().should().call("globalThis.fetch")').json([], SMALL_HEAP).new).toHaveLength(30);
  });

  it('is refused, with a remedy, by a rule that needs all of it', () => {
    const made = large('a.functions().should({ description: "be any", test: () => true })');
    expect(made.refusal([], SMALL_HEAP)).toMatch(/needs more code in memory at once[^]*max-old-space-size/);
  });
});
