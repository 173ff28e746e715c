import { describe, expect, it } from 'vitest';
import * as a from '../../src/index.js';
import { imports } from '../support/project.js';
import { entries, result } from '../support/rules.js';

const CODE = {
  'src/web/w.ts': imports('../service/s', '../data/d'),
  'src/service/s.ts': imports('../data/d'),
  'src/data/d.ts': imports('pg'),
  'src/job.ts': imports('./data/d'),
};
const SKIP = 'src/web/w.ts -> src/data/d.ts';
const JOB = 'src/job.ts -> src/data/d.ts';

describe('layers', () => {
  const layers = a
    .layeredArchitecture()
    .layer('Web')
    .definedBy('..web..')
    .layer('Service')
    .definedBy('..service..')
    .layer('Data')
    .definedBy('..data..');
  const guarded = layers.whereLayer('Data').mayOnlyBeAccessedByLayers('Service');

  it.each([
    ['incoming', guarded, [SKIP]],
    ['outgoing', layers.whereLayer('Web').mayOnlyAccessLayers('Service'), [SKIP]],
    ['an exception', guarded.ignoreDependency('..web..', 'src/data/d.ts'), []],
    ['files in no layer as users', guarded.consideringAllDependencies(), [JOB, SKIP]],
    ['completeness', guarded.ensureAllFilesAreContainedInArchitecture(), ['src/job.ts in no layer', SKIP]],
    ['an optional layer', guarded.optionalLayer('Mail').definedBy('..mail..'), [SKIP]],
    [
      'an onion',
      a.onionArchitecture().domainModels('..service..').adapter('db', '..data..').adapter('web', '..web..'),
      ['src/service/s.ts -> src/data/d.ts', SKIP],
    ],
  ])('%s', async (_, rule, expected) => {
    expect(await entries(rule, CODE)).toEqual(expected);
  });

  it.each([
    [layers, /forbids nothing/],
    [guarded.layer('Mail').definedBy('..mail..'), /"Mail".*matches no file/],
    [layers.whereLayer('Wbe').mayNotAccessAnyLayer(), /Did you mean "Web"/],
  ])('refuses a rule that would check nothing (%#)', async (rule, message) => {
    await expect(result(rule, CODE)).rejects.toThrow(message);
  });
});

describe('cycles', () => {
  const tangle = {
    'src/a/x.ts': imports('../b/y'),
    'src/b/y.ts': imports('../c/z', '../a/w'),
    'src/c/z.ts': imports('../a/w', '../d/v'),
    'src/a/w.ts': '',
    'src/d/v.ts': '',
  };
  const slices = a.slices().matching('src/(*)/**').should();

  it('has an entry for each import in a tangle, with a shortest cycle', async () => {
    expect(
      (await result(slices.beFreeOfCycles(), tangle)).new.map(({ entry, message }) => [entry, message]),
    ).toEqual([
      ['src/a/x.ts -> src/b/y.ts', 'Cycle: a -> b -> a'],
      ['src/b/y.ts -> src/c/z.ts', 'Cycle: b -> c -> a -> b'],
      ['src/b/y.ts -> src/a/w.ts', 'Cycle: b -> a -> b'],
      ['src/c/z.ts -> src/a/w.ts', 'Cycle: c -> a -> b -> c'],
    ]);
  });

  it('fails on a new import in an old tangle', async () => {
    const store = a.memoryStore();
    await result(slices.beFreeOfCycles(), tangle, { store, refreeze: true });
    expect(
      await entries(slices.beFreeOfCycles(), { ...tangle, 'src/a/w.ts': imports('../c/z') }, { store }),
    ).toEqual(['src/a/w.ts -> src/c/z.ts']);
  });

  it('keeps slices independent', async () => {
    expect(
      await entries(slices.notDependOnEachOther().ignoreDependency('..b..', 'src/**'), tangle),
    ).toHaveLength(3);
  });

  it('finds cycles between files, with or without type imports', async () => {
    const files = { 'a.ts': imports('./b'), 'b.ts': 'import type {} from "./a";', 'c.ts': imports('./a') };
    expect(await entries(a.files().should().beFreeOfCycles(), files)).toEqual([
      'a.ts -> b.ts',
      'b.ts -> a.ts',
    ]);
    expect(await entries(a.files().should().beFreeOfCycles().ignoringTypeImports(), files)).toEqual([]);
  });
});

describe('files', () => {
  const web = a.files().that().resideInAPackage('..web..');

  it.each([
    [a.noFiles().should().dependOn('npm:pg'), ['src/data/d.ts -> npm:pg']],
    [a.noFiles().that().haveName('w.ts').should().dependOnFilesThat().resideInAPackage('..data..'), [SKIP]],
    [web.should().onlyDependOn('..service..'), [SKIP]],
    [web.should().dependOn('src/job.ts'), ['src/web/w.ts should depend on src/job.ts']],
    [a.files().that().resideInAPackage('..data..').should().onlyBeImportedBy('..service..'), [JOB, SKIP]],
  ])('%#', async (rule, expected) => {
    expect(await entries(rule, CODE)).toEqual(expected);
  });

  it('shows the path to what is reached', async () => {
    const rule = a.noFiles().that().resideInAPackage('..web..').should().transitivelyDependOn('npm:pg');
    expect((await result(rule, CODE)).new).toMatchObject([
      {
        entry: 'src/web/w.ts -> npm:pg',
        line: 2,
        message: expect.stringContaining('src/web/w.ts -> src/data/d.ts -> npm:pg'),
      },
    ]);
  });

  it('warns of a target that matches nothing', async () => {
    expect((await result(a.noFiles().should().dependOn('..dtaa..'), CODE)).warnings).toMatchObject([
      { code: 'unmatched-target' },
    ]);
  });
});
