// The same boundaries for each tool, and the violations that each finds.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { write } from './scratch.mjs';
import { command, run } from './timing.mjs';

const installed = (file) => fileURLToPath(new URL(`node_modules/${file}`, import.meta.url));
const node = (file, ...args) => [process.execPath, installed(file), ...args];
const escapeRegExp = (text) => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');

export function installPeers() {
  const { dependencies } = JSON.parse(fs.readFileSync(new URL('package.json', import.meta.url), 'utf8'));
  if (Object.keys(dependencies).every((name) => fs.existsSync(installed(name)))) return;
  execSync('npm install --no-package-lock --ignore-scripts --no-audit --no-fund', {
    cwd: fileURLToPath(new URL('.', import.meta.url)),
    stdio: 'inherit',
  });
}

export function versionOf(name) {
  return JSON.parse(fs.readFileSync(installed(`${name}/package.json`), 'utf8')).version;
}

export const tsc = command(node('typescript-7/bin/tsc', '--noEmit', '--incremental', 'false'), {
  statuses: [0, 1, 2],
});

/** `boundaries` are `{ folder, forbidden }`, where `forbidden` lists folders. */
export function setUpRevDep(root, boundaries) {
  const moduleBoundaries = boundaries.map(({ folder, forbidden }) => ({
    name: folder,
    pattern: `${folder}/**`,
    deny: forbidden.map((other) => `${other}/**`),
  }));
  write(root, 'rev-dep.config.json', { configVersion: '1.10', rules: [{ path: '.', moduleBoundaries }] });
  const statuses = [0, 1];
  const binary = installed(`@rev-dep/${process.platform}-${process.arch}/bin/rev-dep`);
  const { stdout } = run(root, command([binary, 'config', 'run', '--format', 'json'], { statuses }));
  const { issues } = JSON.parse(stdout).rules[0].checks.moduleBoundaries;
  return {
    launcher: command(node('rev-dep/bin.js', 'config', 'run'), { statuses }),
    binary: command([binary, 'config', 'run'], { statuses }),
    violations: issues.map(({ filePath, importPath }) => `${filePath} -> ${importPath}`),
  };
}

export function setUpCruiser(root, boundaries, folders) {
  const within = (folder) => `^${escapeRegExp(folder)}/`;
  const forbidden = boundaries.map((boundary, at) => ({
    name: `boundary-${at}`,
    severity: 'warn',
    from: { path: within(boundary.folder) },
    to: { path: boundary.forbidden.map(within) },
  }));
  const tsconfigFile = `${root}/tsconfig.json`;
  let tsConfig;
  if (fs.existsSync(tsconfigFile)) {
    // It follows "paths" only where there is a "baseUrl".
    const hasBase = /^[^/\n]*"baseUrl"/m.test(fs.readFileSync(tsconfigFile, 'utf8'));
    write(root, 'cruiser.tsconfig.json', {
      extends: './tsconfig.json',
      compilerOptions: hasBase ? {} : { baseUrl: '.' },
    });
    tsConfig = { fileName: 'cruiser.tsconfig.json' };
  }
  const options = {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    skipAnalysisNotInRules: true,
    tsConfig,
  };
  write(root, 'cruiser.json', { forbidden, options });
  const cruise = (...args) =>
    command(
      node('dependency-cruiser/bin/dependency-cruise.mjs', '--config', 'cruiser.json', ...args, ...folders),
    );
  const { summary } = JSON.parse(run(root, cruise('--output-type', 'json')).stdout);
  return { cruise: cruise(), violations: summary.violations.map(({ from, to }) => `${from} -> ${to}`) };
}
