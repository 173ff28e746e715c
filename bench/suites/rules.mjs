import fs from 'node:fs';
import path from 'node:path';
import { tsc, versionOf } from '../peers.mjs';
import { resultOf } from '../prepare.mjs';
import { commitAll, copyOf, write } from '../scratch.mjs';
import { archfreeze, peakMegabytes, printRow, run, timeInRounds } from '../timing.mjs';

const LIBRARY = new URL('../../dist/index.js', import.meta.url).href;

/** A copy of the project with these rules, given as code, and all their violations frozen. */
function withRules(root, rules) {
  const copy = copyOf(root);
  fs.cpSync(path.join(root, 'diagrams'), path.join(copy, 'diagrams'), { recursive: true });
  const listed = rules.map((rule, at) => `rule${at}: a.${rule}`).join(',\n');
  const start = rules.length > 0 ? `import * as a from '${LIBRARY}';` : '';
  write(
    copy,
    'archfreeze.config.mjs',
    `${start}\nexport default { tests: 'check', allowEmpty: true, rules: { ${listed} } };`,
  );
  commitAll(copy);
  run(copy, archfreeze(['--refreeze', '--no-cache']));
  return copy;
}

export function structure({ root, boxes }, rounds) {
  console.log('\nLayers, slice cycles and a file rule beside the diagram, against the diagram alone');
  const patterns = boxes.map(({ folder }) => `'${folder}/**'`);
  const layers = patterns.map((pattern, at) => `.layer('L${at}').definedBy(${pattern})`).join('');
  const parent = path.posix.dirname(boxes[0].folder);
  const ruled = withRules(root, [
    `layeredArchitecture()${layers}.whereLayer('L0').mayNotBeAccessedByAnyLayer()`,
    `slices().matching('${parent}/(*)/**').should().beFreeOfCycles()`,
    `noFiles().that().resideInAPackage(${patterns[1]}).should().dependOn('node:child_process')`,
  ]);
  const check = archfreeze(['--no-cache']);
  const times = timeInRounds(
    root,
    { alone: { ...check, cwd: withRules(root, []) }, ruled: { ...check, cwd: ruled } },
    rounds,
  );
  printRow('the diagram alone', times.alone, times.alone);
  printRow(`with the rules, and ${resultOf(ruled, []).frozen.length} entries`, times.ruled, times.alone, 1.2);
}

export function declarations({ root, original }) {
  console.log(`\nNine declaration and call rules, against tsc ${versionOf('typescript')} --noEmit`);
  if (!fs.existsSync(path.join(root, 'tsconfig.json')))
    return console.log('  Left out: there is no tsconfig.json.');
  const ruled = withRules(root, [
    "classes().that().haveSimpleNameEndingWith('Service').should().beExported()",
    "methods().that().haveName('save').should().onlyBeCalledByClassesThat().haveSimpleNameEndingWith('Repository')",
    ...'everyTestAsserts noConsole noDeprecatedUse noFieldInjection noFrameworkArtifactCalls noGenericErrors utilitiesAreStateless'
      .split(' ')
      .map((name) => `${name}()`),
  ]);
  const packages = original && path.join(original, 'node_modules');
  const isInstalled = packages && fs.existsSync(path.join(packages, 'typescript'));
  if (isInstalled) fs.symlinkSync(packages, path.join(ruled, 'node_modules'), 'junction');
  console.log(`  The project's packages are ${isInstalled ? '' : 'not '}installed.`);

  const check = archfreeze(['--no-cache', '--no-allow-store-update'], { statuses: [0, 1] });
  const times = timeInRounds(ruled, { tsc, check }, 3);
  printRow('tsc', times.tsc, times.tsc);
  printRow('archfreeze', times.check, times.tsc, 1);
  const [theirs, ours] = [peakMegabytes(ruled, tsc), peakMegabytes(ruled, check)];
  console.log(
    `  Peak memory: ${ours.toFixed(0)} MB against ${theirs.toFixed(0)} MB, ${(ours / theirs).toFixed(2)} ×, ${ours <= theirs ? 'within' : 'OVER'} 1`,
  );
}
