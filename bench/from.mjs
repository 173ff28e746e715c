// Compares `init --from` with the tool whose rules it brings over, on imports that are planted near each rule.
//
//   node bench/from.mjs REPOSITORY CONFIG TOOLS
//
// TOOLS is a folder in which dependency-cruiser and TypeScript, or ESLint and the config's plugins, are installed.
// It works on a copy of the repository, and installs nothing: each declared package gets an empty stand-in.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parse } from 'jsonc-parser';
import { askCruiser, askEslint } from './from/oracles.mjs';
import { plant } from './from/plants.mjs';

const BIN = path.join(import.meta.dirname, '../bin/archfreeze.cjs');
const MOST_DIFFERENCES_SHOWN = 12;

const [repository, config, toolsFolder] = process.argv.slice(2);
if (toolsFolder === undefined) {
  console.error('Usage: node bench/from.mjs REPOSITORY CONFIG TOOLS');
  process.exit(2);
}
const tools = path.resolve(toolsFolder);
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'archfreeze-from-')));
const root = path.join(scratch, 'project');
const readJson = (file) =>
  fs.existsSync(path.join(root, file)) ? parse(fs.readFileSync(path.join(root, file), 'utf8')) : undefined;

function copyRepository() {
  const tracked = execFileSync('git', ['ls-files', '-z'], {
    cwd: repository,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const files = tracked
    .split('\0')
    .filter((file) => fs.lstatSync(path.join(repository, file), { throwIfNoEntry: false })?.isFile());
  for (const file of files) fs.cpSync(path.join(repository, file), path.join(root, file));
  fs.symlinkSync(path.join(tools, 'node_modules'), path.join(scratch, 'node_modules'));
  return files.filter(
    (file) =>
      /(?<!\.d)\.(?:m?[jt]s|[jt]sx)$/.test(file) &&
      /^[^.].*\//.test(file) &&
      !/eslint|cruiser/.test(path.basename(file)),
  );
}

/** Gives the manifest without the packages that the tools have, which need no stand-in and are not planted. */
function addStandIns() {
  const manifest = readJson('package.json') ?? {};
  for (const declared of [manifest.dependencies ?? {}, manifest.devDependencies ?? {}])
    for (const [name, version] of Object.entries(declared)) {
      if (
        fs.existsSync(path.join(tools, 'node_modules', name)) ||
        /^(?:workspace|file|link):/.test(version)
      ) {
        delete declared[name];
        continue;
      }
      const folder = path.join(root, 'node_modules', name);
      fs.mkdirSync(folder, { recursive: true });
      fs.writeFileSync(
        path.join(folder, 'package.json'),
        JSON.stringify({ name, version: '1.0.0', main: 'index.js' }),
      );
      fs.writeFileSync(path.join(folder, 'index.js'), '');
    }
  return manifest;
}

function archfreeze(...args) {
  const run = spawnSync(process.execPath, [BIN, ...args, '--root', root, '--format', 'json'], {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (run.status === 2) throw new Error(run.stderr || run.stdout);
  return JSON.parse(run.stdout);
}

function rewrite(file, unwanted) {
  fs.writeFileSync(
    path.join(root, file),
    fs.readFileSync(path.join(root, file), 'utf8').replace(unwanted, ''),
  );
}

/** Nothing is frozen, and cycles are not asked about, since so many planted imports close them everywhere. */
function askArchfreeze({ rule, diagram, store }) {
  rewrite(diagram, /<<acyclic>>/g);
  rewrite(store, /^[^#].*\n/gm);
  const result = archfreeze('--no-allow-store-update');
  const placesOf = (violations) =>
    new Set(violations.filter((one) => one.rule === rule).map(({ file, line }) => `${file}:${line}`));
  const [errors, warnings] = [placesOf(result.new), placesOf(result.warnings)];
  return ({ file, line }) => {
    if (errors.has(`${file}:${line}`)) return 'error';
    return warnings.has(`${file}:${line}`) ? 'warn' : undefined;
  };
}

try {
  const files = copyRepository();
  const manifest = addStandIns();
  const { diagrams, leftOut, warnings } = archfreeze('init', '--from', config, '--yes');
  const [diagram] = diagrams;
  const isNx = diagram.components.some(({ patterns }) => patterns[0].startsWith('tag:'));
  const aliases = isNx
    ? Object.keys(readJson('tsconfig.base.json').compilerOptions.paths).filter((name) => !name.includes('*'))
    : undefined;
  const plants = plant(root, diagram, files, manifest, aliases);
  const ours = askArchfreeze(diagram);
  const theirs = (config.includes('eslint') ? askEslint : askCruiser)({
    root,
    tools,
    config,
    leftOut,
    plants,
    isNx,
  });

  const verdicts = plants
    .map((one) => ({ ...one, ours: ours(one), theirs: theirs(one) }))
    .filter((one) => one.theirs !== 'unknown');
  const different = verdicts.filter((one) => one.ours !== one.theirs);
  const refused = verdicts.filter((one) => one.theirs !== undefined);
  const share = ((100 * (verdicts.length - different.length)) / verdicts.length).toFixed(2);
  console.log(
    `${diagram.bans.length} bans. ${verdicts.length} planted imports, of which the tool refuses ${refused.length}. ${different.length} differ: ${share}% agree.`,
  );
  for (const { rule, reason } of leftOut) console.log(`  left out  ${rule}: ${reason}`);
  for (const { code, message } of warnings)
    if (code === 'inexact-rule') console.log(`  inexact   ${message}`);
  for (const one of different.slice(0, MOST_DIFFERENCES_SHOWN))
    console.log(
      `  differs   ${one.file} imports ${one.specifier}: ${one.ours ?? 'allowed'} here, ${one.theirs ?? 'allowed'} there`,
    );
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
