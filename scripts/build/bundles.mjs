// What package.json lists under "dependencies" is installed, and loaded on demand. All else is bundled.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';

const manifest = JSON.parse(fs.readFileSync('package.json', 'utf8'));

function sourceTexts() {
  const names = fs.readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'));
  return names.sort().map((name) => fs.readFileSync(path.join('src', name), 'utf8'));
}

/** A cache holds only for the code that wrote it. */
function codeDigest() {
  const hash = createHash('sha256').update(manifest.version);
  for (const text of sourceTexts()) hash.update(text);
  return hash.digest('hex').slice(0, 16);
}

const forNode = {
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  external: Object.keys(manifest.dependencies),
  define: { __VERSION__: JSON.stringify(manifest.version), __BUILD_ID__: JSON.stringify(codeDigest()) },
};

const asModule = {
  ...forNode,
  format: 'esm',
  splitting: true,
  banner: {
    js: 'import { createRequire as __createRequire } from "node:module";\nconst require = __createRequire(import.meta.url);',
  },
};

const asCommonJs = {
  ...forNode,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  supported: { 'dynamic-import': true },
  define: { ...forNode.define, 'import.meta.url': '__moduleUrl' },
  banner: { js: '"use strict";\nconst __moduleUrl = require("node:url").pathToFileURL(__filename).href;' },
};

/** Parsers that few runs need. Each is a file of its own, so that no other run has to load it. */
const PARSERS = {
  // It is an ES module, and starting Node's loader takes longer than the parsing does.
  // This copy still loads the native part from where oxc-parser is installed, so its version is pinned.
  oxc: {
    specifier: 'oxc-parser',
    contents: 'export { parseSync } from "oxc-parser";',
    banner: { js: '"use strict";\nconst __moduleUrl = require.resolve("oxc-parser");' },
  },
  regexpp: {
    specifier: '@eslint-community/regexpp',
    contents: 'export { parseRegExpLiteral } from "@eslint-community/regexpp";',
    banner: {},
  },
  fflate: { specifier: 'fflate', contents: 'export { unzipSync } from "fflate";', banner: {} },
  // The grammar alone: the rest of the package is a command line with some 70 dependencies.
  plantuml: {
    specifier: 'plantuml-parser/dist/plantuml.js',
    contents: 'module.exports = require("plantuml-parser/dist/plantuml.js");',
    banner: {},
  },
};

const toParserFiles = {
  name: 'parsers',
  setup({ onResolve }) {
    for (const [name, { specifier }] of Object.entries(PARSERS))
      onResolve({ filter: new RegExp(`^${specifier}$`) }, () => ({ path: `./${name}.cjs`, external: true }));
  },
};

/** esbuild would otherwise copy all of a module's properties for each file that imports it. */
const builtInsAsTheyAre = {
  name: 'built-ins',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:(?:fs|path|v8|vm|zlib)$/ }, ({ path, kind }) =>
      kind === 'import-statement' ? { path, namespace: 'default-only' } : { path, external: true },
    );
    onLoad({ filter: /./, namespace: 'default-only' }, ({ path }) => ({
      contents: `export default require('${path}');`,
    }));
  },
};

/**
 * Each member of ts-morph's `ts` is a getter. Over millions of nodes, calling those took a sixth of a check.
 * So our code gets a plain object with the members that it uses.
 */
const compilerWithoutGetters = {
  name: 'compiler',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^ts-morph$/ }, ({ path, kind, namespace }) =>
      kind === 'import-statement' && namespace === 'file' ? { path, namespace: 'compiler' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'compiler' }, () => {
      const used = new Set(sourceTexts().flatMap((text) => text.match(/(?<=\bts\.)\w+/g) ?? []));
      // compiler-internals.ts reaches this one through a cast, so the search above misses it.
      used.add('bindSourceFile');
      const members = [...used].map((name) => `${name}: all.${name}`);
      return {
        contents: `const { ts: all, Project } = require('ts-morph');
          export { Project };
          export const ts = { ${members.join()} };`,
      };
    });
  },
};

const quickToStart = {
  name: 'command',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\/native-import\.js$/ }, () => ({ path: './native-import.cjs', external: true }));
    // Commander loads this for subcommands that are programs of their own. We have none, and it takes 5 ms.
    onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      importer.includes('commander') ? { path, namespace: 'unused' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
  },
};

/** Leaves out what is loaded on demand for the words that NEEDS_ALL_CODE in src/cli/launch.ts lists. */
const onlyForCheck = {
  name: 'check',
  setup({ onResolve }) {
    const filter = /\/(?:init|replay|sync|views|picture|since)\/|\/(?:html|sync-text|watch)\.js$/;
    onResolve({ filter }, ({ path, kind }) =>
      kind === 'dynamic-import' ? { path, external: true } : undefined,
    );
  },
};

/** One function expression in ASCII, which src/cli/launch.ts compiles. */
function wrapCommand(file) {
  const text = fs.readFileSync(file, 'utf8');
  const ascii = text.replace(/[^\0-\x7f]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const start = '(function (require, __filename) {\n"use strict";\nconst module = {};';
  fs.writeFileSync(file, `${start}\n${ascii}\nreturn module.exports;\n})`);
}

const compact = { minifyWhitespace: true, lineLimit: 200 };
const command = (name, ...plugins) => ({
  ...asCommonJs,
  ...compact,
  entryPoints: { [name]: 'src/cli/main.ts' },
  supported: { 'dynamic-import': false },
  legalComments: 'none',
  plugins: [builtInsAsTheyAre, quickToStart, ...plugins],
});
const runtime = { runtime: 'src/runtime/index.ts' };

/** `plugins` see our own code for Node. Gives the path of every file that went into a bundle. */
export async function writeBundles(plugins) {
  const own = (options) => ({
    ...options,
    plugins: [toParserFiles, compilerWithoutGetters, ...(options.plugins ?? []), ...plugins],
  });
  const bundles = [
    own({ ...asModule, ...compact, entryPoints: ['src/index.ts'] }),
    own({ ...asModule, banner: {}, splitting: false, entryPoints: runtime }),
    own({
      ...asModule,
      entryPoints: { eslint: 'src/eslint/index.ts', 'eslint-worker': 'src/eslint/worker.ts' },
    }),
    own({
      ...asCommonJs,
      entryPoints: { ...runtime, index: 'src/index.ts', 'scan-worker': 'src/graph/scan-worker.ts' },
    }),
    own({
      ...asCommonJs,
      entryPoints: { eslint: 'src/eslint/index.ts' },
      footer: { js: 'module.exports = module.exports.default;' },
    }),
    own({
      ...asCommonJs,
      banner: {},
      entryPoints: { launch: 'src/cli/launch.ts', 'native-import': 'src/system/native-import.ts' },
      plugins: [builtInsAsTheyAre],
    }),
    own(command('cli', onlyForCheck)),
    own(command('commands')),
    ...Object.entries(PARSERS).map(([name, { contents, banner }]) => ({
      ...asCommonJs,
      stdin: { contents, resolveDir: '.' },
      outdir: undefined,
      outfile: `dist/${name}.cjs`,
      external: [],
      minify: true,
      banner,
    })),
    { target: 'es2022', entryPoints: { page: 'src/report/page/main.ts' } },
    { entryPoints: ['src/report/page/page.css'] },
  ];
  const results = await Promise.all(
    bundles.map((options) =>
      esbuild.build({ bundle: true, outdir: 'dist', logLevel: 'warning', metafile: true, ...options }),
    ),
  );
  for (const name of ['cli', 'commands']) wrapCommand(`dist/${name}.cjs`);
  return results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}
