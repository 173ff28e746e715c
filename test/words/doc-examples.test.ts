// The examples in the doc comments are what users see in their editor.
import path from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { readWords } from '../../scripts/words/read.mjs';
import { installed } from '../docs/pages.js';
import { REPOSITORY } from '../support/project.js';

const OPTIONS = {
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2023.d.ts'],
  types: [],
  strict: true,
  skipLibCheck: true,
};

/** The exported functions of an entry point, each with its example. */
function functionsOf(typesFile) {
  const file = path.join(REPOSITORY, typesFile);
  const program = ts.createProgram([file], OPTIONS);
  const checker = program.getTypeChecker();
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
    .filter((symbol) => checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0)
    .map((symbol) => ({
      name: symbol.name,
      example: ts.displayPartsToString(symbol.getJsDocTags().find(({ name }) => name === 'example')?.text),
    }));
}

it('has an example that compiles for each public function, and for each word that takes an argument', () => {
  const [main, runtime] = [functionsOf('dist/index.d.ts'), functionsOf('dist/runtime.d.ts')];
  const words = readWords().filter(({ parameters }) => parameters.length > 0);
  const lacking = [...main, ...runtime, ...words].filter(
    ({ name, example }) => !example?.includes(`${name}(`),
  );
  expect(lacking.map(({ name }) => name)).toEqual([]);

  const chains = words
    .filter(({ subjects }) => subjects.length > 0)
    .map(({ subjects, section, example }) => `${subjects.at(-1)}().${section}().${example};`);
  const source = [
    `import { ${main.map(({ name }) => name).join()} } from 'archfreeze';`,
    `import { ${runtime.map(({ name }) => name).join()} } from 'archfreeze/runtime';`,
    'declare const console: { log(...values: unknown[]): void };',
    ...[...main, ...runtime].map(({ example }) => example),
    ...chains,
  ].join('\n');
  const file = installed({ 'a.mts': source }).path('a.mts');
  const program = ts.createProgram([file], OPTIONS);
  const errors = ts.getPreEmitDiagnostics(program, program.getSourceFile(file));
  expect(errors.map(({ start, messageText }) => [source.slice(start, start + 40), messageText])).toEqual([]);
});
