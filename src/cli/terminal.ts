// Prints to standard output and standard error, and shows progress if that is a terminal.
import fs from 'node:fs';
import path from 'node:path';
import { codeOf, isArchfreezeError, messageOf } from '../core/error.js';
import { count, formatNumber, printable, withoutLogCommands } from '../core/text.js';
import { type Style, styleFor } from '../report/style.js';
import { statOf } from '../system/files.js';
import { cannotWrite, sleep, writeAtomically } from '../system/write.js';

const [STDOUT, STDERR] = [1, 2];
const PROGRESS_AFTER_MILLISECONDS = 1000;

function isTerminal(descriptor: typeof STDOUT): boolean {
  try {
    // Asking process.stdout sets up a stream, which a pipe or a file can do without.
    if (!fs.fstatSync(descriptor).isCharacterDevice()) return false;
  } catch {
    // On Windows a handle may be good for writing alone.
    return false;
  }
  return (descriptor === STDOUT ? process.stdout : process.stderr).isTTY;
}

export function canAsk(): boolean {
  return process.stdin.isTTY && isTerminal(STDOUT);
}

export function terminalStyle(descriptor = STDOUT): Style {
  return styleFor(!process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal(descriptor));
}

function write(descriptor: number, text: string): void {
  if (isTerminal(descriptor)) {
    (descriptor === STDOUT ? process.stdout : process.stderr).write(text);
    return;
  }
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += fs.writeSync(descriptor, bytes, written);
    } catch (error) {
      // The reader has seen enough, as with "| head".
      if (codeOf(error) === 'EPIPE' || codeOf(error) === 'ECONNRESET' || descriptor === STDERR) return;
      if (codeOf(error) !== 'EAGAIN') throw cannotWrite('standard output', error);
      sleep(1);
    }
  }
}

let progressShownAt: number | undefined;

function clearProgress(): void {
  if (progressShownAt !== undefined) write(STDERR, '\r\x1b[K');
  progressShownAt = undefined;
}

export function showProgress(step: string): void {
  const now = process.uptime() * 1000;
  if (now < PROGRESS_AFTER_MILLISECONDS || !isTerminal(STDERR)) return;
  progressShownAt = now;
  write(STDERR, `\r\x1b[K${printable(step)}…`);
}

export function showReading(done: number, total: number): void {
  if (process.uptime() * 1000 - (progressShownAt ?? 0) > 100)
    showProgress(`Reading ${formatNumber(done)} of ${count(total, 'file')}`);
}

export function print(text: string): void {
  clearProgress();
  write(STDOUT, text);
}

export function printToStderr(text: string): void {
  clearProgress();
  write(STDERR, withoutLogCommands(text));
}

export function clearScreen(): void {
  if (isTerminal(STDOUT)) print('\x1b[2J\x1b[H');
}

export function writeOutput(file: string, content: string): void {
  const absolute = path.resolve(file);
  const stats = statOf(absolute);
  if (!stats || stats.isFile()) return writeAtomically([{ file: absolute, content }]);
  try {
    // A device or a pipe, such as /dev/stdout, cannot be replaced.
    fs.writeFileSync(absolute, content);
  } catch (error) {
    throw cannotWrite(file, error);
  }
}

export function printError(error: unknown): void {
  const style = terminalStyle(STDERR);
  if (!isArchfreezeError(error)) {
    const trace = process.env.ARCHFREEZE_DEBUG ? `${(error as Error).stack}\n` : '';
    return printToStderr(
      `${style.red(`archfreeze failed: ${messageOf(error)}`)}\nThis is a bug in archfreeze. ARCHFREEZE_DEBUG=1 shows where.\n${trace}`,
    );
  }
  const cause = error.message.slice(0, -error.remedy.length - 1);
  const stack = process.env.ARCHFREEZE_DEBUG && (error.cause as Error | undefined)?.stack;
  printToStderr(`${style.red(cause)}\n${style.plain(error.remedy)}\n${stack ? `${stack}\n` : ''}`);
}
