// Bundles src/ into dist/. The command is one CommonJS file, since start-up is a large share of a check.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));
const manifest = readJson('package.json');

/** Small, and needed by every run. The other dependencies are loaded on demand. */
const BUNDLED = ['commander', 'diff', 'ignore', 'jsonc-parser', 'picomatch'];

function scannerDigest() {
  const hash = createHash('sha256').update(manifest.version);
  const names = fs.readdirSync('src/graph', { recursive: true }).filter((name) => name.endsWith('.ts'));
  for (const name of names.sort()) hash.update(fs.readFileSync(path.join('src/graph', name)));
  return hash.digest('hex').slice(0, 16);
}

const forNode = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  outdir: 'dist',
  logLevel: 'warning',
  mainFields: ['module', 'main'],
  external: Object.keys(manifest.dependencies).filter((name) => !BUNDLED.includes(name)),
  define: {
    __VERSION__: JSON.stringify(manifest.version),
    __BUILD_ID__: JSON.stringify(scannerDigest()),
    __PARSER__: '"./oxc.cjs"',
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

const commandPlugin = {
  name: 'command',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\/native-import\.js$/ }, () => ({ path: './native-import.cjs', external: true }));
    // esbuild would otherwise copy all of a module's properties for each file that imports it.
    onResolve({ filter: /^node:(?:fs|path)$/ }, ({ path, kind }) =>
      kind === 'import-statement' ? { path, namespace: 'default-only' } : { path, external: true },
    );
    onLoad({ filter: /./, namespace: 'default-only' }, ({ path }) => ({
      contents: `export default require('${path}');`,
    }));
    // Commander loads this for subcommands that are programs of their own. We have none, and it takes 5 ms.
    onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      importer.includes('commander') ? { path, namespace: 'unused' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
  },
};

/** One function expression in ASCII, which src/cli/launch.ts compiles. */
async function writeCommand() {
  const { outputFiles } = await build({
    ...asCommonJs,
    entryPoints: ['src/cli/main.ts'],
    supported: { 'dynamic-import': false },
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: 'none',
    plugins: [commandPlugin],
    write: false,
  });
  const [{ text }] = outputFiles;
  const ascii = text.replace(/[^\0-\x7f]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const start = '(function (require, __filename) {\n"use strict";\nconst module = {};';
  fs.writeFileSync('dist/cli.cjs', `${start}\n${ascii}\nreturn module.exports;\n})`);
}

/**
 * oxc-parser is an ES module, and starting Node's loader for it takes longer than the parsing does.
 * This copy still loads the native part from where oxc-parser is installed, so its version is pinned.
 */
function writeParser() {
  return build({
    ...asCommonJs,
    stdin: { contents: 'export { parseSync } from "oxc-parser";', resolveDir: '.' },
    outdir: undefined,
    outfile: 'dist/oxc.cjs',
    external: [],
    minify: true,
    banner: { js: '"use strict";\nconst __moduleUrl = require.resolve("oxc-parser");' },
  });
}

async function writeSchema() {
  const { outputFiles } = await build({
    entryPoints: ['src/config/keys.ts'],
    bundle: true,
    format: 'esm',
    write: false,
  });
  const { configSchema } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  fs.writeFileSync('dist/schema.json', `${JSON.stringify(configSchema(), null, 2)}\n`);
}

/** Both `import` and `require` can use CommonJS types. The ESLint plugin's default export needs the other kind. */
function markTypes() {
  for (const [folder, type] of [
    ['dist/types', 'commonjs'],
    ['dist/types/eslint', 'module'],
  ]) {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(`${folder}/package.json`, `${JSON.stringify({ type })}\n`);
  }
}

function writeNotices() {
  const notices = [...BUNDLED, 'oxc-parser'].map((name) => {
    const folder = path.join('node_modules', name);
    const licence = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `${name} ${readJson(path.join(folder, 'package.json')).version}\n\n${fs.readFileSync(path.join(folder, licence), 'utf8')}`;
  });
  fs.writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices.join('\n\n'));
}

const library = { index: 'src/index.ts', runtime: 'src/runtime/index.ts' };
const eslint = {
  eslint: 'src/eslint/plugin.ts',
  'eslint-worker': 'src/eslint/worker.ts',
};

fs.rmSync('dist', { recursive: true, force: true });
await Promise.all([
  build({ ...asCommonJs, entryPoints: library }),
  build({ ...asCommonJs, entryPoints: ['src/graph/scan-worker.ts'] }),
  build({
    ...asCommonJs,
    banner: {},
    entryPoints: { launch: 'src/cli/launch.ts', 'native-import': 'src/system/native-import.ts' },
  }),
  build({
    ...forNode,
    format: 'esm',
    splitting: true,
    minifyWhitespace: true,
    lineLimit: 200,
    entryPoints: library,
  }),
  build({ ...forNode, format: 'esm', splitting: true, entryPoints: eslint }),
  build({ bundle: true, outdir: 'dist', target: 'es2022', entryPoints: { page: 'src/report/page/main.ts' } }),
  build({ bundle: true, outdir: 'dist', entryPoints: ['src/report/page/page.css'] }),
]);
await writeCommand();
await writeParser();
await writeSchema();
markTypes();
writeNotices();
