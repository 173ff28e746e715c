// Starts the command from V8's compiled code where an earlier run has left some.
// Node's own compile cache keeps only what is compiled as a file loads, and not the functions that run later.
// So it gets the files that are loaded on demand, and the command keeps its own.
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import zlib from 'node:zlib';
import type * as Main from './main.js';
import { tuneFor } from './tuning.js';

// A plain check has to start quickly, so it has a bundle without the code that only these need.
const NEEDS_ALL_CODE = /^(?:init|replay|sync|explain|debt|report|metrics|--watch|--since(?:=.*)?)$/s;
const bundleName = process.argv.slice(2).some((word) => NEEDS_ALL_CODE.test(word)) ? 'commands' : 'cli';
const bundle = path.join(__dirname, `${bundleName}.cjs`);
const bundleStats = fs.statSync(bundle);
// Other runtimes give themselves a version of Node, and would take its file for their own.
const keepsCompiled = !process.versions.bun && !process.versions.deno;
// It is code, so it is kept with the package and never in a folder that others can write.
const compiledFile = path.join(__dirname, `${bundleName}.${process.version}-${process.arch}.compiled`);

const STAMP_BYTES = 64;

/** V8 checks only the length of the source, and runs damaged code until it crashes. */
function stampOf(compiled: Buffer): Buffer {
  return Buffer.from(
    `${bundleStats.size} ${bundleStats.mtimeMs} ${zlib.crc32(compiled)}`.padEnd(STAMP_BYTES),
  );
}

function readCompiled(): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(compiledFile);
    const compiled = bytes.subarray(STAMP_BYTES);
    return stampOf(compiled).equals(bytes.subarray(0, STAMP_BYTES)) ? compiled : undefined;
  } catch {
    return undefined;
  }
}

function keepCompiled(script: vm.Script): void {
  const draft = `${compiledFile}.${process.pid}.compiled`;
  try {
    fs.accessSync(__dirname, fs.constants.W_OK);
    // Compiled code holds only under the flags that it was made with.
    tuneFor('short');
    const compiled = script.createCachedData();
    fs.writeFileSync(draft, Buffer.concat([stampOf(compiled), compiled]), { flush: true });
    fs.renameSync(draft, compiledFile);
  } catch {
    // A read-only installation is only slower.
  }
}

/** With nothing left to wait for, Node would only spend time on collecting garbage. */
function exitIfIdle(isFirstTry = true): void {
  const waiting = process.getActiveResourcesInfo().filter((kind) => kind !== 'TTYWrap');
  if (waiting.length === 0) process.exit();
  // The parser frees its memory in one of these, but it may as well be the work of a config.
  if (isFirstTry && waiting.every((kind) => kind === 'Immediate'))
    setImmediate(() => queueMicrotask(() => exitIfIdle(false)));
}

function enableNodesCompileCache(): void {
  // From Node 22.8 on. Loading this module takes time, so Node 20 is spared the question.
  if (parseInt(process.versions.node) < 22) return;
  const modules = require('node:module') as { enableCompileCache?: (folder: string) => unknown };
  modules.enableCompileCache?.(path.join(__dirname, 'on-demand.compiled'));
}

if (keepsCompiled) enableNodesCompileCache();
tuneFor('short');
const cachedData = keepsCompiled ? readCompiled() : undefined;
const script = new vm.Script(fs.readFileSync(bundle, 'latin1'), { filename: bundle, cachedData });
const load = script.runInThisContext() as (require: NodeJS.Require, filename: string) => typeof Main;

void load(require, bundle)
  .main()
  .then((command) => {
    // V8 keeps only the functions that have run, so "graph" or "diagram" must not decide which those are for a check.
    const isTypical = command === 'check' || (command !== undefined && bundleName === 'commands');
    if (isTypical && keepsCompiled && (!cachedData || script.cachedDataRejected)) keepCompiled(script);
    if (command === 'check') exitIfIdle();
  });
