// Asks git which files have changed or been renamed.
import fs from 'node:fs';
import type * as Os from 'node:os';
import path from 'node:path';
import { groupBy } from '../core/collections.js';
import { folderOf } from '../core/paths.js';
import { onDisk, toProjectPath } from './files.js';
import { findWorkTree, git, splitAtNul } from './git.js';
import { pathspecsOf } from './git-history.js';

const WITH_RENAMES = ['-M', '-l5000', '--name-status', '--relative', '-z'];
const REMOVALS_ONLY = [...WITH_RENAMES, '--diff-filter=RD'];
// With -m, git also looks at what a merge commit itself changed.
const REMOVALS_IN_COMMITS = ['diff-tree', '--stdin', '-r', '-m', '--no-commit-id', ...REMOVALS_ONLY];
const MOST_RENAMES_OF_ONE_FILE = 8;

export interface Changes {
  /** Each path that was added, edited or deleted, and both paths of a rename. */
  readonly touched: Set<string>;
  /** Old path to new path. */
  readonly renames: Map<string, string>;
}

function parseChanges(output: string | undefined): Changes {
  const fields = splitAtNul(output);
  const changes: Changes = { touched: new Set(), renames: new Map() };
  for (let at = 0; at < fields.length;) {
    const [status, file] = [fields[at++]!, fields[at++]!];
    changes.touched.add(file);
    if (!status.startsWith('R')) continue;
    changes.touched.add(fields[at]!);
    changes.renames.set(file, fields[at++]!);
  }
  return changes;
}

/** Git sees a rename only to a file that it knows, so it is told of the new ones in a copy of the index. */
function knowing<T>(
  folder: string,
  untracked: readonly string[],
  ask: (env?: Record<string, string>) => T,
): T {
  const index = untracked.length > 0 && git(folder, ['rev-parse', '--git-path', 'index'])?.trim();
  if (!index || !fs.existsSync(path.resolve(folder, index))) return ask();
  const scratch = fs.mkdtempSync(path.join((require('node:os') as typeof Os).tmpdir(), 'archfreeze-'));
  try {
    const env = { GIT_INDEX_FILE: path.join(scratch, 'index') };
    fs.copyFileSync(path.resolve(folder, index), env.GIT_INDEX_FILE);
    // Git tells by this time which files may have changed without a trace.
    const { atime, mtime } = fs.statSync(path.resolve(folder, index));
    fs.utimesSync(env.GIT_INDEX_FILE, atime, mtime);
    const add = ['add', '--intent-to-add', '--pathspec-from-file=-', '--pathspec-file-nul'];
    git(folder, ['-c', 'core.sparseCheckout=false', ...add], { env, input: untracked.join('\0') });
    return ask(env);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/** From a commit to the files on disk, whether or not they are staged. Undefined if git fails. */
export function changesSince(folder: string, commit: string): Changes | undefined {
  const others = git(folder, ['ls-files', '--others', '--exclude-standard', '--exclude=node_modules', '-z']);
  // A nested repository is listed as a folder. Git would refuse to add an empty one, and all else with it.
  const untracked = (others ?? '')
    .split('\0')
    .filter((name) => /[^/]$/.test(name) && !name.includes('\ufffd'));
  const output = knowing(folder, untracked, (env) =>
    git(folder, ['diff', ...WITH_RENAMES, commit, '--'], { env }),
  );
  if (output === undefined) return undefined;
  const changes = parseChanges(output);
  for (const file of splitAtNul(others)) changes.touched.add(file);
  return changes;
}

function uncommittedChanges(folder: string): Changes {
  return changesSince(folder, 'HEAD') ?? parseChanges(undefined);
}

/** The renames and deletions in the commits that took these files away, the latest last. */
function committedRemovals(folder: string, files: readonly string[]): Changes {
  const input = ['HEAD', '--', ...pathspecsOf(files), ''].join('\n');
  const args = [
    'log',
    '--stdin',
    '--format=%H',
    '--reverse',
    '-m',
    '--no-patch',
    '--no-renames',
    '--diff-filter=D',
  ];
  const commits = git(folder, ['-c', 'log.follow=false', ...args], { input });
  return parseChanges(commits && git(folder, REMOVALS_IN_COMMITS, { input: commits }));
}

function traceIn(folder: string, gone: readonly string[], exists: (file: string) => boolean): Changes {
  const uncommitted = uncommittedChanges(folder);
  const found: Changes = { renames: new Map(), touched: new Set(uncommitted.touched) };
  let trails = gone.map((file) => ({ start: file, latest: file }));
  for (let round = 0; round < MOST_RENAMES_OF_ONE_FILE && trails.length > 0; round++) {
    const unexplained = trails.map(({ latest }) => latest).filter((file) => !uncommitted.touched.has(file));
    const committed = unexplained.length > 0 ? committedRemovals(folder, unexplained) : undefined;
    for (const file of committed?.touched ?? []) found.touched.add(file);
    trails = trails.flatMap(({ start, latest }) => {
      const next = uncommitted.renames.get(latest) ?? committed?.renames.get(latest);
      if (next === undefined) return [];
      if (!exists(next)) return [{ start, latest: next }];
      found.renames.set(start, next);
      return [];
    });
  }
  return found;
}

/**
 * Where git says that files went, through any chain of renames. Those that it saw go are among the touched paths.
 * A submodule is asked about its own files.
 */
export function traceRenames(
  root: string,
  gone: readonly string[],
  exists: (file: string) => boolean,
): Changes {
  const found: Changes = { renames: new Map(), touched: new Set() };
  for (const [top, files] of groupBy(gone, (file) =>
    findWorkTree(path.resolve(onDisk(root, folderOf(file)))),
  )) {
    if (top === undefined) continue;
    const isNested = top.length > root.length;
    const prefix = isNested ? `${toProjectPath(root, top)}/` : '';
    const local = files.map((file) => file.slice(prefix.length));
    const { renames, touched } = traceIn(isNested ? top : root, local, (file) => exists(prefix + file));
    for (const [from, to] of renames) found.renames.set(prefix + from, prefix + to);
    for (const file of touched) found.touched.add(prefix + file);
  }
  return found;
}

const RECENT_COMMITS = 100;

/** Old path to today's path, for what was renamed in the latest commits or since. */
export function recentRenames(root: string): Map<string, string> {
  if (!findWorkTree(root)) return new Map();
  const commits = git(root, ['rev-list', '--reverse', `--max-count=${RECENT_COMMITS}`, 'HEAD']) ?? '';
  const committed = git(root, REMOVALS_IN_COMMITS, { input: commits });
  const destinations = new Map<string, string>();
  for (const [from, to] of [
    ...parseChanges(committed).renames,
    ...uncommittedChanges(root).renames,
  ].reverse()) {
    if (!destinations.has(from)) destinations.set(from, destinations.get(to) ?? to);
  }
  return destinations;
}
