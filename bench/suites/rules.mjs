import fs from 'node:fs';
import path from 'node:path';
import { resultOf } from '../prepare.mjs';
import { commitAll, copyOf, write } from '../scratch.mjs';
import { archfreeze, printRow, run, timeInRounds } from '../timing.mjs';

const LIBRARY = new URL('../../dist/index.js', import.meta.url).href;

/** The rules are given as code. */
export function configWith(rules) {
  const listed = rules.map((rule, at) => `rule${at}: a.${rule}`).join(',\n');
  const start = rules.length > 0 ? `import * as a from '${LIBRARY}';` : '';
  return `${start}\nexport default { tests: 'check', allowEmpty: true, rules: { ${listed} } };`;
}

/** A copy of the project with these rules, and all their violations frozen. */
function withRules(root, rules) {
  const copy = copyOf(root);
  fs.cpSync(path.join(root, 'diagrams'), path.join(copy, 'diagrams'), { recursive: true });
  write(copy, 'archfreeze.config.mjs', configWith(rules));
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
