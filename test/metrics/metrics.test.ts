import { expect, it } from 'vitest';
import { metrics } from '../../src/index.js';
import { imports, LEGACY, project } from '../support/project.js';

it('measures slices', async () => {
  const { root } = project({
    'src/a/x.ts': `${imports('../b/x')}export class A {} class Hidden {}`,
    'src/b/x.ts': `${imports('../c/x')}export interface I {} export abstract class Base {} export class B {} export function f() {}`,
    'src/c/x.ts': '',
  });
  const measured = await metrics({ root, slices: 'src/(*)/**', cache: false });
  expect(measured).toMatchObject({ ccd: 6, acd: 2, racd: 2 / 3, nccd: 6 / 5, arv: 2.5 / 3, grv: 5 / 6 });
  expect(measured.components).toEqual([
    { name: 'a', dependsOn: 3, ce: 1, ca: 0, instability: 1, abstractness: 0, distance: 0, visibility: 0.5 },
    {
      name: 'b',
      dependsOn: 2,
      ce: 1,
      ca: 1,
      instability: 0.5,
      abstractness: 2 / 3,
      distance: expect.closeTo(1 / 6),
      visibility: 1,
    },
    { name: 'c', dependsOn: 1, ce: 0, ca: 1, instability: 0, abstractness: 0, distance: 1, visibility: 1 },
  ]);
});

it("measures a diagram's components by their real imports", () => {
  const app = project(LEGACY);
  expect(app.json(['metrics'])).toMatchObject({
    ccd: 4,
    components: [
      { name: 'Domain', ce: 1 },
      { name: 'Web', ce: 1 },
    ],
  });
  expect(app.run(['metrics']).stdout).toMatch(/^Component +Depends on[^]*^Web +2 +1 +1 +0\.50/m);
  expect(app.refusal(['metrics', '--slices', 'src/**'])).toContain('(*)');
});
