import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseEntry, printEntry } from '../../src/core/entry.js';

it.each([
  { file: 'a.ts', target: 'npm:@aws/s3' },
  { file: 'lib.js/a b.ts', target: '#/logo.svg' },
  { file: 'a.ts', target: 'b.ts', name: 'save' },
  { file: 'a.ts', declaration: 'Page.#show', target: 'b.ts', targetDeclaration: 'Crud.save' },
  { file: 'a.ts', target: 'global', targetDeclaration: 'Date.now' },
  { file: 'a.ts', declaration: 'f', target: 'npm:pg', targetDeclaration: 'Pool' },
  { file: 'a.ts', specifier: './b -> c.ts' },
  { file: 'a.ts', words: 'in no component' },
  { file: 'a.ts', declaration: 'Mailer', words: 'should have a name ending with " -> "' },
  { file: 'db/001.sql', declaration: 'users', words: 'should be reversible' },
  { file: '', words: 'A LINE OF ANOTHER MATCHER' },
])('reads back %j', (entry) => {
  expect(parseEntry(printEntry(entry))).toEqual(entry);
});

it('prints any text that it has parsed unchanged', () => {
  const piece = fc.constantFrom(
    'a',
    '.ts',
    '/',
    '#',
    ' ',
    ' -> ',
    ' should ',
    ' cannot resolve ',
    ' {x}',
    '\n',
  );
  const property = fc.property(fc.array(piece, { maxLength: 9 }), (pieces) => {
    expect(printEntry(parseEntry(pieces.join('')))).toBe(pieces.join(''));
  });
  fc.assert(property, { seed: 3, numRuns: 20_000 });
});
