// Runs the tests on a build that counts, and reports what they and every command that they start have run.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import coverage from 'istanbul-lib-coverage';
import { createContext } from 'istanbul-lib-report';
import reports from 'istanbul-reports';
import { SOURCES, withCounters } from './coverage/count.mjs';

const LEAST_PERCENT = { lines: 90, branches: 85 };

function passes(command, env = {}) {
  return spawnSync(command, { shell: true, stdio: 'inherit', env: { ...process.env, ...env } }).status === 0;
}

function addUp(folder) {
  const sources = fs.readdirSync(SOURCES, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const totals = Object.fromEntries(
    sources.map((name) => [SOURCES + name, withCounters(SOURCES + name).places]),
  );
  for (const name of fs.readdirSync(folder).filter((one) => one.endsWith('.json'))) {
    const counts = JSON.parse(fs.readFileSync(path.join(folder, name), 'utf8'));
    for (const [file, { s: statements, f: functions, b: branches }] of Object.entries(counts)) {
      const total = totals[file];
      for (const id in statements) total.s[id] += statements[id];
      for (const id in functions) total.f[id] += functions[id];
      for (const id in branches) branches[id].forEach((count, side) => (total.b[id][side] += count));
    }
  }
  return coverage.createCoverageMap(totals);
}

function report(coverageMap) {
  const context = createContext({ dir: 'coverage', coverageMap });
  for (const format of ['text-summary', 'html']) reports.create(format).execute(context);
  console.log('Each file is in coverage/index.html.');
  const summary = coverageMap.getCoverageSummary();
  const missed = Object.entries(LEAST_PERCENT).filter(([kind, least]) => !(summary[kind].pct >= least));
  for (const [kind, least] of missed) console.error(`The tests run less than ${least}% of the ${kind}.`);
  return missed.length === 0;
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'archfreeze-counts-'));
try {
  const testsPass =
    passes('node scripts/build.mjs --coverage && tsc -p tsconfig.build.json') &&
    passes('vitest run --project main', { ARCHFREEZE_COUNTS: folder, CASES: '3' });
  process.exitCode = report(addUp(folder)) && testsPass ? 0 : 1;
} finally {
  fs.rmSync(folder, { recursive: true });
  passes('npm run --silent build');
}
