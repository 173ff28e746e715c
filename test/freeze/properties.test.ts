import fs from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { matchStore } from '../../src/freeze/reconcile.js';
import { formatStore, NO_CONTENT, parseStore } from '../../src/freeze/store-text.js';
import { check, memoryStore } from '../../src/index.js';
import { DIAGRAM, imports, project, uml } from '../support/project.js';

const seeded = (numRuns) => ({ seed: 20, numRuns });
const path = fc
  .tuple(fc.constantFrom('a', 'b', 'c'), fc.constantFrom('x', 'y', 'z'))
  .map(([folder, name]) => `src/${folder}/${name}.ts`);
const codebase = fc.dictionary(path, fc.array(path, { maxLength: 4 }), { minKeys: 1 });
const entryList = fc.uniqueArray(fc.tuple(path, path).map((ends) => ends.join(' -> ')));

function checker(code) {
  const files = Object.entries(code).map(([file, targets]) => [
    file,
    imports(...targets.map((target) => `../../${target}`)),
  ]);
  const { root } = project({ ...Object.fromEntries(files), [DIAGRAM]: uml('[Part] <<src/(*)/**>>') });
  return (options) => check({ root, cache: false, allowStoreUpdate: true, ...options });
}

it('passes after a refreeze, and never adds debt afterwards', async () => {
  const property = fc.asyncProperty(codebase, codebase, async (before, after) => {
    const store = memoryStore();
    await checker(before)({ store, refreeze: true });
    const frozen = await store.load('architecture');
    expect(await checker(before)({ store })).toMatchObject({ ok: true, fixed: [] });
    await checker(after)({ store });
    expect((await store.load('architecture')).length).toBeLessThanOrEqual(frozen.length);
  });
  await fc.assert(property, seeded(60));
});

it('round-trips any file name', () => {
  const awkward = fc.constantFrom(
    '#',
    ' ',
    '\n',
    '\r',
    '\\',
    '\\u0041',
    '<<<<<<< ',
    '=======',
    '\ufeff',
    '\ud800',
    '\0',
    '\u2028',
    '\u00a0',
  );
  const name = fc
    .array(fc.oneof(awkward, fc.string({ unit: 'binary', minLength: 1 })), { minLength: 1 })
    .map((parts) => parts.join(''));
  const property = fc.property(fc.uniqueArray(name), (entries) => {
    const saved = Buffer.from(formatStore({ ...NO_CONTENT, entries })).toString();
    expect(saved.split('\n')).toHaveLength(entries.length + 2);
    expect(parseStore(saved, 'store').entries.toSorted()).toEqual(entries.toSorted());
  });
  fc.assert(property, seeded(1000));
});

it('does not depend on the order of its input', async () => {
  const outcome = async (actual, stored) => {
    const { violated, unmatched } = await matchStore({ actual, stored, findMoves: () => new Map() });
    return [formatStore({ ...NO_CONTENT, entries: violated }), unmatched];
  };
  const property = fc.asyncProperty(entryList, entryList, async (actual, stored) => {
    expect(await outcome(actual.toReversed(), stored.toReversed())).toEqual(await outcome(actual, stored));
  });
  await fc.assert(property, seeded(500));
});

it('opens a store of format v1 whole, and writes it back unchanged', () => {
  const text = fs.readFileSync(new URL('../fixtures/store-v1.txt', import.meta.url), 'utf8');
  const content = parseStore(text, 'store-v1.txt');
  expect(content.entries).toEqual([
    '#odd\nname.ts -> src/b.ts',
    'src/a.ts -> npm:pg',
    'src/a.ts -> src/b.ts {save}',
    'src/a.ts#Page.show -> src/b.ts#Crud.save',
    'src/b.ts#Mailer should have a name ending with "Service"',
    'src/é.ts in no component',
  ]);
  expect(content.comments.get('src/a.ts -> npm:pg')).toEqual(['# two lines', '# of comment']);
  expect(formatStore(content)).toBe(text);
});
