// Packs what is built, lints the tarball, installs it, and runs each part that loads something on demand.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { install, pack, REPOSITORY, scratchFolder } from './package/tarball.mjs';

const MOST_PACKAGES = 25;

const folder = scratchFolder();
const { tarball } = pack(folder);
execSync(`publint --strict "${tarball}"`, { stdio: 'inherit' });
execSync(`attw --format table-flipped "${tarball}"`, { stdio: 'inherit' });

install(folder, tarball);
const { packages } = JSON.parse(
  fs.readFileSync(path.join(folder, 'node_modules/.package-lock.json'), 'utf8'),
);
const installed = Object.keys(packages).length;
console.log(`It installs ${installed} packages, itself included.`);
assert.ok(installed <= MOST_PACKAGES, `That is more than ${MOST_PACKAGES}.`);

// Here, unlike in the checkout, a package that is neither bundled nor a dependency is missing.
fs.cpSync(path.join(REPOSITORY, 'examples/shop'), folder, { recursive: true });
const files = {
  'archfreeze.config.ts':
    "import { noConsole } from 'archfreeze';\nexport default { rules: { quiet: noConsole('src/**') } };",
  'diagrams/backwards.puml': '@startuml\n[Lib] <<lib/**>>\n[App] <<app/**>>\nLib <-- App\n@enduml',
  'pnpm-workspace.yaml': 'packages: [lib, app]',
  'lib/package.json': '{ "name": "lib", "version": "1.2.0" }',
  'lib/index.ts': 'import.meta.glob("./*.json");',
  'app/package.json': '{ "name": "app", "dependencies": { "lib": "^1.0.0" } }',
  'app/index.ts': 'import "lib";',
};
for (const [file, text] of Object.entries(files)) {
  fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
  fs.writeFileSync(path.join(folder, file), text);
}
const archfreeze = (args) => execSync(`npx --no archfreeze ${args}`, { cwd: folder, encoding: 'utf8' });
assert.match(archfreeze('check'), /0 new violations, 4 frozen/);
assert.match(archfreeze('graph'), /lib\/index\.ts/);
assert.match(archfreeze('report --format svg'), /<svg/);
console.log('The installed command works.');
