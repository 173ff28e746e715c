import { describe, expect, it } from 'vitest';
import { check } from '../../src/index.js';
import { carryOut, openCode } from '../support/carry-out.js';
import { DIAGRAM, imports, lines, project, STORE, store, uml } from '../support/project.js';
import { randomFrom } from '../support/refactorings.js';
import { cases } from '../support/random-cases.js';

const BOXES = ['[Pages] <<src/pages/**>>', '[Ui] <<src/ui/**>>', 'Pages --> Ui'];
const MISPLACED = {
  [DIAGRAM]: uml(...BOXES),
  'src/pages/home.ts': '',
  'src/pages/banner.ts': '',
  'src/ui/a.ts': imports('../pages/banner'),
  'src/ui/deep/b.ts': imports('../../pages/banner'),
};

function frozen(files) {
  const made = project(files);
  expect(made.run(['--refreeze']).status).toBe(0);
  return made;
}
const stepsOf = (files) =>
  frozen(files)
    .json(['debt'])
    .steps.map(({ message }) => message);

describe('the steps', () => {
  it('come first, and the imported file is named', () => {
    const made = frozen(MISPLACED);
    expect(made.run(['debt']).stdout).toMatch(
      /^What to fix first\n {2}1\. Move src\/pages\/banner\.ts to src\/ui\/: clears 2 entries, adds none\./,
    );
    expect(made.json(['debt']).targets).toEqual([{ file: 'src/pages/banner.ts', count: 2 }]);
  });

  it.each([
    ['across packages', { 'src/pages/package.json': { name: 'pages' } }],
    ['of an entry point', { 'package.json': { main: 'src/pages/banner.ts' } }],
    ['of a route', { 'package.json': { dependencies: { next: '15' } } }],
    [
      'that another diagram forbids',
      {
        'diagrams/other.puml': uml('[Home] <<src/pages/**>>', '[Kit] <<src/ui/**>>', 'Kit --> Home'),
        'src/pages/home.ts': imports('./banner'),
      },
    ],
  ])('have no move %s', (_, files) => {
    expect(stepsOf({ ...MISPLACED, ...files })).toEqual([]);
  });

  it('move a declaration out of a route, with what it needs', () => {
    const files = {
      [DIAGRAM]: uml(...BOXES),
      'package.json': { dependencies: { next: '15' } },
      'src/pages/shop.ts': lines(
        'const ROOT = "/";',
        'export const BASE = ROOT + "shop";',
        'export default function Shop() {}',
      ),
      'src/ui/a.ts': lines('import { BASE } from "../pages/shop";', 'export const a = BASE;'),
    };
    expect(stepsOf(files)).toEqual([
      'Move BASE, with ROOT, from src/pages/shop.ts to src/ui/BASE.ts: clears 1 entry, adds none.',
    ]);
  });

  it.each([
    ['only as a type', 'export let page: Home;', true],
    ['as a value too', 'export let page: Home = new Home();', false],
    ['for injection', '@Injectable() export class A { constructor(home: Home) {} }', false],
  ])('have "import type" or not, for a class that is used %s', (_, code, isProposed) => {
    const steps = stepsOf({
      [DIAGRAM]: uml(...BOXES, 'Ui ..> Pages : <<type-only>>'),
      'src/pages/home.ts': 'export class Home {}',
      'src/ui/a.ts': lines('import { Home } from "../pages/home";', code),
    });
    expect(steps.some((message) => message.includes('"import type"'))).toBe(isProposed);
  });

  it('name the public file that has the name', () => {
    const [first] = stepsOf({
      [DIAGRAM]: uml('[Pages] <<src/pages/**>>', '[Ui] <<src/ui/**>> <<public:index.ts>>', 'Pages --> Ui'),
      'src/ui/index.ts': 'export * from "./button";',
      'src/ui/button.ts': 'export const Button = 1;',
      'src/pages/home.ts': 'import { Button } from "../ui/button";\nexport const home = Button;',
    });
    expect(first).toMatch(
      /^In src\/pages\/home\.ts, import Button from src\/ui\/index\.ts instead of src\/ui\/button\.ts/,
    );
  });

  it('are in the message of a check that fails', () => {
    const { status, stdout } = project({ ...MISPLACED, [STORE]: store() }).run();
    expect(status).toBe(1);
    expect(stdout).toContain('Move src/pages/banner.ts to src/ui/: clears 2 entries');
  });
});

it('says that the diagram may be wrong once a pair has grown in three commits', () => {
  const made = frozen(MISPLACED).commit();
  const doubts = [1, 2, 3].map((n) => {
    made.write({ [`src/ui/more${n}.ts`]: imports('../pages/home') }).run(['--refreeze']);
    return made.commit().run(['debt']).stdout.includes('Ui -> Pages grew in 3 recent commits');
  });
  expect(doubts).toEqual([false, false, true]);
});

it.each([
  [
    '.github/CODEOWNERS',
    ['* @all', '/src/ui/* @top # not @this'],
    [
      ['@all', 1],
      ['@top', 1],
    ],
  ],
  ['CODEOWNERS', ['* @all', 'deep/'], [['@all', 1]]],
  [
    'docs/CODEOWNERS',
    ['*.ts @one me@example.com', '[ab].ts @nobody'],
    [
      ['@one', 2],
      ['me@example.com', 2],
    ],
  ],
  [
    '.gitlab/CODEOWNERS',
    ['[Code] @code', '*.ts', '!a.ts', '^[Design][2]', '/src/ui/ @design'],
    [
      ['@design', 2],
      ['@code', 1],
    ],
  ],
])('groups by the owners in %s', (file, text, expected) => {
  const { owners } = frozen({ ...MISPLACED, [file]: lines(...text) }).json(['debt']);
  expect(owners.map(({ owner, count }) => [owner, count])).toEqual(expected);
});

it('explain answers first, over all diagrams', () => {
  const made = project({ ...MISPLACED, 'diagrams/all.puml': uml('[Code] <<src/**>>', '[Pg] <<npm:pg>>') });
  const explained = (...args) => made.run(['explain', ...args]).stdout;
  const refusal = explained('src/ui/a.ts', 'src/pages/home.ts');
  expect(refusal).toMatch(
    /^No: src\/ui\/a\.ts may not use src\/pages\/home\.ts, by the diagram "architecture"\./,
  );
  expect(refusal).not.toContain('[all]');
  expect(explained('src/ui/a.ts', 'src/pages/home.ts', '--verbose')).toContain('[all]');
  expect(explained('src/pages/home.ts', 'src/ui/a.ts')).toMatch(/^Yes: /);
});

/** Three layers whose files use each other's constants and classes at random, mostly downward. */
function randomProject(random) {
  const [LAYERS, FILES] = [['top', 'middle', 'bottom'], 5];
  const files = {
    [DIAGRAM]: uml(
      ...LAYERS.map((layer) => `[${layer}] <<src/${layer}/**>> <<acyclic>>`),
      'top --> middle',
      'top --> bottom',
      'middle --> bottom',
      'middle ..> top : <<type-only>>',
    ),
  };
  LAYERS.forEach((layer, level) => {
    for (let n = 0; n < FILES; n++) {
      const used = Array.from({ length: random(3) }, () => [
        LAYERS[random(3) === 0 ? random(3) : level + random(3 - level)],
        random(FILES),
      ]);
      const others = new Map(used.map(([folder, at]) => [`${folder}${at}`, folder]));
      others.delete(`${layer}${n}`);
      const code = [...others].flatMap(([other, folder], at) => {
        const [name, use] =
          random(3) === 0 ? [`C${other}`, `: C${other}[] = []`] : [`${other}v`, ` = [${other}v]`];
        return [
          `import { ${name} } from "../${folder}/${other}";`,
          `export const ${layer}${n}use${at}${use};`,
        ];
      });
      const own = [`export const ${layer}${n}v = 1;`, `export class C${layer}${n} {}`];
      files[`src/${layer}/${layer}${n}.ts`] = lines(...code.toSorted().toReversed(), ...own);
    }
  });
  return files;
}

it(
  'each step, once carried out, fixes exactly what it promised and adds nothing',
  { timeout: 120_000 },
  async () => {
    const kinds = new Set();
    for (let seed = 0; seed < cases(6); seed++) {
      const made = frozen(randomProject(randomFrom(seed)));
      const code = openCode(made.root);
      const promised = [];
      for (const step of made.json(['debt']).steps) {
        carryOut(code, made.root, step);
        kinds.add(step.kind);
        promised.push(...step.clears.map(({ entry }) => entry));
        const result = await check({ root: made.root, cache: false, allowStoreUpdate: false });
        expect(result.new, `seed ${seed}: ${step.message}`).toEqual([]);
        expect(result.fixed.map(({ entry }) => entry).sort(), `seed ${seed}: ${step.message}`).toEqual(
          promised.toSorted(),
        );
      }
    }
    expect([...kinds]).toEqual(
      expect.arrayContaining(['import-type', 'move-file', 'move-declaration', 'remove-import']),
    );
  },
);
