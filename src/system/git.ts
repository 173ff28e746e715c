import type * as ChildProcess from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { upwardsFrom } from './files.js';
import { loadModule } from './on-demand.js';

interface GitOptions {
  readonly input?: string;
  readonly env?: Record<string, string>;
}

/** What git printed, or undefined if it failed or is not installed. */
export function gitBytes(
  folder: string,
  args: readonly string[],
  options: GitOptions = {},
): Buffer | undefined {
  const { spawnSync } = loadModule<typeof ChildProcess>('node:child_process');
  const result = spawnSync('git', ['--literal-pathspecs', '-c', 'log.showSignature=false', ...args], {
    cwd: folder,
    input: options.input,
    env: { ...environmentFor(folder), GIT_OPTIONAL_LOCKS: '0', ...options.env },
    maxBuffer: Infinity,
  });
  return result.status === 0 ? result.stdout : undefined;
}

/** Hooks get these variables for the top of the work tree; in a subfolder they would mislead git. */
function environmentFor(folder: string): NodeJS.ProcessEnv {
  const env = { ...process.env };
  if (findWorkTree(folder))
    for (const name of ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE']) delete env[name];
  return env;
}

export function git(folder: string, args: readonly string[], options?: GitOptions): string | undefined {
  return gitBytes(folder, args, options)?.toString('utf8');
}

/** The items of output that was asked for with -z. */
export function splitAtNul(output: string | undefined): string[] {
  return (output ?? '').split('\0').filter(Boolean);
}

/** The top of the git work tree that holds `folder`. */
export function findWorkTree(folder: string): string | undefined {
  return upwardsFrom(folder).find((candidate) => fs.existsSync(path.join(candidate, '.git')));
}

/** The path from the top of the work tree to `folder`, with a closing "/", or "". */
export function prefixInWorkTree(folder: string): string {
  const relative = path.relative(findWorkTree(folder) ?? folder, folder);
  return relative === '' ? '' : `${relative.split(path.sep).join('/')}/`;
}
