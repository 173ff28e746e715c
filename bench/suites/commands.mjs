import { spawn } from 'node:child_process';
import { on } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { commitAll, copyOf, removeOwnFiles, scratchFolder } from '../scratch.mjs';
import { archfreeze, BIN, ENV, printRow, timeInRounds } from '../timing.mjs';

/** From the write of a file to the end of the new verdict. */
async function watchCycles(root, file, rounds) {
  const watcher = spawn(process.execPath, [BIN, '--watch'], {
    cwd: root,
    env: ENV,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const lines = on(createInterface({ input: watcher.stderr }), 'line', { close: ['close'] });
  const verdict = async () => {
    const { value } = await lines.next();
    if (!value?.[0].startsWith('Watching')) throw new Error(`The watch failed: ${value}`);
  };
  try {
    await verdict();
    const times = [];
    for (let round = 0; round < rounds; round++) {
      await setTimeout(200);
      const start = performance.now();
      fs.appendFileSync(file, '\nimport "node:os";\n');
      await verdict();
      times.push(performance.now() - start);
    }
    return times;
  } finally {
    watcher.kill();
  }
}

export async function commands({ root, boxes, sample }, rounds) {
  console.log('\nOther commands without the cache, against a check without it');
  // What another suite has left would be a change for --since to look into.
  commitAll(root);
  const fresh = copyOf(root);
  commitAll(fresh);
  const uncached = (args, options) => archfreeze([...args, '--no-cache'], options);
  const times = timeInRounds(
    root,
    {
      check: uncached([]),
      init: { ...uncached(['init', '--yes'], { before: () => removeOwnFiles(fresh) }), cwd: fresh },
      sync: uncached(['sync']),
      explain: uncached(['explain', boxes[0].id, boxes[1].id]),
      debt: uncached(['debt']),
      since: uncached(['--since', 'HEAD']),
      report: uncached(['report', '--output', path.join(scratchFolder(), 'report.html')]),
    },
    rounds,
  );
  printRow('check', times.check, times.check);
  printRow('init, without history', times.init, times.check);
  for (const name of ['sync', 'explain', 'debt'])
    printRow(name, times[name], times.check, name === 'debt' ? 3 : 2);
  printRow('--since', times.since, times.check, 3);
  printRow('report', times.report, times.check, 5);
  printRow(
    'a cycle of --watch after one edit',
    await watchCycles(root, path.join(root, sample), rounds),
    times.check,
    0.3,
  );
}
