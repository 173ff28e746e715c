// What each trick is worth by itself. One that saves less than 5% should go.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import modules from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchFolder, write } from '../scratch.mjs';
import { command, printRow, timeInRounds } from '../timing.mjs';

const inRepository = (file) => fileURLToPath(new URL(`../../${file}`, import.meta.url));

/** Each has an installation of its own, since compiled code holds only under the flags that it was made with. */
function without(trick, args = []) {
  const installed = scratchFolder();
  const filter = (file) => !file.endsWith('.compiled');
  for (const name of ['bin', 'dist'])
    fs.cpSync(inRepository(name), path.join(installed, name), { recursive: true, filter });
  fs.symlinkSync(inRepository('node_modules'), path.join(installed, 'node_modules'), 'junction');
  const preload = ['--require', inRepository('bench/without.cjs')];
  const argv = [process.execPath, ...preload, path.join(installed, 'bin/archfreeze.cjs'), ...args];
  return command(argv, { env: { WITHOUT: trick } });
}

/** A check without the cache, in a build where one scanner always gives up, so that the next one gets its files. */
function withoutScanner(name) {
  const check = without('nothing', ['--no-cache']);
  const dist = path.resolve(
    check.argv.find((word) => word.endsWith('archfreeze.cjs')),
    '../../dist',
  );
  const start = new RegExp(`function ${name}\\([^)]*\\)\\s*\\{`);
  if (!start.test(fs.readFileSync(path.join(dist, 'cli.cjs'), 'utf8')))
    throw new Error(`The build has no ${name}().`);
  for (const file of ['cli.cjs', 'scan-worker.cjs'])
    write(dist, file, fs.readFileSync(path.join(dist, file), 'utf8').replace(start, '$&return;'));
  return check;
}

function changedCopy(root, change) {
  const copy = scratchFolder();
  fs.cpSync(root, copy, { recursive: true, verbatimSymlinks: true });
  change(copy);
  return copy;
}

/** Only git reads version 4. */
function useIndexOfVersion4(root) {
  execFileSync('git', ['update-index', '--index-version', '4'], { cwd: root });
}

function useTypeScriptConfig(root) {
  fs.rmSync(path.join(root, 'archfreeze.config.json'));
  write(root, 'archfreeze.config.ts', "export default { tests: 'check' };");
}

/** The first command is the one to compare with. */
function compare(root, commands, rounds) {
  const times = timeInRounds(root, commands, rounds);
  for (const name of Object.keys(times)) printRow(name, times[name], Object.values(times)[0]);
}

export function startup({ root }, rounds) {
  console.log('\nA check without one of its tricks, against one with all');
  const hasNodesCache = 'enableCompileCache' in modules;
  const cached = {
    cached: without('nothing'),
    '  without the compiled-code file': without('compiled-file'),
    ...(hasNodesCache && { "  with Node's cache in its place": without('compiled-file-but-with-nodes') }),
    "  without V8's flag": without('v8-flag'),
    '  asking git for its index': { ...without('nothing'), cwd: changedCopy(root, useIndexOfVersion4) },
  };
  compare(root, cached, rounds);
  const uncached = {
    '--no-cache': without('nothing', ['--no-cache']),
    "  without V8's flag": without('v8-flag', ['--no-cache']),
    '  without the second thread': without('second-thread', ['--no-cache']),
    '  without the fast scanner': withoutScanner('scanFast'),
    '  without the scanner on oxc': withoutScanner('scanWithOxc'),
  };
  compare(root, uncached, rounds);
  if (!hasNodesCache) return;
  const onDemand = {
    '--no-cache, with a TypeScript config': without('nothing', ['--no-cache']),
    "  without Node's cache": without('nodes-cache', ['--no-cache']),
  };
  compare(changedCopy(root, useTypeScriptConfig), onDemand, rounds);
}
