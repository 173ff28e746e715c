import fs from 'node:fs';
import path from 'node:path';
import { setUpCruiser, setUpRevDep, versionOf } from '../peers.mjs';
import { archfreeze, printRow, timeInRounds } from '../timing.mjs';

const ROWS = [
  ['uncached', 'archfreeze --no-cache', 1.4],
  ['first', 'archfreeze, writing its first cache'],
  ['cached', 'archfreeze, cached', 0.9],
  ['edited', 'archfreeze, cached, one file edited'],
  ['hook', 'archfreeze FILE, cached, that file edited', 0.8],
  ['imported', 'archfreeze, cached, one import added'],
];

function compareViolations(peer, ours, theirs) {
  const [mine, others] = [new Set(ours), new Set(theirs)];
  const differences = [
    ...[...mine].filter((entry) => !others.has(entry)).map((entry) => `only archfreeze: ${entry}`),
    ...[...others].filter((entry) => !mine.has(entry)).map((entry) => `only ${peer}: ${entry}`),
  ];
  console.log(
    `  ${peer} ${versionOf(peer)} finds ${differences.length === 0 ? 'the same' : 'OTHER'} violations: ${others.size}`,
  );
  for (const difference of differences.slice(0, 10)) console.log(`    ${difference}`);
}

/** The pause lets the edit settle, so that the run also pays for caching it. */
function editing(file, text) {
  return () => {
    fs.appendFileSync(file, text);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30);
  };
}

export function check({ root, boxes, boundaries, sample, violations }, rounds) {
  console.log('\nA check, against rev-dep as npm installs it');
  const revDep = setUpRevDep(root, boundaries);
  compareViolations('rev-dep', violations, revDep.violations);

  const file = path.join(root, sample);
  const times = timeInRounds(
    root,
    {
      revDep: revDep.launcher,
      binary: revDep.binary,
      uncached: archfreeze(['--no-cache']),
      first: archfreeze([], {
        before: () => fs.rmSync(path.join(root, 'node_modules/.cache'), { recursive: true, force: true }),
      }),
      cached: archfreeze(),
      edited: archfreeze([], { before: editing(file, '\n// edited\n') }),
      hook: archfreeze([sample], { before: editing(file, '\n// edited\n') }),
      imported: archfreeze([], { before: editing(file, '\nimport "node:os";\n') }),
    },
    rounds,
  );
  printRow('rev-dep', times.revDep, times.revDep);
  printRow("rev-dep's binary alone", times.binary, times.revDep);
  for (const [id, name, limit] of ROWS) printRow(name, times[id], times.revDep, limit);
  console.log("The same runs, against rev-dep's binary");
  for (const [id, name] of ROWS) printRow(name, times[id], times.binary);
  console.log('Against rev-dep as npm installs it');

  try {
    const cruiser = setUpCruiser(
      root,
      boundaries,
      boxes.map(({ folder }) => folder),
    );
    compareViolations('dependency-cruiser', violations, cruiser.violations);
    const slow = timeInRounds(root, { revDep: revDep.launcher, cruiser: cruiser.cruise }, 3);
    printRow('dependency-cruiser', slow.cruiser, slow.revDep);
  } catch (error) {
    // It cannot read a tsconfig that extends a package, since the copy has none installed.
    console.log(`  dependency-cruiser is left out: ${error.message.trim().split('\n').at(-1).trim()}`);
  }
}
