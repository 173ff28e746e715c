import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scanWithCompiler } from '../../src/graph/scan/compiler-scanner.js';
import { scanFast } from '../../src/graph/scan/fast-scanner.js';
import { scanWithOxc } from '../../src/graph/scan/oxc-scanner.js';
import { dialectOf, TYPE_ONLY } from '../../src/graph/scan/reference.js';
import { scanSource } from '../../src/graph/scan/scan.js';

const found = (file, text) =>
  scanSource(file, text, false).imports.map(({ specifier, flags }) =>
    flags & TYPE_ONLY ? `type ${specifier}` : specifier,
  );

it.each([
  [
    'a.ts',
    'import a, * as b from "./x"; export * from "./y"; export { c } from "./z";',
    ['./x', './y', './z'],
  ],
  [
    'a.ts',
    'import type A from "./x"; import { type B } from "./y"; import { type C, d } from "./z";',
    ['type ./x', 'type ./y', './z'],
  ],
  [
    'a.ts',
    'import x = require("./x"); type T = import("./y").T; await import(`./z`);',
    ['./x', 'type ./y', './z'],
  ],
  ['a.js', 'require("./x"); require.resolve("./y"); other.require("./no"); require(name);', ['./x', './y']],
  ['a.js', '/** @type {import("./x").T} */\n/** @import { U } from "./y" */', ['type ./x', 'type ./y']],
  [
    'a.ts',
    '/// <reference path="x.d.ts" />\nnew URL("./y.js", import.meta.url);',
    ['type ./x.d.ts', './y.js'],
  ],
  [
    'a.tsx',
    '// import "./no"\nconst s = "require(\'./no\')"; <p>import "./no" {require("./x")}</p>;',
    ['./x'],
  ],
  ['a.ts', 'import "./x";\nconst = = ;\nimport "./y";', ['./x', './y']],
  ['a.js', 'export menu from "./x";\nexport default from "./y";', ['./x', './y']],
  ['a.vue', '<template>import "./no"</template><script setup lang="ts">import "./x";</script>', ['./x']],
  ['a.svelte', '<!-- <script>import "./no"</script> --><script>import "./x";</script>', ['./x']],
  ['a.astro', '---\nimport "./x";\n---\n<script>import "./y";</script>', ['./x', './y']],
])('%s: %s', (file, text, expected) => {
  expect(found(file, text)).toEqual(expected);
});

it('steps over JSX without the parser', () => {
  const text = `const v = <p title="it's">don't {a && <b />} import "./no"</p>;\nawait import("./x");`;
  expect(scanFast(text, dialectOf('.tsx'), false).map(({ specifier }) => specifier)).toEqual(['./x']);
});

it('reads a minified bundle', () => {
  expect(found('a.js', `${'var a=b/c,d="e",f=/g/;'.repeat(200_000)}require("./x")`)).toEqual(['./x']);
});

const DECOYS = ['import a from "./no"', "require('./no')", '"', "'", '//', '/*', '<b>', '{', 'text'];
const decoy = fc.constantFrom(...DECOYS);
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      'a',
      '1',
      'require("./r")',
      'import("./d")',
      'a.require("./no")',
      'a++',
      'new URL("./u", import.meta.url)',
      '/["\'`]/',
      '/[/]require("no")/g',
      'import.meta.env',
    ),
    decoy.map((text) => JSON.stringify(text)),
    fc.tuple(decoy, tie('expression')).map(([text, inner]) => `\`${text} \${${inner}} \\\` ${text}\``),
    fc
      .tuple(tie('expression'), fc.constantFrom(' / ', ' < ', ', ', '\n/ ', ' /* " */ + '), tie('expression'))
      .map((parts) => parts.join('')),
    fc
      .tuple(fc.constantFrom("it's", 'import "./no"', '// a'), tie('expression'))
      .map(([text, inner]) => `<p a="'">${text} {(${inner})}</p>`),
    fc
      .tuple(tie('expression'), tie('expression'))
      .map(([a, b]) => `<><A.b c-d='}' {...(${a})} e={(${b})} f /><i>\` /* {/* </i> */}</i></>`),
    tie('expression').map((inner) => `(${inner})`),
    tie('expression').map((inner) => `({ import: (${inner}) })`),
  ),
}));
const statement = fc.oneof(
  fc.constantFrom(
    'import a, { b as c } from "./i";',
    'import "./s"',
    "export * from './e';",
    'export { f };',
    'import type { T } from "./t"',
    'import {\n// }\nd } from "./c";',
    'if (a) /"/.test(b);',
    'let t: import("./q").T;',
    'let g: <T>(x: "</T>") => T;',
    'const h = <T,>(x: T) => "</T>";',
    'type L = () => import("./l"); void import("./v");',
    'x = "ready to import"; y = "from" + "to";',
    'x = (require)("./w"); new /* c */ URL("./n", import.meta . url);',
    'declare /* c */ module "./m" {}',
    'vi.mock("./k"); a.vi.mock("./no"); jest\n.doMock(`./k`, f);',
    'define(["./a"], f); define ("id", ["./a"]); import.meta.glob("./g/*"); import.meta.resolve("./v");',
    'require.context("./c"); x = import(`./t/${a}`);',
    'import type {\nU } from "./t"',
    'require /* "./no" */ ("./p");',
  ),
  decoy.map((text) => `// ${text}`),
  decoy.map((text) => `/* ${text} */`),
  expression.map((text) => `x = ${text};`),
  expression.map((text) => `function f() { return ${text} }`),
);

it('agrees with both parsers, or hands the file over', () => {
  const comparable = (references) =>
    references
      .toSorted((a, b) => a.offset - b.offset)
      .map(({ specifier, offset, typeOnly, names, flags }) => [
        specifier,
        offset,
        typeOnly,
        names.toSorted(),
        flags,
      ]);
  let sure = 0;
  const property = fc.property(
    fc.array(statement, { maxLength: 6 }),
    fc.constantFrom('.ts', '.tsx', '.js'),
    (statements, extension) => {
      const [text, dialect] = [statements.join('\n'), dialectOf(extension)];
      const parsed = scanWithOxc(text, dialect);
      if (!parsed) return;
      const compiled = scanWithCompiler(text, dialect);
      if (compiled.errorOffset === undefined)
        expect(comparable(compiled.references)).toEqual(comparable(parsed));
      const fast = scanFast(text, dialect, true);
      if (!fast) return;
      sure++;
      expect(comparable(fast)).toEqual(comparable(parsed));
    },
  );
  fc.assert(property, { seed: 7, numRuns: 5000 });
  expect(sure).toBeGreaterThan(2000);
});
