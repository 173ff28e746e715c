// The demo and the pictures work on projects in a temporary folder, so that the checkout stays clean.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ownFile = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'archfreeze-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

export function scratchProject(files = {}) {
  const root = path.join(fs.mkdtempSync(path.join(scratch, 'project-')), 'shop');
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), text);
  }
  return {
    root,
    edit(file, change) {
      fs.writeFileSync(path.join(root, file), change(fs.readFileSync(path.join(root, file), 'utf8')));
    },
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

export function copyShop() {
  const shop = scratchProject();
  fs.cpSync(ownFile('examples/shop'), shop.root, { recursive: true });
  return {
    ...shop,
    addViolation: () =>
      shop.edit('src/domain/money.ts', (text) => `import { submitCart } from '../web/cart';\n${text}`),
  };
}
