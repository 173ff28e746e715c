import { expect, it } from 'vitest';
import { DEBT, DIAGRAM, LEGACY, lines, project, uml } from '../support/project.js';

const { [DIAGRAM]: drawing, ...code } = LEGACY;
const configured = (rule = 'diagram("./docs/design.puml")', files = {}) =>
  project({
    ...code,
    'docs/design.puml': drawing,
    'archfreeze.config.mjs': lines(
      'import { diagram } from "archfreeze";',
      `export default { rules: { design: ${rule} } };`,
    ),
    ...files,
  });

it('explain, debt, metrics and report know a diagram that the config names as a rule', () => {
  const app = configured();
  expect(app.json(['explain', 'Domain', 'Web']).explanations).toMatchObject([
    { rule: 'design', pair: { verdict: 'forbidden' } },
  ]);
  expect(app.json(['metrics']).components.map(({ name }) => name)).toEqual(['Domain', 'Web']);
  expect(app.run(['report', '--format', 'svg']).stdout).toContain('Domain');
  app.run(['--refreeze']);
  expect(app.json(['debt']).entries).toMatchObject([{ entry: DEBT, from: 'Domain', to: 'Web' }]);
});

it("sync patches it, under the rule's own settings", () => {
  const typesOnly = { 'src/domain/order.ts': 'import type { P } from "../web/page";' };
  expect(
    configured('diagram("docs/design.puml").ignoringTypeImports()', typesOnly).json(['sync']).changes,
  ).toEqual([]);
  const app = configured(undefined, typesOnly);
  app.run(['sync', '--write']);
  expect(app.read('docs/design.puml')).toContain('Domain --> Web');
});

it('a picture needs no --rule where one diagram stands beside it in diagrams/', () => {
  const app = configured(undefined, { [DIAGRAM]: uml('[Everything] <<src/**>>') });
  expect(app.run(['report', '--format', 'svg']).stdout).toContain('Everything');
});
