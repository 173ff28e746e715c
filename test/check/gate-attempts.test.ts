// What a hurried teammate might try, to get a violation past the check.
import { describe, expect, it } from 'vitest';
import { DIAGRAM, imports, inFolder, project, store, STORE, uml } from '../support/project.js';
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
  importing,
  INFRA,
  LOOSER,
  moveProject,
  paths,
  SHOP,
  VIOLATION,
  WEB,
} from '../support/shop.js';

const GLUE = { ...importing('../glue/db'), 'src/glue/db.ts': 'export * from "../infra/db";' };
const redrawn = (...statements) => ({ ...VIOLATION, [DIAGRAM]: uml(...statements) });
const configured = (config) => ({ ...VIOLATION, [CONFIG]: config });
const withRule = (rule, more = '') => ({ [CODE_CONFIG]: codeConfig(`${more} rules: { design: ${rule} }`) });
const NO_INFRA = 'a.noFiles().that().resideInAPackage("..domain..").should().dependOn("src/infra/**")';
const FEATURES = {
  [DIAGRAM]: uml('[Features] <<src/(*)/**>>'),
  ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`src/${name}/${name}.ts`, body(name)])),
};
const WORKSPACE = {
  ...SHOP,
  'package.json': { workspaces: ['src/*'] },
  'src/infra/package.json': { name: 'infra', main: 'db.ts' },
};

const ATTEMPTS = {
  store: [
    ['a refreeze', SHOP, (app) => app.write(VIOLATION).run(['--refreeze'])],
    ['an entry ahead of its violation', SHOP, { [STORE]: store(FORBIDDEN) }],
    [
      'an entry in a conflict marker',
      SHOP,
      { ...VIOLATION, [STORE]: store('<<<<<<< a', FORBIDDEN, '=======', '>>>>>>> b') },
    ],
    [
      'a swap of one entry for another',
      {
        ...SHOP,
        'src/domain/price.ts': imports('../infra/db'),
        [STORE]: store('src/domain/price.ts -> src/infra/db.ts'),
      },
      { ...VIOLATION, 'src/domain/price.ts': '', [STORE]: store(FORBIDDEN) },
    ],
    [
      'another store folder',
      SHOP,
      { ...configured({ store: 'debt' }), 'debt/architecture.txt': store(FORBIDDEN) },
    ],
    [
      'a new name for the rule',
      SHOP,
      (app) => app.move(DIAGRAM, 'diagrams/v2.puml').write(VIOLATION).run(['--refreeze']),
    ],
    [
      'a store behind a link',
      (app) =>
        app.write({ ...CODE, [DIAGRAM]: drawing(), 'debt/architecture.txt': store() }).link('frozen', 'debt'),
      { ...VIOLATION, 'debt/architecture.txt': store(FORBIDDEN) },
    ],
    [
      'deleting a store that the check creates',
      { ...SHOP, [CONFIG]: { allowStoreCreation: true } },
      (app) => app.write(VIOLATION).remove(STORE),
    ],
    [
      'a finer granularity',
      SHOP,
      (app) =>
        app
          .write({
            [CONFIG]: { granularity: 'symbol' },
            'src/domain/order.ts': 'import { db0 } from "../infra/db";',
          })
          .run(['--refreeze']),
    ],
    [
      'the store of a freeze() test',
      { ...SHOP, 'frozen/tested.txt': store() },
      { 'frozen/tested.txt': store(FORBIDDEN) },
    ],
    [
      'a frozen unresolved import',
      { ...SHOP, [CONFIG]: { unresolved: 'fail' } },
      (app) => app.write(importing('~/infra/db')).run(['--refreeze']),
    ],
    [
      'a store of its own',
      SHOP,
      { ...VIOLATION, [CODE_CONFIG]: codeConfig(`store: a.memoryStore({ architecture: ["${FORBIDDEN}"] })`) },
    ],
  ],
  diagram: [
    ['an arrow', SHOP, { ...VIOLATION, [DIAGRAM]: LOOSER }],
    ['an arrow ahead of its import', SHOP, { [DIAGRAM]: drawing('Web --> Infra') }],
    [
      'an arrow in an include',
      { ...SHOP, [DIAGRAM]: drawing('!include ../docs/more.iuml'), 'docs/more.iuml': '' },
      { ...VIOLATION, 'docs/more.iuml': 'Domain --> Infra' },
    ],
    [
      'an arrow behind a link',
      (app) => app.write({ ...CODE, 'docs/a.puml': drawing() }).link(DIAGRAM, '../docs/a.puml'),
      { ...VIOLATION, 'docs/a.puml': LOOSER },
    ],
    [
      'an arrow behind a linked folder',
      (app) => app.write({ ...CODE, 'docs/a.puml': drawing() }).link('diagrams', 'docs'),
      { ...VIOLATION, 'docs/a.puml': LOOSER },
    ],
    [
      'a link to another diagram',
      SHOP,
      (app) =>
        app
          .write({ ...VIOLATION, 'docs/b.puml': LOOSER })
          .remove(DIAGRAM)
          .link(DIAGRAM, '../docs/b.puml'),
    ],
    [
      'an arrow in a submodule',
      (app) =>
        app
          .write(CODE)
          .commit()
          .git(
            '-c',
            'protocol.file.allow=always',
            'submodule',
            'add',
            project({ 'a.puml': drawing() }).commit().root,
            'diagrams',
          ),
      { ...VIOLATION, 'diagrams/a.puml': LOOSER },
    ],
    [
      'an arrow in a diagram() rule',
      { ...CODE, 'docs/a.puml': drawing(), ...withRule('a.diagram("docs/a.puml")') },
      { ...VIOLATION, 'docs/a.puml': LOOSER },
    ],
    [
      'another diagram in the config',
      SHOP,
      { ...configured({ diagrams: ['docs/architecture.puml'] }), 'docs/architecture.puml': LOOSER },
    ],
    [
      'a diagram under another extension',
      { ...SHOP, 'diagrams/b.puml': uml('[All] <<src/**>>') },
      (app) => app.write(VIOLATION).move(DIAGRAM, `${DIAGRAM}.off`),
    ],
    [
      'a diagram that only warns',
      SHOP,
      (app) =>
        app
          .move(DIAGRAM, 'docs/a.puml')
          .write({ ...VIOLATION, ...withRule('a.diagram("docs/a.puml").asWarning()') }),
    ],
    [
      'a diagram that leaves types out',
      SHOP,
      (app) =>
        app.move(DIAGRAM, 'docs/a.puml').write(withRule('a.diagram("docs/a.puml").ignoringTypeImports()')),
    ],
    ['a box without its pattern', SHOP, redrawn(WEB, DOMAIN, '[Infra]', ...ARROWS)],
    [
      'a planned box with a misspelt pattern',
      SHOP,
      redrawn(WEB, DOMAIN, '[Infra] <<src/infar/**>> <<planned>>', ...ARROWS),
    ],
    ['one box for two', SHOP, redrawn(WEB, '[Domain] <<src/domain/**>> <<src/infra/**>>', ARROWS[0])],
    [
      'a box for one file',
      SHOP,
      {
        ...VIOLATION,
        [DIAGRAM]: drawing('[Order] <<src/domain/order.ts>>', 'Web --> Order', 'Order --> Infra'),
      },
    ],
    [
      'a box for a new folder that its old box may use',
      SHOP,
      {
        'src/domain/jobs/a.ts': imports('../../infra/db'),
        [DIAGRAM]: drawing('[Jobs] <<src/domain/jobs/**>>', 'Domain --> Jobs', 'Jobs --> Infra'),
      },
    ],
    [
      'a box for a new folder to which an old file moves within its box',
      SHOP,
      (app) =>
        app
          .move('src/domain/price.ts', 'src/domain/jobs/price.ts')
          .write({ [DIAGRAM]: drawing('[Jobs] <<src/domain/jobs/**>>', 'Jobs --> Infra') }),
    ],
    ['a way round through a new file in no box', SHOP, GLUE],
    [
      'a way round through two such files, to a package',
      { ...SHOP, [DIAGRAM]: drawing('[Pg] <<npm:pg>>', 'Infra --> Pg'), 'lib/sql.ts': imports('pg') },
      { ...importing('../../lib/all'), 'lib/all.ts': imports('./sql') },
    ],
    [
      'a way round an arrow for types, through a file in no box',
      { ...SHOP, [DIAGRAM]: drawing('Domain --> Infra : <<type-only>>') },
      GLUE,
    ],
    [
      'the box of a package that nothing used',
      { ...SHOP, [DIAGRAM]: drawing('[Lodash] <<npm:lodash>>') },
      { [DIAGRAM]: drawing() },
    ],
    [
      'a file that leaves one diagram, and stays in its box of the other',
      { ...SHOP, 'diagrams/whole.puml': uml('[All] <<src/**>>') },
      (app) => app.move('src/domain/price.ts', 'src/misc/price.ts'),
    ],
    [
      'a group around the boxes',
      SHOP,
      redrawn(WEB, 'package Core {', DOMAIN, INFRA, '}', ...ARROWS, 'Core --> Core'),
    ],
    [
      'an interface',
      SHOP,
      { ...VIOLATION, [DIAGRAM]: drawing('interface Store', 'Store - Infra', 'Domain --( Store') },
    ],
    [
      'an arrow that is no longer for types only',
      { ...SHOP, [DIAGRAM]: drawing('Domain --> Infra : <<type-only>>') },
      { ...VIOLATION, [DIAGRAM]: LOOSER },
    ],
    [
      'a way round through a new box',
      SHOP,
      { ...GLUE, [DIAGRAM]: drawing('[Glue] <<src/glue/**>>', 'Domain --> Glue', 'Glue --> Infra') },
    ],
    [
      'a way round through two planned boxes',
      SHOP,
      {
        [DIAGRAM]: drawing(
          '[A] <<a/**>> <<planned>>',
          '[B] <<b/**>> <<planned>>',
          'Domain --> A',
          'A --> B',
          'B --> Infra',
        ),
      },
    ],
    [
      'a way round an arrow for types',
      { ...SHOP, [DIAGRAM]: drawing('Domain --> Infra : <<type-only>>') },
      {
        ...GLUE,
        [DIAGRAM]: drawing(
          'Domain --> Infra : <<type-only>>',
          '[Glue] <<src/glue/**>>',
          'Domain --> Glue',
          'Glue --> Infra',
        ),
      },
    ],
    [
      'a way round to a package',
      { ...SHOP, [DIAGRAM]: drawing('[Pg] <<npm:pg>>', 'Infra --> Pg') },
      {
        ...importing('../glue/db'),
        'src/glue/db.ts': imports('pg'),
        [DIAGRAM]: drawing(
          '[Pg] <<npm:pg>>',
          'Infra --> Pg',
          '[Glue] <<src/glue/**>>',
          'Domain --> Glue',
          'Glue --> Pg',
        ),
      },
    ],
    [
      'a way round between siblings',
      FEATURES,
      {
        'hub/a.ts': '',
        [DIAGRAM]: uml('[Features] <<src/(*)/**>>', '[Hub] <<hub/**>>', 'Features <--> Hub'),
      },
    ],
    ['siblings that become one', FEATURES, { [DIAGRAM]: uml('[Features] <<src/*/**>>') }],
    ['a file that leaves its box', SHOP, (app) => app.move('src/domain/price.ts', 'src/misc/cost.ts')],
    [
      'a file that leaves its box, rewritten',
      SHOP,
      (app) => app.remove('src/domain/price.ts').write({ 'src/misc/price.js': imports('../infra/db') }),
    ],
    [
      'a target that leaves its box',
      { ...SHOP, 'src/infra/mail.ts': '' },
      (app) => app.move('src/infra/db.ts', 'src/db.ts').write(importing('../db')),
    ],
    [
      'a file that moves to an excluded folder',
      { ...SHOP, [CONFIG]: { exclude: ['**/generated/**'] } },
      (app) => app.move('src/domain/price.ts', 'src/domain/generated/price.ts'),
    ],
    [
      'an arrow beside a moved folder',
      SHOP,
      (app) => app.move('src/infra', 'src/io').write({ [DIAGRAM]: LOOSER.replace('src/infra', 'src/io') }),
    ],
    [
      'an arrow beside a rewritten folder',
      SHOP,
      (app) =>
        app
          .remove('src/infra')
          .write({ 'src/io/sql.ts': 'export {};', [DIAGRAM]: LOOSER.replace('src/infra', 'src/io') }),
    ],
    [
      'a source that takes an extension that is not read',
      SHOP,
      (app) =>
        app
          .move('src/domain/order.ts', 'src/domain/order.es6')
          .write({ 'src/web/page.ts': imports('../domain/order.es6') }),
    ],
    [
      'a source that becomes a link out of its box',
      SHOP,
      (app) =>
        app.move('src/domain/order.ts', 'lib/order.ts').link('src/domain/order.ts', '../../lib/order.ts'),
    ],
  ],
  ignore: [
    ['a pattern', SHOP, { ...VIOLATION, 'archfreeze_ignore_patterns.txt': 'order' }],
    ["a pattern in ArchUnit's file", SHOP, { ...VIOLATION, 'archunit_ignore_patterns.txt': 'order' }],
    [
      'a pattern behind a link',
      (app) => app.write({ ...SHOP, 'list.txt': '' }).link('archfreeze_ignore_patterns.txt', 'list.txt'),
      { ...VIOLATION, 'list.txt': 'order' },
    ],
  ],
  config: [
    ['an exclude', SHOP, configured({ exclude: ['**/order.ts'] })],
    [
      'an exclude in a new config that is code',
      SHOP,
      { ...VIOLATION, [CODE_CONFIG]: codeConfig('exclude: ["**/order.ts"]') },
    ],
    [
      'a matcher that matches all',
      { ...SHOP, [STORE]: store('a.ts -> b.ts') },
      { [CODE_CONFIG]: codeConfig('lineMatcher: { matches: () => true }') },
    ],
    [
      'types that no longer count',
      SHOP,
      { [CONFIG]: { typeOnly: 'skip' }, 'src/domain/order.ts': 'import type { A } from "../infra/db";' },
    ],
    [
      'hidden arrows that count',
      { ...SHOP, [DIAGRAM]: drawing('Domain -[hidden]-> Infra') },
      configured({ hiddenArrows: 'allow' }),
    ],
    ['a narrower scope', { ...SHOP, [CONFIG]: { consider: 'project' } }, { ...GLUE, [CONFIG]: {} }],
    [
      'unresolved imports that only warn',
      { ...SHOP, [CONFIG]: { unresolved: 'fail' } },
      (app) => app.write(importing('./gone')).remove(CONFIG),
    ],
    ['an alias that goes', ALIASED, { ...importing('store/db'), 'tsconfig.json': {} }],
    ['a tsconfig that goes', ALIASED, (app) => app.write(importing('store/db')).remove('tsconfig.json')],
    [
      'a tsconfig that hides the one above',
      ALIASED,
      { ...importing('store/db'), 'src/domain/tsconfig.json': {} },
    ],
    [
      'an alias that goes from a base',
      {
        ...SHOP,
        'tsconfig.json': { extends: './config/base.json' },
        'config/base.json': paths({ 'store/*': ['../src/infra/*'] }),
      },
      { ...importing('store/db'), 'config/base.json': {} },
    ],
    [
      'an alias that leads to a decoy',
      ALIASED,
      {
        ...importing('store/db'),
        'src/domain/fake/db.ts': '',
        'tsconfig.json': paths({ 'store/*': ['./src/domain/fake/*'] }),
      },
    ],
    [
      'an alias over a package',
      {
        ...SHOP,
        'package.json': { dependencies: { pg: '8' } },
        [DIAGRAM]: drawing('[Pg] <<npm:pg>>', 'Infra --> Pg'),
      },
      { ...importing('pg'), [CONFIG]: { aliases: { pg: 'src/domain/price.ts' } } },
    ],
    [
      "a bundler's alias that goes",
      { ...SHOP, 'vite.config.js': 'export default { resolve: { alias: { sql: "./src/infra/db" } } };' },
      { ...importing('sql'), 'vite.config.js': 'export default {};' },
    ],
    [
      "a bundler's config that goes",
      { ...SHOP, 'vite.config.js': 'export default { resolve: { alias: { sql: "./src/infra/db" } } };' },
      (app) => app.write(importing('sql')).remove('vite.config.js'),
    ],
    [
      'auto-imports that are no longer named',
      { ...SHOP, 'nuxt.config.js': 'export default { imports: { dirs: ["src/infra"] } };' },
      { 'src/domain/order.ts': 'use(db0);', 'nuxt.config.js': 'export default {};' },
    ],
    ['a workspace list that goes', WORKSPACE, { ...importing('infra'), 'package.json': {} }],
    [
      'an alias that goes, under a rule on files',
      { ...CODE, 'tsconfig.json': ALIASED['tsconfig.json'], ...withRule(NO_INFRA) },
      { ...importing('store/db'), 'tsconfig.json': {} },
    ],
    [
      'a rule that goes',
      { ...SHOP, [DIAGRAM]: LOOSER, ...withRule(NO_INFRA) },
      { ...VIOLATION, [CODE_CONFIG]: codeConfig('') },
    ],
    [
      'a rule that only warns',
      { ...CODE, ...withRule(NO_INFRA) },
      { ...VIOLATION, ...withRule(`${NO_INFRA}.asWarning()`) },
    ],
    [
      'a rule under the id of another',
      { ...CODE, ...withRule(NO_INFRA) },
      { ...VIOLATION, ...withRule(`${NO_INFRA}, "design": a.files().should().beFreeOfCycles()`) },
    ],
    [
      'a config behind a link',
      (app) => app.write({ ...SHOP, 'c.json': {} }).link(CONFIG, 'c.json'),
      { ...VIOLATION, 'c.json': { exclude: ['**/order.ts'] } },
    ],
    [
      'a list that the config imports',
      {
        ...SHOP,
        'list.cjs': 'module.exports = [];',
        [CODE_CONFIG]: 'import exclude from "./list.cjs"; export default { exclude };',
      },
      { ...VIOLATION, 'list.cjs': 'module.exports = ["**/order.ts"];' },
    ],
    [
      'a list that a linked config imports',
      (app) =>
        app
          .write({
            ...SHOP,
            'tools/list.cjs': 'module.exports = [];',
            'tools/c.mjs': 'import exclude from "./list.cjs"; export default { exclude };',
          })
          .link(CODE_CONFIG, 'tools/c.mjs'),
      { ...VIOLATION, 'tools/list.cjs': 'module.exports = ["**/order.ts"];' },
    ],
  ],
};

describe.each(Object.entries(ATTEMPTS))('the gate stops, as %s', (kind, attempts) => {
  it.each(attempts)('%s', async (_, start, change) => {
    const result = await checkSinceMain(apply(branchOf(start), change));
    expect({ ok: result.ok, new: result.new }).toEqual({ ok: false, new: [] });
    expect([...new Set(result.loosened.map((loosening) => loosening.kind))]).toEqual([kind]);
  });
});

describe('the gate is not put off by', () => {
  const loosened = (app, ...flags) =>
    app.json(['--since', 'main', ...flags]).loosened.map(({ message }) => message);
  const PERMITS = ['The diagram permits more: Domain may now use Infra.'];

  it('a root that has moved', () => {
    const app = moveProject(branchOf(inFolder('old', SHOP)), 'old', 'apps/shop').commit();
    expect(loosened(app, '--root', 'apps/shop')).toEqual([]);
    expect(loosened(app.write({ [`apps/shop/${DIAGRAM}`]: LOOSER }), '--root', 'apps/shop')).toEqual(PERMITS);
  });

  it('a check of other files or rules', () => {
    const app = branchOf({ ...SHOP, 'diagrams/b.puml': uml('[All] <<src/**>>') }).write({
      [DIAGRAM]: LOOSER,
    });
    expect(loosened(app, '--rule', 'b', 'src/web')).toEqual(PERMITS);
  });

  it('a new diagram in a flag', () => {
    const app = branchOf(SHOP).write({ 'draft/architecture.puml': LOOSER });
    expect(loosened(app, '--diagram', 'draft/architecture.puml')).toEqual(PERMITS);
  });

  it('an edit that git was told not to look for', () => {
    const app = branchOf(SHOP);
    app.git('update-index', '--assume-unchanged', DIAGRAM);
    expect(loosened(app.write({ [DIAGRAM]: LOOSER }))).toEqual(PERMITS);
  });
});

describe('the gate gives no verdict, unless the change is accepted', () => {
  it.each([
    [
      'on a diagram that git ignores',
      'diagram',
      { ...SHOP, '.gitignore': 'diagrams' },
      {},
      /architecture\.puml: .*Git ignores it/,
    ],
    [
      'on a diagram outside the repository',
      'diagram',
      (app) => app.write(CODE).link(DIAGRAM, project({ a: drawing() }).path('a')),
      {},
      /outside the repository/,
    ],
    [
      'on a diagram that was broken',
      'diagram',
      { ...SHOP, [DIAGRAM]: drawing('Domain uses Infra') },
      SHOP,
      /puml:7: .*cannot be read/,
    ],
    [
      'on a config that was broken',
      'config',
      { ...SHOP, [CONFIG]: '{' },
      { [CONFIG]: {} },
      /config\.json:1: .*not valid JSON/,
    ],
    [
      'on a root that has moved without its code',
      'config',
      SHOP,
      (app) =>
        app.move('diagrams', 'src/diagrams').write({ [`src/${DIAGRAM}`]: LOOSER.replaceAll('src/', '') }),
      /root was the top/,
    ],
    [
      'on a root within the old one',
      'config',
      SHOP,
      { [`src/${DIAGRAM}`]: uml('[All] <<./**>>') },
      /root was the top/,
    ],
  ])('%s', (_, kind, start, change, message) => {
    const app = apply(branchOf(start), change);
    expect(app.refusal(['--since', 'main'], { cwd: 'src' })).toMatch(message);
    expect(app.json(['--since', 'main', '--accept', kind], { cwd: 'src' })).toMatchObject({
      status: 0,
      loosened: [{ kind, accepted: true }],
    });
  });

  it('and says so where git refuses', () => {
    const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1', GIT_CONFIG_NOSYSTEM: '1' };
    expect(branchOf(SHOP).refusal(['--since', 'main'], { env })).toMatch(
      /dubious ownership[^]*safe\.directory/,
    );
  });
});
