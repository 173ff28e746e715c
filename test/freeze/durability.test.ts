import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, it } from 'vitest';
import { BIN, DEBT, ENV, FROZEN, imports, project, store, STORE } from '../support/project.js';

const names = (amount) => Array.from({ length: amount }, (_, n) => `src/domain/file${n}.ts`);
const violating = (files) => Object.fromEntries(files.map((file) => [file, imports('../web/form')]));

it('loses no entry when the run is killed in the middle of its write', () => {
  const dieHalfway = `
    const fs = require('node:fs');
    const write = fs.writeFileSync;
    fs.writeFileSync = (file, content, ...rest) => {
      if (!String(content).startsWith('# archfreeze store')) return write(file, content, ...rest);
      write(file, content.slice(0, 30));
      process.kill(process.pid, 'SIGKILL');
    };`;
  const app = project({ ...FROZEN, ...violating(names(3)), 'die.cjs': dieHalfway });
  expect(app.run(['--refreeze'], { env: { NODE_OPTIONS: '--require ./die.cjs' } }).signal).toBe('SIGKILL');
  expect(app.read(STORE)).toBe(store(DEBT));

  expect(app.json(['--refreeze']).frozen).toHaveLength(4);
  expect(fs.readdirSync(app.path('frozen'))).toEqual(['architecture.txt']);
});

it('loses no entry when the write fails', () => {
  const app = project({ ...FROZEN, ...violating(names(200)) });
  const limited = 'trap "" XFSZ; ulimit -f 1; exec "$0" "$1" --refreeze';
  const { status, stderr } = spawnSync('sh', ['-c', limited, process.execPath, BIN], {
    cwd: app.root,
    env: ENV,
    encoding: 'utf8',
  });
  expect(status).toBe(2);
  expect(stderr).toMatch(/architecture\.txt: Cannot be written/);
  expect(app.read(STORE)).toBe(store(DEBT));
  expect(fs.readdirSync(app.path('frozen'))).toEqual(['architecture.txt']);
});

it('loses no entry when several runs write at once', async () => {
  const files = names(8);
  const app = project({ ...FROZEN, ...violating(files) });
  const statuses = await Promise.all(files.map((file) => app.start(['--refreeze', file]).exited));
  expect(statuses).toEqual(files.map(() => 0));
  expect(app.read(STORE)).toBe(store(...files.map((file) => `${file} -> src/web/form.ts`), DEBT));
});
