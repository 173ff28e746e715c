// The benchmark only ever writes to copies.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const OWN_FILES = /^(?:diagrams\/.*\.puml|frozen\/.*|archfreeze\.config\..*|arch\w+_ignore_patterns\.txt)$/;

const folders = [];
process.on('exit', () => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

export function scratchFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'archfreeze-bench-')));
  folders.push(folder);
  return folder;
}

export function write(root, file, content) {
  fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
  fs.writeFileSync(path.join(root, file), typeof content === 'string' ? content : JSON.stringify(content));
}

export function removeOwnFiles(root) {
  for (const name of ['diagrams', 'frozen', 'archfreeze.config.json'])
    fs.rmSync(path.join(root, name), { recursive: true, force: true });
}

/** A copy without what is installed, and without the project's own diagrams and store. */
export function copyOf(folder) {
  const copy = scratchFolder();
  const filter = (file) =>
    !['node_modules', '.git'].includes(path.basename(file)) &&
    !OWN_FILES.test(path.relative(folder, file).replaceAll(path.sep, '/'));
  fs.cpSync(folder, copy, { recursive: true, verbatimSymlinks: true, filter });
  return copy;
}

export function commitAll(root) {
  const git = (...args) =>
    execFileSync(
      'git',
      ['-c', 'user.name=bench', '-c', 'user.email=bench@example.invalid', '-c', 'gc.auto=0', ...args],
      { cwd: root, stdio: 'ignore' },
    );
  git('init');
  git('add', '--all');
  git('commit', '--no-gpg-sign', '--no-verify', '--allow-empty', '--message', 'Benchmark');
}
