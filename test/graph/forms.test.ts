// The ways to name a module besides import and require.
import { expect, it } from 'vitest';
import { empty, needs, targets } from '../support/graph.js';
import { DIAGRAM, lines, project, uml } from '../support/project.js';

const FILES = {
  ...needs('dayjs'),
  'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
  ...empty(
    ...['home.ts', 'draft.ts', 'home.test.ts', '.hidden.ts', '[id]/index.ts', 'de.json'].map(
      (name) => `src/pages/${name}`,
    ),
  ),
};
const pages = (...names) => names.map((name) => `src/pages/${name}`);

it.each([
  ['import.meta.glob("./pages/*.ts")', pages('draft.ts', 'home.test.ts', 'home.ts')],
  [
    'import.meta.glob<T>(["/src/pages/**/*.ts", "!**/*.test.ts", "!./pages/draft.ts"], { eager: true })',
    pages('[id]/index.ts', 'home.ts'),
  ],
  ['import.meta.glob("@/pages/*.{json,css}")', pages('de.json')],
  ['import.meta.glob("./*.json", { base: "./pages" })', pages('de.json')],
  ['import.meta.glob("./*.ts")', []],
  ['import.meta.glob("$gone/*.ts")', ['? $gone/*.ts']],
  ['require.context("./pages", true, /^\\.\\/\\[.*\\.ts$/)', pages('[id]/index.ts')],
  ['require.context("@/pages", false, /e\\.ts$/)', pages('home.ts')],
  ['import.meta.webpackContext("./pages", { regExp: /json/ })', pages('de.json')],
  ['import(`./pages/${name}.json`)', pages('de.json')],
  ['import(`@/pages/h${name}.js`)', pages('home.ts')],
  ['require(`./pages/${name}/index`)', pages('[id]/index.ts')],
  ['new URL(`./pages/${name}.json`, import.meta.url)', pages('de.json')],
  ['import(`dayjs/locale/${name}.js`)', ['npm:dayjs']],
  ['import(`./${name}`); import(`${folder}/a.ts`); import(`@acme/${name}`); import(`https://a/${name}`)', []],
  ['import.meta.resolve("./pages/home")', pages('home.ts')],
  [
    'define("id", ["require", "./pages/home", "text!./pages/de.json"], f); other.define(["./no"])',
    pages('home.ts', 'de.json'),
  ],
  ['requirejs(["./pages/home"], f)', pages('home.ts')],
  ['vi.mock("./pages/home"); jest.doMock("./virtual", f, { virtual: true })', pages('home.ts')],
])('%s', async (code, expected) => {
  expect(await targets({ ...FILES, 'src/a.ts': code })).toEqual(expected);
  // A syntax error hands the file to the other parser.
  expect(await targets({ ...FILES, 'src/a.ts': `import = ;\n${code}` })).toEqual(expected);
});

it('reads the statements of MDX, and nothing else of it', async () => {
  const page = lines(
    ...['---', "import: './no'", '---', "import A from './a'", 'import {', '  B,', "} from './b'", ''],
    ...[
      'Some text that goes on to',
      "import './no'",
      '',
      '````md',
      '```js',
      '',
      "import './no'",
      '```',
      '````',
      '',
    ],
    ...[
      '{/*',
      '',
      "import './no'",
      '*/}',
      '',
      '# Title',
      'export const load = () => {',
      '',
      "  return import('./c')",
      '}',
      '',
      "It's over.",
    ],
  );
  expect(await targets({ 'p.mdx': page, ...empty('a.ts', 'b.ts', 'c.ts') })).toEqual([
    'a.ts',
    'b.ts',
    'c.ts',
  ]);
});

it('counts a mock only where tests are judged', () => {
  const app = project({
    [DIAGRAM]: uml('[A] <<a/**>>', '[B] <<b/**>>'),
    'a/setup.ts': 'jest.mock("../b/db");',
    'b/db.ts': '',
  });
  expect(app.fresh()).toEqual([]);
  expect(app.write({ 'archfreeze.config.json': { tests: 'check' } }).fresh()).toEqual([
    'a/setup.ts -> b/db.ts',
  ]);
});
