import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DIAGRAM, DOMAIN, imports, inFolder, lines, project, STORE, uml, WEB } from '../support/project.js';

const CLEAN = {
  [DIAGRAM]: uml(WEB, DOMAIN, 'Web --> Domain'),
  'src/web/page.ts': 'export const render = 1;\nexport type Page = 1;\n',
  'src/web/form.ts': '',
  'src/domain/order.ts': 'export const order = 1;\n',
};
const SHORTCUT = { 'src/domain/order.ts': `${imports('../web/page')}export const order = 1;\n` };
const ENTRY = 'src/domain/order.ts -> src/web/page.ts';
const USE = "import { render } from '../web/page';";
const SHOW = 'export function show(order, total) { return render(order.lines, total, order.customer); }';
const OTHER = 'export function price(amount, rate) { return Math.round(amount * rate * 100) / 100; }';

function commit(app, subject, files = {}) {
  app.write(files).git('add', '-A');
  app.git('commit', '--allow-empty', '-m', subject);
  return app;
}
const listed = (commits) =>
  commits.map(({ subject, violations }) => [subject, ...violations.map(({ entry }) => entry)]);
const stopped = (app, ...flags) => listed(app.json(['replay', ...flags]).stopped);

it('names the commits that added a forbidden import, frozen or not, and touches nothing', () => {
  const app = commit(project(CLEAN).commit(), 'shortcut', SHORTCUT);
  const id = app.git('rev-parse', 'HEAD').trim();
  app.run(['--refreeze']);
  commit(app, 'freeze').write({ 'src/domain/draft.ts': imports('../web/form') });
  const before = [app.read(STORE), app.git('status', '--porcelain')];

  const violations = [{ rule: 'architecture', entry: ENTRY, message: 'Domain may not use Web' }];
  expect(app.json(['replay'])).toEqual({
    version: 1,
    status: 0,
    commits: 3,
    stopped: [{ commit: id, subject: 'shortcut', violations }],
    warned: [],
    warnings: [],
  });
  expect(app.run(['replay']).stdout).toContain(
    `${id.slice(0, 9)}  shortcut\n  Domain may not use Web [architecture]\n    ${ENTRY}\n\n1 of the last 3 commits would have been stopped.`,
  );
  expect([app.read(STORE), app.git('status', '--porcelain')]).toEqual(before);
  expect(app.json(['replay', '--commits', '1'])).toMatchObject({ commits: 1, stopped: [] });
});

it('also names an import that is gone again, even with its file', () => {
  const app = commit(project(CLEAN).commit(), 'shortcut', { 'src/domain/hack.ts': imports('../web/form') });
  commit(app.remove('src/domain/hack.ts').remove('src/web/form.ts'), 'undo');
  expect(stopped(app)).toEqual([['shortcut', 'src/domain/hack.ts -> src/web/form.ts']]);
});

it('follows a folder that was renamed since', () => {
  const app = project({ 'src/web/page.ts': '', 'src/model/order.ts': lines(OTHER) }).commit();
  commit(app, 'shortcut', { 'src/model/order.ts': imports('../web/page') + OTHER });
  commit(app.move('src/model', 'src/domain'), 'rename', { [DIAGRAM]: CLEAN[DIAGRAM] });
  expect(stopped(app)).toEqual([['shortcut', 'src/model/order.ts -> src/web/page.ts']]);
});

describe('a move adds nothing', () => {
  const start = () => project({ ...CLEAN, 'src/domain/order.ts': lines(USE, SHOW, OTHER) }).commit();

  it.each([
    ['the importing file', (app) => app.move('src/domain/order.ts', 'src/domain/sale.ts')],
    [
      'a function',
      (app) => app.write({ 'src/domain/order.ts': lines(OTHER), 'src/domain/show.ts': lines(USE, SHOW) }),
    ],
    [
      'the imported file',
      (app) =>
        app
          .move('src/web/page.ts', 'src/web/view.ts')
          .write({ 'src/domain/order.ts': lines(USE.replace('page', 'view'), SHOW, OTHER) }),
    ],
    [
      'the imported declaration',
      (app) =>
        app.write({
          'src/web/page.ts': 'export type Page = 1;\n',
          'src/web/form.ts': 'export const render = 1;\n',
          'src/domain/order.ts': lines(USE.replace('page', 'form'), SHOW, OTHER),
        }),
    ],
  ])('of %s', (_, change) => {
    expect(stopped(commit(change(start()), 'move'))).toEqual([]);
  });

  it('but a copy does, and so does other code in the commit of a fix', () => {
    const app = commit(start(), 'copy', { 'src/domain/show.ts': lines(USE, SHOW) });
    const unrelated = 'export const title = (name) => render(`Dear ${name}`.toUpperCase());';
    commit(app, 'swap', {
      'src/domain/order.ts': lines(OTHER),
      'src/domain/title.ts': lines(USE, unrelated),
    });
    expect(stopped(app).map(([subject]) => subject)).toEqual(['swap', 'copy']);
  });
});

it('counts a type import that becomes an import of a value only where types are permitted', () => {
  const app = project({
    ...CLEAN,
    'src/domain/order.ts': "import type { Page } from '../web/page';\n",
  }).commit();
  commit(app, 'value', SHORTCUT);
  expect(stopped(app)).toEqual([]);
  app.write({ 'typed.puml': uml(WEB, DOMAIN, 'Web --> Domain', 'Domain --> Web : <<type-only>>') });
  expect(stopped(app, '--diagram', 'typed.puml')).toEqual([['value', ENTRY]]);
});

it('does not take a file that an old glob now matches for a new import', () => {
  const app = project({ ...CLEAN, 'src/domain/all.ts': 'import.meta.glob("../web/*.ts");\n' }).commit();
  commit(app, 'page', {
    'src/web/new.ts': '',
    'src/domain/all.ts': 'export default import.meta.glob("../web/*.ts");\n',
  });
  expect(stopped(app)).toEqual([]);
});

it('lists what only warns apart, and takes --rule', () => {
  const app = commit(project(CLEAN).commit(), 'shortcut', SHORTCUT);
  app.write({ 'diagrams/soft.puml': uml(WEB, DOMAIN, 'Domain --x Web : <<warn>>') });
  const soft = app.json(['replay', '--rule', 'soft']);
  expect([soft.stopped, listed(soft.warned)]).toEqual([[], [['shortcut', ENTRY]]]);
  expect(app.run(['replay']).stdout).toContain('would have been stopped, and 1 would have got a warning.');
  expect(app.refusal(['replay', '--rule', 'sofa'])).toContain('Did you mean "soft"?');
});

it('lays a cycle and a chain to the commit that completed it', () => {
  const app = project({
    [DIAGRAM]: uml(WEB, `${DOMAIN} <<acyclic>>`, 'Domain --x Web : <<indirect>>'),
    'src/web/page.ts': '',
    'src/glue.ts': '',
    'src/domain/a.ts': imports('./b'),
    'src/domain/b.ts': '',
    'src/domain/c.ts': imports('../glue'),
  }).commit();
  commit(app, 'cycle', { 'src/domain/b.ts': imports('./a') });
  commit(app, 'chain', { 'src/glue.ts': imports('./web/page') });
  expect(stopped(app)).toEqual([
    ['chain', 'src/domain/c.ts -> src/web/page.ts'],
    ['cycle', 'src/domain/b.ts -> src/domain/a.ts'],
  ]);
});

it('goes by the settings and the ignore patterns of a check', () => {
  const app = commit(project(CLEAN).commit(), 'test', { 'src/domain/order.test.ts': imports('../web/page') });
  expect(stopped(app)).toEqual([]);
  expect(stopped(app.write({ 'archfreeze.config.json': { tests: 'check' } }))).toHaveLength(1);
  expect(stopped(app.write({ 'archfreeze_ignore_patterns.txt': 'order\\.test' }))).toEqual([]);
});

it('takes a merged branch as one commit', () => {
  const app = project(CLEAN).commit();
  app.git('checkout', '-b', 'side');
  commit(commit(app, 'shortcut', SHORTCUT), 'more');
  app.git('checkout', 'main');
  app.git('merge', '--no-ff', '-m', 'merge', 'side');
  expect(app.json(['replay']).commits).toBe(2);
  expect(stopped(app)).toEqual([['merge', ENTRY]]);
});

it('reads only the commits of a project in a subfolder', () => {
  const app = project(inFolder('shop', CLEAN)).commit();
  commit(commit(app, 'elsewhere', { 'other/a.ts': '' }), 'shortcut', inFolder('shop', SHORTCUT));
  expect(app.json(['replay', '--root', 'shop']).commits).toBe(2);
  expect(stopped(app, '--root', 'shop')).toEqual([['shortcut', ENTRY]]);
});

it('shows three imports of a commit unless it is verbose, and keeps its subject as text', () => {
  const many = Object.fromEntries(
    [1, 2, 3, 4, 5].map((at) => [`src/domain/m${at}.ts`, imports('../web/page')]),
  );
  const app = commit(project(CLEAN).commit(), 'red \u001b[31m', many);
  expect(app.run(['replay']).stdout).toMatch(/red \\u001b\[31m\n[^]*m3\.ts.*\n {2}and 2 more/);
  expect(app.run(['replay', '--verbose']).stdout).toContain('m5.ts');
});

describe('what it cannot see', () => {
  const cloneOf = (app, ...flags) => {
    const clone = project();
    app.git('config', 'uploadpack.allowFilter', 'true');
    clone.git('clone', ...flags, `file://${app.root}`, '.');
    return clone;
  };
  const history = () => commit(commit(project(CLEAN).commit(), 'shortcut', SHORTCUT), 'fix', CLEAN);

  it('is an error without git, without a commit, or with a bad count', () => {
    const app = project(CLEAN);
    expect(app.refusal(['replay'])).toContain('no git repository');
    app.git('init');
    expect(app.refusal(['replay'])).toContain('No git commit has this project yet');
    expect(app.refusal(['replay', '--commits', '0'])).toContain('whole number');
  });

  it('is said of a shallow clone, whose oldest commit did not add all its files', () => {
    expect(cloneOf(history(), '--depth=1').refusal(['replay'])).toContain('--unshallow');
    expect(cloneOf(history(), '--depth=2').json(['replay'])).toMatchObject({
      commits: 1,
      stopped: [],
      warnings: [{ code: 'partial-history' }],
    });
  });

  it('is said of a partial clone, and nothing is downloaded', () => {
    const app = commit(history(), 'again', { 'src/domain/late.ts': imports('../web/form') });
    const clone = cloneOf(app, '--filter=blob:none');
    const packs = fs.readdirSync(clone.path('.git/objects/pack'));
    const { stopped: found, warnings } = clone.json(['replay']);
    expect(listed(found).map(([subject]) => subject)).toEqual(['again']);
    expect(warnings[0].message).toContain('In 2 commits, a file could not be read');
    expect(fs.readdirSync(clone.path('.git/objects/pack'))).toEqual(packs);
  });

  it('is said of an import that leads nowhere today', () => {
    const app = commit(project(CLEAN).commit(), 'alias', { 'src/domain/a.ts': imports('~/web/page') });
    expect(app.json(['replay']).warnings[0].message).toContain('In 1 commit, a new import leads nowhere');
  });
});

it('agrees with a check of each commit, on random histories', () => {
  const files = ['web/a', 'web/b', 'domain/c', 'domain/d', 'domain/e'];
  const edit = fc.record({ file: fc.constantFrom(...files), targets: fc.subarray(files) });
  for (const edits of fc.sample(fc.array(edit, { minLength: 6, maxLength: 6 }), { seed: 7, numRuns: 4 })) {
    const app = project({
      [DIAGRAM]: CLEAN[DIAGRAM],
      ...Object.fromEntries(files.map((file) => [`src/${file}.ts`, ''])),
    }).commit();
    const expected = [];
    let known = [];
    edits.forEach(({ file, targets }, at) => {
      const code = targets.map(
        (target, n) =>
          `import { ${target.at(-1)} } from '../${target}';\nexport const use${n} = ${target.at(-1)};\n`,
      );
      const entries = commit(app, `edit ${at}`, { [`src/${file}.ts`]: code.join('') })
        .fresh()
        .sort();
      const added = entries.filter((entry) => !known.includes(entry));
      if (added.length > 0) expected.unshift([`edit ${at}`, ...added]);
      known = entries;
    });
    expect(stopped(app)).toEqual(expected);
  }
});
