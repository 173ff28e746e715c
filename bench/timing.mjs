import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../bin/archfreeze.cjs', import.meta.url));
const MEMORY_PROBE = fileURLToPath(new URL('memory-probe.cjs', import.meta.url));

// Extra certificates add the same long wait to every start of Node, which would flatter the ratios.
export const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, CI: '', REV_DEP_TELEMETRY_OFF: 'true' };

/** A command line, the exit statuses that mean it did its work, what to do before each run, and more variables. */
export function command(argv, { statuses = [0], before, env } = {}) {
  return { argv, statuses, before, env };
}

export function archfreeze(args = [], options) {
  return command([process.execPath, BIN, ...args], options);
}

export function run(cwd, { argv, statuses, before, env }) {
  before?.();
  const start = performance.now();
  const result = spawnSync(argv[0], argv.slice(1), {
    cwd,
    env: { ...ENV, ...env },
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const milliseconds = performance.now() - start;
  if (!statuses.includes(result.status))
    throw new Error(
      `${argv.join(' ')} exited with ${result.status}\n${result.stderr}${result.stdout?.slice(-2000)}`,
    );
  return { ...result, milliseconds };
}

/** For a Node program. */
export function peakMegabytes(cwd, { argv: [node, ...args], ...rest }) {
  const { stderr } = run(cwd, { ...rest, argv: [node, '--require', MEMORY_PROBE, ...args] });
  return Number(/peak kilobytes (\d+)\n$/.exec(stderr)[1]) / 1024;
}

function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];
}

/** Runs the commands in turn, round after round, so that a busy moment hits all alike. The first round warms up. */
export function timeInRounds(cwd, commands, rounds) {
  const times = Object.fromEntries(Object.keys(commands).map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    for (const [name, one] of Object.entries(commands)) {
      const { milliseconds } = run(one.cwd ?? cwd, one);
      if (round > 0) times[name].push(milliseconds);
    }
  }
  return times;
}

/** The median of the ratios within each round. */
function ratio(times, baseline) {
  return median(times.map((time, round) => time / baseline[round]));
}

export function printRow(name, times, baseline, limit) {
  const value = ratio(times, baseline);
  const verdict = limit === undefined ? '' : `  ${value <= limit ? 'within' : 'OVER'} ${limit}`;
  console.log(
    `  ${name.padEnd(44)}${median(times).toFixed(0).padStart(7)} ms${value.toFixed(2).padStart(8)} ×${verdict}`,
  );
}
