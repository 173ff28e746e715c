// The globs that `init --from` makes, against JavaScript's own regular expressions on generated paths.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { alternativesOf } from '../../src/init/from/expression.js';
import { patternTexts } from '../../src/init/from/file-globs.js';
import { filesMatching, filesOf, testFor } from '../../src/init/from/paths.js';
import { difference, intersection, union } from '../../src/init/from/selection.js';
import { CannotDraw } from '../../src/init/from/translation.js';

const folder = fc.constantFrom('src', 'ui', 'ui-kit', 'db', 'my-db', '(shop)', 'a');
const name = fc.constantFrom('index.ts', 'ui.ts', 'a.spec.ts', 'db.js', 'x.tsx');
const path = fc
  .tuple(fc.array(folder, { maxLength: 4 }), name)
  .map(([folders, file]) => [...folders, file].join('/'));
const paths = fc.array(path, { minLength: 60, maxLength: 60 });
const expression = fc
  .tuple(
    fc.constantFrom('', '^', '(^|/)', '^(?!db/)'),
    fc.array(fc.constantFrom('src/', 'ui/', '(ui|db)/', '[^/]+/', '.*/', '(.+/)?', '\\(shop\\)/'), {
      maxLength: 3,
    }),
    fc.constantFrom('ui', 'db/', 'index\\.ts$', '.*\\.spec\\.ts$', '[^/]+\\.[jt]sx?$'),
  )
  .map(([start, folders, end]) => start + folders.join('') + end);
const selectionOf = (source) => filesOf(alternativesOf(source));

it('select the files that the expression matches', () => {
  fc.assert(
    fc.property(expression, paths, (source, files) => {
      expect(files.filter(testFor(selectionOf(source)))).toEqual(
        files.filter((file) => new RegExp(source).test(file)),
      );
    }),
    { seed: 1, numRuns: 400 },
  );
});

it('can be joined, intersected and subtracted', () => {
  let compared = 0;
  fc.assert(
    fc.property(expression, expression, paths, (a, b, files) => {
      const [inA, inB] = [a, b].map((source) => (file) => new RegExp(source).test(file));
      try {
        const [ofA, ofB] = [selectionOf(a), selectionOf(b)];
        expect(files.filter(testFor(union(ofA, ofB)))).toEqual(
          files.filter((file) => inA(file) || inB(file)),
        );
        expect(files.filter(testFor(difference(ofA, ofB)))).toEqual(
          files.filter((file) => inA(file) && !inB(file)),
        );
        expect(files.filter(testFor(intersection(ofA, ofB)))).toEqual(
          files.filter((file) => inA(file) && inB(file)),
        );
        compared++;
      } catch (error) {
        if (!(error instanceof CannotDraw)) throw error;
      }
    }),
    { seed: 1, numRuns: 200 },
  );
  expect(compared).toBeGreaterThan(170);
});

it.each([
  ['^src/ui/', ['src/ui/**']],
  ['^src/ui', ['src/ui*', 'src/ui*/**']],
  ['^src/(a|b)/.*\\.(spec|test)\\.tsx?$', ['src/{a,b}/**/*.{spec,test}.{ts,tsx}']],
  ['(^|/)index.ts$', ['**/index.ts']],
  ['^main\\.ts$', ['./main.ts']],
  ['^App/', ['./App/**']],
])('write %s as a person would', (source, globs) => {
  expect(patternTexts(selectionOf(source)[0].include)).toEqual(globs);
});

it.each([
  ['^src/[a-z]+/', 'No glob means the same as [a-z]+'],
  ['^src/(?=ui)', 'No glob means the same as (?=ui)'],
  ['^src/(', 'Invalid regular expression'],
  ['^src.ui/', 'do not agree with it about src/ui/a.ts'],
])('are refused for %s', (source, reason) => {
  expect(() => filesMatching(source, { files: ['src/ui/a.ts'] })).toThrow(reason);
});
