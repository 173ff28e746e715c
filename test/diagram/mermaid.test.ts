import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readDiagram, readLeniently } from '../../src/diagram/reader.js';
import { imports, LEGACY, lines, project } from '../support/project.js';

const chart = (...statements) => lines('flowchart TD', ...statements);
const fenced = (text) => `\`\`\`mermaid\n${text}\`\`\`\n`;
const read = (text, file = 'a.mmd') => readDiagram(file, text, () => undefined);
const SIGNS = { arrow: '>', ban: '!', line: '-' };
const links = (text, file?) => read(text, file).links.map(({ from, kind, to }) => from + SIGNS[kind] + to);

it.each([
  ['a-->b;b ==> c', 'a>b b>c'],
  ['a -.-> b ----> c', 'a>b b>c'],
  ['a & b --> c & d', 'a>c a>d b>c b>d'],
  ['a -- uses --> b -. reads .-> c == "x --> y" ==> d', 'a>b b>c c>d'],
  ['a -->|"one | two"| b', 'a>b'],
  ['a <--> b x--x c', 'a>b b>a b!c c!b'],
  ['a --- b ~~~ c --o d', 'a-b b-c c-d'],
  ['a -->|«forbidden»| b -->|<<forbidden>>| c', 'a!b b!c'],
  ['src/a.b-c-->d-e:::old', 'src/a.b-c>d-e'],
  ['a e1@--> b\ne1@{ animate: true }', 'a>b'],
  ['a\n --> b', 'a>b'],
  ['style a fill:#fff;stroke:#000; a --> b\nclick a "x;y"\nlinkStyle 0 stroke:red', 'a>b'],
  ['%% archfreeze: reversed\na --> b --x c', 'b>a c!b'],
])('%s', (text, expected) => expect(links(chart(text)).join(' ')).toBe(expected));

it.each([
  '[W]',
  '(W)',
  '([W])',
  '[[W]]',
  '[(W)]',
  '((W))',
  '(((W)))',
  '>W]',
  '{W}',
  '{{W}}',
  '[/W/]',
  '[\\W/]',
  '["`**W**`"]',
  '@{ shape: cyl, label: "W" }',
  '["<b>W</b><br>«src/#42;#42;/w»"]',
])('the shape %s', (shape) => expect(read(chart(`a${shape} --> b`)).elements[0].name).toBe('W'));

it('warns of a head that Mermaid does not draw', () => {
  expect(read(chart('a x--- b')).warnings).toMatchObject([{ code: 'misleading-arrow', line: 2 }]);
});

it('puts a node into the first subgraph to end', () => {
  const { elements } = read(
    chart('a --> b', 'subgraph out [Outer]', 'a --> b', 'subgraph in', 'b', 'end', 'end'),
  );
  expect(elements.map(({ id, parent }) => `${id}:${parent}`)).toEqual([
    'a:out',
    'b:in',
    'out:undefined',
    'in:out',
  ]);
});

it.each([
  ['a --> b[\nb --> c', 2],
  ['a --> b\na -> b', 3],
  ['a -- b\nb --> c', 2],
  ['a --> b\nsubgraph s', 3],
  ['end', 2],
  ['a["«src/a"]', 2],
  ['a -->', 2],
  ['a\n%% archfreeze: b = src/b', 3],
  ['a\n%% archfreeze: a = src', 3],
  ['a\n%% archfreeze: revresed', 3],
])('refuses %j', (text, line) => {
  expect(readLeniently('a.mmd', chart(text), () => undefined).unreadable).toMatchObject([{ line }]);
});

it('gives a diagram or a located error for any text', () => {
  const pieces = fc.constantFrom(
    ...'a|b| |\n|-->|--|[|]|"|&|subgraph |end|;|%%|@{|}|«x/y»|#99999;'.split('|'),
  );
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 30 }), (some) => {
      const { unreadable } = readLeniently('a.mmd', chart(some.join('')), () => undefined);
      expect(unreadable.every(({ line }) => line > 0)).toBe(true);
    }),
  );
});

describe('in Markdown', () => {
  it('passes over what is no flowchart', () => {
    const example = `\`\`\`\`md\n${fenced(chart('x --> y'))}\`\`\`\`\n`;
    const real = fenced(lines('---', 'title: T', '---', '%%{ init:', '{} }%%', 'graph LR;', 'a --> b'));
    expect(links(example + fenced('pie\n') + real.replace(/^(?=.)/gm, '> '), 'a.md')).toEqual(['a>b']);
  });

  it('goes by the flowcharts with patterns', () => {
    const sketch = fenced(chart('x --> y'));
    expect(links(sketch + fenced(chart('a[«src/a»] --> b')), 'a.md')).toEqual(['a>b']);
    expect(() => read(sketch + sketch, 'a.md')).toThrow(/several flowcharts/);
  });
});

describe('a check', () => {
  const PACKAGES = {
    'package.json': { workspaces: ['p/*'] },
    ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`p/${name}1/package.json`, { name: `@s/${name}` }])),
    'p/a1/src/i.ts': imports('../../b1/src/i'),
    'p/b1/src/i.ts': imports('../../c1/src/i'),
    'p/c1/src/i.ts': '',
    'p/c1/tool.ts': imports('../a1/src/i'),
  };
  const check = (...statements) =>
    project({ ...PACKAGES, 'README.md': fenced(chart(...statements)) }).json(['--diagram', 'README.md']);

  it('binds nodes to workspace packages', () => {
    expect(check('x["@s/a"] --> b --> c1 --> Cloud')).toMatchObject({
      ok: true,
      warnings: [{ code: 'undeclared-name' }],
    });
  });

  it('says that a chart may be drawn backwards', () => {
    expect(check('c --> b --> a')).toMatchObject({ ok: false, warnings: [{ code: 'backwards-diagram' }] });
  });

  it('takes a file in diagrams/ only with a pattern', () => {
    const app = project({
      ...LEGACY,
      'diagrams/architecture.mmd': 'graph TD\n[',
      'diagrams/b.mmd': chart('web --> domain'),
    });
    expect(app.json()).toMatchObject({
      new: [{ rule: 'architecture' }],
      warnings: [{ code: 'skipped-diagram' }],
    });
  });

  it('is passed after sync has patched a README', () => {
    const page = (...statements) => `# Shop\r\n${fenced(chart(...statements)).replaceAll('\n', '\r\n')}Bye`;
    const app = project({
      'README.md': page('  a[«src/a»] --> b[«src/b»] -->|old| c[«src/c»]'),
      'src/a/i.ts': imports('../b/i', '../d/i'),
      ...Object.fromEntries(['b', 'c', 'd'].map((name) => [`src/${name}/i.ts`, ''])),
    });
    app.run(['sync', '--write', '--diagram', 'README.md']);
    expect(app.read('README.md')).toBe(
      page('  c[«src/c»]', '  a[«src/a»] --> b[«src/b»]', '  d["d<br>«src/d»"]', '  a --> d'),
    );
    expect(app.run(['sync', '--check', '--diagram', 'README.md']).status).toBe(0);
  });
});
