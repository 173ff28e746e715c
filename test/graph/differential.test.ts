import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { importsByCompiler } from '../../scripts/resolution/compiler.mjs';
import { Project } from '../../src/project/project.js';
import { compilerEdges } from '../support/compiler-edges.js';
import { project, REPOSITORY } from '../support/project.js';
import { cases } from '../support/random-cases.js';

async function compare(root) {
  const { graph } = await Project.open({ root, cache: false });
  const ours = graph.dependencies
    .filter(({ to }) => graph.files.includes(to))
    .map(({ from, to }) => `${from} -> ${to}`);
  return { ours: new Set(ours), compiler: new Set(compilerEdges(root, graph.files)) };
}

it.each([
  ['rxjs', 1000],
  ['effect', 2500],
])('misses no edge of the sources of %s', async (name, atLeast) => {
  const app = project();
  fs.cpSync(path.join(REPOSITORY, 'node_modules', name, 'src'), app.path('src'), {
    recursive: true,
    filter: (file) => !file.endsWith('.json'),
  });
  const { ours, compiler } = await compare(app.root);
  expect(compiler.size).toBeGreaterThan(atLeast);
  expect([...compiler].filter((edge) => !ours.has(edge))).toEqual([]);
});

it('resolves generated projects as the compiler does', async () => {
  const stem = fc.constantFrom('a', 'b', 'a/index', 'b/a', 'b/index', 'a.b');
  const file = fc.tuple(stem, fc.constantFrom('.ts', '.tsx')).map((parts) => `src/${parts.join('')}`);
  const specifier = fc
    .tuple(fc.constantFrom('./', '../', '@/', 'src/'), stem, fc.constantFrom('', '.js', '/'))
    .map((parts) => parts.join(''));
  const form = fc.constantFrom(
    'import * as x from "S";',
    'export * from "S";',
    'import("S");',
    'import x = require("S");',
    'type T = import("S").T;',
  );
  const text = fc
    .array(fc.tuple(form, specifier).map(([statement, name]) => statement.replace('S', name)))
    .map((parts) => parts.join('\n'));
  const tsconfig = { compilerOptions: { baseUrl: '.', paths: { '@/*': ['src/b/*', 'src/*'] } } };
  const property = fc.asyncProperty(fc.dictionary(file, text, { minKeys: 4 }), async (files) => {
    const { ours, compiler } = await compare(project({ ...files, 'tsconfig.json': tsconfig }).root);
    expect(ours).toEqual(compiler);
  });
  await fc.assert(property, { seed: 11, numRuns: cases(20) });
});

it('resolves generated workspaces as the compiler does once they are linked', async () => {
  const MODULES = ['index', 'a', 'a/index', 'b', 'esm', 'cjs', 'sub/a'];
  const target = fc.constantFrom(...MODULES.map((name) => `./${name}.ts`));
  const conditional = fc.oneof(
    target,
    fc.dictionary(fc.constantFrom('import', 'require', 'default'), target, { minKeys: 3 }),
  );
  const exports = fc.record({
    '.': conditional,
    './a': conditional,
    './*': fc.constantFrom('./*.ts', './sub/*.ts'),
  });
  const manifest = fc.oneof(fc.record({ exports }), fc.record({ main: target }, { requiredKeys: [] }));
  const paths = fc.dictionary(
    fc.constantFrom('@/*', '@/*b', '@/a*', '@/c'),
    fc.constantFrom(['./*'], ['../lib/*'], ['./a', './b'], ['../lib/sub/a']),
  );
  const specifiers = ['lib', 'lib/a', '#own', '@/c', '@/ab', '@/xb', './a', './b', './c', '../lib'];
  const present = fc.subarray([
    'a.ts',
    'a.json',
    'a/index.ts',
    'b.tsx',
    'b/index.ts',
    'c.json',
    'c/index.tsx',
    'ab.ts',
  ]);
  const property = fc.asyncProperty(manifest, conditional, paths, present, async (lib, own, map, files) => {
    const app = project({
      'package.json': { workspaces: ['app', 'lib'] },
      'lib/package.json': { name: 'lib', ...lib },
      ...Object.fromEntries(MODULES.map((name) => [`lib/${name}.ts`, ''])),
      'app/package.json': {
        name: 'app',
        imports: { '#own': JSON.parse(JSON.stringify(own).replace(/"\.\/(?:\w+\/)?/g, '"./own/')) },
      },
      ...Object.fromEntries(MODULES.map((name) => [`app/own/${name}.ts`, ''])),
      'app/tsconfig.json': { compilerOptions: { paths: map } },
      ...Object.fromEntries(files.map((file) => [`app/${file}`, file.endsWith('.json') ? {} : ''])),
      ...Object.fromEntries(
        specifiers.flatMap((specifier, at) => [
          [`app/import${at}.ts`, `import "${specifier}";`],
          [`app/require${at}.ts`, `import x = require("${specifier}");`],
        ]),
      ),
    }).link('node_modules/lib', '../lib');
    const { ours, compiler } = await compare(app.root);
    expect(compiler.size).toBeGreaterThan(3);
    expect(ours).toEqual(compiler);
  });
  await fc.assert(property, { seed: 12, numRuns: cases(20) });
});

/** The imports that the compiler resolves to a source, and where we lead each of them. */
async function compareWithServer(root) {
  const { graph } = await Project.open({ root, cache: false });
  const ours = new Map(graph.dependencies.map(({ from, specifier, to }) => [`${from} ${specifier}`, to]));
  const theirs = importsByCompiler(root, graph.files).filter(({ to }) => graph.present.has(to));
  return {
    ours: theirs.map(({ from, specifier }) => `${from} ${specifier} ${ours.get(`${from} ${specifier}`)}`),
    compiler: theirs.map(({ from, specifier, to }) => `${from} ${specifier} ${to}`),
  };
}

const FOLDERS = ['src', 'lib', 'types', 'src/lib'];
const NODE = { module: 'nodenext', allowJs: true, types: [] };

it('resolves generated subpath imports, conditions and output folders as tsserver does', async () => {
  const target = fc.constantFrom(...[...FOLDERS, 'dist', 'dist/lib'].map((folder) => `./${folder}/*.js`));
  const conditions = fc.shuffledSubarray(['node', 'mine', 'browser', 'import', 'require', 'default'], {
    minLength: 1,
  });
  const conditional = (inner) =>
    fc
      .tuple(conditions, fc.infiniteStream(inner))
      .map(([keys, targets]) => Object.fromEntries(keys.map((key) => [key, targets.next().value])));
  const map = fc.oneof(target, conditional(target), conditional(fc.oneof(target, conditional(target))));
  const extensions = fc.array(fc.constantFrom('ts', 'js'), {
    minLength: FOLDERS.length,
    maxLength: FOLDERS.length,
  });
  let compared = 0;
  const property = fc.asyncProperty(
    map,
    map,
    extensions,
    fc.subarray(['mine']),
    fc.constantFrom('.', 'src'),
    async (own, published, endings, customConditions, rootDir) => {
      const text = 'import "#own/db"; import "app/db";';
      const app = project({
        'package.json': {
          name: 'app',
          type: 'module',
          imports: { '#own/*': own },
          exports: { './*': published },
        },
        'tsconfig.json': { compilerOptions: { ...NODE, customConditions, rootDir, outDir: 'dist' } },
        ...Object.fromEntries(FOLDERS.map((folder, at) => [`${folder}/db.${endings[at]}`, ''])),
        'db.ts': '',
        'src/main.ts': text,
        'src/main2.cts': text,
      });
      const { ours, compiler } = await compareWithServer(app.root);
      compared += compiler.length;
      expect(ours).toEqual(compiler);
    },
  );
  await fc.assert(property, { seed: 13, numRuns: cases(27) });
  expect(compared).toBeGreaterThan(cases(50));
});

it('gives each file the tsconfig that tsserver gives it', async () => {
  const NAMES = ['tsconfig.json', 'tsconfig.a.json', 'tsconfig.b.json', 'src/tsconfig.json'];
  const include = fc.subarray(['src', 'src/lib', 'lib', 'types/*.ts', '**/*'], {
    minLength: 1,
    maxLength: 2,
  });
  const config = fc.record({ include, allowJs: fc.boolean(), references: fc.shuffledSubarray([1, 2, 3]) });
  let compared = 0;
  const property = fc.asyncProperty(fc.tuple(config, config, config, config), async (configs) => {
    const files = configs.map(({ include, allowJs, references }, at) => {
      const up = NAMES[at].includes('/') ? '../' : './';
      const compilerOptions = {
        ...NODE,
        allowJs,
        composite: true,
        outDir: `${up}out${at}`,
        paths: { own: [`${up}own/${at}.d.ts`] },
      };
      const later = references.filter((other) => other > at).map((other) => ({ path: up + NAMES[other] }));
      return [NAMES[at], { compilerOptions, include, references: later }];
    });
    const app = project({
      ...Object.fromEntries(files),
      ...Object.fromEntries(NAMES.map((_, at) => [`own/${at}.d.ts`, 'export {};'])),
      ...Object.fromEntries(
        [...FOLDERS.map((folder) => `${folder}/a.ts`), 'lib/b.js'].map((file) => [file, 'import "own";']),
      ),
    });
    const { ours, compiler } = await compareWithServer(app.root);
    compared += compiler.length;
    expect(ours).toEqual(compiler);
  });
  await fc.assert(property, { seed: 14, numRuns: cases(27) });
  expect(compared).toBeGreaterThan(cases(66));
});
