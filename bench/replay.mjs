// npm run replay -- REPOSITORY [--commits N] [--bans FILE] [--earlier CHECKOUT]
// Judges init by the bans of a team that its diagrams enforce, and by the team's commits that they would have stopped.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { enforcedBans } from './replay/bans.mjs';
import { stoppedCommits } from './replay/commits.mjs';
import { Copy } from './replay/copy.mjs';
import { BIN } from './timing.mjs';

function readArguments() {
  const options = {
    commits: { type: 'string', default: '150' },
    bans: { type: 'string' },
    earlier: { type: 'string' },
  };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const resolve = (file) => file && path.resolve(process.env.INIT_CWD ?? '.', file);
  if (positionals.length !== 1) throw new Error('Name one git repository.');
  if (!/^\d+$/.test(values.commits)) throw new Error('--commits takes a whole number.');
  return {
    repository: resolve(positionals[0]),
    most: Number(values.commits),
    bans: values.bans && fs.readFileSync(resolve(values.bans), 'utf8'),
    bin: values.earlier ? path.join(resolve(values.earlier), 'bin/archfreeze.cjs') : BIN,
  };
}

const percent = (part, whole) => `${part} of ${whole} (${Math.round((100 * part) / whole)}%)`;

try {
  const { repository, most, bans, bin } = readArguments();
  const copy = new Copy(repository, bin);
  const history = copy.history();
  if (bans) {
    copy.startAt(history.at(-1));
    const { all, missed } = enforcedBans(copy, bans);
    for (const [from, to] of missed) console.log(`  permitted: ${from} -> ${to}`);
    console.log(`Bans enforced: ${percent(all.length - missed.length, all.length)}`);
  }
  // The first commits of a project have no design to infer yet.
  const length = Math.min(most, Math.floor(history.length / 2));
  if (length > 0) {
    const [first, ...later] = history.slice(-length - 1);
    copy.startAt(first);
    const stops = stoppedCommits(copy, later);
    for (const { commit, cause } of stops) console.log(`  stopped ${commit.slice(0, 9)}: ${cause}`);
    console.log(`Commits stopped: ${percent(stops.length, length)}`);
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
