// Rules on declarations and calls: with and without the cache against TypeScript's own check, and at ten times the size.
import fs from 'node:fs';
import path from 'node:path';
import { tsc, versionOf } from '../peers.mjs';
import { resultOf } from '../prepare.mjs';
import { commitAll, copyOf, scratchFolder, write } from '../scratch.mjs';
import { archfreeze, peakMegabytes, printRow, run, timeInRounds } from '../timing.mjs';
import { configWith } from './rules.mjs';

const RULES = [
  'noDeprecatedUse()',
  'noGenericErrors()',
  "noFiles().should().access('process.env')",
  "noFiles().should().call('globalThis.fetch')",
  "classes().that().resideInAPackage('**/stores/**').should().haveSimpleNameEndingWith('Store').allowEmptyShould()",
];
const ROUNDS = 5;
const EDITED_FILES = 25;
const COPIES = 10;
const HEAP_MEGABYTES = 2048;

function check(args = [], options = {}) {
  return archfreeze([...args, '--no-allow-store-update'], { statuses: [0, 1], ...options });
}

function withConfig(root) {
  write(root, 'archfreeze.config.mjs', configWith(RULES));
  commitAll(root);
  return root;
}

/** How long an edit takes depends on who uses the file, so this tries files from all over the project. */
function printEdits(root, tscMilliseconds) {
  const sources = resultOf(root, ['graph']).files.filter((file) => /(?<!\.d)\.tsx?$/.test(file));
  const times = Array.from({ length: EDITED_FILES }, (_, at) => {
    const file = path.join(root, sources[Math.floor(((at + 0.5) / EDITED_FILES) * sources.length)]);
    // A statement in the last block of the file changes a declaration that other files may use.
    const text = fs.readFileSync(file, 'utf8');
    const lastReturn = [...text.matchAll(/^ +return\b/gm)].at(-1)?.index ?? text.length;
    fs.writeFileSync(file, `${text.slice(0, lastReturn)}\nvoid 0;\n${text.slice(lastReturn)}`);
    return run(root, check()).milliseconds;
  }).sort((a, b) => a - b);
  printRow(
    `after an edit, median of ${EDITED_FILES} files`,
    times,
    times.map(() => tscMilliseconds),
    0.6,
  );
  printRow('  the third slowest of them', [times.at(-3)], [tscMilliseconds]);
  printRow('  the slowest', [times.at(-1)], [tscMilliseconds]);
}

export function declarations({ root }) {
  console.log(`\nFive rules on declarations and calls, against tsc ${versionOf('typescript-7')} --noEmit`);
  if (!fs.existsSync(path.join(root, 'tsconfig.json')))
    return console.log('  Left out: there is no tsconfig.json.');
  const ruled = withConfig(copyOf(root));
  run(ruled, archfreeze(['--refreeze']));

  const times = timeInRounds(ruled, { tsc, cached: check(), uncached: check(['--no-cache']) }, ROUNDS);
  printRow('tsc', times.tsc, times.tsc);
  printRow('nothing has changed', times.cached, times.tsc, 0.2);
  printRow('--no-cache', times.uncached, times.tsc, 2.5);
  printEdits(ruled, times.tsc.toSorted((a, b) => a - b)[Math.floor(ROUNDS / 2)]);
}

export function growth({ root }) {
  console.log(
    `\nThe same rules on ${COPIES} copies, without the cache and in a heap of ${HEAP_MEGABYTES} MB`,
  );
  const env = { NODE_OPTIONS: `--max-old-space-size=${HEAP_MEGABYTES}` };
  const measure = (copies) => {
    const folder = scratchFolder();
    for (let copy = 0; copy < copies; copy++) fs.renameSync(copyOf(root), path.join(folder, `copy${copy}`));
    withConfig(folder);
    const start = performance.now();
    const megabytes = peakMegabytes(folder, check(['--no-cache'], { env }));
    return { times: [performance.now() - start], megabytes };
  };
  const [one, many] = [measure(1), measure(COPIES)];
  printRow(`one copy, ${one.megabytes.toFixed(0)} MB at the peak`, one.times, one.times);
  printRow(`${COPIES} copies, ${many.megabytes.toFixed(0)} MB at the peak`, many.times, one.times, 12);
}
