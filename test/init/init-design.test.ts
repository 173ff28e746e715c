// What init takes for the design of a codebase.
import { describe, expect, it } from 'vitest';
import { expectRules, folder, initialised, using } from '../support/init.js';

const projectAt = (path, size, ...used) => ({
  [`${path}/project.json`]: {},
  ...folder(`${path}/src`, size, ...used.map((other) => `${other}/src`)),
});
const each = (names, filesOf) => Object.assign({}, ...names.map(filesOf));
const numbered = (prefix, length) => Array.from({ length }, (_, at) => `${prefix}${at}`);

describe('boxes', () => {
  it('are the projects of a workspace, each with only what it uses', () => {
    const result = initialised({
      ...projectAt('apps/api', 5, 'libs/common'),
      ...projectAt('apps/web', 5, 'libs/ui'),
      ...projectAt('apps/admin', 5, 'libs/ui'),
      ...projectAt('libs/ui', 5, 'libs/common'),
      ...projectAt('libs/common', 5),
    });
    expectRules(result, {
      banned: [
        'apps/api/src -> libs/ui/src',
        'libs/common/src -> libs/ui/src',
        'apps/web/src -> apps/api/src',
      ],
      permitted: ['apps/web/src -> libs/common/src'],
    });
  });

  it('go into a diagram of their own inside a part that holds much of the code', () => {
    const result = initialised({
      ...folder('server/routes', 25, 'server/models', 'shared'),
      ...folder('server/models', 25, 'shared'),
      ...folder('app/scenes', 25, 'app/stores'),
      ...folder('app/stores', 25, 'shared'),
      ...folder('shared', 10),
    });
    expect(result.rules).toEqual(['architecture', 'inside-app', 'inside-server']);
    expectRules(result, {
      banned: ['server/models -> server/routes', 'app/stores -> app/scenes', 'app/scenes -> server/models'],
      permitted: ['server/routes -> server/models', 'app/scenes -> shared'],
    });
  });

  it('are one for features that do not use each other, also those to come, beside one for what they share', () => {
    const result = initialised({
      ...each(['cart', 'user', 'search'], (name) => folder(`src/features/${name}`, 4, 'src/features/shared')),
      ...folder('src/features/shared', 4, 'src/lib'),
      ...folder('src/lib', 4),
    });
    expect(result.patternsOf()).toEqual(['src/features/(*)/**', 'src/features/shared/**', 'src/lib/**']);
    expectRules(result, {
      banned: ['src/features/cart -> src/features/user', 'src/features/new -> src/features/cart'],
      permitted: ['src/features/new -> src/features/shared', 'src/features/new -> src/lib'],
    });
  });

  it('are one for projects that share a first word and keep apart', () => {
    const result = initialised({
      ...each(['a', 'b', 'c'], (name) => projectAt(`packages/plugin-${name}`, 3, 'packages/core')),
      ...projectAt('packages/core', 3),
    });
    expect(result.patternsOf()).toEqual(['packages/core/src/**', 'packages/plugin-(*)/src/**']);
  });

  it('leave components that are built from each other, and the routes of an app, as one', () => {
    const routes = each(['login', 'about'], (name) =>
      using(`src/app/${name}/page.tsx`, 'src/components/c0/f0.ts'),
    );
    const result = initialised({
      ...routes,
      ...folder('src/app/shop', 30, 'src/components/c0'),
      ...using('src/app/layout.tsx'),
      ...using('src/app/shop/page.tsx'),
      ...each(numbered('src/components/c', 5), (name) => folder(name, 4)),
    });
    expect(result.patternsOf()).toEqual(['src/app/**', 'src/components/**']);
  });

  it('are the folders that repeat across siblings, in a second diagram', () => {
    const sides = (name) => ({
      [`packages/${name}/package.json`]: { name },
      ...folder(`packages/${name}/src/common`, 3, ...(name === 'core' ? [] : ['packages/core/src/common'])),
      ...folder(`packages/${name}/src/browser`, 3, `packages/${name}/src/common`),
      ...folder(`packages/${name}/src/node`, 3, `packages/${name}/src/common`),
    });
    const result = initialised(each(['core', 'editor', 'git'], sides));
    expect(result.rules).toEqual(['architecture', 'across-packages']);
    expectRules(result, {
      banned: [
        'packages/git/src/common -> packages/git/src/browser',
        'packages/core/src/node -> packages/git/src/node',
      ],
      warned: ['packages/git/src/browser -> packages/core/src/node'],
      permitted: ['packages/git/src/browser -> packages/core/src/browser'],
    });
  });

  it('are the layers of the modules of each context', () => {
    const module = (path) => ({
      ...folder(`${path}/domain`, 3),
      ...folder(`${path}/infrastructure`, 3, `${path}/domain`),
    });
    const result = initialised(
      each(['Shop/Carts', 'Shop/Users', 'Office/Bills'], (path) => module(`src/Contexts/${path}`)),
    );
    expectRules(result, {
      banned: [
        'src/Contexts/Office/Bills/domain -> src/Contexts/Office/Bills/infrastructure',
        'src/Contexts/Shop/Carts/domain -> src/Contexts/Office/Bills/domain',
      ],
    });
  });

  it('are not the names of features that repeat across layers', () => {
    const slices = (layer, ...used) =>
      each(['cart', 'user'], (name) =>
        folder(`src/${layer}/${name}`, 4, ...used.map((one) => `src/${one}/${name}`)),
      );
    expect(initialised({ ...slices('features', 'entities'), ...slices('entities') }).rules).toEqual([
      'architecture',
    ]);
  });

  it('know a kind of library by its first word', () => {
    const domain = (name) => ({
      ...each(['list', 'edit'], (one) =>
        folder(`src/domains/${name}/feature-${name}-${one}`, 3, `src/domains/${name}/data`),
      ),
      ...folder(`src/domains/${name}/data`, 3),
    });
    const result = initialised(each(['a', 'b'], domain));
    expect(result.patternsOf('across-domains')).toEqual([
      'src/domains/*/data/**',
      'src/domains/*/feature-(*)/**',
    ]);
  });

  it('are the tags of an Nx workspace that has too many projects to show', () => {
    const tagged =
      (type, ...used) =>
      (path) => ({ ...projectAt(path, 1, ...used), [`${path}/project.json`]: { tags: [`type:${type}`] } });
    const result = initialised({
      'nx.json': {},
      ...each(numbered('libs/f', 15), tagged('feature', 'libs/u0')),
      ...each(numbered('libs/u', 15), tagged('ui')),
    });
    expect(result.patternsOf('by-type')).toEqual(['tag:type:feature', 'tag:type:ui']);
    expect(result.app.json().new).toEqual([]);
    result.app.write(using('libs/u1/src/f0.ts', 'libs/f1/src/f0.ts'));
    expect(result.app.json().new.map(({ rule }) => rule)).toContain('by-type');
  });

  it('include a client under public/, and no tooling or tiny unused folder', () => {
    const result = initialised({
      ...folder('src/routes', 20, 'src/db'),
      ...folder('src/db', 20),
      ...folder('src/once', 2, 'src/routes'),
      ...folder('public/src', 12),
      ...folder('tools', 6, 'src/db'),
    });
    expect(result.patternsOf()).toEqual(['public/src/**', 'src/db/**', 'src/routes/**']);
    expectRules(result, {
      banned: ['public/src -> src/db'],
      warned: ['src/db -> tools'],
      permitted: ['tools -> src/routes'],
    });
  });

  it('include a folder with the name of tooling that the product is built on', () => {
    const result = initialised({ ...folder('agent', 5, 'tools'), ...folder('tools', 5) });
    expect(result.patternsOf()).toEqual(['agent/**', 'tools/**']);
  });

  it('are one for two small folders that use each other about as much', () => {
    const result = initialised({
      ...folder('src/web', 40, 'src/user'),
      ...folder('src/user', 6, 'src/post'),
      ...folder('src/post', 6, 'src/user'),
    });
    expect(result.patternsOf()).toEqual(['src/post/** src/user/**', 'src/web/**']);
    expect(result.plan.frozen).toEqual([]);
  });

  it('are, among 100 packages, those that the others build on and one for the others', () => {
    const names = numbered('packages/p', 100);
    const result = initialised({
      ...each(names, (name, at) =>
        projectAt(name, 2, 'packages/core', 'packages/ui', ...names.slice(Math.max(0, at - 1), at)),
      ),
      ...projectAt('packages/ui', 2, 'packages/core'),
      ...projectAt('packages/core', 2),
    });
    expect(result.patternsOf()).toEqual([
      'packages/(*)/src/**',
      'packages/core/src/**',
      'packages/ui/src/**',
    ]);
    expectRules(result, {
      banned: [
        'packages/core/src -> packages/ui/src',
        'packages/ui/src -> packages/p5/src',
        'packages/p1/src -> packages/p2/src',
      ],
    });
  });
});

describe('arrows', () => {
  const CHAIN = {
    ...folder('src/a', 3, 'src/b', 'src/c'),
    ...folder('src/b', 3, 'src/c'),
    ...folder('src/c', 3),
  };
  const APART = {
    ...folder('server', 20, 'shared'),
    ...folder('app', 20, 'shared'),
    ...folder('shared', 10),
  };
  const pairs = (arrows) => arrows.map(({ from, to }) => `${from} ${to}`);

  it('are only those that the order does not imply', () => {
    expect(pairs(initialised(CHAIN).plan.arrows)).toEqual(['a b', 'b c', 'rest layers']);
  });

  it('are all with --as-is, and permit no more', () => {
    const { plan, app } = initialised({ ...CHAIN, ...using('src/c/f1.ts', 'src/a/f0.ts') }, '--as-is');
    expect(pairs(plan.arrows)).toEqual(['a b', 'a c', 'b c', 'c a', 'rest layers']);
    expect(plan.frozen).toEqual([]);
    expect(app.write(using('src/c/f2.ts', 'src/b/f0.ts')).run().status).toBe(1);
  });

  it('leave a stray import as debt', () => {
    const result = initialised({ ...APART, ...using('server/f3.ts', 'app/f0.ts') });
    expect(result.plan.frozen).toEqual(['server/f3.ts -> app/f0.ts']);
    expectRules(result, { banned: ['server -> app', 'app -> server'] });
  });

  it('include the one import by which a part is put to use', () => {
    const mail = {
      ...folder('mail', 9),
      ...using('mail/index.ts', ...numbered('mail/f', 9).map((name) => `${name}.ts`)),
    };
    const { plan } = initialised({ ...APART, ...mail, ...using('server/f3.ts', 'mail/index.ts') });
    expect(plan.frozen).toEqual([]);
    expect(pairs(plan.arrows)).toContain('server mail');
  });

  it('go by importing files, so that two which import many do not outvote four', () => {
    const some = (from, to) =>
      numbered('src/views/f', 4)
        .slice(from, to)
        .map((name) => `${name}.ts`);
    const { plan } = initialised({
      ...folder('src/views', 3, 'src/types'),
      ...using('src/views/f3.ts', 'src/types/f0.ts'),
      ...using('src/types/f0.ts', ...some(0, 3)),
      ...using('src/types/f1.ts', ...some(1, 4)),
    });
    expect(pairs(plan.arrows)).toContain('views types');
    expect(plan.frozen).toHaveLength(6);
  });

  it('never lead from a library to an app', () => {
    const { plan } = initialised({
      ...projectAt('apps/web', 3),
      ...projectAt('packages/api', 3, 'apps/web'),
    });
    expect(plan.frozen).toHaveLength(3);
  });

  it('permit only types where a client takes nothing else from a server', () => {
    const typed = each(numbered('client/f', 10), (name) => ({
      [`${name}.ts`]: 'import type { T } from "../server/f0";',
    }));
    const result = initialised({ ...typed, ...folder('server', 10, 'db'), ...folder('db', 3) });
    expect(result.plan.text).toContain('client --> server : <<type-only>>');
    expectRules(result, { banned: ['client -> server', 'client -> db'] });
  });

  it('come with a ban where a path joins two large parts that never touch', () => {
    const result = initialised({
      ...folder('client', 20, 'bridge'),
      ...folder('bridge', 4, 'server'),
      ...folder('server', 20),
    });
    expect(pairs(result.plan.diagrams[0].bans)).toEqual(['client server', 'layers rest']);
    expectRules(result, { banned: ['client -> server'] });
  });
});

describe('everything else', () => {
  const APP = {
    ...folder('src/web', 4, 'src/domain'),
    ...folder('src/domain', 4),
    ...using('src/main.ts', 'src/web/f0.ts'),
  };

  it('takes tooling that is added later, in a package too', () => {
    const { app } = initialised({
      ...projectAt('packages/a', 2, 'packages/b'),
      ...projectAt('packages/b', 2),
    });
    app.write({
      ...using('vite.shared.ts', 'packages/a/src/f0.ts'),
      ...using('scripts/release.ts', 'packages/a/src/f0.ts', 'vite.shared.ts'),
      ...using('packages/b/vite.config.ts', 'vite.shared.ts'),
      ...using('packages/b/test/helper.ts', 'packages/a/src/f0.ts'),
    });
    expect(app.run().status).toBe(0);
  });

  it('is no way round the layers, and sync gives a folder that comes into use a box', () => {
    const { app } = initialised(APP);
    app.write({ ...using('src/glue/a.ts', 'src/domain/f0.ts'), ...using('src/web/f1.ts', 'src/glue/a.ts') });
    const { status, stdout } = app.run();
    expect(status).toBe(0);
    expect(stdout).toMatch(/warning: web may not use everything else: for a new folder, run archfreeze sync/);
    app.write({
      'diagrams/architecture.puml': app.read('diagrams/architecture.puml').replace(': <<warn>>', ':'),
    });
    expect(app.run().status).toBe(1);
    const { changes } = app.json(['sync', '--write']);
    expect(changes[0].message).toBe('New box glue for src/glue/**');
    expect(app.read('diagrams/architecture.puml')).not.toContain('--> rest');
    expect(app.json()).toMatchObject({ ok: true, warnings: [] });
  });

  it('holds the entry points, but not the files beside them that the layers use', () => {
    const result = initialised({
      ...APP,
      ...using('src/env.ts'),
      ...using('src/domain/f1.ts', 'src/env.ts'),
    });
    expect(result.plan.frozen).toEqual([]);
    expect(result.app.write(using('src/env.ts', 'src/web/f0.ts')).run().stdout).toContain(
      'env.ts may not use web',
    );
  });

  it('holds stories, and test helpers that lie in a layer and reach above it', () => {
    const { plan } = initialised({
      ...APP,
      ...using('src/domain/a.stories.tsx', 'src/web/f0.ts'),
      ...using('src/domain/test/setup.ts', 'src/web/f0.ts'),
    });
    expect(plan.components.at(-1).patterns).toEqual(['./**', '*.stories.*', 'src/domain/test/**']);
    expect(plan.frozen).toEqual([]);
  });

  it('does not hold the assets and the generated code that the layers import', () => {
    const { plan, app } = initialised({
      ...APP,
      '.gitignore': 'generated\n',
      'src/art/a.svg': '',
      ...using('src/domain/f1.ts', 'src/art/a.svg', 'src/generated/client'),
    });
    expect(plan.frozen).toEqual([]);
    expect(app.write({ 'more/b.svg': '', ...using('src/web/f1.ts', 'more/b.svg') }).run().status).toBe(0);
  });
});
