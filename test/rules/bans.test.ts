// Bans on calls, where the types of a package are not read, and where what is banned moves.
import { describe, expect, it } from 'vitest';
import { noFiles } from '../../src/index.js';
import { lines, project, store } from '../support/project.js';
import { culprits, entries, result } from '../support/rules.js';
import { CODE_CONFIG, codeConfig } from '../support/shop.js';

const ban = (target) => noFiles().should().call(target);
const inCode = (...code) => ({ 'package.json': { dependencies: { orm: '1' } }, 'src/a.ts': lines(...code) });

describe('a bare name', () => {
  it('matches by spelling where no type is known', async () => {
    const files = inCode('export function one(db) { db.raw(); }', 'export function two(db) { db.rawer(); }');
    expect(await entries(ban('raw'), files)).toEqual(['src/a.ts#one -> global#(unknown).raw']);
  });
});

describe('a function under another name', () => {
  const DB = {
    'src/db.ts': 'export function save() {}',
    'src/api.ts': 'import { save } from "./db";\nexport const api = { store: save };',
  };

  it.each([
    [
      'a chain of imports',
      {
        'src/get.ts': 'import { api } from "./api";\nexport const get = () => api;',
        'src/a.ts': 'import { get } from "./get";\nexport function hit() { get().store(); }',
      },
    ],
    [
      'a global, in a file that imports nothing',
      {
        'src/globals.d.ts': 'declare const shared: typeof import("./api").api;',
        'src/a.ts': 'export function hit() { shared.store(); }',
      },
    ],
  ])('is found through %s', async (_, files) => {
    expect(await entries(ban('save'), { ...DB, ...files })).toContain('src/a.ts#hit -> src/db.ts#save');
  });
});

describe('Class.method', () => {
  it.each([
    ['an annotation', 'export function hit(db: Client) { db.query(); }'],
    ['an optional annotation', 'export function hit(db?: Client | null) { db?.query(); }'],
    ['new', 'const db = new Client();\nexport function hit() { db.query(); }'],
    ['inject', 'const db = inject(Client);\nexport function hit() { db.query(); }'],
    ['extends', 'class Own extends Client {}\nexport function hit(db: Own) { db.query(); }'],
    ['extends, for a static method', 'class Own extends Client {}\nexport function hit() { Own.query(); }'],
    [
      'a return type',
      'declare function open(): Promise<Client>;\nexport async function hit() { (await open()).query(); }',
    ],
  ])('knows the class of a package from %s', async (_, code) => {
    const files = inCode(
      'import { Client, Other, inject } from "orm";',
      code,
      'export function miss(db: Other) { db.query(); }',
    );
    expect(await culprits(ban('Client.query'), files)).toEqual(['hit']);
  });

  it('matches an inherited method, but not on the base class or a sibling', async () => {
    const files = inCode(
      'class Base { remove() {} }',
      'class Users extends Base {}',
      'class Admins extends Users {}',
      'class Orders extends Base {}',
      'export function users(repo: Users) { repo.remove(); }',
      'export function admins(repo: Admins) { repo.remove(); }',
      'export function orders(repo: Orders) { repo.remove(); }',
      'export function base(repo: Base) { repo.remove(); }',
    );
    expect(await culprits(ban('Users.remove'), files)).toEqual(['users', 'admins']);
  });

  it('may name the variable that holds the object', async () => {
    const files = inCode(
      'import { connect } from "orm";',
      'const knex = connect(), other = connect();',
      'export function hit() { knex.raw(); }',
      'export function miss() { other.raw(); }',
    );
    expect(await culprits(ban('knex.raw'), files)).toEqual(['hit']);
  });
});

it('a ban on what a package exports covers the calls of its members', async () => {
  const files = inCode(
    'import { http as web } from "orm";',
    'const { put } = web;',
    'export function direct() { web.get(); }',
    'export function picked() { put(); }',
  );
  expect(await culprits(ban('http'), files)).toEqual(['direct', 'picked']);
});

it('a package of packageTypes that is not installed gets a warning, and its entries stay', async () => {
  const entry = 'src/a.ts#drop -> npm:orm#Table.drop';
  const files = {
    ...inCode('import { open } from "orm";', 'export function drop() { open().table().drop(); }'),
    'frozen/rule.txt': store(entry),
  };
  const { warnings, fixed, unknown } = await result(ban('Table.drop'), files, { packageTypes: ['orm'] });
  expect(warnings.map(({ code }) => code)).toContain('missing-types');
  expect(fixed).toEqual([]);
  expect(unknown).toMatchObject([{ entry }]);
});

describe('a rule does not go quiet', () => {
  const CALLER = 'import { save } from "../infra/db";\nexport function show() { save(); }';
  const onBranch = (rule, files = {}) => {
    const made = project({
      [CODE_CONFIG]: codeConfig(`rules: { rule: ${rule} }`),
      'src/infra/db.ts': 'export function save() {}',
      'src/web/page.ts': 'export const page = 1;',
      'src/web/form.ts': 'export const form = 2;',
      ...files,
    });
    expect(made.run(['--refreeze']).status).toBe(0);
    made.commit().git('switch', '-c', 'work');
    return made;
  };
  const FOLDER_BAN = 'a.noFiles().that().resideInAPackage("src/web/**").should().dependOn("src/infra/**")';

  it('when the folder that its entries point at is renamed', () => {
    const made = onBranch(FOLDER_BAN, { 'src/web/page.ts': CALLER });
    const frozen = made.read('frozen/rule.txt');
    made.move('src/infra', 'src/io').write({ 'src/web/page.ts': CALLER.replace('infra', 'io') });
    expect(made.refusal()).toContain('src/infra/db.ts is now src/io/db.ts');
    expect(made.read('frozen/rule.txt')).toBe(frozen);
  });

  it('under --since, when a pattern matches nothing any more', () => {
    const { status, stdout } = onBranch(FOLDER_BAN)
      .move('src/infra', 'src/io')
      .commit()
      .run(['--since', 'main']);
    expect(status).toBe(1);
    expect(stdout).toContain('Nothing matches src/infra/** any more');
  });

  it('under --since, when a banned function is renamed', () => {
    const made = onBranch('a.noFiles().should().call("save")');
    const { status, stdout } = made
      .write({ 'src/infra/db.ts': 'export function keep() {}' })
      .run(['--since', 'main']);
    expect(status).toBe(1);
    expect(stdout).toContain('Nothing matches save any more');
  });

  it('under --since, when a file leaves its layer for none', () => {
    const made = onBranch(
      'a.layeredArchitecture().layer("Web").definedBy("src/web/**").layer("Infra").definedBy("src/infra/**").whereLayer("Web").mayNotBeAccessedByAnyLayer()',
    );
    const { status, stdout } = made.move('src/web/form.ts', 'src/form.ts').commit().run(['--since', 'main']);
    expect(status).toBe(1);
    expect(stdout).toContain('It no longer judges src/form.ts (it was in Web)');
  });
});
