import { commitAll, scratchFolder, write } from '../scratch.mjs';
import { archfreeze, printRow, timeInRounds } from '../timing.mjs';

const BOXES = 2000;
const numbers = Array.from({ length: BOXES }, (_, n) => n);
const declared = numbers.map((n) => `[M${n}] <<src/m${n}/**>>`);
const DIAGRAMS = {
  'in a chain': [...declared, ...numbers.slice(1).map((n) => `M${n} --> M${n - 1}`)],
  'that may all use each other': ['package All {', ...declared, '}', 'All --> All'],
};

/** The change is a new box on a path, so that the diagrams have to be compared in full. */
export function boxes(_, rounds) {
  console.log(`\n--since on ${BOXES} boxes, against a check`);
  for (const [name, statements] of Object.entries(DIAGRAMS)) {
    const root = scratchFolder();
    const draw = (...more) =>
      write(root, 'diagrams/boxes.puml', ['@startuml', ...statements, ...more, '@enduml', ''].join('\n'));
    for (const n of numbers) write(root, `src/m${n}/a.ts`, n > 0 ? `import '../m${n - 1}/a';\n` : '');
    draw();
    commitAll(root);
    write(root, 'src/added/a.ts', '');
    draw('[Added] <<src/added/**>>', 'M9 --> Added', 'Added --> M3');
    const times = timeInRounds(
      root,
      { check: archfreeze(), since: archfreeze(['--since', 'HEAD']) },
      Math.min(rounds, 5),
    );
    printRow(name, times.since, times.check, 3);
  }
}
