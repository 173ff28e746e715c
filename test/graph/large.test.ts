import { expect, it } from 'vitest';
import { imports, project } from '../support/project.js';

it('gives each file its own imports where a second thread helps', () => {
  const count = 12_000;
  const nameOf = (number) => `f${String(number % count).padStart(5, '0')}`;
  // Some need the parser, which only the main thread has.
  const text = (number) =>
    number % 500 === 0 ? `let t: import("./${nameOf(number + 1)}").T;` : imports(`./${nameOf(number + 1)}`);
  const numbers = Array.from({ length: count }, (_, number) => number);
  const app = project(Object.fromEntries(numbers.map((number) => [`${nameOf(number)}.ts`, text(number)])));
  const expected = numbers.map((number) => `${nameOf(number)}.ts ${nameOf(number + 1)}.ts`);
  for (const args of [['--no-cache'], []])
    expect(app.json(['graph', ...args]).dependencies.map(({ from, to }) => `${from} ${to}`)).toEqual(
      expected,
    );
});
