import { generateProject, MODULES } from '../generate.mjs';
import { write } from '../scratch.mjs';
import { archfreeze, printRow, run, timeInRounds } from '../timing.mjs';

const boxes = (words = '') => MODULES.map((name) => `[${name}] <<src/${name}/**>> ${words}`);
const layers = (words) => [
  'package all <<layers>> <<acyclic>> {',
  ...boxes(words),
  '}',
  ...MODULES.slice(1).map((name, at) => `${name} --> ${MODULES[at]}`),
  ...MODULES.slice(4).map((name) => `${name} --x accounts`),
];
const indirect = (...users) => [...boxes(), ...users.map((name) => `${name} --x accounts : <<indirect>>`)];

const DIAGRAMS = {
  layers: ['layers, bans, acyclic components', layers(), 1.2],
  files: ['and acyclic files, in dense tangles', layers('<<acyclic>>'), 1.2],
  one: ['one indirect ban that every file breaks', indirect('admin')],
  four: ['four of them', indirect('admin', 'reports', 'search', 'shipping')],
};

/** All violations are frozen first, so each figure includes its store. */
export function words(_, rounds) {
  for (const files of [2500, 25_000]) {
    console.log(`\nThe words of a diagram on ${files} files, against a plain diagram`);
    const root = generateProject({ files, violations: 0 });
    const commands = { plain: archfreeze() };
    for (const [id, [, statements]] of Object.entries(DIAGRAMS)) {
      write(root, `${id}.puml`, ['@startuml', ...statements, '@enduml', ''].join('\n'));
      run(root, archfreeze(['--diagram', `${id}.puml`, '--refreeze']));
      commands[id] = archfreeze(['--diagram', `${id}.puml`]);
    }
    const times = timeInRounds(root, commands, Math.min(rounds, 7));
    for (const [id, [name, , limit]] of Object.entries(DIAGRAMS))
      printRow(name, times[id], times.plain, limit);
  }
}
