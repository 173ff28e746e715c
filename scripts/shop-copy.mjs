// The demo and the picture work on a copy of the example, so that the checkout stays clean.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ownFile = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

export function copyShop() {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'archfreeze-shop-'));
  process.on('exit', () => fs.rmSync(root, { recursive: true, force: true }));
  fs.cpSync(ownFile('examples/shop'), root, { recursive: true });
  const edit = (file, change) =>
    fs.writeFileSync(path.join(root, file), change(fs.readFileSync(path.join(root, file), 'utf8')));
  return {
    edit,
    addViolation: () =>
      edit('src/domain/money.ts', (text) => `import { submitCart } from '../web/cart';\n${text}`),
    run(args, expectedStatus) {
      const { status } = spawnSync(process.execPath, [ownFile('bin/archfreeze.cjs'), ...args], {
        cwd: root,
        stdio: 'inherit',
        env: { ...process.env, CI: '' },
      });
      if (status !== expectedStatus)
        throw new Error(`archfreeze exited with ${status}, not ${expectedStatus}`);
    },
  };
}
