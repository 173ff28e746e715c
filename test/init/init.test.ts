import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runCheck } from '../../src/check/check.js';
import { applyInit } from '../../src/init/apply.js';
import { planInit } from '../../src/init/init.js';
import { Project } from '../../src/project/project.js';
import { CHANGE_KINDS } from '../../src/sync/edited-diagram.js';
import { applySync, planSync } from '../../src/sync/sync.js';
import { digraphOf, stronglyConnected } from '../../src/core/digraph.js';
import { folder, using } from '../support/init.js';
import { DIAGRAM, imports, project, store, STORE } from '../support/project.js';
import { cases } from '../support/random-cases.js';

const TANGLE = {
  'src/web/a.ts': imports('../domain/a', '../domain/b'),
  'src/domain/a.ts': imports('../web/a'),
  'src/domain/b.ts': '',
  'test/a.ts': imports('../src/web/a'),
  'vite.config.ts': '',
};
const LARGE = {
  ...folder('server/routes', 25, 'server/models'),
  ...folder('server/models', 25),
  ...folder('app/scenes', 25, 'app/stores'),
  ...folder('app/stores', 25),
};
const names = (plan) =>
  plan.components
    .map(({ name }) => name)
    .filter((name) => name !== 'other assets')
    .sort();

it('draws the nearest architecture without cycles, and freezes the rest', () => {
  const app = project(TANGLE);
  const { stdout } = app.run(['init', '--yes']);
  expect(stdout).toContain('1 frozen in frozen/architecture.txt: domain may not use web (1)');
  expect(stdout).toContain('Next steps');
  expect(app.read(DIAGRAM)).toContain(
    '<<layers>> {\n  [web] <<src/web/**>>\n  [domain] <<src/domain/**>> <<warn>>\n}',
  );
  expect(app.read(STORE)).toBe(store('src/domain/a.ts -> src/web/a.ts'));
  expect(app.run().status).toBe(0);
  expect(app.refusal(['init', '--yes'])).toContain('never overwrites');
});

it('writes Mermaid that says the same', () => {
  const app = project(TANGLE);
  expect(app.json(['init', '--yes', '--mermaid']).diagram).toBe('diagrams/architecture.mmd');
  expect(app.read('diagrams/architecture.mmd')).toMatch(/^flowchart TD\n[^]*«layers»[^]*web --> domain/);
  expect(app.json()).toMatchObject({ ok: true, frozen: [{ entry: 'src/domain/a.ts -> src/web/a.ts' }] });
  expect(app.refusal(['init', '--yes'])).toContain('diagrams/architecture.mmd');
  expect(project(LARGE).json(['init', '--dry-run', '--mermaid']).text).toContain('«server/»');
});

it('freezes the unresolved imports, and makes new ones fail', () => {
  const app = project({ ...folder('src/a', 20, 'src/b'), 'src/b/f0.ts': imports('./gone') });
  expect(app.run(['init', '--yes', '--store', 'debt']).stdout).toMatch(
    /^diagrams[^]*Not seen: 1 unresolved import/,
  );
  expect(JSON.parse(app.read('archfreeze.config.json'))).toEqual({ unresolved: 'fail', store: 'debt' });
  expect(app.read('debt/unresolved.txt')).toBe(store('src/b/f0.ts cannot resolve ./gone'));
  expect(app.run().status).toBe(0);
  expect(app.write({ 'src/b/f1.ts': imports('./gone') }).run().status).toBe(1);
});

it.each([
  [{}, /Set "unresolved": "fail"/],
  [{ unresolved: 'fail' }, /Not seen/],
  [{ consider: 'project', tests: 'check', granularity: 'symbol' }, /Next steps/],
])('leaves the config %j as it is, and passes under it', (config, said) => {
  const app = project({ ...LARGE, 'a.test.ts': imports('./gone'), 'archfreeze.config.json': config });
  const before = app.read('archfreeze.config.json');
  expect(app.run(['init', '--yes']).stdout).toMatch(said);
  expect(app.read('archfreeze.config.json')).toBe(before);
  expect(app.json()).toMatchObject({ ok: true });
  expect(app.json().frozen.filter(({ rule }) => rule !== 'unresolved')).toEqual([]);
});

it.each(['@/domain/a', '@app/domain/a'])(
  'leads with it where many imports such as %s lead nowhere',
  (alias) => {
    const app = project({ ...TANGLE, 'package.json': {}, 'src/web/b.ts': imports(alias) });
    expect(app.json(['init', '--dry-run']).warnings[0].code).toBe('many-unresolved');
    const { stdout } = app.run(['init', '--yes']);
    expect(stdout).toMatch(/^warning 1 of 4 imports .*\(25%\) are unresolved.*"aliases"/);
    expect(stdout).toContain('not ready to keep');
  },
);

it('says so where it finds nothing to forbid', () => {
  const codes = (files) =>
    project(files)
      .json(['init', '--dry-run'])
      .warnings.map(({ code }) => code);
  expect(codes(folder('src', 5))).toEqual(['no-design']);
  expect(codes(LARGE)).toEqual([]);
});

it.each(['tsconfig.json', 'lerna.json'])(
  'shows the way past a fixture whose %s is broken on purpose',
  (name) => {
    const fixture = { 'test/x/package.json': {}, [`test/x/${name}`]: '{', 'test/x/a.ts': imports('b') };
    const app = project({ ...TANGLE, ...fixture });
    expect(app.refusal(['init', '--yes'])).toMatch(/test\/x\/.*\n.*"exclude"/);
    expect(
      app.write({ 'archfreeze.config.json': { exclude: ['test/x'] } }).run(['init', '--yes']).status,
    ).toBe(0);
  },
);

it('writes nothing if any of its files is there already', () => {
  const app = project({ ...LARGE, 'frozen/inside-app.txt': store() });
  expect(app.refusal(['init', '--yes'])).toContain('frozen/inside-app.txt');
  expect([app.has('diagrams'), app.has('archfreeze.config.json')]).toEqual([false, false]);
});

it('leaves the diagram of the whole as the one that metrics and pictures take', () => {
  const app = project(LARGE);
  expect(app.json(['init', '--yes']).diagrams).toHaveLength(3);
  expect(app.run(['report', '--format', 'puml']).stdout).toMatch(/server[^]*everything else/);
  expect(app.run(['metrics']).status).toBe(0);
});

it('writes nothing on a dry run, or without a terminal to ask on', () => {
  const app = project(TANGLE);
  expect(app.json(['init', '--dry-run', '--as-is'])).toMatchObject({
    written: false,
    frozen: [],
    arrows: { length: 3 },
  });
  expect(app.refusal(['init'])).toContain('--yes');
  expect(app.has('diagrams')).toBe(false);
});

it('takes workspace packages, or the depth that it is given', () => {
  const app = project({
    'package.json': { workspaces: ['packages/*'] },
    'packages/a/package.json': {},
    'packages/a/src/x/f.ts': '',
    'packages/b/package.json': {},
    'packages/b/src/f.ts': '',
    'tools/f.ts': '',
  });
  expect(names(app.json(['init', '--dry-run']))).toEqual(['a', 'b', 'everything else']);
  expect(names(app.json(['init', '--dry-run', '--depth', '1']))).toEqual([
    'everything else',
    'packages',
    'tools',
  ]);
});

const someFolder = fc.constantFrom(
  'src',
  'src/a',
  'src/b',
  'src/c',
  'src/a/b',
  'src/d/e',
  'lib',
  'lib/a',
  'src/my app',
  'src/(shop)',
  'src/[id]',
  'src/note',
  'src/ünï',
  'src/a--b__c',
  'src/x>>y',
  '.',
);
const file = fc.tuple(someFolder, fc.nat(3)).map(([name, n]) => `${name}/f${n}.ts`.replace(/^\.\//, ''));
const codebase = fc.uniqueArray(file, { minLength: 1, maxLength: 30, size: 'max' }).chain((files) =>
  fc
    .array(fc.subarray(files, { maxLength: Math.min(4, files.length) }), {
      minLength: files.length,
      maxLength: files.length,
    })
    .map((targets) =>
      Object.fromEntries(
        files.map((name, at) => [
          name,
          imports(...targets[at].map((target) => `./${'../'.repeat(name.split('/').length - 1)}${target}`)),
        ]),
      ),
    ),
);
const open = (app) => Project.open({ root: app.root, cache: false });
const changesOf = (syncs) => syncs.flatMap(({ changes }) => changes);

it('is always acyclic, green and in sync; and after any change, a second sync changes nothing', async () => {
  const property = fc.asyncProperty(codebase, codebase, async (first, second) => {
    const app = project(first);
    const plan = await planInit(await open(app), {});
    await applyInit(await open(app), plan);
    expect(
      stronglyConnected(digraphOf(plan.arrows.map(({ from, to }) => [from, to]))).filter(
        (tangle) => tangle.length > 1,
      ),
    ).toEqual([]);
    expect((await runCheck(await open(app), {})).ok).toBe(true);
    expect(changesOf(await planSync(await open(app), CHANGE_KINDS))).toEqual([]);

    const changed = await open(app.write(second));
    applySync(changed, await planSync(changed, CHANGE_KINDS));
    expect(changesOf(await planSync(await open(app), CHANGE_KINDS))).toEqual([]);
    expect((await runCheck(await open(app), {})).ok).toBe(true);
  });
  await fc.assert(property, { seed: 5, numRuns: cases(50) });
});

/** A seeded codebase of any shape: packages or folders, few or many, orderly or tangled. */
function sprawl(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 9000 });
  const next = (bound) => numbers.pop() % bound;
  const pick = (some) => some[next(some.length)];
  const WORDS = [
    'api',
    'ui',
    'core',
    'shared',
    'domain',
    'db',
    'features',
    'pages',
    'test',
    'tools',
    'lib',
    'src',
    'plugin-a',
    'plugin-b',
    'plugin-c',
    'feature-a',
    'feature-b',
    'a-e2e',
    'a b',
    'a|b',
    'Rest',
    'layers',
  ];
  const tops = Array.from({ length: 1 + next(3) }, () =>
    pick(['src', 'packages', 'apps', 'src/modules', 'libs/x', '.']),
  );
  const width = pick([3, 6, 25, 60]);
  const homes = Array.from({ length: width }, (_, at) => `${pick(tops)}/${next(2) ? pick(WORDS) : `n${at}`}`);
  const withSrc = next(2) ? 'src/' : '';
  const below = () =>
    pick(['', '', `${pick(WORDS)}/`, `${pick(WORDS.slice(0, 4))}/`, `${pick(WORDS)}/${pick(WORDS)}/`]);
  const fileIn = (at) =>
    next(12) ? `${pick(homes)}/${next(9) ? withSrc : ''}${below()}f${at}.ts` : `${pick(tops)}/f${at}.ts`;
  const files = Array.from({ length: pick([30, 120, 400]) }, (_, at) =>
    fileIn(at).replace(/^\.\//, ''),
  ).sort();
  const disorder = pick([1, 10, 200]);
  const targetOf = (at) => files[next(disorder) ? next(at + 1) : next(files.length)];
  const manifests = homes
    .filter((home) => /^(?:packages|apps|libs)/.test(home))
    .map((home) => ({ [`${home}/project.json`]: {} }));
  return Object.assign(
    {},
    ...manifests,
    ...files.map((name, at) => using(name, ...Array.from({ length: next(4) }, () => targetOf(at)))),
  );
}

it('keeps to 20 boxes and 30 arrows, and is green and in sync, whatever the shape of the code', async () => {
  for (let seed = 0; seed < cases(20); seed++) {
    const app = project(sprawl(seed));
    const options = [{}, {}, { mermaid: true }, { asIs: true }, { depth: 2 }][seed % 5];
    const plan = await planInit(await open(app), options);
    await applyInit(await open(app), plan);
    const frozen = plan.diagrams.flatMap((diagram) => diagram.frozen);
    for (const { components, arrows, bans } of options.asIs || options.depth ? [] : plan.diagrams) {
      // The group of layers counts too.
      expect(components.length + 1, `seed ${seed}`).toBeLessThanOrEqual(20);
      expect(arrows.length + bans.length, `seed ${seed}`).toBeLessThanOrEqual(30);
    }
    const { ok, warnings } = await runCheck(await open(app), {});
    expect({ ok, warnings }, `seed ${seed}`).toEqual({ ok: true, warnings: [] });
    expect(
      frozen.filter((entry) => options.asIs || !entry.includes(' -> ')),
      `seed ${seed}`,
    ).toEqual([]);
    expect(changesOf(await planSync(await open(app), CHANGE_KINDS)), `seed ${seed}`).toEqual([]);
  }
});
