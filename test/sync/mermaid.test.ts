import { expect, it } from 'vitest';
import { imports, LEGACY, lines, project } from '../support/project.js';

const CHART = 'diagrams/architecture.mmd';
const BOXES = ['web["Web «src/web»"]', 'domain["Domain «src/domain»"]'];
const BY_COMMENT = [
  'web',
  'domain',
  '%% archfreeze: web = src/web/**',
  '%% archfreeze: domain = src/domain/**',
];
const chart = (...statements) => lines('flowchart LR', ...statements.map((text) => `  ${text}`));

function charted(statements, files = {}) {
  return project({
    'src/web/page.ts': LEGACY['src/web/page.ts'],
    'src/domain/order.ts': '',
    [CHART]: chart(...statements),
    ...files,
  });
}

/** What sync leaves must pass the check. */
function synced(app) {
  expect(app.run(['sync', '--write']).status).toBe(0);
  expect(app.run().status).toBe(0);
  return app.read(CHART);
}

it.each([
  ['in a label', BOXES, 'web["Web «src/ui/web»"]'],
  ['in a comment', BY_COMMENT, '%% archfreeze: web = src/ui/web/**'],
])('follows a folder that moved, with its pattern %s', (_, boxes, expected) => {
  const app = charted([...boxes, 'web --> domain']).move('src/web', 'src/ui/web');
  app.write({ 'src/ui/web/page.ts': imports('../../domain/order') });
  expect(synced(app)).toContain(`\n  ${expected}\n`);
});

it.each([
  ['in a label', BOXES, ['mail["mail<br>«src/mail»"]']],
  ['in a comment', BY_COMMENT, ['mail', '%% archfreeze: mail = src/mail/**']],
])('draws a new box as the others are, with its pattern %s', (_, boxes, added) => {
  const app = charted([...boxes, 'web --> domain'], { 'src/mail/send.ts': imports('../domain/order') });
  expect(synced(app).split('\n').sort()).toEqual(
    chart(...boxes, 'web --> domain', ...added, 'mail --> domain')
      .split('\n')
      .sort(),
  );
});

it('draws an arrow the other way round in a reversed chart', () => {
  const drawn = ['%% archfreeze: reversed', ...BOXES];
  expect(synced(charted(drawn))).toBe(chart(...drawn, 'domain --> web'));
});

it('keeps the used links of a chain', () => {
  expect(synced(charted([...BOXES, 'domain --> web -.-> domain']))).toBe(chart(...BOXES, 'web -.-> domain'));
});

it.each([
  ['a linkStyle goes by the numbers', ['web --> domain', 'domain --> web', 'linkStyle 1 stroke:red']],
  ['it has an id', ['web --> domain', 'domain back@--> web']],
  ['its line holds more', ['web --> domain; domain --> web']],
  ['it is used the other way', ['web <--> domain']],
])('keeps an unused arrow, and says that %s', (reason, arrows) => {
  const app = charted([...BOXES, ...arrows]);
  expect(app.run(['sync']).stdout).toContain(reason);
  expect(synced(app)).toBe(chart(...BOXES, ...arrows));
});
