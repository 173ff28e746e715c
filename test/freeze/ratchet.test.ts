import { describe, expect, it } from 'vitest';
import {
  DEBT,
  FROZEN,
  imports,
  LEGACY,
  lines,
  project,
  REPOSITORY,
  store,
  STORE,
  uml,
} from '../support/project.js';

const MORE = { 'src/domain/tax.ts': imports('../web/form') };
const MORE_DEBT = 'src/domain/tax.ts -> src/web/form.ts';
const FIXED = { 'src/domain/order.ts': '' };

describe('the ratchet', () => {
  it('accepts with --refreeze, under CI too, and prints the diff', () => {
    const app = project({ ...FROZEN, ...MORE, ...FIXED });
    const { stdout, status } = app.run(['--refreeze', '--reason', 'tax move'], { env: { CI: 'true' } });
    expect(status).toBe(0);
    expect(stdout).toContain(lines(`-${DEBT}`, '+# tax move', `+${MORE_DEBT}`));
    expect(app.read(STORE)).toBe(store('# tax move', MORE_DEBT));
  });

  it('fails only on what is new, and then writes nothing', () => {
    const app = project({ ...FROZEN, ...MORE, ...FIXED });
    expect(app.fresh()).toEqual([MORE_DEBT]);
    expect(app.read(STORE)).toBe(store(DEBT));
  });

  it('shrinks when debt is paid, so that it cannot come back', () => {
    const app = project({ ...FROZEN, ...FIXED });
    expect(app.json()).toMatchObject({ ok: true, fixed: [{ entry: DEBT }] });
    expect(app.read(STORE)).toBe(store());
    expect(app.write(LEGACY).fresh()).toEqual([DEBT]);
  });

  it('leaves the store alone under CI, where --fail-on-stale can object', () => {
    const app = project({ ...FROZEN, ...FIXED });
    expect(app.run([], { env: { CI: 'true' } }).status).toBe(0);
    expect(app.run(['--fail-on-stale'], { env: { CI: 'true' } }).status).toBe(1);
    expect(app.read(STORE)).toBe(store(DEBT));
    app.run(['--allow-store-update'], { env: { CI: 'true' } });
    expect(app.read(STORE)).toBe(store());
  });

  it('creates only stores that are missing', () => {
    const app = project(LEGACY);
    expect(app.run(['--allow-store-creation']).status).toBe(0);
    expect(app.write(MORE).fresh(['--allow-store-creation'])).toEqual([MORE_DEBT]);
  });

  it('refreezes only the chosen rule', () => {
    const app = project({
      ...LEGACY,
      'diagrams/other.puml': uml('[A] <<src/web/**>>', '[B] <<src/domain/**>>'),
    });
    app.run(['--refreeze', '--rule', 'other']);
    expect([app.has('frozen/other.txt'), app.has(STORE)]).toEqual([true, false]);
  });

  it.each([
    ['has an unresolved import', { 'src/domain/order.ts': imports('./gone') }, []],
    ['has a syntax error', { 'src/domain/order.ts': 'import { from ;; require(' }, []],
    [
      'is excluded',
      { ...FIXED, 'src/domain/b.ts': '', 'archfreeze.config.json': { exclude: ['**/order.ts'] } },
      [],
    ],
    ['was not asked about', FIXED, ['src/web/page.ts']],
  ])('calls nothing fixed while its file %s', (_, files, args) => {
    const app = project({ ...FROZEN, ...files });
    expect(app.json(args).fixed).toEqual([]);
    expect(app.read(STORE)).toBe(store(DEBT));
  });

  it('never stores what is ignored, and warns of idle patterns and stores', () => {
    const app = project({
      ...LEGACY,
      ...MORE,
      'archunit_ignore_patterns.txt': lines('.*tax.*', 'nothing'),
      'frozen/old.txt': store(),
    });
    expect(app.json(['--refreeze']).warnings.map(({ code }) => code)).toEqual([
      'unused-ignore-pattern',
      'orphan-store',
    ]);
    expect(app.read(STORE)).toBe(store(DEBT));
  });

  it('settles a merge conflict where it may write, and refuses it where not', () => {
    const app = project({
      ...LEGACY,
      ...MORE,
      [STORE]: store('<<<<<<< HEAD', DEBT, '=======', '# theirs', MORE_DEBT, '>>>>>>> topic'),
    });
    expect(app.refusal(['--no-allow-store-update'])).toMatch(/architecture\.txt:2: .*conflict/);
    expect(app.run().status).toBe(0);
    expect(app.read(STORE)).toBe(store(DEBT, '# theirs', MORE_DEBT));
  });
});

describe('moved files', () => {
  it('keep their entries and comments by name, .js becoming .ts', () => {
    const app = project({
      ...LEGACY,
      'src/domain/order.ts': '',
      'src/domain/old/tax.ts': imports('../../web/form'),
      [STORE]: store('# why', 'src/domain/tax.js -> src/web/form.ts'),
    });
    expect(app.run().status).toBe(0);
    expect(app.read(STORE)).toBe(store('# why', 'src/domain/old/tax.ts -> src/web/form.ts'));
  });

  it.each([false, true])('keep them by git when renamed (committed: %s)', (committed) => {
    const app = project({ ...FROZEN, 'src/web/page.ts': 'export const page = 1;\n' }).commit();
    app.move('src/domain/order.ts', 'src/domain/purchase.ts');
    if (committed) app.commit().commit();
    expect(app.run().status).toBe(0);
    expect(app.read(STORE)).toBe(store('src/domain/purchase.ts -> src/web/page.ts'));
  });

  it('keep them at the other end too', () => {
    const app = project({
      ...FROZEN,
      'src/domain/order.ts': imports('../web/ui/page'),
      'src/web/ui/page.ts': '',
    }).remove('src/web/page.ts');
    expect(app.json()).toMatchObject({
      ok: true,
      frozen: [{ entry: 'src/domain/order.ts -> src/web/ui/page.ts' }],
    });
  });

  it('do not cover a copy', () => {
    const copy = imports('../../web/page');
    const app = project({ ...FROZEN, 'src/domain/a/order.ts': copy, 'src/domain/b/order.ts': copy }).remove(
      'src/domain/order.ts',
    );
    expect(app.fresh()).toHaveLength(1);
  });
});

describe('stores and matchers of your own', () => {
  const example = (name) => JSON.stringify(`${REPOSITORY}/examples/${name}.mjs`);

  it('runs the JSON store of the examples', () => {
    const config = `import { jsonStore } from ${example('json-store')};\nexport default { store: jsonStore('debt.json') };`;
    const app = project({ ...LEGACY, 'archfreeze.config.mjs': config });
    app.run(['--refreeze']);
    expect(JSON.parse(app.read('debt.json'))).toEqual({ architecture: [DEBT] });
    expect(app.write(MORE).fresh()).toEqual([MORE_DEBT]);
  });

  it('runs the matcher of the examples', () => {
    const config = `import { hashlessMatcher } from ${example('hashless-matcher')};\nexport default { lineMatcher: hashlessMatcher };`;
    const app = project({
      ...LEGACY,
      ...FIXED,
      'src/domain/api.0123abcd.ts': imports('../web/form'),
      [STORE]: store('src/domain/api.ffffffff.ts -> src/web/form.ts'),
    });
    expect(app.fresh()).toHaveLength(1);
    expect(app.write({ 'archfreeze.config.mjs': config }).fresh()).toEqual([]);
  });

  it.each([
    ['{ store: { load() { throw new Error("offline"); }, save() {} } }', /load.*offline/],
    [
      '{ store: { load: () => ["gone.ts -> b.ts"], save: async () => { throw new Error("full"); } } }',
      /save.*full/,
    ],
    ['{ lineMatcher: { matches() { throw new Error("confused"); } } }', /matcher.*confused/],
  ])('one that throws is exit 2, with the store as it was: %s', (config, message) => {
    const app = project({ ...FROZEN, ...MORE, 'archfreeze.config.mjs': `export default ${config};` });
    expect(app.refusal(['--refreeze'])).toMatch(message);
    expect(app.read(STORE)).toBe(store(DEBT));
  });
});
