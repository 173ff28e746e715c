// Writes files so that a crash or a full disk leaves the old ones intact.
import fs from 'node:fs';
import path from 'node:path';
import { ArchfreezeError, codeOf, messageOf } from '../core/error.js';
import { realPathOf, statOf } from './files.js';

export const TEMPORARY_SUFFIX = '.archfreeze-draft';

export interface FileWrite {
  /** An absolute path. */
  readonly file: string;
  readonly content: string | Buffer;
}

export function cannotWrite(file: string, error: unknown): ArchfreezeError {
  const remedy = 'Check the permissions and the free space, then run again. The file is as it was.';
  return new ArchfreezeError(`Cannot be written: ${messageOf(error)}.`, remedy, { file });
}

function writeTemporary(temporary: string, target: string, content: string | Buffer): void {
  fs.mkdirSync(path.dirname(temporary), { recursive: true });
  const descriptor = fs.openSync(temporary, 'w', statOf(target)?.mode);
  try {
    fs.writeFileSync(descriptor, content);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

const PAUSES_MILLISECONDS = [10, 20, 40, 80, 150, 300, 600, 1000];

/** On Windows a virus scanner, an indexer or another reader holds a file for a moment, also one on a share. */
function rename(from: string, to: string): void {
  for (const pause of PAUSES_MILLISECONDS) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!['EPERM', 'EBUSY', 'EACCES'].includes(codeOf(error) ?? '')) throw error;
      sleep(pause);
    }
  }
  fs.renameSync(from, to);
}

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Writes every file beside its place first, then renames them, so a failed write changes none. */
export function writeAtomically(writes: readonly FileWrite[]): void {
  const plans = writes.map(({ file, content }) => {
    const target = realPathOf(file) ?? file;
    const temporary = path.join(
      path.dirname(target),
      `.${path.basename(target)}.${process.pid}${TEMPORARY_SUFFIX}`,
    );
    return { target, temporary, content };
  });
  let current = '';
  try {
    for (const { temporary, target, content } of plans)
      writeTemporary(temporary, (current = target), content);
    for (const { temporary, target } of plans) rename(temporary, (current = target));
  } catch (error) {
    for (const { temporary } of plans) if (statOf(temporary)) fs.rmSync(temporary, { force: true });
    throw cannotWrite(current, error);
  }
}
