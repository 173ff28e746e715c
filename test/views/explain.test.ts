import { expect, it } from 'vitest';
import { DEBT, FROZEN, imports, project, store, STORE } from '../support/project.js';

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
  expect(app.run(['debt']).stdout).toMatch(
    /# until May[^]*Fix src\/domain\/order\.ts to clear Domain -> Web/,
  );
});
