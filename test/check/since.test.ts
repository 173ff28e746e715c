import { describe, expect, it } from 'vitest';
import {
  DEBT,
  DIAGRAM,
  DOMAIN,
  FROZEN,
  imports,
  inFolder,
  project,
  store,
  STORE,
  uml,
  WEB,
} from '../support/project.js';

const ARROW = 'Web --> Domain';
const CONFIG = 'archfreeze.config.json';
const BASE = {
  ...FROZEN,
  'src/web/form.ts': 'export const form = 1;',
  'diagrams/drivers.puml': uml('[App] <<src/**>>', '[Pg] <<npm:pg>>'),
  [CONFIG]: { failOnStale: true },
};

function branch(files = BASE) {
  const app = project(files).commit();
  app.git('switch', '-c', 'topic');
  return app;
}
const since = (app, ...flags) => app.json(['--since', 'main', ...flags]);

describe('fails when the rules got looser', () => {
  it.each([
    [
      'store',
      {
        'src/domain/b.ts': imports('../web/form'),
        [STORE]: store('src/domain/b.ts -> src/web/form.ts', DEBT),
      },
      /gained 1 entry: src\/domain\/b\.ts/,
    ],
    ['diagram', { [DIAGRAM]: uml(WEB, DOMAIN, ARROW, 'Domain --> Web') }, /Domain may now use Web/],
    [
      'diagram',
      { [DIAGRAM]: uml(WEB, DOMAIN, ARROW, 'Domain --> Web : <<type-only>>') },
      /Domain may now use the types of Web/,
    ],
    ['diagram', { [DIAGRAM]: uml('[All] <<src/**>>') }, /Domain may now use Web/],
    [
      'diagram',
      { [DIAGRAM]: uml('[Web] <<src/web/page.ts>>', DOMAIN, ARROW) },
      /covers less.*src\/web\/form\.ts/,
    ],
    ['diagram', { 'diagrams/drivers.puml': uml('[App] <<src/**>>') }, /covers less.*Pg/],
    ['ignore', { 'archfreeze_ignore_patterns.txt': 'legacy' }, /"legacy" is new/],
    ['config', { [CONFIG]: {} }, /"failOnStale" went from true to false/],
    ['config', { [CONFIG]: { failOnStale: true, exclude: ['**/form.ts'] } }, /leave out src\/web\/form\.ts/],
    ['config', { [CONFIG]: { failOnStale: true, exclude: ['src/web/later/**'] } }, /files to come/],
  ])('%s: %#', (kind, change, message) => {
    const app = branch().write(change).commit();
    expect(since(app)).toMatchObject({
      status: 1,
      loosened: [{ kind, message: expect.stringMatching(message) }],
    });
    expect(since(app, '--accept', kind)).toMatchObject({ status: 0, loosened: [{ accepted: true }] });
  });

  it('a diagram is gone', () => {
    expect(branch().remove('diagrams/drivers.puml').run(['--since', 'main'])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/diagram is gone[^]*--accept diagram/),
    });
  });

  it('old code of everything else gets a box that others may use', () => {
    const rest = [WEB, DOMAIN, ARROW, '[Rest] <<./**>>'];
    const app = branch({ ...FROZEN, 'src/money/a.ts': '', [DIAGRAM]: uml(...rest) });
    app.write({ [DIAGRAM]: uml(...rest, '[Money] <<src/money/**>>', 'Domain --> Money') });
    expect(since(app).loosened).toMatchObject([
      { message: 'The diagram permits more: Domain may now use Money (until now part of Rest).' },
    ]);
  });
});

describe('passes', () => {
  it.each([
    [
      'a reformatted diagram',
      (app) =>
        app.write({ [DIAGRAM]: uml('[Core] <<..domain..>> as d', '[UI] <<src/web>> as w', 'd <.. w') }),
    ],
    ['a stricter config', (app) => app.write({ [CONFIG]: { failOnStale: true, consider: 'project' } })],
    [
      'a renamed file',
      (app) =>
        app
          .move('src/domain/order.ts', 'src/domain/sale.ts')
          .write({ [STORE]: store('src/domain/sale.ts -> src/web/page.ts') }),
    ],
    ['a renamed diagram', (app) => app.move(DIAGRAM, 'diagrams/main.puml').move(STORE, 'frozen/main.txt')],
    ['a file that moved to another component', (app) => app.move('src/web/form.ts', 'src/domain/form.ts')],
    [
      'a moved folder and its pattern',
      (app) =>
        app
          .move('src/domain', 'src/core')
          .write({ [DIAGRAM]: uml(WEB, '[Domain] <<src/core/**>>', ARROW) })
          .run(),
    ],
  ])('%s', (_, change) => {
    const app = branch();
    change(app);
    expect(since(app.commit())).toMatchObject({ status: 0, loosened: [] });
  });

  it('what main has paid off since the branch began', () => {
    const app = branch();
    app.git('switch', 'main');
    app
      .write({ [STORE]: store() })
      .commit()
      .git('switch', 'topic');
    expect(since(app).loosened).toEqual([]);
  });
});

it('works where the root is a subfolder', () => {
  const app = branch(inFolder('app', FROZEN));
  app.write({ [`app/${DIAGRAM}`]: uml(WEB, DOMAIN, 'Web <--> Domain') });
  expect(since(app, '--root', 'app').loosened).toMatchObject([{ kind: 'diagram', file: DIAGRAM, line: 4 }]);
});

it('names the git command that fixes an unknown ref or a shallow clone', () => {
  const app = branch().commit();
  expect(app.refusal(['--since', 'origin/main'])).toContain('git fetch origin main');
  const clone = project();
  clone.git('clone', '--depth=1', `file://${app.root}`, '.');
  expect(clone.refusal(['--since', 'HEAD~1'])).toContain('git fetch --unshallow');
});
