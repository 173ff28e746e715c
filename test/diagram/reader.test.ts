import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readDiagram } from '../../src/diagram/reader.js';
import { uml } from '../support/project.js';

const read = (statements, files = {}) =>
  readDiagram('d/main.puml', uml(...statements), (file) => files[file]);
const arrows = (statements, files) =>
  read(statements, files)
    .links.filter(({ kind }) => kind !== 'line')
    .map(({ from, to }) => `${from}>${to}`);

describe('arrows', () => {
  it.each([
    'a -> b',
    'a ----> b',
    'a ..> b',
    'b <-- a',
    'b <.. a',
    'a -up-> b',
    'a -[#red]-> b',
    'a -[#red,dashed]l-> b',
    'a ==> b',
    '[a]-->[b] : uses <x>',
    'a "1" --> "*" b',
    'a --( b',
    'Rel(a, b, "uses, a lot")',
    'Rel_Back(b, a, "x")',
  ])('%s', (statement) => expect(arrows([statement])).toEqual(['a>b']));

  it.each(['a <--> b', 'BiRel(a, b, "x")'])('%s counts both ways', (statement) => {
    expect(arrows([statement])).toEqual(['a>b', 'b>a']);
  });

  it('are not read in comments, notes, legends or styles', () => {
    const statements = [
      "' a --> b",
      "/' a --> b",
      "a --> b '/",
      'note as n',
      'a --> b',
      'end note',
      'legend',
      'a --> b',
      'endlegend',
      'skinparam x {',
      'y z',
      '}',
      'c --> d',
    ];
    expect(arrows(statements)).toEqual(['c>d']);
  });
});

describe('elements', () => {
  it.each([
    '[My Web] <<src/web/**>> as web',
    '[My Web] as web <<src/web/**>> #pink',
    'component web as "My Web" <<src/web/**>> <<Node.js app>>',
    'database "My Web" as web <<src/web/~**>>',
    'Component(web, "My Web", "src/web/**")',
    'Container(web, "My Web", "React app", $tags="src/web/**")',
  ])('%s', (statement) => {
    expect(read([statement]).elements).toMatchObject([
      { id: 'web', name: 'My Web', patterns: ['src/web/**'] },
    ]);
  });

  it('know their groups', () => {
    const { elements } = read([
      'package "Back end" as back {',
      'together {',
      '[a]',
      '}',
      '}',
      '[b]',
      'SHOW_FLOATING_LEGEND()',
    ]);
    expect(elements.map(({ id, parent }) => [id, parent])).toEqual([
      ['back', undefined],
      ['a', 'back'],
      ['b', undefined],
      ['floating_legend_alias', undefined],
    ]);
  });
});

describe('the preprocessor', () => {
  it('follows includes once, defines and variables', () => {
    const files = { 'd/parts/x.iuml': '!include ../main.puml\n!define FROM a\n!$to = "b"\nx --> y' };
    expect(
      arrows(
        ['!include parts/x.iuml', '!include parts/x.iuml', '!include <C4/C4_Component>', 'FROM --> $to'],
        files,
      ),
    ).toEqual(['x>y', 'a>b']);
  });

  it.each([
    ['a name that is defined', ['!define X', '!ifdef X', 'a --> b', '!else', 'c --> d', '!endif'], ['a>b']],
    ['a name that is not', ['!ifdef X', 'a --> b', '!else', 'c --> d', '!endif'], ['c>d']],
    ['a name that no longer is', ['!define X', '!undef X', '!ifndef X', 'a --> b', '!endif'], ['a>b']],
    [
      'conditions within conditions',
      ['!ifndef X', '!ifdef Y', 'a --> b', '!else', 'c --> d', '!endif', '!else', 'e --> f', '!endif'],
      ['c>d'],
    ],
    ['a default for a variable', ['!$a = "x"', '!$a ?= "y"', '!$b ?= "z"', '$a --> $b'], ['x>z']],
    ['a define with parameters', ['!define USES(x, y) x --> y', 'USES(a, b)'], ['a>b']],
    [
      'a procedure that only sets styles',
      ['!procedure $look()', 'skinparam monochrome true', '!endprocedure', '$look()', 'a --> b'],
      ['a>b'],
    ],
    [
      'a condition around styles',
      ['!if %getenv("DARK") == "1"', 'skinparam monochrome reverse', '!endif', 'a --> b'],
      ['a>b'],
    ],
  ])('follows %s', (_, statements, expected) => expect(arrows(statements)).toEqual(expected));

  const doubling = Array.from({ length: 40 }, (_, n) => `!define M${n} M${n + 1} M${n + 1}`);

  it.each([
    ['a missing include', ['!include gone.puml'], /main\.puml:2: .*does not exist/],
    [
      'a condition around an arrow',
      ['!if %getenv("X") == "1"', 'a --> b', '!endif'],
      /main\.puml:2: .*cannot be evaluated/,
    ],
    ['a procedure that draws', ['!procedure $p()', 'a --> b', '!endprocedure', '$p()'], /main\.puml:5: /],
    [
      'a name that depends on a condition',
      ['!$to = "b"', '!if %getenv("X") == "1"', '!$to = "c"', '!endif', 'a --> $to'],
      /main\.puml:6: /,
    ],
    ['a name from a function', ['!function $to() !return "b"', 'a --> $to()'], /main\.puml:3: /],
    ['an open condition', ['!ifdef X', 'a --> b'], /main\.puml:2: .*never closed/],
    ['a macro that explodes', [...doubling, 'M0 --> b'], /main\.puml:42: /],
    ['an open group', ['package a {'], /main\.puml:2: .*never closed/],
    ['deep nesting', Array.from({ length: 100 }, (_, n) => `package p${n} {`), /nested more than/],
    ['a huge diagram', ["' ".padEnd(3_000_000, 'x')], /larger than 2 MB/],
  ])('refuses %s', (_, statements, message) => {
    expect(() => read(statements)).toThrow(message);
  });
});

it('gives a diagram or a located error for any text', () => {
  const tokens = [
    '[',
    ']',
    '(',
    ')',
    '{',
    '}',
    '<<',
    '>>',
    '"',
    "'",
    "/'",
    "'/",
    '-',
    '-->',
    '<',
    '..',
    ' ',
    ' ',
    '\n',
    '\n',
    'a',
    'b',
    ' as ',
    'package ',
    'note ',
    'end note',
    '!define ',
    '!include ',
    '!if ',
    '!endif',
    '!$a = ',
    '$a',
    'Rel(',
    'Component(',
    ',',
    ':',
    '#',
    '\\',
    'src/**',
    '@enduml',
    'constructor',
    '__proto__',
  ];
  const token = fc.oneof(
    { weight: 12, arbitrary: fc.constantFrom(...tokens) },
    fc.string({ unit: 'binary', maxLength: 3 }),
    fc.constantFrom(...tokens).map((text) => text.repeat(300)),
  );
  const property = fc.property(fc.array(token, { maxLength: 25, size: 'max' }), (parts) => {
    let outcome;
    try {
      outcome = read([parts.join('')]);
    } catch (error) {
      outcome = error;
    }
    expect(outcome).toMatchObject(
      outcome instanceof Error
        ? { name: 'ArchfreezeError', line: expect.any(Number) }
        : { elements: expect.any(Array) },
    );
  });
  fc.assert(property, { seed: 3, numRuns: 5000 });
});
