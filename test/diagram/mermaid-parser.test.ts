// All that archfreeze writes in Mermaid goes through Mermaid's own parser.
import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { folder } from '../support/init.js';
import { imports, lines, project, REPOSITORY } from '../support/project.js';

// In a process of its own, since Mermaid needs the globals of a browser.
const PARSE = lines(
  "import fs from 'node:fs';",
  "import { JSDOM } from 'jsdom';",
  "const { window } = new JSDOM('');",
  'Object.assign(globalThis, { window, document: window.document });',
  "const { default: mermaid } = await import('mermaid');",
  'const errors = [];',
  "for (const text of JSON.parse(fs.readFileSync(0, 'utf8'))) await mermaid.parse(text).catch(({ message }) => errors.push(message));",
  'console.log(JSON.stringify(errors));',
);

function errorsByMermaid(...texts) {
  const options = { cwd: REPOSITORY, input: JSON.stringify(texts), encoding: 'utf8' };
  return JSON.parse(spawnSync(process.execPath, ['--input-type=module', '--eval', PARSE], options).stdout);
}

const AWKWARD = [
  ...'call href interpolate end graph flowchart subgraph style class classDef click linkStyle _self _top o x default'.split(
    ' ',
  ),
  ...['[id]', '(shop)', 'a b', 'a-b', 'a"b', '#1', 'é', '1st'],
];
const chainOf = (names) =>
  Object.assign(
    {},
    ...names.map((name, at) =>
      folder(`src/${name}`, 2, ...names.slice(at + 1, at + 2).map((next) => `src/${next}`)),
    ),
  );

it('would be told of a chart that does not parse', () => {
  expect(errorsByMermaid('flowchart TD\n  call["a"]\n  b --> call\n  call --> b')).toHaveLength(1);
});

it('writes charts that parse, with init, init --from, sync and report', () => {
  const app = project({
    ...chainOf(AWKWARD),
    '.dependency-cruiser.json': {
      forbidden: [
        {
          name: 'call',
          comment: 'Say "no" | <b>end</b> %% #1;',
          from: { path: '^src/call/' },
          to: { path: '^src/end/' },
        },
      ],
    },
  });
  const textsOf = (...flags) =>
    app.json(['init', '--mermaid', '--dry-run', ...flags]).diagrams.map(({ text }) => text);
  const written = [
    ...textsOf(),
    ...textsOf('--depth', '2'),
    ...textsOf('--from', '.dependency-cruiser.json'),
  ];

  app.write({
    'diagrams/a.mmd': lines('flowchart TD', '  web["Web «src/web»"]'),
    'src/web/a.ts': imports('../call/f0'),
  });
  app.run(['sync', '--write']);
  expect(app.read('diagrams/a.mmd')).toContain('src/href');
  const picture = app.run(['report', '--format', 'mermaid']).stdout.split(/^```.*\n/m)[1];
  expect(errorsByMermaid(...written, app.read('diagrams/a.mmd'), picture)).toEqual([]);
});

it('warns of a chart with more arrows than Mermaid draws', () => {
  const names = Array.from({ length: 24 }, (_, at) => `src/m${at}`);
  const app = project(
    Object.assign({}, ...names.map((name) => folder(name, 1, ...names.filter((other) => other !== name)))),
  );
  const codesOf = (...flags) =>
    app.json(['init', '--as-is', '--depth', '2', '--dry-run', ...flags]).warnings.map(({ code }) => code);
  expect(codesOf('--mermaid')).toContain('too-large-to-draw');
  expect(codesOf()).not.toContain('too-large-to-draw');
  app.write({
    'diagrams/a.mmd': lines('flowchart TD', ...names.map((name, at) => `  m${at}["M${at} «${name}»"]`)),
  });
  expect(app.run(['sync']).stdout).toContain('Mermaid draws at most 500');
});
