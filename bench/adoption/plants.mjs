import fs from 'node:fs';
import path from 'node:path';
import { judgeWorkingTree } from './outcome.mjs';

const NEW_FILE = 'export const value = 1;\n';

/** Adds one import to the code, runs a check, and takes the import out again. Either file may be a new one. */
export function judgePlantedImport(copy, { from, to, typeOnly }) {
  const [importer, target] = [from, to].map((file) => path.join(copy.root, file));
  const newFiles = [importer, target].filter((file) => !fs.existsSync(file));
  for (const file of newFiles) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, NEW_FILE);
  }
  const before = fs.readFileSync(importer);
  const specifier = JSON.stringify(`./${path.posix.relative(path.posix.dirname(from), to)}`);
  fs.appendFileSync(importer, `\nimport ${typeOnly ? 'type ' : ''}{ planted } from ${specifier};\n`);

  const outcome = judgeWorkingTree(copy, ['--no-allow-store-update']);

  fs.writeFileSync(importer, before);
  for (const file of newFiles) fs.rmSync(file);
  copy.git(['clean', '-d', '--force', '--quiet']);
  copy.git(['update-index', '-q', '--refresh']);
  return outcome;
}
