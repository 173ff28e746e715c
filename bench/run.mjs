// npm run bench -- [FOLDER] [--only check,startup,commands,history,structure,declarations,growth,scale,boxes,words,moves,nuxt,earlier] [--rounds N] [--earlier CHECKOUT]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { generateProject } from './generate.mjs';
import { installPeers } from './peers.mjs';
import { prepare } from './prepare.mjs';
import { copyOf } from './scratch.mjs';
import { boxes } from './suites/boxes.mjs';
import { check } from './suites/check.mjs';
import { commands } from './suites/commands.mjs';
import { earlier } from './suites/earlier.mjs';
import { history } from './suites/history.mjs';
import { moves } from './suites/moves.mjs';
import { nuxt } from './suites/nuxt.mjs';
import { declarations, growth } from './suites/declarations.mjs';
import { structure } from './suites/rules.mjs';
import { scale } from './suites/scale.mjs';
import { startup } from './suites/startup.mjs';
import { words } from './suites/words.mjs';

const SUITES = {
  check,
  startup,
  commands,
  history,
  structure,
  declarations,
  growth,
  scale,
  boxes,
  words,
  moves,
  nuxt,
  earlier,
};

function readArguments() {
  const options = {
    only: { type: 'string' },
    earlier: { type: 'string' },
    rounds: { type: 'string', default: '21' },
  };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const folder = positionals[0] && path.resolve(process.env.INIT_CWD ?? '.', positionals[0]);
  if (folder && !fs.existsSync(folder)) throw new Error(`There is no folder ${folder}.`);
  const earlierBuild = values.earlier && path.resolve(process.env.INIT_CWD ?? '.', values.earlier);
  const leftOut = [
    ...(folder ? ['scale', 'boxes', 'words', 'moves'] : ['history']),
    ...(earlierBuild ? [] : ['earlier']),
  ];
  const names = values.only?.split(',') ?? Object.keys(SUITES).filter((name) => !leftOut.includes(name));
  if (names.includes('earlier') && !earlierBuild) throw new Error('Name a built checkout with --earlier.');
  if (!names.every((name) => Object.hasOwn(SUITES, name)))
    throw new Error(`--only takes some of ${Object.keys(SUITES)}.`);
  if (!/^[1-9]\d*$/.test(values.rounds)) throw new Error('--rounds takes a whole number.');
  return { folder, earlierBuild, names, rounds: Number(values.rounds) };
}

try {
  const { folder, earlierBuild, names, rounds } = readArguments();
  installPeers();
  const root = folder ? copyOf(fs.realpathSync(folder)) : generateProject({ files: 2500, violations: 200 });
  const project = { ...prepare(root), original: folder, earlierBuild };
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}`);
  console.log(
    `${folder ?? 'A generated project'}: ${project.files} files, ${project.boxes.length} components, ${project.violations.length} violations`,
  );
  for (const name of names) await SUITES[name](project, rounds);
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
