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

// Each module has a box, and another for its files but the index. Files whose name ends in a digit have ten more.
const overlappingBoxes = [
  ...MODULES.flatMap((name) => [
    `[${name}] <<src/${name}/**>> <<overlapping>>`,
    `[${name}_inside] <<src/${name}/**>> <<!**/index.ts>> <<overlapping>> <<planned>>`,
  ]),
  ...Array.from({ length: 10 }, (_, digit) => `[kind${digit}] <<**/*${digit}.ts>> <<overlapping>>`),
];
// Lower modules may not use higher ones, and no kind of file may use a package. The code keeps to both.
const overlappingBans = [
  ...MODULES.flatMap((name, at) =>
    MODULES.slice(at + 1).flatMap((higher) => [
      `${name} --x ${higher}_inside`,
      `${name}_inside --x ${higher}`,
    ]),
  ).slice(0, 40),
  ...Array.from({ length: 10 }, (_, digit) => `kind${digit} --x old`),
];
const overlapping = [...overlappingBoxes, '[old] <<npm:left-pad>> <<overlapping>>', ...overlappingBans];

const DIAGRAMS = {
  overlapping: [`${overlappingBans.length} bans between overlapping boxes`, overlapping, 1.5],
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
