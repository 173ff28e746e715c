// npm run adoption -- REPOSITORY [--commits N] [--labels FILE] [--earlier CHECKOUT]
// Runs init at an old commit, and then counts what its diagrams do to the commits that followed and to planted imports.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { judgeCommits } from './adoption/commits.mjs';
import { Copy } from './adoption/copy.mjs';
import { judgePlantedImport } from './adoption/plants.mjs';
import { BIN } from './timing.mjs';

function readArguments() {
  const options = {
    commits: { type: 'string', default: '100' },
    labels: { type: 'string' },
    earlier: { type: 'string' },
  };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const resolve = (file) => file && path.resolve(process.env.INIT_CWD ?? '.', file);
  if (positionals.length !== 1) throw new Error('Name one git repository.');
  if (!/^\d+$/.test(values.commits)) throw new Error('--commits takes a whole number.');
  return {
    repository: resolve(positionals[0]),
    most: Number(values.commits),
    labels: values.labels && JSON.parse(fs.readFileSync(resolve(values.labels), 'utf8')),
    bin: values.earlier ? path.join(resolve(values.earlier), 'bin/archfreeze.cjs') : BIN,
  };
}

function printFigure(title, results, counts) {
  const number = results.filter(counts).length;
  console.log(`${title}: ${number} of ${results.length}`);
}

const fails = ({ failure }) => failure !== undefined;
const warns = ({ warning }) => warning !== undefined;

function reportPlantedImports(copy, labels) {
  const judge = (planted) => ({ ...planted, ...judgePlantedImport(copy, planted) });
  const forbidden = labels.forbidden.map(judge);
  const daily = labels.daily.map(judge);
  for (const result of forbidden.filter((one) => !fails(one)))
    console.log(
      `  forbidden, but ${warns(result) ? 'only warns' : 'passes'}: ${result.from} -> ${result.to}`,
    );
  for (const { from, to, failure } of daily.filter(fails))
    console.log(`  daily, but fails: ${from} -> ${to}: ${failure}`);
  printFigure('Forbidden imports that fail', forbidden, fails);
  printFigure('Forbidden imports that fail or warn', forbidden, (one) => fails(one) || warns(one));
  printFigure('Daily imports that fail', daily, fails);
  printFigure('Daily imports that warn', daily, warns);
}

function reportCommits(copy, commits) {
  const results = judgeCommits(copy, commits);
  for (const { commit, failure, warning } of results) {
    if (failure) console.log(`  stopped ${commit.slice(0, 9)}: ${failure}`);
    if (warning) console.log(`  warned ${commit.slice(0, 9)}: ${warning}`);
  }
  printFigure('Commits stopped', results, fails);
  printFigure('Commits that get a warning', results, warns);
}

try {
  const { repository, most, labels, bin } = readArguments();
  const copy = new Copy(repository, bin);
  const history = copy.commitsThatTouchCode();
  // The first commits of a project have no design to infer yet.
  const length = Math.min(most, Math.floor(history.length / 2));
  const [first, ...later] = history.slice(-length - 1);
  console.log(`init at ${first.slice(0, 9)}`);
  copy.startAt(first);
  if (labels) reportPlantedImports(copy, labels);
  reportCommits(copy, later);
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
