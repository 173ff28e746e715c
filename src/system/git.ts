// Runs git, and explains why if git refuses.
import type * as ChildProcess from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { codeOf } from '../core/error.js';
import { composed } from '../core/paths.js';
import { statOf, upwardsFrom } from './files.js';

interface GitOptions {
  readonly input?: string | Buffer;
  readonly env?: Record<string, string>;
}

function runGit(
  folder: string,
  args: readonly string[],
  options: GitOptions = {},
): ChildProcess.SpawnSyncReturns<Buffer> {
  const { spawnSync } = require('node:child_process') as typeof ChildProcess;
  return spawnSync('git', ['-c', 'log.showSignature=false', ...args], {
    cwd: folder,
    input: options.input,
    env: { ...environmentFor(folder), GIT_OPTIONAL_LOCKS: '0', GIT_LITERAL_PATHSPECS: '1', ...options.env },
    maxBuffer: Infinity,
  });
}

/** Hooks get these variables for the top of the work tree; in a subfolder they would mislead git. */
function environmentFor(folder: string): NodeJS.ProcessEnv {
  const env = { ...process.env };
  if (findWorkTree(folder))
    for (const name of ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE']) delete env[name];
  return env;
}

/** What git printed, or undefined if it failed. `gitRefusal` may then say why. */
function gitBytes(folder: string, args: readonly string[], options?: GitOptions): Buffer | undefined {
  const result = runGit(folder, args, options);
  return result.status === 0 ? result.stdout : undefined;
}

export function git(folder: string, args: readonly string[], options?: GitOptions): string | undefined {
  return gitBytes(folder, args, options)?.toString('utf8');
}

/** The contents of many files by their object ids, with one call of git. Those that git cannot give are left out. */
export function readBlobs(folder: string, ids: readonly string[], options?: GitOptions): Map<string, Buffer> {
  const blobs = new Map<string, Buffer>();
  const input = ids.map((id) => `${id}\n`).join('');
  const output = gitBytes(folder, ['cat-file', '--batch', '--buffer'], { ...options, input });
  if (!output) return blobs;
  // Each answer is a line "ID blob SIZE", the content and a line break. Or it is only the line "ID missing".
  let at = 0;
  for (const id of ids) {
    const start = output.indexOf('\n', at) + 1;
    const size = Number(output.toString('latin1', at, start).split(' ')[2]);
    if (!Number.isNaN(size)) blobs.set(id, output.subarray(start, start + size));
    at = Number.isNaN(size) ? start : start + size + 1;
  }
  return blobs;
}

export interface GitRefusal {
  readonly problem: string;
  readonly remedy: string;
}

/** Why git does not work in the repository that holds `folder`. Undefined if it does, or if there is none. */
export function gitRefusal(folder: string): GitRefusal | undefined {
  const top = findWorkTree(folder);
  if (top === undefined) return undefined;
  const { status, stderr, error } = runGit(folder, ['ls-files', '--', '.git'], { env: { LC_ALL: 'C' } });
  if (status === 0) return undefined;
  if (error) return { problem: `Git cannot be started (${codeOf(error)}).`, remedy: 'Install it.' };
  const said = stderr.toString().replace(/^(?:fatal|error): /, '');
  if (!/dubious ownership|unsafe repository/.test(said))
    return { problem: `Git refuses: ${said.split('\n')[0]}.`, remedy: 'Get "git status" to work here.' };
  return {
    problem: 'Git refuses this repository, since another user owns it ("dubious ownership").',
    remedy: `If you trust it, run: git config --global --add safe.directory "${top}"`,
  };
}

export const UNSHALLOW =
  'Run "git fetch --unshallow", or check out with "fetch-depth: 0" (GitHub) or "GIT_DEPTH: 0" (GitLab).';

export function isShallow(folder: string): boolean {
  return git(folder, ['rev-parse', '--is-shallow-repository'])?.trim() === 'true';
}

/** The items of output that was asked for with -z, in Unicode's composed form. */
export function splitAtNul(output: string | undefined): string[] {
  return composed(output ?? '')
    .split('\0')
    .filter(Boolean);
}

/** The top of the git work tree that holds `folder`. */
export function findWorkTree(folder: string): string | undefined {
  return upwardsFrom(folder).find((candidate) => fs.existsSync(path.join(candidate, '.git')));
}

/** The path from the top of the work tree to `folder`, with a closing "/", or "". */
export function prefixInWorkTree(folder: string): string {
  const relative = path.relative(findWorkTree(folder) ?? folder, folder);
  return relative === '' ? '' : composed(`${relative.split(path.sep).join('/')}/`);
}

function followPointer(file: string): string | undefined {
  if (!statOf(file)?.isFile()) return undefined;
  const target = fs.readFileSync(file, 'utf8').replace(/^gitdir:/, '');
  return path.resolve(path.dirname(file), target.trim());
}

/** Where git keeps the index of a work tree. In a submodule or a linked worktree, `.git` only points there. */
export function gitFolderOf(top: string): string {
  return followPointer(path.join(top, '.git')) ?? path.join(top, '.git');
}

/** Where git keeps what all worktrees of a repository share. */
export function commonGitFolderOf(top: string): string {
  return followPointer(path.join(gitFolderOf(top), 'commondir')) ?? gitFolderOf(top);
}

/** By its pointer, since the folder that it points to may not be there, as in a container. */
export function isLinkedWorktree(top: string): boolean {
  const gitFolder = gitFolderOf(top);
  const isInWorktrees = path.basename(path.dirname(gitFolder)) === 'worktrees';
  return isInWorktrees && path.basename(gitFolder) !== '.git' && !statOf(path.join(gitFolder, 'objects'));
}
