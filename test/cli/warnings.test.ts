import { expect, it } from 'vitest';
import { DIAGRAM, DOMAIN, FROZEN, imports, LEGACY, project, STORE, uml, WEB } from '../support/project.js';

const DRAWN = [WEB, DOMAIN, 'Web --> Domain'];
const drawn = (text) => ({ [DIAGRAM]: text });

it.each([
  ['diagram-end', drawn(uml(...DRAWN).replace('@enduml', '')), DIAGRAM, 1],
  ['diagram-end', drawn(uml(...DRAWN).replace('@enduml', '@endulm')), DIAGRAM, 5],
  ['outside-diagram', drawn(`${uml(...DRAWN)}Domain --> Web\n`), DIAGRAM, 6],
  ['remote-include', drawn(uml(...DRAWN, '!include https://example.com/arrows.iuml')), DIAGRAM, 5],
  ['unmatched-pattern', drawn(uml(`${WEB} <<src/ui/**>>`, DOMAIN, 'Web --> Domain')), DIAGRAM, 2],
  [
    'broken-manifest',
    { 'src/web/package.json': '{', 'src/web/form.ts': imports('#page') },
    'src/web/package.json',
    1,
  ],
])('warns of %s at its place, and keeps the debt', (code, files, file, line) => {
  const app = project({ ...FROZEN, ...files });
  const { status, warnings } = app.json();
  expect(warnings).toContainEqual(expect.objectContaining({ code, file, line }));
  expect([status, app.read(STORE)]).toEqual([0, FROZEN[STORE]]);
});

it('does not warn of a library that is included by its URL', () => {
  const library = '!include https://example.com/plantuml-stdlib/C4_Component.puml';
  expect(project({ ...FROZEN, ...drawn(uml(library, ...DRAWN)) }).json().warnings).toEqual([]);
});

it('warns of unlisted-diagram where init writes beside a config that lists its diagrams', () => {
  const app = project({ ...LEGACY, 'archfreeze.config.json': { diagrams: ['docs/*.puml'] } }).remove(DIAGRAM);
  expect(app.json(['init', '--dry-run']).warnings).toContainEqual(
    expect.objectContaining({ code: 'unlisted-diagram', file: 'archfreeze.config.json' }),
  );
});
