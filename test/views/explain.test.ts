import { expect, it } from 'vitest';
import {
  DEBT,
  DIAGRAM,
  DOMAIN,
  FROZEN,
  imports,
  manyViolations,
  project,
  store,
  STORE,
  uml,
  WEB,
} from '../support/project.js';

it('says which box a file is in, by which pattern, and what it may use', () => {
  const { stdout } = project(FROZEN).run(['explain', 'page.ts'], { cwd: 'src/web' });
  expect(stdout).toMatch(
    /src\/web\/page\.ts is in Web\n.*src\/web\/\*\* \(diagrams\/architecture\.puml:2\)\n.*may use: Domain/,
  );
});

it('shows the arrow that allows a pair, or the state of each import that breaks it', () => {
  const app = project({
    ...FROZEN,
    'src/domain/a.ts': imports('../web/form'),
    'src/domain/b.ts': imports('../web/form'),
    'archfreeze_ignore_patterns.txt': 'b\\.ts',
  });
  const pair = (...names) => app.json(['explain', ...names]).explanations[0].pair;
  expect(pair('Web', 'src/domain/order.ts')).toMatchObject({
    verdict: 'allowed',
    arrows: [{ text: 'Web --> Domain', line: 4 }],
  });
  expect(pair('domain', 'Web')).toMatchObject({
    verdict: 'forbidden',
    imports: [{ status: 'new' }, { status: 'ignored' }, { status: 'frozen' }],
  });
  expect(pair('Web', 'npm:pg').verdict).toBe('not-judged');
  expect(app.refusal(['explain', 'Domian'])).toContain('Did you mean "Domain"');
});

it.each([
  ['Web --> Domain', 'Web may use Domain:'],
  ['Web --> Domain : <<type-only>>', 'Web may use only the types of Domain:'],
  ['Web --x Domain', 'Web may not use Domain: a ban stands against it.'],
  ['Domain --> Web', 'Web may not use Domain: no arrow allows it.'],
  ['Domain --x Web', 'Web may use Domain, which is its own code or is not banned.'],
])('says in words what %s means for Web and Domain', (arrow, sentence) => {
  const app = project({
    ...FROZEN,
    [DIAGRAM]: uml(WEB, DOMAIN, arrow),
  });
  expect(app.run(['explain', 'Web', 'Domain']).stdout).toContain(`\n${sentence}\n`);
});

it.each([
  ['src/web/later.ts', 'src/web/later.ts is not written yet, and would be in Web'],
  ['src/web/page.test.ts', 'Its own imports are not judged'],
])('says that %s is not checked today', (file, sentence) => {
  expect(project({ ...FROZEN, 'src/web/page.test.ts': '' }).run(['explain', file]).stdout).toContain(
    sentence,
  );
});

it('says how many imports it left out, and lists all if asked', () => {
  const app = project({ ...FROZEN, ...manyViolations(40) });
  expect(app.run(['explain', 'Domain', 'Web']).stdout).toContain('and 11 more; --verbose lists all');
  expect(
    app.run(['explain', 'Domain', 'Web', '--verbose']).stdout.match(/ -> src\/web\/page\.ts/g),
  ).toHaveLength(41);
});

it('sums up the debt with its comments and cheapest wins', () => {
  const many = [1, 2, 3, 4].map((n) => `src/web/${n}.ts -> npm:pg`);
  const app = project({ ...FROZEN, [STORE]: store('# until May', DEBT, ...many) });
  expect(app.json(['debt'])).toMatchObject({
    total: 5,
    pairs: [
      { from: 'Web', count: 4 },
      { from: 'Domain', to: 'Web', comments: ['until May'] },
    ],
    cheapestWins: [{ files: ['src/domain/order.ts'] }],
  });
  expect(app.run(['debt']).stdout).toMatch(/Domain -> Web, in 1 file\n +# until May/);
});
