// A lock that keeps two runs from writing the store at the same time.
import fs from 'node:fs';
import path from 'node:path';
import { codeOf } from '../core/error.js';
import { statOf } from './files.js';
import { cannotWrite } from './write.js';

const LOCK_NAME = '.archfreeze-lock';
// A lock is held for one write. An older one was left by a killed run, perhaps on another machine.
const ABANDONED_AFTER_MILLISECONDS = 10_000;

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

function isAbandoned(lock: string): boolean {
  const stats = statOf(lock);
  if (!stats) return false;
  if (Math.abs(Date.now() - stats.mtimeMs) > ABANDONED_AFTER_MILLISECONDS) return true;
  try {
    const holder = Number(fs.readFileSync(lock, 'utf8'));
    // A holder that has just finished is not running either, but its lock is gone or replaced.
    return holder > 0 && !isRunning(holder) && Number(fs.readFileSync(lock, 'utf8')) === holder;
  } catch {
    return false;
  }
}

function tryToLock(lock: string): boolean {
  try {
    fs.writeFileSync(lock, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') {
      fs.rmSync(lock, { force: true });
      throw error;
    }
    if (isAbandoned(lock)) fs.rmSync(lock, { force: true });
    return false;
  }
}

/** Runs `work` while no other process does so for the same folder. */
export async function withFolderLock(folder: string, work: () => void): Promise<void> {
  const lock = path.join(folder, LOCK_NAME);
  try {
    fs.mkdirSync(folder, { recursive: true });
    while (!tryToLock(lock)) await new Promise((resolve) => setTimeout(resolve, 15));
  } catch (error) {
    throw cannotWrite(folder, error);
  }
  try {
    work();
  } finally {
    fs.rmSync(lock, { force: true });
  }
}
