import fs from 'node:fs';
import path from 'node:path';
import { commitAll, copyOf, write } from '../scratch.mjs';
import { archfreeze, command, printRow, timeInRounds } from '../timing.mjs';

/** Each build gets a copy of its own, since neither trusts the other's cache. */
function twinOf(root) {
  const twin = copyOf(root);
  for (const file of ['diagrams/architecture.puml', 'frozen/architecture.txt', 'archfreeze.config.json'])
    write(twin, file, fs.readFileSync(path.join(root, file), 'utf8'));
  commitAll(twin);
  return twin;
}

export function earlier({ root, earlierBuild, boxes }, rounds) {
  console.log(`\nA check, against the build in ${earlierBuild}`);
  const [ours, theirs] = [twinOf(root), twinOf(root)];
  const compare = (name, args) => {
    const old = command([process.execPath, path.join(earlierBuild, 'bin/archfreeze.cjs'), ...args]);
    const times = timeInRounds(ours, { now: archfreeze(args), old: { ...old, cwd: theirs } }, rounds);
    printRow(name, times.now, times.old, 1.05);
  };
  compare('cached', []);
  compare('--no-cache', ['--no-cache']);
  for (const folder of [ours, theirs]) write(folder, `${boxes[0].folder}/untracked.ts`, '');
  compare('cached, with an untracked source', []);
}
