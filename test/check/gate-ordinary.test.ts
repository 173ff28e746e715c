// A gate that cries wolf gets turned off.
import { expect, it } from 'vitest';
import { DIAGRAM, imports, inFolder, store, STORE, uml } from '../support/project.js';
import {
  ALIASED,
  apply,
  ARROWS,
  body,
  branchOf,
  checkSinceMain,
  CODE,
  CODE_CONFIG,
  codeConfig,
  CONFIG,
  DOMAIN,
  drawing,
  FORBIDDEN,
  INFRA,
  LOOSER,
  paths,
  SHOP,
  VIOLATION,
  WEB,
} from '../support/shop.js';

const INDEBTED = { ...SHOP, ...VIOLATION, [STORE]: store(FORBIDDEN) };
const CYCLES = 'cycles: a.files().should().beFreeOfCycles()';
const thenRefreeze = (files) => (app) => app.write(files).run(['--refreeze']);
const movedInfra = (diagram) => (app) =>
  app.move('src/infra', 'src/io').write({
    'src/io/new.ts': imports('./db', '../domain/price'),
    [DIAGRAM]: diagram.replace('src/infra', 'src/io'),
  });

it.each([
  [
    'new files, in a box and in none',
    SHOP,
    { 'src/web/a.ts': imports('../domain/price'), 'scripts/seed.ts': imports('../src/infra/db') },
  ],
  ['a deleted file', SHOP, (app) => app.remove('src/domain/price.ts')],
  [
    'a renamed file with debt, before its entry has followed',
    INDEBTED,
    (app) => app.move('src/domain/order.ts', 'src/domain/sale.ts').write({ 'src/web/page.ts': '' }),
  ],
  [
    'a file with debt that is renamed, and then rewritten',
    INDEBTED,
    (app) =>
      app
        .move('src/domain/order.ts', 'src/domain/sale.ts')
        .write({ 'src/web/page.ts': '' })
        .commit()
        .write({ 'src/domain/sale.ts': imports('../infra/db') })
        .run(),
  ],
  [
    'a test that moves out of its box',
    { ...SHOP, 'src/web/a.test.ts': body('a') },
    (app) => app.move('src/web/a.test.ts', 'test/a.test.ts'),
  ],
  [
    'a diagram with other names, in two files',
    SHOP,
    {
      [DIAGRAM]: uml(
        '!include boxes.iuml',
        'package Outer {',
        '[UI] <<..web..>>',
        INFRA,
        '}',
        'Outer ..> Domain',
      ),
      'diagrams/boxes.iuml': DOMAIN,
    },
  ],
  ['a diagram with Windows line ends', SHOP, { [DIAGRAM]: drawing().replaceAll('\n', '\r\n') }],
  [
    'a diagram that moves behind a link',
    SHOP,
    (app) => app.move(DIAGRAM, 'docs/a.puml').link(DIAGRAM, '../docs/a.puml'),
  ],
  [
    'a diagram that becomes a rule of the config',
    INDEBTED,
    (app) =>
      app
        .move(DIAGRAM, 'docs/a.puml')
        .write({ [CODE_CONFIG]: codeConfig('rules: { architecture: a.diagram("docs/a.puml") }') }),
  ],
  [
    'a new box that uses others',
    SHOP,
    {
      'src/jobs/a.ts': imports('../infra/db'),
      [DIAGRAM]: drawing('[Jobs] <<src/jobs/**>>', 'Jobs --> Infra', 'Jobs --> Domain'),
    },
  ],
  [
    'a new box on a path that was there',
    SHOP,
    { 'src/api/a.ts': '', [DIAGRAM]: drawing('[Api] <<src/api/**>>', 'Web --> Api', 'Api --> Domain') },
  ],
  [
    'a new box where all files need one',
    { ...SHOP, [CONFIG]: { consider: 'project' } },
    {
      'src/jobs/a.ts': imports('../infra/db'),
      [DIAGRAM]: drawing('[Jobs] <<src/jobs/**>>', 'Jobs --> Infra'),
    },
  ],
  ['a new box for a package', SHOP, { [DIAGRAM]: drawing('[Pg] <<npm:pg>>', 'Infra --> Pg') }],
  [
    'a file that moves into a new shared box',
    SHOP,
    (app) =>
      app
        .move('src/domain/price.ts', 'src/shared/price.ts')
        .write({ [DIAGRAM]: drawing('[Shared] <<src/shared/**>>', 'Web --> Shared', 'Domain --> Shared') }),
  ],
  [
    'a box that is split',
    SHOP,
    { [DIAGRAM]: drawing('[Price] <<src/domain/price.ts>>', 'Domain --> Price', 'Web --> Price') },
  ],
  [
    'a box that goes with its code',
    SHOP,
    (app) => app.remove('src/infra').write({ [DIAGRAM]: uml(WEB, DOMAIN, ARROWS[0]) }),
  ],
  [
    'a box that takes the place of another on a path',
    { ...SHOP, [DIAGRAM]: uml(WEB, DOMAIN, INFRA, 'Web --> Infra', ARROWS[1]), 'src/web/page.ts': '' },
    (app) =>
      app.remove('src/infra').write({
        'src/api/a.ts': 'export {};',
        [DIAGRAM]: uml(WEB, DOMAIN, '[Api] <<src/api/**>>', 'Web --> Api', 'Api --> Domain'),
      }),
  ],
  [
    'a planned box that gets its code',
    { ...SHOP, [DIAGRAM]: drawing('[Jobs] <<src/jobs/**>> <<planned>>') },
    { 'src/jobs/a.ts': '', [DIAGRAM]: drawing('[Jobs] <<src/jobs/**>>') },
  ],
  [
    'a folder that moves within a wider box',
    { ...SHOP, 'src/main.ts': '', [DIAGRAM]: drawing('[App] <<src/**>>') },
    movedInfra(drawing('[App] <<src/**>>').replaceAll('Infra', 'Adapters')),
  ],
  [
    'a folder of siblings that moves',
    { [DIAGRAM]: uml('[F] <<src/(*)/**>>'), 'src/a/a.ts': body('a'), 'src/b/b.ts': body('b') },
    (app) => app.move('src', 'lib').write({ 'lib/c/c.ts': '', [DIAGRAM]: uml('[F] <<lib/(*)/**>>') }),
  ],
  [
    'an arrow that goes, with its imports frozen',
    { ...SHOP, ...VIOLATION, [DIAGRAM]: LOOSER },
    thenRefreeze({ [DIAGRAM]: drawing() }),
  ],
  [
    'a new diagram with its debt',
    SHOP,
    thenRefreeze({ 'diagrams/drivers.puml': uml('[App] <<src/**>>', '[Pg] <<npm:pg>>') }),
  ],
  [
    'a wider scope with its debt',
    { ...SHOP, 'seed.ts': imports('./gone') },
    thenRefreeze({ [CONFIG]: { consider: 'all', unresolved: 'fail' } }),
  ],
  [
    'a finer granularity for old debt',
    { ...INDEBTED, 'src/domain/order.ts': 'import { db0 } from "../infra/db";' },
    thenRefreeze({ [CONFIG]: { granularity: 'symbol' } }),
  ],
  [
    'a store that moves',
    INDEBTED,
    (app) => app.move('frozen', 'debt').write({ [CONFIG]: { store: 'debt' } }),
  ],
  [
    'a new alias, where all must resolve and be drawn',
    { ...SHOP, 'src/infra/db.ts': '', [CONFIG]: { unresolved: 'fail', consider: 'all' } },
    {
      'tsconfig.json': paths({ 'core/*': ['./src/domain/*'], '@/*': ['./src/*'] }),
      'src/web/page.ts': imports('core/order', '@/domain/price'),
    },
  ],
  [
    'an alias that is renamed',
    { ...SHOP, [CONFIG]: { aliases: { '@': 'src' } } },
    { [CONFIG]: { aliases: { '~/*': 'src/*' } } },
  ],
  [
    'a new package with an alias of its own',
    ALIASED,
    {
      'src/web/admin/tsconfig.json': paths({ 'store/*': ['./*'] }),
      'src/web/admin/a.ts': imports('store/db'),
      'src/web/admin/db.ts': '',
    },
  ],
  [
    'a new dependency',
    { ...SHOP, 'package.json': {} },
    { 'package.json': { dependencies: { zod: '3' } }, 'src/web/a.ts': imports('zod') },
  ],
  [
    'a comment and other quotes in a config that is code',
    { ...SHOP, [CODE_CONFIG]: codeConfig('tests: "check"') },
    { [CODE_CONFIG]: `// why\n${codeConfig("\n tests: 'check',\n")}` },
  ],
  [
    'one more rule in a config that is code',
    { ...SHOP, [CODE_CONFIG]: codeConfig(`rules: { ${CYCLES} }`) },
    thenRefreeze({
      [CODE_CONFIG]: codeConfig(`rules: { pg: a.noFiles().should().dependOn("npm:pg"), ${CYCLES} }`),
    }),
  ],
  [
    'a new composable',
    { ...SHOP, 'nuxt.config.js': 'export default { imports: { dirs: ["src/domain"] } };' },
    { 'src/domain/tax.ts': body('tax'), 'src/web/a.ts': 'use(tax0);' },
  ],
  [
    'a file that leaves one diagram for another box of a second',
    {
      ...SHOP,
      'lib/id.ts': '',
      'diagrams/whole.puml': uml('[App] <<src/**>>', '[Lib] <<lib/**>>', 'App --> Lib'),
    },
    (app) => app.move('src/domain/price.ts', 'lib/price.ts'),
  ],
  [
    'a new folder that sync takes out of everything else',
    { ...SHOP, [DIAGRAM]: drawing('[Rest] <<./**>>', 'Rest --> Web', 'Rest --> Infra') },
    (app) =>
      app.write({ 'src/money/a.ts': '', 'src/domain/b.ts': imports('../money/a') }).run(['sync', '--write']),
  ],
  [
    'a new folder that is used, where all files need a box',
    { ...SHOP, [CONFIG]: { consider: 'project' } },
    (app) =>
      app.write({ 'src/money/a.ts': '', 'src/domain/b.ts': imports('../money/a') }).run(['sync', '--write']),
  ],
  [
    'a new folder within a box, which no old file may use',
    SHOP,
    {
      'src/domain/jobs/a.ts': imports('../../infra/db'),
      [DIAGRAM]: drawing('[Jobs] <<src/domain/jobs/**>>', 'Jobs --> Infra'),
    },
  ],
  [
    'the box of a package that goes with its last use',
    { ...SHOP, [DIAGRAM]: drawing('[Pg] <<npm:pg>>', 'Infra --> Pg') },
    { [DIAGRAM]: drawing(), 'src/infra/db.ts': body('db') },
  ],
  [
    'one more import along a way round that was there',
    { ...SHOP, 'src/index.ts': imports('./infra/db'), 'src/domain/a.ts': imports('..') },
    (app) => app.move('src/domain/a.ts', 'src/domain/b.ts').write({ 'src/domain/c.ts': imports('../index') }),
  ],
  [
    'a file in no box between two that may use each other',
    SHOP,
    { 'src/index.ts': imports('./domain/price'), 'src/web/a.ts': imports('..') },
  ],
  ['a first diagram without debt', CODE, { [DIAGRAM]: drawing() }],
])('lets through %s', async (_, start, change) => {
  expect(await checkSinceMain(apply(branchOf(start), change).commit())).toMatchObject({
    ok: true,
    loosened: [],
  });
});

it('lets a second project adopt it beside a first', () => {
  const app = branchOf({ ...inFolder('a', SHOP), ...inFolder('b', CODE) }).write({
    [`b/${DIAGRAM}`]: LOOSER,
  });
  expect(app.json(['--since', 'main', '--root', 'b'])).toMatchObject({ status: 0, loosened: [] });
});

it('lets through the debt that a merge in progress brings', () => {
  const app = branchOf(SHOP).write({ 'src/web/b.ts': '' }).commit();
  app.git('switch', 'main');
  app.write(INDEBTED).commit().git('switch', 'topic');
  app.git('merge', '--no-commit', 'main');
  expect(app.json(['--since', 'main'])).toMatchObject({ status: 0, loosened: [] });
});
