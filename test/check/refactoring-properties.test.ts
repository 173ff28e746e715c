// Random sequences of splits, merges, extractions and barrels.
import { expect, it } from 'vitest';
import { check } from '../../src/index.js';
import { project } from '../support/project.js';
import { Codebase, randomFrom } from '../support/refactorings.js';
import { cases } from '../support/random-cases.js';

const SEEDS = Array.from({ length: cases(4) }, (_, seed) => seed);
const STEPS = 6;

async function start(seed) {
  const code = new Codebase(randomFrom(seed));
  const app = project(code.render());
  const run = (options) => check({ root: app.root, cache: false, allowStoreUpdate: false, ...options });
  await check({ root: app.root, cache: false, refreeze: true });
  app.commit().git('switch', '-c', 'topic');
  const save = () => app.remove('src').write(code.render());
  return { code, app, run, save };
}

it.each(SEEDS)('no refactoring fails the check or the gate: seed %i', async (seed) => {
  const { code, app, run, save } = await start(seed);
  const recordsMoves = seed % 2 === 0;
  for (let step = 0; step < STEPS; step++) {
    code.refactor();
    save();
    // Each step may be left as it is, recorded in the store, committed, or both.
    if (code.random(3) === 0 && recordsMoves)
      expect(await run({ allowStoreUpdate: true })).toMatchObject({ ok: true, new: [] });
    if (code.random(2) === 0) app.commit();
  }
  // An entry that was recorded on the way may be stale by now, and the gate takes no new entry without a violation.
  expect(await run(recordsMoves ? {} : { since: 'main' })).toMatchObject({ ok: true, new: [] });
  await run({ allowStoreUpdate: true });
  app.commit();
  expect(await run({ since: 'main', failOnStale: true })).toMatchObject({ ok: true, new: [], loosened: [] });
});

/** Each adds one forbidden use to the code, right after a split. */
const NEW_USES = [
  function beforeAnyoneLooks(code, splitOff) {
    code.add(splitOff, [code.pick(code.inComponent('infra')).name]);
  },
  function inANewFile(code) {
    code.add(code.newFile('domain'), [code.pick(code.inComponent('infra')).name]);
  },
  function asACopy(code) {
    const infra = code.inComponent('infra').map(({ name }) => name);
    const users = code
      .inComponent('domain')
      .filter(({ steps }) => steps.some(({ callee }) => infra.includes(callee)));
    code.functions.push({ ...code.pick(users), name: 'copied', file: code.newFile('domain') });
  },
];

it.each(SEEDS)(
  'one new forbidden use among them fails the check, and once refrozen the gate: seed %i',
  async (seed) => {
    const { code, app, run, save } = await start(seed);
    for (let step = 0; step < STEPS; step++) {
      code.refactor();
      save();
      if (code.random(2) === 0) app.commit();
    }
    // A file that moves as a whole may gain uses of its frozen imports, so such moves are recorded first.
    await run({ allowStoreUpdate: true });
    app.commit().git('branch', 'refactored');
    NEW_USES[seed % NEW_USES.length](code, code.split('domain'));
    save();
    if (code.random(2) === 0) app.commit();
    expect((await run()).ok).toBe(false);
    await check({ root: app.root, cache: false, refreeze: true });
    expect((await run({ since: 'refactored' })).loosened).toMatchObject([{ kind: 'store' }]);
  },
);

it.each(SEEDS)('a use of new code stays new through any later refactoring: seed %i', async (seed) => {
  const { code, app, run, save } = await start(seed);
  const at = code.random(STEPS);
  let secret;
  for (let step = 0; step < STEPS; step++) {
    if (step === at) {
      secret = code.add('src/infra/secret.ts', []);
      code.add(code.pick(code.filesOf('domain')), [secret.name]);
    }
    // In a file whose import is frozen, it would be no new debt. So it sits out each refactoring.
    code.functions = code.functions.filter((one) => one !== secret);
    code.refactor();
    if (secret) code.functions.push(secret);
    save();
    if (code.random(2) === 0) app.commit();
  }
  expect((await run()).new.map(({ entry }) => entry)).toEqual([
    expect.stringMatching(/-> src\/infra\/secret\.ts$/),
  ]);
  await check({ root: app.root, cache: false, refreeze: true });
  expect((await run({ since: 'main' })).loosened).toMatchObject([
    { kind: 'store', message: /1 entry: .*secret/ },
  ]);
});
