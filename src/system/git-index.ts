// Lists the files that git tracks. It reads git's index file itself where it can, since starting git would add a
// tenth to the time of a check.
import fs from 'node:fs';
import path from 'node:path';
import { composed } from '../core/paths.js';
import { isMissing } from './files.js';
import { findWorkTree, git, gitFolderOf, prefixInWorkTree, splitAtNul } from './git.js';

/** Paths start from the folder that was asked about. */
export interface Tracked {
  readonly paths: string[];
  /** Those that git does not look for on disk, as outside a sparse checkout. Their absence is no deletion. */
  readonly unwatched: string[];
  readonly submodules: string[];
}

const HEADER_BYTES = 12;
const HASH_BYTES = 20;
const MODE_AT = 24;
const FLAGS_AT = 60;
const NAME_LENGTH = 0x0fff;
const HAS_MORE_FLAGS = 0x4000;
const ASSUME_UNCHANGED = 0x8000;
const SKIP_WORKTREE = 0x4000;
const SUBMODULE_MODE = 0o160000;

/** An extension whose name starts in lower case changes what the entries mean: a split or sparse index. */
function hasOnlyOptionalExtensions(index: Buffer, start: number): boolean {
  let at = start;
  for (; at + 8 <= index.length - HASH_BYTES; at += 8 + index.readUInt32BE(at + 4))
    if (!/^[A-Z]{4}$/.test(index.toString('latin1', at, at + 4))) return false;
  return at === index.length - HASH_BYTES;
}

/** Versions 2 and 3, with SHA-1. Undefined means "ask git". */
export function parseIndex(index: Buffer, prefix: string): Tracked | undefined {
  const bytes = index.toString('latin1');
  if (!['DIRC\0\0\0\x02', 'DIRC\0\0\0\x03'].includes(bytes.slice(0, 8)) || index.length < HEADER_BYTES)
    return undefined;
  const view = new DataView(index.buffer, index.byteOffset, index.length);
  const tracked: Tracked = { paths: [], unwatched: [], submodules: [] };
  let at = HEADER_BYTES;
  for (let left = view.getUint32(8); left > 0; left--) {
    if (at + FLAGS_AT + 4 > index.length) return undefined;
    const flags = view.getUint16(at + FLAGS_AT);
    const moreFlags = flags & HAS_MORE_FLAGS ? view.getUint16(at + FLAGS_AT + 2) : 0;
    const start = at + FLAGS_AT + (flags & HAS_MORE_FLAGS ? 4 : 2);
    const end = start + (flags & NAME_LENGTH);
    if (end === start || bytes.indexOf('\0', start) !== end) return undefined;
    let name = bytes.slice(start, end);
    if (/[\x80-\xff]/.test(name)) name = composed(index.toString('utf8', start, end));
    if (name.startsWith(prefix)) {
      name = name.slice(prefix.length);
      tracked.paths.push(name);
      if (flags & ASSUME_UNCHANGED || moreFlags & SKIP_WORKTREE) tracked.unwatched.push(name);
      if (view.getUint32(at + MODE_AT) === SUBMODULE_MODE) tracked.submodules.push(name);
    }
    // Each entry is padded to a multiple of eight bytes.
    at += (end - at + 8) & ~7;
  }
  return hasOnlyOptionalExtensions(index, at) ? tracked : undefined;
}

export function askGitForTracked(folder: string): Tracked | undefined {
  const output = git(folder, ['ls-files', '--stage', '-v', '-z']);
  if (output === undefined) return undefined;
  const tracked: Tracked = { paths: [], unwatched: [], submodules: [] };
  for (const line of splitAtNul(output)) {
    const name = line.slice(line.indexOf('\t') + 1);
    tracked.paths.push(name);
    if (/^[Sa-z]/.test(line)) tracked.unwatched.push(name);
    if (line.startsWith(SUBMODULE_MODE.toString(8), 2)) tracked.submodules.push(name);
  }
  return tracked;
}

/** What git tracks in a folder of a work tree. Undefined if that cannot be known. */
export function trackedIn(folder: string): Tracked | undefined {
  let index: Buffer;
  try {
    index = fs.readFileSync(path.join(gitFolderOf(findWorkTree(folder)!), 'index'));
  } catch (error) {
    return isMissing(error) ? { paths: [], unwatched: [], submodules: [] } : askGitForTracked(folder);
  }
  return parseIndex(index, prefixInWorkTree(folder)) ?? askGitForTracked(folder);
}
