import fs from 'node:fs';
import { expect, it } from 'vitest';
import { askGitForTracked, parseIndex, trackedIn } from '../../src/system/git-index.js';
import { project } from '../support/project.js';

function repository(...initFlags) {
  const app = project({ 'app/e\u0301.ts': '', 'app/old/b.ts': '', 'app/c.ts': '', 'a.ts': '' });
  app.git('init', ...initFlags);
  app.commit();
  app.git('update-index', '--skip-worktree', 'app/old/b.ts');
  app.git('update-index', '--assume-unchanged', 'app/c.ts');
  app.git('update-index', '--add', '--cacheinfo', `160000,${app.git('rev-parse', 'HEAD').trim()},app/vendor`);
  return app;
}
const TRACKED = {
  paths: ['c.ts', '\u00e9.ts', 'old/b.ts', 'vendor'],
  unwatched: ['c.ts', 'old/b.ts'],
  submodules: ['vendor'],
};
const parsed = (app) => parseIndex(fs.readFileSync(app.path('.git/index')), 'app/');

it('reads from the index what git reads', () => {
  const app = repository();
  expect(askGitForTracked(app.path('app'))).toEqual(TRACKED);
  expect(parsed(app)).toEqual(TRACKED);
});

it.each([
  ['version 4', [], ['--index-version', '4']],
  ['a split index', [], ['--split-index']],
  ['SHA-256', ['--object-format=sha256'], []],
])('leaves %s to git', (_, initFlags, indexFlags) => {
  const app = repository(...initFlags);
  app.git('update-index', ...indexFlags);
  expect(parsed(app)).toBeUndefined();
  expect(trackedIn(app.path('app'))).toEqual(TRACKED);
});

it('takes no part of an index for the whole', () => {
  const index = fs.readFileSync(repository().path('.git/index'));
  const cuts = Array.from({ length: index.length }, (_, length) =>
    parseIndex(index.subarray(0, length), 'app/'),
  );
  for (const tracked of cuts.filter(Boolean)) expect(tracked).toEqual(TRACKED);
  expect(cuts.filter(Boolean).length).toBeLessThan(3);
});
