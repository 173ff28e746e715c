// Starts the command from V8's compiled code where an earlier run has left some, which halves its start-up.
// Node has this built in only from version 22.
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import type * as Main from './main.js';
import { tuneFor } from './tuning.js';

const bundle = path.join(__dirname, 'cli.cjs');
// It is code, so it is kept with the package and never in a folder that others can write.
const compiledFile = path.join(__dirname, `cli.${process.version}-${process.arch}.compiled`);

/** V8 itself only checks the length of the source. */
function stampOfBundle(): Buffer {
  const { size, mtimeMs } = fs.statSync(bundle);
  return Buffer.from(`${size} ${mtimeMs}`.padEnd(64));
}

function readCompiled(stamp: Buffer): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(compiledFile);
    return stamp.equals(bytes.subarray(0, stamp.length)) ? bytes.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function keepCompiled(stamp: Buffer, script: vm.Script): void {
  const draft = `${compiledFile}.${process.pid}.compiled`;
  try {
    fs.accessSync(__dirname, fs.constants.W_OK);
    // Compiled code holds only under the flags that it was made with.
    tuneFor('short');
    fs.writeFileSync(draft, Buffer.concat([stamp, script.createCachedData()]), { flush: true });
    fs.renameSync(draft, compiledFile);
  } catch {
    // A read-only installation is only slower.
  }
}

tuneFor('short');
const stamp = stampOfBundle();
const cachedData = readCompiled(stamp);
const script = new vm.Script(fs.readFileSync(bundle, 'latin1'), { filename: bundle, cachedData });
const load = script.runInThisContext() as (require: NodeJS.Require, filename: string) => typeof Main;

void load(require, bundle)
  .main()
  .then((command) => {
    // V8 keeps only the functions that have run, and it is the check that has to be quick.
    if (command === 'check' && (!cachedData || script.cachedDataRejected)) keepCompiled(stamp, script);
    // With nothing left to wait for, Node would only spend time on collecting garbage.
    if (command === 'check' && process.getActiveResourcesInfo().every((kind) => kind === 'TTYWrap'))
      process.exit();
  });
