// A check is quiet when it passes, and exact when it fails.
import { describe, expect, it } from 'vitest';
import { DIAGRAM, imports, lines, project, store, STORE, uml } from '../support/project.js';
import { drawing, SHOP } from '../support/shop.js';

describe('a passing check', () => {
  const NOISY = {
    ...SHOP,
    'package.json': {},
    'src/web/a.ts': imports('one', 'two', './gone', '../domain/gone', '../domain/Price'),
    'src/web/b.ts': 'import { from',
  };

  it('sums up the imports that it could not judge in two lines', () => {
    const app = project(NOISY);
    expect(app.run().stdout).toBe(
      lines(
        'warning Not judged: 1 file that cannot be read whole (src/web/b.ts:1), 2 imports that lead nowhere (src/web/a.ts:3, …). --verbose says more.',
        'warning Judged by a guess: 1 file imported in other letter case (src/web/a.ts:5), 3 imports of undeclared packages (src/infra/db.ts:1, …). --verbose says more.',
        '',
        '0 new violations, 0 frozen, 0 fixed. 6 files.',
      ),
    );
    expect(app.run(['--verbose']).stdout).toContain('"two" is in no package.json');
    expect(app.json().warnings).toHaveLength(7);
  });

  it('still prints a warning about a diagram in full', () => {
    const { stdout } = project({ ...NOISY, [DIAGRAM]: drawing('Web --> Domian') }).run();
    expect(stdout).toContain('"Domian" is declared nowhere');
  });

  it('does not call a package undeclared that another package of the workspace declares', () => {
    const app = project({
      ...SHOP,
      'package.json': { workspaces: ['src/*'] },
      'src/web/package.json': { name: 'web', dependencies: { pg: '8' } },
    });
    expect(app.json().warnings).toEqual([]);
  });
});

describe('the remedy', () => {
  const TYPE = "import type { Row } from '../infra/db';";
  const REST = drawing('[Rest] <<./**>>', 'Rest --> Web');
  const remedies = (files) =>
    project({ ...SHOP, ...files })
      .run()
      .stdout.split('\n')
      .filter((line) => line.startsWith('Change the code'));

  it.each([
    ['a type import', { 'src/domain/a.ts': TYPE }, '"Domain --> Infra : <<type-only>>"'],
    [
      'a type import beside a value import',
      { 'src/domain/a.ts': TYPE, 'src/domain/b.ts': imports('../infra/db') },
      '"Domain --> Infra"',
    ],
    ['both in one file', { 'src/domain/a.ts': TYPE + imports('../infra/db') }, '"Domain --> Infra"'],
    [
      'folders of the same name',
      {
        [DIAGRAM]: uml('[Pages] <<pages/(*)/**>>', '[Data] <<data/(*)/**>>'),
        'pages/cart/a.ts': imports('../../data/cart/a'),
        'data/cart/a.ts': '',
      },
      '"Pages --> Data : <<same>>"',
    ],
    [
      'a new folder',
      { [DIAGRAM]: REST, 'src/money/a.ts': '', 'src/domain/a.ts': imports('../money/a') },
      '"archfreeze sync" to give the folder src/money a box',
    ],
    [
      'a loose file',
      { [DIAGRAM]: REST, 'src/env.ts': '', 'src/domain/a.ts': imports('../env') },
      'move src/env.ts into a component',
    ],
  ])('for %s', (_, files, remedy) => expect(remedies(files)).toEqual([expect.stringContaining(remedy)]));

  it('makes the check pass in Mermaid too', () => {
    const chart = lines('flowchart TD', 'd["Domain «src/domain»"]', 'i["Infra «src/infra»"] --> d');
    const app = project({ 'diagrams/a.mmd': chart, 'src/domain/a.ts': TYPE, 'src/infra/db.ts': '' });
    const [, arrow] = /draw "(.*)" if/.exec(app.run().stdout);
    expect(arrow).toBe('d -->|«type-only»| i');
    expect(app.write({ 'diagrams/a.mmd': chart + arrow }).run().status).toBe(0);
  });
});

it('names the one rule that has no store, and how to freeze only that', () => {
  const app = project({
    ...SHOP,
    [STORE]: store(),
    'diagrams/my drivers.puml': uml('[App] <<src/**>>', '[Pg] <<npm:pg>>'),
  });
  for (const flags of [[], ['--rule', 'my drivers']])
    expect(app.run(flags).stdout).toContain(
      `The rule "my drivers" has no store yet. To accept its violations, run "archfreeze --refreeze --rule 'my drivers'".`,
    );
  expect(app.remove(STORE).run().stdout).toContain('Nothing is frozen yet.');
});
