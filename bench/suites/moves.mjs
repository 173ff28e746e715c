import fs from 'node:fs';
import path from 'node:path';
import { generateProject } from '../generate.mjs';
import { commitAll, write } from '../scratch.mjs';
import { archfreeze, printRow, run, timeInRounds } from '../timing.mjs';

const ENTRIES = 5000;
/** The last import of each generated file is the one that goes against the diagram. */
const FORBIDDEN_IMPORT = /^import \{ Service as Used6 \}.*\n/m;

function legacyFunction(number) {
  return `\nexport function legacy${number}(label: string) {\n  return new Used6(label + '${number}', undefined).total0('old', []);\n}\n`;
}

/** Each gives the new text of each file that an old file becomes. */
const REFACTORINGS = {
  'every file moves to another folder': (file, text) => ({
    [file.replace('/part', '/group')]: text.replaceAll('/part', '/group'),
  }),
  'a function moves out of every file': (file, text, number) => ({
    [file]: text.replace(FORBIDDEN_IMPORT, '').replace(legacyFunction(number), ''),
    [file.replace(/\.tsx?$/, '-legacy.ts')]: FORBIDDEN_IMPORT.exec(text)[0] + legacyFunction(number),
  }),
};

function refactoredProject(refactor) {
  const root = generateProject({ files: ENTRIES, violations: ENTRIES });
  const files = fs
    .readdirSync(path.join(root, 'src'), { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => `src/${name.replaceAll(path.sep, '/')}`);
  files.forEach((file, number) => fs.appendFileSync(path.join(root, file), legacyFunction(number)));
  run(root, archfreeze(['--refreeze']));
  commitAll(root);
  files.forEach((file, number) => {
    const text = fs.readFileSync(path.join(root, file), 'utf8');
    fs.rmSync(path.join(root, file));
    for (const [name, content] of Object.entries(refactor(file, text, number))) write(root, name, content);
  });
  commitAll(root);
  return root;
}

export function moves(_, rounds) {
  console.log(
    `\nFollowing ${ENTRIES} entries through one commit, against a check of the same code with its store up to date`,
  );
  for (const [name, refactor] of Object.entries(REFACTORINGS)) {
    const root = refactoredProject(refactor);
    run(root, archfreeze(['--refreeze', '--store', 'updated']));
    const check = (...flags) => archfreeze(['--no-cache', '--no-allow-store-update', ...flags]);
    const times = timeInRounds(root, { check: check('--store', 'updated'), following: check() }, rounds);
    printRow(name, times.following, times.check, 5);
  }
}
