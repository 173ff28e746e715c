// Old debt in a new place is not new debt. New debt is, however much it looks like the old.
import { describe, expect, it } from 'vitest';
import * as a from '../../src/index.js';
import { DIAGRAM, imports, lines, project, store, STORE, uml } from '../support/project.js';
import { apply, drawing } from '../support/shop.js';

const ORDER = 'src/domain/order.ts';
const DB = 'src/infra/db.ts';
const STORAGE = 'src/domain/storage.ts';
const USES_DB = lines("import { query } from '../infra/db';");
const QUERY = lines(
  'export function query(sql, ...values) {',
  '  return pool.execute({ sql, values });',
  '}',
);
const MIGRATE = lines('export function migrate(steps) {', '  for (const step of steps) step.up(pool);', '}');
const SAVE = lines(
  'export function save(order) {',
  "  const row = { id: order.id, total: order.total, state: 'saved' };",
  '  audit(order.customer, Date.now());',
  "  return query('insert into orders', row);",
  '}',
);
const LOAD = lines(
  'export function load(id) {',
  "  const [found] = query('select one', id);",
  '  return found ?? null;',
  '}',
);
const PRICE = lines('export const price = (items) => items.reduce((sum, item) => sum + item.cents, 0);');
const RATE = lines('export const rateOf = (land) => query(`rates/${land}`).percent / 100;');
const LICENCE = `/*\n${' * Licensed to you under the terms that the file LICENSE gives in full.\n'.repeat(12)} */\n`;

const SHOP = {
  [DIAGRAM]: drawing(),
  'src/web/page.ts': '',
  [ORDER]: USES_DB + PRICE + SAVE + LOAD,
  [DB]: QUERY + MIGRATE,
};
const BEHIND_BARREL = {
  ...SHOP,
  'src/infra/index.ts': lines("export * from './db';", "export { send as mail } from './mail';"),
  'src/infra/mail.ts': 'export const send = (to) => smtp.post(to);',
  [ORDER]: USES_DB.replace('infra/db', 'infra') + SAVE,
};
const MOVE_SAVE = { [ORDER]: USES_DB + PRICE + LOAD, [STORAGE]: USES_DB + SAVE };
const BY_NAME = { 'archfreeze.config.json': { granularity: 'symbol' } };

async function frozen(files, options = {}) {
  const app = project(files);
  app.check = (more) =>
    a.check({ root: app.root, cache: false, allowStoreUpdate: false, ...options, ...more });
  await app.check({ refreeze: true, allowStoreUpdate: true });
  return app.commit();
}

const entriesOf = (violations) => violations.map(({ entry }) => entry).sort();

/** The result is the same whether the change is unstaged, committed, or committed with the store. */
async function expectOldDebt(files, change, entries, options) {
  const app = await frozen(files, options);
  const start = app.git('rev-parse', 'HEAD').trim();
  apply(app, change);
  for (const next of [
    () => app.commit(),
    async () => app.check({ allowStoreUpdate: true }),
    () => app.commit(),
  ]) {
    const result = await app.check({ since: start });
    expect(result).toMatchObject({ ok: true, new: [], unknown: [], loosened: [] });
    expect(entriesOf(result.frozen)).toEqual(entries);
    expect((await app.check()).new).toEqual([]);
    await next();
  }
  expect(app.read(`frozen/${Object.keys(options?.rules ?? { architecture: 1 })[0]}.txt`)).toBe(
    store(...entries),
  );
}

async function expectNewDebt(files, change, entries, options) {
  const app = apply(await frozen(files, options), change);
  expect(entriesOf((await app.check()).new)).toEqual(entries);
  expect(entriesOf((await app.commit().check()).new)).toEqual(entries);
}

describe('an entry follows its import', () => {
  const BOTH = [`${ORDER} -> ${DB}`, `${STORAGE} -> ${DB}`];
  const vue = (script, markup) => `<script setup>\n${script}</script>\n<template>${markup}</template>\n`;
  const TABLE = "import DataTable from '../infra/Table.vue';\n";

  it.each([
    ['when a function moves and another stays', SHOP, MOVE_SAVE, BOTH],
    [
      'when it is also renamed, reformatted and given other variable names',
      SHOP,
      {
        ...MOVE_SAVE,
        [STORAGE]:
          USES_DB +
          SAVE.replace('save', 'keep')
            .replace(/\border\b/g, 'o')
            .replace(/\n/g, ' ')
            .replaceAll("'", '"'),
      },
      BOTH,
    ],
    [
      'when it is edited on the way',
      SHOP,
      { ...MOVE_SAVE, [STORAGE]: USES_DB + SAVE.replace('  audit', '  validate(order);\n  audit') },
      BOTH,
    ],
    [
      'when a part of a function is extracted into another file',
      SHOP,
      {
        [ORDER]: `${USES_DB}import { insert } from './storage';\n${PRICE}${SAVE.replace("query('insert into orders', row)", 'insert(row)')}${LOAD}`,
        [STORAGE]: `${USES_DB}export const insert = (record) => query('insert into orders', record);`,
      },
      BOTH,
    ],
    [
      'when a function is inlined into its caller',
      {
        ...SHOP,
        [STORAGE]:
          "import { load } from './order';\nexport function show(id) { print(header, load(id), footer); }",
      },
      {
        [ORDER]: USES_DB + PRICE + SAVE,
        [STORAGE]: `${USES_DB}export function show(id) { const [found] = query('select one', id); print(header, found ?? null, footer); }`,
      },
      BOTH,
    ],
    [
      'when a method becomes a function',
      {
        ...SHOP,
        [ORDER]: `${USES_DB}export class Orders {\n${(SAVE + LOAD).replaceAll('export function ', '')}}`,
      },
      { ...MOVE_SAVE, [ORDER]: `${USES_DB}export class Orders {\n${LOAD.replace('export function ', '')}}` },
      BOTH,
    ],
    [
      'when one of several like statements moves',
      { ...SHOP, [ORDER]: `${USES_DB}app.get('/a', () => query('a'));\napp.get('/b', () => query('b'));` },
      {
        [ORDER]: `${USES_DB}app.get('/a', () => query('a'));`,
        [STORAGE]: `${USES_DB}app.get('/b', () => query('b'));`,
      },
      BOTH,
    ],
    [
      'when code moves into a file whose own variable has the name of the import',
      { ...SHOP, [STORAGE]: 'export const search = (query) => find(query, url.query);\n' },
      {
        ...MOVE_SAVE,
        [STORAGE]: `${USES_DB}export const search = (query) => find(query, url.query);\n${SAVE}`,
      },
      BOTH,
    ],
    [
      'when two files become one',
      { ...SHOP, ...MOVE_SAVE },
      (app) =>
        app
          .remove(ORDER)
          .remove(STORAGE)
          .write({ 'src/domain/all.ts': USES_DB + PRICE + SAVE + LOAD }),
      [`src/domain/all.ts -> ${DB}`],
    ],
    [
      'when an import without names moves with its code',
      { ...SHOP, [ORDER]: imports('../infra/db') + PRICE + SAVE },
      { [ORDER]: PRICE, [STORAGE]: imports('../infra/db') + SAVE },
      [`${STORAGE} -> ${DB}`],
    ],
    [
      'when a re-export moves',
      { ...SHOP, [ORDER]: "export { query, migrate } from '../infra/db';" },
      {
        [ORDER]: "export { migrate } from '../infra/db';",
        [STORAGE]: "export { query } from '../infra/db';",
      },
      BOTH,
    ],
    [
      'when a part of a Vue template becomes a component',
      {
        ...SHOP,
        'src/infra/Table.vue': '',
        'src/domain/Page.vue': vue(TABLE, '<h1>Orders</h1><data-table :rows="rows" />'),
      },
      {
        'src/domain/Page.vue': vue("import Rows from './Rows.vue';\n", '<h1>Orders</h1><Rows />'),
        'src/domain/Rows.vue': vue(TABLE, '<data-table :rows="rows" />'),
      },
      ['src/domain/Rows.vue -> src/infra/Table.vue', `${ORDER} -> ${DB}`],
    ],
    [
      'when its target becomes a folder',
      SHOP,
      (app) =>
        app
          .move(DB, 'src/infra/db/client.ts')
          .write({ 'src/infra/db/index.ts': "export * from './client';" }),
      [`${ORDER} -> src/infra/db/index.ts`],
    ],
    [
      'when its target is split',
      SHOP,
      { [DB]: MIGRATE, 'src/infra/sql.ts': QUERY, [ORDER]: SHOP[ORDER].replace('infra/db', 'infra/sql') },
      [`${ORDER} -> src/infra/sql.ts`],
    ],
    [
      'from a barrel to the file behind it',
      BEHIND_BARREL,
      { [ORDER]: USES_DB + SAVE },
      [`${ORDER} -> ${DB}`],
    ],
    [
      'from a file to its barrel, which gives it another name',
      { ...BEHIND_BARREL, [ORDER]: "import { send } from '../infra/mail'; send();" },
      { [ORDER]: "import * as infra from '../infra'; infra.mail();" },
      [`${ORDER} -> src/infra/index.ts`],
    ],
    [
      'in CommonJS',
      {
        ...SHOP,
        'src/infra/index.js': "module.exports = { ...require('./old') };",
        'src/infra/old.js': 'exports.find = (id) => rows[id];',
        [ORDER]: "const { find } = require('../infra'); module.exports = () => find(1);",
      },
      { [ORDER]: "const old = require('../infra/old'); module.exports = () => old.find(1);" },
      [`${ORDER} -> src/infra/old.js`],
    ],
    [
      'when both ends move at once',
      SHOP,
      {
        [DB]: MIGRATE,
        'src/infra/sql.ts': QUERY,
        [ORDER]: PRICE,
        [STORAGE]: USES_DB.replace('db', 'sql') + SAVE + LOAD,
      },
      [`${STORAGE} -> src/infra/sql.ts`],
    ],
    [
      'when a glob matches one more file',
      { ...SHOP, [ORDER]: "export const all = import.meta.glob('../infra/*.ts');" },
      { 'src/infra/queue.ts': '' },
      [`${ORDER} -> ${DB}`, `${ORDER} -> src/infra/queue.ts`],
    ],
    [
      'when a file changes its extension and all its code',
      { ...SHOP, [ORDER]: '', 'src/domain/tax.js': USES_DB + SAVE },
      (app) => app.remove('src/domain/tax.js').write({ 'src/domain/tax.tsx': USES_DB + RATE }),
      [`src/domain/tax.tsx -> ${DB}`],
    ],
    [
      'when a whole file moves to another component',
      SHOP,
      (app) => app.move(ORDER, 'src/web/orders.ts').write({ 'src/domain/price.ts': '' }),
      [`src/web/orders.ts -> ${DB}`],
    ],
    ['by name', { ...SHOP, ...BY_NAME }, MOVE_SAVE, BOTH.map((entry) => `${entry} {query}`)],
    [
      'at the start of a chain',
      {
        ...SHOP,
        [DIAGRAM]: drawing(
          'Domain --x Infra : <<indirect>>',
          '[Glue] <<src/glue.ts>>',
          'Domain --> Glue',
          'Glue --> Infra',
        ),
        'src/glue.ts': "export * from './infra/db';",
        [ORDER]: SHOP[ORDER].replace('infra/db', 'glue'),
      },
      Object.fromEntries(
        Object.entries(MOVE_SAVE).map(([file, text]) => [file, text.replace('infra/db', 'glue')]),
      ),
      BOTH,
    ],
  ])('%s', (_, files, change, entries) => expectOldDebt(files, change, entries));

  it('that leads nowhere', async () => {
    const app = await frozen(
      { ...SHOP, [DB]: '', [ORDER]: SHOP[ORDER].replace('infra/db', 'gone') },
      { unresolved: 'fail' },
    );
    app.write({ [ORDER]: PRICE, [STORAGE]: (USES_DB + SAVE + LOAD).replace('infra/db', 'gone') });
    expect(await app.check()).toMatchObject({
      ok: true,
      frozen: [{ entry: `${STORAGE} cannot resolve ../gone` }],
    });
  });

  it('through several commits, none of which wrote the store', async () => {
    const app = await frozen(SHOP);
    app.write({ [ORDER]: MOVE_SAVE[ORDER] }).commit();
    app.write({ 'src/domain/between.ts': USES_DB + SAVE }).commit();
    app.move('src/domain/between.ts', STORAGE).commit().commit();
    expect(await app.check()).toMatchObject({ ok: true, new: [] });
  });

  it('where the store was written after the move, by a branch that did not have it', async () => {
    const app = (await frozen(SHOP)).write(MOVE_SAVE).commit();
    app.write({ [STORE]: store('# why', `${ORDER} -> ${DB}`) }).commit();
    await app.check({ allowStoreUpdate: true });
    expect(app.read(STORE)).toBe(store('# why', `${ORDER} -> ${DB}`, '# why', `${STORAGE} -> ${DB}`));
  });

  it('and says how many moved', async () => {
    const app = (await frozen(SHOP)).write(MOVE_SAVE);
    expect(app.run().stdout).toContain(`Updated ${STORE}: 1 moved. Commit it.`);
  });
});

describe('a violation is new', () => {
  const INDEX = 'src/domain/tax/index.ts';
  const deeper = (text) => text.replace('../', '../../');

  it.each([
    [
      'in a copy',
      SHOP,
      { [STORAGE]: USES_DB + SAVE },
      [`${STORAGE} -> ${DB}`],
      `a copy of save() in ${ORDER}, which is still there`,
    ],
    [
      'in a copy whose original is edited',
      SHOP,
      { [STORAGE]: USES_DB + SAVE, [ORDER]: SHOP[ORDER].replace("'saved'", "'kept'") },
      [`${STORAGE} -> ${DB}`],
      'a copy of save()',
    ],
    [
      'in the second of two files that get one function',
      SHOP,
      { ...MOVE_SAVE, 'src/domain/twin.ts': USES_DB + SAVE },
      [`src/domain/twin.ts -> ${DB}`],
    ],
    ['beside a fix', SHOP, { [ORDER]: PRICE, [STORAGE]: USES_DB + RATE }, [`${STORAGE} -> ${DB}`]],
    [
      'beside a fix of like shape',
      { ...SHOP, [ORDER]: `${USES_DB}export const user = (id) => query('users', id);` },
      { [ORDER]: PRICE, [STORAGE]: `${USES_DB}export const tax = (id) => query('taxes', id);` },
      [`${STORAGE} -> ${DB}`],
    ],
    [
      'in new code beside moved code',
      SHOP,
      { ...MOVE_SAVE, [STORAGE]: USES_DB + SAVE + RATE },
      [`${STORAGE} -> ${DB}`],
      'but rateOf() is new and uses it too',
    ],
    [
      'in another component',
      SHOP,
      { [ORDER]: PRICE, 'src/web/storage.ts': USES_DB + SAVE + LOAD },
      [`src/web/storage.ts -> ${DB}`],
      'does not follow it from Domain to Web',
    ],
    [
      'for another file behind the barrel',
      BEHIND_BARREL,
      { [ORDER]: "import { send } from '../infra/mail'; send();" },
      [`${ORDER} -> src/infra/mail.ts`],
      'did not take "send" from there',
    ],
    [
      'for a copy of the imported function',
      SHOP,
      { 'src/infra/sql.ts': QUERY, [ORDER]: SHOP[ORDER].replace('infra/db', 'infra/sql') },
      [`${ORDER} -> src/infra/sql.ts`],
    ],
    [
      'for other code under the imported name',
      SHOP,
      {
        [DB]: MIGRATE,
        'src/infra/sql.ts': 'export const query = (url) => fetch(url).then((reply) => reply.json());',
        [ORDER]: SHOP[ORDER].replace('infra/db', 'infra/sql'),
      },
      [`${ORDER} -> src/infra/sql.ts`],
    ],
    [
      'in a file that has only the name and the licence of a deleted one',
      { ...SHOP, 'src/domain/old/index.ts': LICENCE + deeper(USES_DB) + LOAD },
      (app) => app.remove('src/domain/old').write({ [INDEX]: LICENCE + deeper(USES_DB) + RATE }),
      [`${INDEX} -> ${DB}`],
      'The same name is not enough',
    ],
    [
      'where an import without names goes to another file by itself',
      { ...SHOP, [ORDER]: imports('../infra/db') + PRICE },
      { [ORDER]: PRICE, [STORAGE]: imports('../infra/db') },
      [`${STORAGE} -> ${DB}`],
    ],
    [
      'where a glob is widened',
      { ...SHOP, 'src/infra/mail.ts': '', [ORDER]: "require.context('../infra', false, /db/);" },
      { [ORDER]: "require.context('../infra', false, /ts/);" },
      [`${ORDER} -> src/infra/mail.ts`],
    ],
    [
      'where a glob reaches another component',
      { ...SHOP, 'src/infra/a.job.ts': '', [ORDER]: "import.meta.glob('../*/*.job.ts');" },
      { 'src/web/b.job.ts': '' },
      [`${ORDER} -> src/web/b.job.ts`],
    ],
    [
      'for one more name',
      { ...SHOP, ...BY_NAME },
      { [ORDER]: SHOP[ORDER].replaceAll('query', 'migrate') },
      [`${ORDER} -> ${DB} {migrate}`],
    ],
    [
      'while the old file cannot be parsed',
      SHOP,
      { ...MOVE_SAVE, [ORDER]: `${MOVE_SAVE[ORDER]}function (` },
      [`${STORAGE} -> ${DB}`],
    ],
  ])('%s', async (_, files, change, entries, hint) => {
    await expectNewDebt(files, change, entries);
    if (!hint) return;
    const app = apply(await frozen(files), change);
    expect(app.run().stdout).toContain(hint);
    expect(app.run(['--format', 'gitlab']).stdout).toContain(JSON.stringify(hint).slice(1, -1));
  });

  it('in a copy of code whose move the store has recorded, but git has not', async () => {
    const app = (await frozen(SHOP)).write(MOVE_SAVE);
    await app.check({ allowStoreUpdate: true });
    app.write({ 'src/domain/twin.ts': USES_DB + SAVE });
    expect(entriesOf((await app.check()).new)).toEqual([`src/domain/twin.ts -> ${DB}`]);
  });

  it('in another slice', () => {
    const files = { 'src/a/order.ts': SHOP[ORDER], 'src/b/b.ts': '', [DB]: QUERY };
    const rules = { apart: a.slices().matching('src/(*)/**').should().notDependOnEachOther() };
    const change = {
      'src/a/order.ts': PRICE,
      'src/a/load.ts': USES_DB + LOAD,
      'src/b/save.ts': USES_DB + SAVE,
    };
    return expectNewDebt(files, change, [`src/b/save.ts -> ${DB}`], { rules });
  });
});

it('keeps the old entry as unknown while its file has an import that leads nowhere', async () => {
  const app = (await frozen(SHOP)).write({
    ...MOVE_SAVE,
    [ORDER]: MOVE_SAVE[ORDER].replace('infra/db', 'infra/dbb'),
  });
  expect(await app.check({ allowStoreUpdate: true })).toMatchObject({
    ok: true,
    unknown: [{ reason: 'unresolved' }],
  });
  expect(app.read(STORE)).toBe(store(`${ORDER} -> ${DB}`, `${STORAGE} -> ${DB}`));
});

describe('an entry that names a declaration', () => {
  const noFetch = { rules: { net: a.noFiles().should().call('globalThis.fetch') } };
  const mustAuthorize = {
    rules: { auth: a.functions().that().resideInAPackage('src/**').should().call('authorize') },
  };
  const FETCH = "fetch(`/orders/${id}`, { method: 'GET' })";
  const PAGE = `export function page(id) {\n  track('page', id);\n  return render(${FETCH});\n}\n`;
  const AUTH = { 'auth.ts': 'export function authorize() {}' };
  const HANDLERS =
    "import { authorize } from '../auth';\nfunction health() {}\nfunction remove() { authorize(); }";

  it.each([
    ['a move to another file', { 'src/a.ts': '', 'src/b.ts': PAGE }, ['src/b.ts#page']],
    [
      'a move with a new name',
      { 'src/a.ts': '', 'src/b.ts': PAGE.replace('page(', 'show(') },
      ['src/b.ts#show'],
    ],
    [
      'an extraction',
      { 'src/a.ts': `${PAGE.replace(FETCH, 'get(id)')}const get = (id) => ${FETCH};` },
      ['src/a.ts#get'],
    ],
  ])('follows %s', (_, change, callers) =>
    expectOldDebt(
      { 'src/a.ts': PAGE },
      change,
      callers.map((caller) => `${caller} -> global#fetch`),
      noFetch,
    ),
  );

  it('follows the declaration that is called', () => {
    const files = { 'db.ts': QUERY + MIGRATE, 'a.ts': `import { query } from './db';\n${LOAD}` };
    const change = { 'db.ts': MIGRATE, 'sql.ts': QUERY, 'a.ts': files['a.ts'].replace('./db', './sql') };
    const rules = { sql: a.noFunctions().should().call('query') };
    return expectOldDebt(files, change, ['a.ts#load -> sql.ts#query'], { rules });
  });

  it.each([
    ['a copy', { 'src/b.ts': PAGE }, 'src/b.ts#page'],
    [
      'other code under its name',
      { 'src/a.ts': '', 'src/b.ts': 'export const page = () => fetch(cdn + logo);' },
      'src/b.ts#page',
    ],
    [
      'a helper beside a call that stays',
      { 'src/a.ts': `${PAGE.replace('track', 'get')}const get = (id) => ${FETCH};` },
      'src/a.ts#get',
    ],
  ])('does not follow %s', (_, change, caller) =>
    expectNewDebt({ 'src/a.ts': PAGE }, change, [`${caller} -> global#fetch`], noFetch),
  );

  it.each([
    ['in its file', { 'src/h.ts': 'function remove() {}' }, 'src/h.ts'],
    ['that moves away at the same time', { 'src/h.ts': '', 'src/i.ts': 'function remove() {}' }, 'src/i.ts'],
  ])('does not pass to a function that complied, %s', (_, change, file) =>
    expectNewDebt(
      { ...AUTH, 'src/h.ts': HANDLERS },
      change,
      [`${file}#remove should call authorize`],
      mustAuthorize,
    ),
  );

  it('does not pass to one that was written after the store', async () => {
    const app = await frozen({ ...AUTH, 'src/h.ts': 'function health() {}' }, mustAuthorize);
    app.write({ 'src/h.ts': HANDLERS }).commit().write({ 'src/h.ts': 'function remove() {}' });
    expect((await app.check()).new).toHaveLength(1);
  });
});

it('follows a pattern that moves with a folder whose file is split on the way', () =>
  expectOldDebt(
    SHOP,
    (app) =>
      app.remove('src/domain').write({
        [DIAGRAM]: uml(
          '[Web] <<src/web/**>>',
          '[Domain] <<src/core/**>>',
          '[Infra] <<src/infra/**>>',
          'Web --> Domain',
          'Infra --> Domain',
        ),
        'src/core/order.ts': MOVE_SAVE[ORDER],
        'src/core/storage.ts': MOVE_SAVE[STORAGE],
      }),
    [`src/core/order.ts -> ${DB}`, `src/core/storage.ts -> ${DB}`],
  ));
