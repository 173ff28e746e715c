// npm run test:node -- [VERSION...]   Runs the tests on other versions of Node, from the npm package "node".
import { spawnSync } from 'node:child_process';

const versions = process.argv.length > 2 ? process.argv.slice(2) : ['22', '24'];

for (const version of versions) {
  const onThatNode = (command, stdio) =>
    spawnSync(`npx --yes --package "node@${version}" --call "${command}"`, {
      shell: true,
      stdio,
      encoding: 'utf8',
    });
  // Where its install script is not allowed to run, the package has no program, and npx falls back on this Node.
  const found = onThatNode('node --version', ['ignore', 'pipe', 'inherit']).stdout.trim();
  console.log(`Node ${version}: ${found}`);
  const isRight = `${found}.`.startsWith(`v${version}.`);
  if (!isRight) console.error(`Node ${version} could not be installed.`);
  if (!isRight || onThatNode('npm test', 'inherit').status !== 0) process.exitCode = 1;
}
