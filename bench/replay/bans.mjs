// A line of a file of bans is "FOLDER… -> FOLDER…". A * stands for each name, and a ban is one pair of folders.
import fs from 'node:fs';
import path from 'node:path';

const SAMPLES = 3;
const IS_PRODUCT =
  /^(?!.*(?:\.(?:test|spec|stories|config|d)\.|\/(?:__\w+__|tests?|mocks)\/)).*\.[cm]?[jt]sx?$/;

/** The files of each folder that a glob stands for. */
function foldersOf(glob, files) {
  const source = glob.replace(/[^\w*/-]/g, '\\$&').replaceAll('*', '[^/]*');
  const expression = new RegExp(`^${source}(?=/)`);
  const folders = new Map();
  for (const file of files) {
    const folder = expression.exec(file)?.[0];
    if (folder) folders.set(folder, [...(folders.get(folder) ?? []), file]);
  }
  if (folders.size === 0) throw new Error(`The ban names ${glob}, which holds no code.`);
  return [...folders];
}

function pairsOf(text, files) {
  const pairs = new Map();
  for (const line of text.split('\n').filter((one) => /^\s*[^#\s]/.test(one))) {
    const [users, used] = line.split('->').map((side) =>
      side
        .trim()
        .split(/\s+/)
        .flatMap((glob) => foldersOf(glob, files)),
    );
    if (!used) throw new Error(`"${line}" has no "->".`);
    for (const from of users)
      for (const to of used) if (from[0] !== to[0]) pairs.set(`${from[0]} ${to[0]}`, [from, to]);
  }
  return [...pairs.values()];
}

/** Plants a few imports against each ban. It is enforced if most of them are violations. */
export function enforcedBans(copy, text) {
  const { files } = JSON.parse(copy.archfreeze(['graph', '--format', 'json']).stdout);
  const sample = (some, number) => some[Math.floor(((number + 0.5) * some.length) / SAMPLES)];
  const bans = pairsOf(
    text,
    files.filter((file) => IS_PRODUCT.test(file)),
  ).map(([[from, users], [to, used]]) => ({
    folders: [from, to],
    imports: Array.from({ length: SAMPLES }, (_, number) => [sample(users, number), sample(used, number)]),
  }));
  for (const [from, to] of bans.flatMap(({ imports }) => imports)) {
    const specifier = `./${path.posix.relative(path.posix.dirname(from), to)}`;
    fs.appendFileSync(path.join(copy.root, from), `\nrequire(${JSON.stringify(specifier)});\n`);
  }
  const result = JSON.parse(copy.archfreeze(['--format', 'json'], [0, 1]).stdout);
  const refused = new Set([...result.new, ...result.frozen].map(({ entry }) => entry));
  const isEnforced = ({ imports }) =>
    imports.filter(([from, to]) => refused.has(`${from} -> ${to}`)).length > SAMPLES / 2;
  return {
    all: bans.map(({ folders }) => folders),
    missed: bans.filter((ban) => !isEnforced(ban)).map(({ folders }) => folders),
  };
}
