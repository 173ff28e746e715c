import fs from 'node:fs';
import type * as Os from 'node:os';
import path from 'node:path';
import { findWorkTree, git, splitAtNul } from './git.js';
import { loadModule } from './on-demand.js';

const RENAMES_ONLY = ['-M', '-l5000', '--diff-filter=R', '--name-status', '--relative', '-z'];
const MOST_RENAMES_OF_ONE_FILE = 8;

function parseRenames(output: string | undefined): [string, string][] {
  const fields = splitAtNul(output);
  const renames: [string, string][] = [];
  for (let at = 0; at + 2 < fields.length; at += 3) renames.push([fields[at + 1]!, fields[at + 2]!]);
  return renames;
}

/** Old path to new path, from a commit to the files on disk, whether or not they are staged. */
export function renamesSince(root: string, commit: string): Map<string, string> {
  const diff = (env?: Record<string, string>): Map<string, string> =>
    new Map(parseRenames(git(root, ['diff', ...RENAMES_ONLY, commit, '--'], { env })));
  const untracked = git(root, ['ls-files', '--others', '--exclude-standard', '-z']);
  const index = untracked && git(root, ['rev-parse', '--git-path', 'index'])?.trim();
  if (!index || !fs.existsSync(path.resolve(root, index))) return diff();

  // Git sees a rename only to a file that it knows, so it is told of the new ones in a copy of the index.
  const scratch = fs.mkdtempSync(path.join(loadModule<typeof Os>('node:os').tmpdir(), 'archfreeze-'));
  try {
    const env = { GIT_INDEX_FILE: path.join(scratch, 'index') };
    fs.copyFileSync(path.resolve(root, index), env.GIT_INDEX_FILE);
    git(root, ['add', '-N', '--pathspec-from-file=-', '--pathspec-file-nul'], { env, input: untracked });
    return diff(env);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/** The renames in the commits that took these files away, the latest last. */
function committedRenames(root: string, files: readonly string[]): [string, string][] {
  const input = ['HEAD', '--', ...files.filter((file) => !/[\r\n]/.test(file)), ''].join('\n');
  const args = ['log', '--stdin', '--format=%H', '--reverse', '--no-renames', '--diff-filter=D'];
  const commits = git(root, args, { input });
  if (!commits) return [];
  return parseRenames(
    git(root, ['diff-tree', '--stdin', '-r', '--no-commit-id', ...RENAMES_ONLY], { input: commits }),
  );
}

/** Where git says that files went, through any chain of renames. */
export function traceRenames(
  root: string,
  gone: readonly string[],
  exists: (file: string) => boolean,
): Map<string, string> {
  const found = new Map<string, string>();
  if (!findWorkTree(root)) return found;
  const uncommitted = renamesSince(root, 'HEAD');
  let trails = gone.map((file) => ({ start: file, latest: file }));
  for (let round = 0; round < MOST_RENAMES_OF_ONE_FILE && trails.length > 0; round++) {
    const unexplained = trails.map(({ latest }) => latest).filter((file) => !uncommitted.has(file));
    const committed = new Map(unexplained.length > 0 ? committedRenames(root, unexplained) : []);
    trails = trails.flatMap(({ start, latest }) => {
      const next = uncommitted.get(latest) ?? committed.get(latest);
      if (next === undefined) return [];
      if (!exists(next)) return [{ start, latest: next }];
      found.set(start, next);
      return [];
    });
  }
  return found;
}

const RECENT_COMMITS = 100;

/** Old path to today's path, for what was renamed in the latest commits or since. */
export function recentRenames(root: string): Map<string, string> {
  if (!findWorkTree(root)) return new Map();
  const commits = git(root, ['rev-list', '--reverse', `--max-count=${RECENT_COMMITS}`, 'HEAD']) ?? '';
  const committed = git(root, ['diff-tree', '--stdin', '-r', '--no-commit-id', ...RENAMES_ONLY], {
    input: commits,
  });
  const destinations = new Map<string, string>();
  for (const [from, to] of [...parseRenames(committed), ...renamesSince(root, 'HEAD')].reverse()) {
    if (!destinations.has(from)) destinations.set(from, destinations.get(to) ?? to);
  }
  return destinations;
}
