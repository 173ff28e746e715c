import { expect, it } from 'vitest';
import { wordExamples } from '../../scripts/pictures/word-examples.mjs';
import { project } from '../support/project.js';
import { read } from './pages.js';

it.each(wordExamples())('$title: the table and the picture are true', ({ files, rows, picture }) => {
  const app = project(files);
  const result = app.json();
  const rowsThat = (outcome) => rows.filter((row) => row.result === outcome);
  expect(result.new.map(({ entry }) => entry).sort()).toEqual(
    rowsThat('Fails')
      .map(({ entry }) => entry)
      .sort(),
  );
  expect(result.warnings.map(({ code, file }) => [code, file])).toEqual(
    rowsThat('Warns').map(({ from }) => ['rule-warning', from]),
  );
  expect(app.run(['report', '--format', 'svg']).stdout, 'Run "npm run pictures"').toBe(read(picture));
});
