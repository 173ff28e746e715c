import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { ENV, FROZEN, project, REPOSITORY } from '../support/project.js';

/** A copy of the built package that has not run yet. */
function freshInstallation() {
  const installed = project();
  const filter = (file) => !file.endsWith('.compiled');
  for (const name of ['bin', 'dist'])
    fs.cpSync(path.join(REPOSITORY, name), installed.path(name), { recursive: true, filter });
  return installed;
}

it('keeps its compiled code, and replaces what is damaged or outdated', () => {
  const installed = freshInstallation();
  // The bundler may break a line within a string.
  installed.write({ 'dist/cli.cjs': installed.read('dist/cli.cjs').replaceAll('\\\n', '') });
  const app = project(FROZEN);
  const check = () =>
    spawnSync(process.execPath, [installed.path('bin/archfreeze.cjs')], {
      cwd: app.root,
      env: ENV,
      encoding: 'utf8',
    });
  const passed = { status: 0, stdout: expect.stringContaining('1 frozen'), stderr: '' };

  expect(check()).toMatchObject(passed);
  const compiled = installed.path(
    `dist/${fs.readdirSync(installed.path('dist')).find((name) => /^cli.*compiled$/.test(name))}`,
  );
  const { ino, size } = fs.statSync(compiled);
  expect(check()).toMatchObject(passed);
  expect(fs.statSync(compiled).ino).toBe(ino);

  fs.truncateSync(compiled, 1000);
  expect(check()).toMatchObject(passed);
  expect(fs.statSync(compiled).size).toBeGreaterThan(size / 2);

  const bytes = fs.readFileSync(compiled);
  fs.writeFileSync(compiled, bytes.fill(0x55, 2000, bytes.length - 2000));
  expect(check()).toMatchObject(passed);

  installed.write({
    'dist/cli.cjs': installed.read('dist/cli.cjs').replaceAll('new violation', 'NEW VIOLATION'),
  });
  expect(check().stdout).toContain('NEW VIOLATION');
});

it('keeps the compiled code of the compiler and of jiti, and finds the same with it, without it, and if it is damaged', () => {
  const installed = freshInstallation().link('node_modules', path.join(REPOSITORY, 'node_modules'));
  const app = project({
    'archfreeze.config.ts':
      "import { noConsole } from 'archfreeze'; export default { rules: { a: noConsole() } };",
    'src/a.ts': 'console.log(1);',
  });
  const check = () =>
    spawnSync(process.execPath, [installed.path('bin/archfreeze.cjs'), '--no-cache'], {
      cwd: app.root,
      env: ENV,
      encoding: 'utf8',
    });
  const failed = { status: 1, stdout: expect.stringContaining('src/a.ts:1:1'), stderr: '' };

  expect(check()).toMatchObject(failed);
  const compiled = fs.readdirSync(installed.path('dist')).filter((name) => /^\w+\.v.*\.compiled$/.test(name));
  expect(compiled.map((name) => name.split('.')[0]).sort()).toEqual(['babel', 'cli', 'jiti', 'typescript']);
  const timesOfWriting = () => compiled.map((name) => fs.statSync(installed.path(`dist/${name}`)).mtimeMs);
  const written = timesOfWriting();
  expect(check()).toMatchObject(failed);
  expect(timesOfWriting()).toEqual(written);
  for (const name of compiled) fs.truncateSync(installed.path(`dist/${name}`), 1000);
  expect(check()).toMatchObject(failed);
});

it('writes to an output that it may not ask about', () => {
  const app = project({
    ...FROZEN,
    'no-fstat.cjs': `const fs = require('node:fs'), { fstatSync } = fs;
      fs.fstatSync = (descriptor, ...rest) => descriptor > 2 ? fstatSync(descriptor, ...rest) : fstatSync(9999);`,
  });
  const result = app.run([], { env: { NODE_OPTIONS: '--require ./no-fstat.cjs' } });
  expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining('1 frozen') });
});
