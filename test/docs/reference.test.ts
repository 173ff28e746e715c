import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { CONFIG_KEYS } from '../../src/config/keys.js';
import { LIMITS, megabytes } from '../../src/core/limits.js';
import { formatNumber } from '../../src/core/text.js';
import { project, REPOSITORY } from '../support/project.js';
import { blocks, MANUAL, read, shop } from './pages.js';

const reference = read('docs/reference.md');
const section = (title) => reference.split(/^## /m).find((text) => text.startsWith(`${title}\n`));
const column = (text, at) =>
  text
    .split('\n')
    .flatMap((row) => [...(row.split('|')[at] ?? '').matchAll(/`([^`]+)`/g)].map(([, word]) => word));

/** Each text in the source that is given to a property, a variable or a parameter named `code`. */
function warningCodes() {
  const folder = path.join(REPOSITORY, 'src');
  const files = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const program = ts.createProgram(
    files.map((name) => path.join(folder, name)),
    { noResolve: true, noLib: true, types: [] },
  );
  const checker = program.getTypeChecker();
  const receiverOf = (node) => {
    const { parent } = node;
    if (ts.isConditionalExpression(parent)) return receiverOf(parent);
    if (!ts.isCallExpression(parent)) return parent.initializer === node ? parent.name?.getText() : undefined;
    return checker.getResolvedSignature(parent)?.parameters[parent.arguments.indexOf(node)]?.name;
  };
  const codes = new Set();
  const visit = (node) => {
    if (ts.isStringLiteral(node) && /^[a-z][a-z-]+$/.test(node.text) && receiverOf(node) === 'code')
      codes.add(node.text);
    ts.forEachChild(node, visit);
  };
  program.getSourceFiles().forEach(visit);
  return [...codes];
}

it('lists every warning code, and no other', () => {
  expect(column(section('Warnings'), 1).sort()).toEqual(warningCodes().sort());
});

it('lists every config key, and no other', () => {
  expect(column(section('Flags and config'), 2).sort()).toEqual(Object.keys(CONFIG_KEYS).sort());
});

it('lists every limit with its value', () => {
  const rows = {
    sourceBytes: ['A source file |', megabytes],
    parsedTokens: ['needs a parser', (n) => `${formatNumber(n)} tokens`],
    sourceNesting: ['needs a parser', (n) => `${formatNumber(n)} levels`],
    compiledNesting: ['needs a parser', (n) => `${n} under rules`],
    storeBytes: ['A store file', megabytes],
    diagramBytes: ['A diagram,', megabytes],
    diagramElements: ['A diagram,', (n) => `${formatNumber(n)} elements`],
    diagramLinks: ['A diagram,', (n) => `${formatNumber(n)} arrows`],
    diagramLineLength: ['A diagram,', (n) => `${formatNumber(n)} characters`],
    nesting: ['Nesting of groups', (n) => `${n} |`],
    includeDepth: ['Depth of includes', (n) => `${n} |`],
    macroDepth: ['macro expansion', (n) => `${n} |`],
    patternWildcards: ['Wildcards', (n) => `${n} |`],
    patternMilliseconds: ['Time to match', (n) => `${n / 1000} seconds`],
    heapPerCompiledByte: ['on declarations holds', (n) => `1/${n} of`],
    chains: ['indirect ban', (n) => `${formatNumber(n)} pairs`],
  };
  expect(Object.keys(rows).sort()).toEqual(Object.keys(LIMITS).sort());
  const lines = section('Size limits').split('\n');
  for (const [name, [title, spell]] of Object.entries(rows))
    expect(
      lines.find((line) => line.includes(title)),
      name,
    ).toContain(` ${spell(LIMITS[name])}`);
});

it.each([
  ['check', 'reference'],
  ['init', 'adopting'],
  ['replay', 'adopting'],
  ['sync', 'updating'],
  ['explain', 'updating'],
  ['debt', 'debt'],
  ['report', 'debt'],
  ['metrics', 'metrics'],
  ['graph', 'imports'],
  ['diagram', 'diagrams'],
])('has every flag of %s, if not there then in %s.md', (command, page) => {
  const flags = project()
    .run([command, '--help'])
    .stdout.match(/(?<=^ {2})--[\w-]+/gm);
  const text = reference.replace(/--\[no-\](\S+)/, '--$1 --no-$1') + read(`docs/${page}.md`);
  const listed = text.match(/--[\w-]+/g);
  expect(flags.filter((flag) => !listed.includes(flag))).toEqual([]);
});

it.each([
  ['check'],
  ['graph'],
  ['diagram', 'diagrams/architecture.puml'],
  ['init', '--dry-run'],
  ['replay'],
  ['sync'],
  ['explain', 'Web'],
  ['debt'],
  ['metrics'],
])('names the fields of the JSON of %s', (...args) => {
  const app = args[0] === 'init' ? shop().remove('diagrams').remove('frozen') : shop().commit();
  const shape = blocks('docs/reference.md', '')[0]
    .split(/^(?=\w)/m)
    .find((text) => text.startsWith(`${args[0]} `));
  const fields = Object.keys(JSON.parse(app.run([...args, '--format', 'json']).stdout));
  expect(fields.filter((field) => !shape.match(/\w+/g).includes(field))).toEqual([]);
});

it.each([...MANUAL, 'CONTRIBUTING.md', 'CHANGELOG.md'])('%s has no broken link', (page) => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(
    ([, target, anchor]) => {
      const file = target === '' ? page : path.join(path.dirname(page), target);
      return !fs.existsSync(path.join(REPOSITORY, file)) || (anchor && !anchorsOf(file).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
