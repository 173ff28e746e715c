import { generateProject } from '../generate.mjs';
import { resultOf } from '../prepare.mjs';
import { copyOf, removeOwnFiles } from '../scratch.mjs';
import { archfreeze, peakMegabytes, printRow, run, timeInRounds } from '../timing.mjs';

function frozenProject(files) {
  const root = generateProject({ files, violations: files * 2 });
  run(root, archfreeze(['--refreeze']));
  const result = resultOf(root, []);
  return { root, name: `${result.files} files, ${result.frozen.length} entries` };
}

export function scale() {
  console.log('\nA large generated project, against a tenth of it');
  const [small, large] = [frozenProject(2500), frozenProject(25_000)];
  for (const args of [['--no-cache'], []]) {
    const check = archfreeze(args);
    const times = timeInRounds(small.root, { small: check, large: { ...check, cwd: large.root } }, 5);
    printRow(`${small.name} ${args}`, times.small, times.small);
    printRow(`${large.name} ${args}`, times.large, times.small, 12);
    const megabytes = peakMegabytes(large.root, check);
    console.log(`  Peak memory: ${megabytes.toFixed(0)} MB, ${megabytes < 500 ? 'within' : 'OVER'} 500`);
  }
  const fresh = copyOf(large.root);
  const init = {
    ...archfreeze(['init', '--yes', '--no-cache'], { before: () => removeOwnFiles(fresh) }),
    cwd: fresh,
  };
  const times = timeInRounds(large.root, { check: archfreeze(['--no-cache']), init }, 5);
  printRow('init on the large one, against its check', times.init, times.check, 2);
}
