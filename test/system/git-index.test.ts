import { expect, it } from 'vitest';
import { lookUpTracked } from '../../src/system/git-index.js';
import { project } from '../support/project.js';

it('finds tracked paths in the index, or leaves it to git', () => {
  const app = project({ 'out/é.ts': '', 'about/out/b.ts': '', 'a.ts': '', 'a.tsx': '' }).commit();
  app.write({ 'out/later.ts': '', 'out/untracked.ts': '' }).git('add', '--intent-to-add', 'out/later.ts');
  expect(lookUpTracked(app.root, ['out/', 'a.ts', 'b.ts'])).toEqual(['out/later.ts', 'out/é.ts', 'a.ts']);
  app.git('update-index', '--index-version', '4');
  expect(lookUpTracked(app.root, ['out/'])).toBeUndefined();
});
