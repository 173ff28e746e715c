// The first file that the command runs. It picks a bundle and starts it as quickly as it can.
import fs from 'node:fs';
import type * as NodeModule from 'node:module';
import path from 'node:path';
import { CompiledScript, KEEPS_COMPILED_CODE } from './compiled-script.js';
import type * as Main from './main.js';
import { tuneFor } from './tuning.js';

// A plain check has to start quickly, so it has a bundle without the code that only these need.
const NEEDS_ALL_CODE = /^(?:init|replay|sync|explain|debt|report|metrics|--watch|--since(?:=.*)?)$/s;
const bundleName = process.argv.slice(2).some((word) => NEEDS_ALL_CODE.test(word)) ? 'commands' : 'cli';
const bundleFile = path.join(__dirname, `${bundleName}.cjs`);

/** Loading this module takes time, so it is done only where it is needed. */
function nodeModule(): typeof NodeModule & { enableCompileCache?: (folder: string) => unknown } {
  return require('node:module') as typeof NodeModule;
}

/** The large files of our dependencies, by the package that loads them and by their path from its main file. */
const LARGE_FILES: Record<string, readonly string[] | undefined> = {
  'ts-morph': ['@ts-morph/common/dist/typescript.js'],
  jiti: ['../dist/jiti.cjs', '../dist/babel.cjs'],
};
const largeScripts: CompiledScript[] = [];

function runLargeFile(file: string): unknown {
  const text = `(function (module, exports, require, __filename, __dirname) {${fs.readFileSync(file, 'utf8')}\n})`;
  const script = new CompiledScript(file, text);
  largeScripts.push(script);
  const module = { exports: {} };
  const run = script.run() as (...args: unknown[]) => void;
  run(module, module.exports, nodeModule().createRequire(file), file, path.dirname(file));
  return module.exports;
}

/** Puts a file into Node's cache of modules, so that it runs from its compiled code if its package asks for it. */
function offerCompiled(name: string, largeFile: string): void {
  const { createRequire, Module } = nodeModule();
  let file: string;
  try {
    file = createRequire(require.resolve(name)).resolve(largeFile);
  } catch {
    // Another version of the package may have other files. Node then loads them as usual.
    return;
  }
  if (require.cache[file]) return;
  let exported: unknown;
  const module = Object.assign(new Module(file), { loaded: true });
  require.cache[file] = Object.defineProperty(module, 'exports', {
    get: () => (exported ??= runLargeFile(file)),
  });
}

function requireForBundle(specifier: string): unknown {
  if (KEEPS_COMPILED_CODE) for (const file of LARGE_FILES[specifier] ?? []) offerCompiled(specifier, file);
  return require(specifier);
}

/** A script may have been compiled before or after a long run changed V8's flag, so both settings are tried. */
function saveCompiledCode(scripts: readonly CompiledScript[]): void {
  for (const run of ['long', 'short'] as const) {
    const unsaved = scripts.filter((script) => script.needsSaving);
    if (unsaved.length === 0) return;
    tuneFor(run);
    for (const script of unsaved) script.saveIfFlagsMatch();
  }
}

/** With nothing left to wait for, Node would only spend time on collecting garbage. */
function exitIfIdle(isFirstTry = true): void {
  const waiting = process.getActiveResourcesInfo().filter((kind) => kind !== 'TTYWrap');
  if (waiting.length === 0) process.exit();
  // The parser frees its memory in an Immediate. But a config may have set one too, so it gets one turn.
  if (isFirstTry && waiting.every((kind) => kind === 'Immediate'))
    setImmediate(() => queueMicrotask(() => exitIfIdle(false)));
}

// From 22.8 on, Node has a compile cache of its own. It gets the other files that are loaded on demand.
if (KEEPS_COMPILED_CODE && parseInt(process.versions.node) >= 22)
  nodeModule().enableCompileCache?.(path.join(__dirname, 'on-demand.compiled'));

tuneFor('short');
const bundle = new CompiledScript(bundleFile, fs.readFileSync(bundleFile, 'latin1'));
const load = bundle.run() as (require: typeof requireForBundle, filename: string) => typeof Main;

void load(Object.assign(requireForBundle, require), bundleFile)
  .main()
  .then((command) => {
    // V8 keeps only the functions that have run, so "graph" or "diagram" must not decide which those are for a check.
    const isTypical = command === 'check' || (command !== undefined && bundleName === 'commands');
    saveCompiledCode(isTypical ? [...largeScripts, bundle] : largeScripts);
    if (command === 'check') exitIfIdle();
  });
