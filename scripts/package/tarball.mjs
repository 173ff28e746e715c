// The package as users get it, from what is built.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));

/** A folder that is removed when the process ends. */
export function scratchFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'archfreeze-package-')));
  process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Gives the tarball's path, and the files in it. */
export function pack(folder) {
  // From a copy: npm 10 runs "prepare" in spite of --ignore-scripts, which would delete dist/ under a running test.
  const copy = path.join(folder, 'to-pack');
  const filter = (file) => !/^(?:\.git|node_modules)$|\.compiled$/.test(path.basename(file));
  fs.cpSync(REPOSITORY, copy, { recursive: true, filter });
  const manifest = JSON.parse(fs.readFileSync(path.join(copy, 'package.json'), 'utf8'));
  delete manifest.scripts.prepare;
  fs.writeFileSync(path.join(copy, 'package.json'), JSON.stringify(manifest, null, 2));

  const packed = execSync('npm pack --json --pack-destination ..', { cwd: copy, encoding: 'utf8' });
  fs.rmSync(copy, { recursive: true });
  const [{ filename, files }] = JSON.parse(packed);
  return { tarball: path.join(folder, filename), files: files.map((file) => file.path) };
}

/** Makes the folder a project that has these installed. */
export function install(folder, ...args) {
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
  const quoted = args.map((arg) => `"${arg}"`).join(' ');
  execSync(`npm install --no-audit --no-fund --loglevel=error ${quoted}`, { cwd: folder, stdio: 'inherit' });
}
