// What init enforces, what it only warns of, and what it takes for wiring.
import { describe, expect, it } from 'vitest';
import { expectRules, folder, initialised, using, verdictOn } from '../support/init.js';
import { imports, project } from '../support/project.js';

const upTo = (length) => Array.from({ length }, (_, at) => at);
const each = (items, filesOf) => Object.assign({}, ...items.map(filesOf));
const typeImport = (file, specifier) => ({ [file]: `import type { T } from '${specifier}';\n` });

const LAYERS = {
  ...folder('src/pages', 30, 'src/ui'),
  ...folder('src/ui', 12, 'src/base'),
  ...folder('src/base', 12),
};

function withHistory(files, ...changes) {
  const app = project(files).commit();
  for (const change of changes) app.write(change).commit();
  return app;
}
const QUIET_COMMITS = upTo(20).map((at) => ({ 'src/base/f1.ts': `export const version = ${at};\n` }));

describe('wiring', () => {
  const registry = (size) => using('src/registry.ts', ...upTo(size).map((at) => `src/exporters/f${at}.ts`));

  it('may import all of a folder, and the files beside it may not', () => {
    const { app, plan } = initialised({
      ...using('src/util.ts'),
      ...registry(8),
      ...each(upTo(8), (at) => using(`src/exporters/f${at}.ts`, 'src/util.ts')),
      ...each(upTo(6), (at) => using(`src/jobs/f${at}.ts`, 'src/registry.ts')),
    });
    expect(plan.frozen).toEqual([]);
    expect(plan.text).toContain('[wiring] <<src/registry.ts>>');
    app.write({ ...using('src/exporters/f8.ts', 'src/util.ts'), ...registry(9) });
    expect(app.json()).toMatchObject({ new: [], warnings: [] });
    expect(app.write(using('src/util.ts', 'src/exporters/f1.ts')).run().status).toBe(1);
  });

  it.each([
    ['a template', 'export const load = (name) => import(`../pages/${name}.ts`);\n'],
    ['a glob', 'export const pages = import.meta.glob("../pages/*.ts");\n'],
  ])('may go by %s, and is there only for those who could use its folder', (_, text) => {
    const result = initialised({ ...LAYERS, 'src/ui/lazy.ts': text });
    expect(result.plan.frozen).toEqual([]);
    expectRules(result, { banned: ['src/ui -> src/pages'] });
    result.app.write({
      ...using('src/pages/f1.ts', 'src/ui/lazy.ts'),
      ...using('src/base/f1.ts', 'src/ui/lazy.ts'),
    });
    expect(result.app.json().new.map(({ entry }) => entry)).toEqual(['src/base/f1.ts -> src/ui/lazy.ts']);
  });

  it('is not a file that takes a few things from a large folder', () => {
    const { plan } = initialised({
      ...LAYERS,
      ...using('src/ui/menu.ts', ...upTo(5).map((at) => `src/pages/f${at}.ts`)),
    });
    expect(plan.frozen).toHaveLength(5);
  });
});

describe('types', () => {
  it('may go up where only they do, and values may not', () => {
    const result = initialised({
      ...LAYERS,
      ...each(upTo(5), (at) => typeImport(`src/ui/typed${at}.ts`, '../pages/f0')),
    });
    expect(result.plan.text).toContain('ui --> pages : <<type-only>>');
    expect(result.plan.frozen).toEqual([]);
    expectRules(result, { banned: ['src/ui -> src/pages'] });
    expect(result.app.write(typeImport('src/base/typed.ts', '../pages/f0')).run().status).toBe(1);
  });

  it('do not turn the order round, however many they are', () => {
    const typed = each(upTo(40), (at) => typeImport(`src/base/typed${at}.ts`, '../ui/f0'));
    expectRules(initialised({ ...LAYERS, ...typed }), {
      banned: ['src/base -> src/ui'],
      permitted: ['src/ui -> src/base'],
    });
  });

  it('may go anywhere if they go up in many places', () => {
    const { plan } = initialised({
      ...LAYERS,
      ...typeImport('src/ui/a.ts', '../pages/f0'),
      ...typeImport('src/base/a.ts', '../pages/f0'),
      ...typeImport('src/base/b.ts', '../ui/f0'),
    });
    expect(plan.text).toContain('layers --> layers : <<type-only>>');
    expect(plan.frozen).toEqual([]);
  });
});

describe('history', () => {
  const link = (at) => using(`src/ui/link${at}.ts`, 'src/pages/f0.ts');
  const MANY_PAGES = { ...LAYERS, ...folder('src/pages', 40, 'src/ui') };

  it('makes a warning of what several recent commits did, and enforces the rest', () => {
    const result = initialised(withHistory(MANY_PAGES, ...QUIET_COMMITS, link(1), link(2)));
    expectRules(result, { warned: ['src/ui -> src/pages'], banned: ['src/base -> src/pages'] });
    expect(result.plan).toMatchObject({
      replay: { commits: 23, stopped: 0, warned: 2 },
      hasLittleHistory: false,
    });
  });

  it('lets the same two imports be enforced if they are old', () => {
    const result = initialised(withHistory({ ...MANY_PAGES, ...link(1), ...link(2) }, ...QUIET_COMMITS));
    expectRules(result, { banned: ['src/ui -> src/pages'] });
  });

  it('is needed for that, and init says so if there is none', () => {
    const app = project({ ...MANY_PAGES, ...link(1), ...link(2) });
    expect(app.run(['init', '--dry-run']).stdout).toContain('There is no git history');
    expectRules(initialised(app), { warned: ['src/ui -> src/pages'], banned: ['src/base -> src/ui'] });
  });

  it('does not take moved imports for a habit', () => {
    const move = (at) => ({ ...using(`src/ui/link${at}.ts`), ...link(at + 1) });
    const result = initialised(
      withHistory({ ...MANY_PAGES, ...link(1) }, ...QUIET_COMMITS, move(1), move(2)),
    );
    expectRules(result, { banned: ['src/ui -> src/pages'] });
  });

  it('ends the summary, which says what is enforced and how to enforce more', () => {
    const app = withHistory(
      MANY_PAGES,
      ...QUIET_COMMITS,
      link(1),
      link(2),
      using('src/base/x.ts', 'src/pages/f0.ts'),
    );
    const { stdout } = app.run(['init', '--yes']);
    expect(stdout).toContain('Enforced for the files of: pages; base\n  Only warns for the files of: ui\n');
    expect(stdout).toContain('To enforce it, delete the word "warn"');
    const [figure] =
      /\w+ of the last 24 commits would have been stopped, and \d would have got a warning\./.exec(stdout);
    expect(app.run(['replay']).stdout).toContain(figure);
  });
});

describe('manifests', () => {
  const workspace = (manifests, files) => ({
    'package.json': { workspaces: ['packages/*'] },
    ...each(Object.entries(manifests), ([name, more]) => ({
      [`packages/${name}/package.json`]: { name, ...more },
      ...folder(`packages/${name}/src`, 10),
    })),
    ...files,
  });

  it.each([
    ['package.json', { web: { dependencies: { dates: 'workspace:*' } }, dates: {} }, {}],
    [
      'tsconfig.json',
      { web: {}, dates: {} },
      {
        'packages/web/tsconfig.json': { references: [{ path: '../dates' }] },
        'packages/dates/tsconfig.json': {},
      },
    ],
  ])('permit what %s declares, for as long as it does', (file, manifests, files) => {
    const result = initialised(workspace(manifests, files));
    expectRules(result, {
      permitted: ['packages/web/src -> packages/dates/src'],
      banned: ['packages/dates/src -> packages/web/src'],
    });
    expect(result.app.json(['sync']).changes).toEqual([]);
    result.app.write({ [`packages/web/${file}`]: { name: 'web' } });
    expect(result.app.json(['sync']).changes).toMatchObject([{ kind: 'unused' }]);
  });

  it('decide the order against the imports', () => {
    const manifests = { web: { dependencies: { dates: '*' } }, dates: {} };
    const { plan } = initialised(workspace(manifests, folder('packages/dates/src', 3, 'packages/web/src')));
    expect(plan.frozen).toHaveLength(3);
  });

  it('let a new package and an import of package.json through', () => {
    const { app } = initialised(workspace({ a: {}, b: {}, c: {} }));
    app.write({
      'packages/new/package.json': { name: 'new' },
      ...using('packages/new/src/f0.ts', 'packages/b/src/f0.ts'),
      ...using('packages/a/src/f1.ts', 'packages/new/src/f0.ts', 'package.json'),
    });
    const result = app.json();
    expect(result.ok).toBe(true);
    expect(verdictOn(result, 'packages/a/src/f1.ts -> packages/new/src/f0.ts')).toBe('warns');
    expect(verdictOn(result, 'packages/a/src/f1.ts -> package.json')).toBe('passes');
  });
});

describe('an order that may be chance', () => {
  it('only warns', () => {
    const result = initialised({
      ...folder('app/views', 30, 'app/state'),
      ...folder('app/state', 12),
      ...folder('app/logging', 12),
      ...using('app/logging/f1.ts', 'app/state/f0.ts'),
      ...folder('server', 60),
    });
    expectRules(result, { warned: ['app/logging -> app/views'], banned: ['app/state -> app/views'] });
  });

  it('is enforced if a long history never went against it', () => {
    const files = {
      ...LAYERS,
      ...folder('src/format', 6),
      ...using('src/base/f2.ts', 'src/format/f0.ts'),
      ...folder('server', 60),
    };
    expectRules(initialised(files), { warned: ['src/format -> src/base'] });
    expectRules(initialised(withHistory(files, ...QUIET_COMMITS)), { banned: ['src/format -> src/base'] });
  });

  it('does not stop the commit that deletes a tiny folder of a large project', () => {
    const { app, patternsOf } = initialised({
      ...LAYERS,
      ...folder('src/screens', 60, 'src/pages', 'src/gestures'),
      ...folder('src/gestures', 3),
    });
    expect(patternsOf()).toContain('src/gestures/**');
    app.write(folder('src/screens', 60, 'src/pages')).remove('src/gestures');
    expect(app.run().status).toBe(0);
  });

  it('does not keep any box from a small folder at the bottom', () => {
    const result = initialised({
      ...LAYERS,
      ...folder('src/jobs', 12, 'src/logger'),
      ...folder('src/logger', 2),
    });
    expectRules(result, { permitted: ['src/base -> src/logger'], banned: ['src/logger -> src/pages'] });
  });
});

describe('a wide tangle', () => {
  const names = upTo(36).map((at) => `src/m${at}`);
  const TANGLE = {
    ...each(names, (name, at) =>
      folder(name, 5, 'src/logger', names[(at + 1) % 36], names[(at + 35) % 36], names[(at + 7) % 36]),
    ),
    ...folder('src/logger', 5),
    ...folder('src/screens', 30, ...names.slice(0, 9)),
  };

  it('still has a bottom and a top, and its boxes have no names such as "2 more"', () => {
    const result = initialised(TANGLE);
    expectRules(result, { banned: ['src/logger -> src/m3', 'src/m20 -> src/screens'] });
    expect(result.plan.text).toMatch(/\[core \(m\d+, m\d+ and others\)\]/);
    expect(result.plan.warnings.map(({ message }) => message).join()).toMatch(
      /holds \d+ of 215 files. No order was found/,
    );
  });

  it('may have roles in the names of its files', () => {
    const module = (name, at) => ({
      ...using(`${name}/a.controller.ts`, `${name}/a.service.ts`),
      ...using(`${name}/a.service.ts`, `${names[(at + 1) % 36]}/a.service.ts`),
    });
    const { app, rules } = initialised(each(names, module));
    expect(rules).toContain('by-file-name');
    app.write(using('src/m1/a.service.ts', 'src/m1/a.controller.ts'));
    expect(app.json().new).toMatchObject([
      { rule: 'by-file-name', message: 'service may not use controller' },
    ]);
  });
});

describe('inside a folder', () => {
  it('the subfolder that the others are built from gets a box', () => {
    const result = initialised({
      ...folder('src/pages', 30, 'src/components'),
      ...folder('src/components', 20, 'src/components/ui'),
      ...folder('src/components/ui', 8),
    });
    expect(result.plan.text).toContain('[components/ui] <<src/components/ui/**>>');
    expectRules(result, { banned: ['src/components/ui -> src/components'] });
  });

  const features = (target) => ({
    ...each(['cart', 'user', 'shop'], (name) => ({
      ...folder(`src/features/${name}`, 3),
      ...using(`src/features/${name}/index.ts`, `src/features/${name}/f0.ts`),
      ...each(upTo(4), (at) =>
        using(`src/pages/${name}${at}.ts`, `src/features/${name}/${at === 0 ? target : 'index.ts'}`),
      ),
    })),
  });

  it('modules that are used through their index files get "public:"', () => {
    const result = initialised(features('index.ts'));
    expect(result.plan.text).toContain('<<public:index.*>>');
    expectRules(result, { banned: ['src/pages -> src/features/cart'] });
    expectRules(initialised(features('f1.ts')), { permitted: ['src/pages -> src/features/cart'] });
  });
});

describe('browser and server', () => {
  const APP = {
    'package.json': { dependencies: { react: '*', pg: '*' } },
    ...each(upTo(12), (at) => ({ [`components/f${at}.ts`]: imports('react', '../lib/format/f0') })),
    ...folder('lib/format', 3),
    ...each(upTo(3), (at) => ({ [`lib/db/f${at}.ts`]: imports('pg') })),
  };

  it('are kept apart, although they share a folder', () => {
    const result = initialised(APP);
    expect(result.rules).toContain('browser-and-server');
    expectRules(result, { banned: ['components -> lib/db'], permitted: ['components -> lib/format'] });
    expect(result.app.write(typeImport('components/f1.ts', '../lib/db/f0')).json()).toMatchObject({
      new: [],
      warnings: [],
    });
  });

  it('share all of a common folder, although the browser takes little from it', () => {
    const result = initialised({
      ...APP,
      ...each(upTo(12), (at) => ({ [`common/f${at}.ts`]: at < 6 ? '' : imports('node:fs') })),
      ...each(upTo(6), (at) => using(`components/roles${at}.tsx`, 'common/f1.ts')),
    });
    expectRules(result, { permitted: ['components -> common'], banned: ['components -> lib/db'] });
  });

  it('share what the browser takes from the server today', () => {
    const { app } = initialised({
      ...APP,
      ...folder('server/routes', 20),
      ...folder('server/constants', 2),
      ...using('components/roles.tsx', 'server/constants/f0.ts'),
    });
    app.write(using('components/more.tsx', 'server/constants/f1.ts', 'server/routes/f0.ts'));
    const banned = app.json().new.filter(({ rule }) => rule === 'browser-and-server');
    expect(banned.map(({ entry }) => entry)).toEqual(['components/more.tsx -> server/routes/f0.ts']);
  });
});

it.each([[[]], [['--depth', '2']]])('previews with %j where diagrams exist, and changes nothing', (flags) => {
  const { app, plan } = initialised({ ...LAYERS, ...using('src/base/f1.ts', 'src/pages/f0.ts') });
  const before = app.read('frozen/architecture.txt');
  const preview = app.json(['init', '--dry-run', ...flags]);
  expect(preview).toMatchObject({
    written: false,
    frozen: plan.frozen,
    warnings: [{ code: 'already-exists' }],
  });
  expect(app.run(['init', '--dry-run']).stdout).toContain(
    'It cannot be, while diagrams/architecture.puml exists.',
  );
  expect(app.read('frozen/architecture.txt')).toBe(before);
});
