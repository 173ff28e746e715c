// npm run test:wine -- [SCRIPT [ARGUMENT...]]
// Installs what is built for Windows, and runs a script with node.exe in the package's folder. By default, the demo.
// It needs micromamba, and Debian's wine and wine64. There is no git in it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { installNode } from './conda-node.mjs';
import { install, pack, REPOSITORY, scratchFolder } from './package/tarball.mjs';

const folder = scratchFolder();
const installed = path.join(folder, 'node_modules/archfreeze');
const env = {
  ...process.env,
  WINEPREFIX: path.join(folder, 'wine'),
  WINEDEBUG: '-all',
  NODE_EXTRA_CA_CERTS: undefined,
};

/** Under Wine, Node cannot write to a pipe of Linux. */
function wine(...args) {
  const log = path.join(folder, 'output.txt');
  const output = fs.openSync(log, 'w');
  const { status, error } = spawnSync('wine', args, {
    cwd: installed,
    env,
    stdio: ['ignore', output, output],
  });
  if (error) throw new Error(`Wine cannot be started (${error.code}). Install wine and wine64.`);
  process.stdout.write(fs.readFileSync(log));
  return status ?? 1;
}

const node = path.join(installNode(folder, '20', 'win-64'), 'node.exe');
install(folder, pack(folder).tarball, '--os=win32', '--cpu=x64', '--force');
for (const name of ['scripts', 'examples'])
  fs.cpSync(path.join(REPOSITORY, name), path.join(installed, name), { recursive: true });

const [given, ...args] = process.argv.slice(2);
const script = given
  ? path.resolve(process.env.INIT_CWD ?? '.', given)
  : path.join(installed, 'scripts/demo.mjs');
wine('winecfg', '-v', 'win10');
process.exitCode = wine(node, `Z:${script}`, ...args);
spawnSync('wineserver', ['--kill'], { env });
