// npm run test:node -- [VERSION...]   Runs the tests on other versions of Node. It needs micromamba.
import { execSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import { installNode } from './conda-node.mjs';
import { scratchFolder } from './package/tarball.mjs';

const versions = process.argv.length > 2 ? process.argv.slice(2) : ['22', '24'];
const folder = scratchFolder();

for (const version of versions) {
  const programs = path.join(installNode(folder, version), 'bin');
  const env = { ...process.env, PATH: programs + path.delimiter + process.env.PATH };

  const found = execSync('node --version', { env, encoding: 'utf8' }).trim();
  if (!`${found}.`.startsWith(`v${version}.`)) throw new Error(`Node ${found} runs in place of ${version}.`);
  console.log(`Node ${found}`);
  if (spawnSync('npm', ['test'], { env, stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
