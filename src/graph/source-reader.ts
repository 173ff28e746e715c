// Reads one source file from the disk, and scans it for imports.
import { isAscii } from 'node:buffer';
import fs from 'node:fs';
import { ArchfreezeError } from '../core/error.js';
import { LIMITS, megabytes } from '../core/limits.js';
import { decode } from '../system/encoding.js';
import { cannotRead, isMissing, onDisk } from '../system/files.js';
import type { Vocabulary } from './scan/auto/auto-imports.js';
import { type FileScan, scanSource } from './scan/scan.js';

// One buffer for all files: it saves a stat call and an allocation for each.
const buffer = Buffer.allocUnsafeSlow(1024 * 1024);

const BLOCK_BYTES = 512;

function readBytes(absolute: string): Buffer | undefined {
  const descriptor = fs.openSync(absolute, fs.constants.O_RDONLY);
  try {
    let length = 0;
    let read: number;
    // Where a file system cuts a read short before the end, it does so after a whole block.
    do {
      read = fs.readSync(descriptor, buffer, length, buffer.length - length, length);
      length += read;
    } while (read > 0 && read % BLOCK_BYTES === 0 && length < buffer.length);
    if (length < buffer.length) return buffer.subarray(0, length);
    return fs.fstatSync(descriptor).size > LIMITS.sourceBytes ? undefined : fs.readFileSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function textOf(bytes: Buffer): string {
  const isPlain = bytes[0]! < 0x80 && bytes[0] !== 0 && bytes[1] !== 0;
  return isPlain ? bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8') : decode(bytes).text;
}

/** The text, or the scan of a file that has none. */
export function readSource(root: string, file: string): string | FileScan {
  let bytes: Buffer | undefined;
  try {
    bytes = readBytes(onDisk(root, file));
  } catch (error) {
    if (isMissing(error)) return { imports: [], damage: { cause: 'could not be opened' } };
    throw cannotRead(file, error);
  }
  if (!bytes) {
    const problem = `The file is larger than ${megabytes(LIMITS.sourceBytes)}.`;
    throw new ArchfreezeError(problem, 'If it is generated, list it under "exclude" in the config.', {
      file,
    });
  }
  const text = textOf(bytes);
  return text.lastIndexOf('\0', 16) >= 0 ? { imports: [], damage: { cause: 'is not text' } } : text;
}

export function scanFile(root: string, file: string, withNames: boolean, vocabulary?: Vocabulary): FileScan {
  const source = readSource(root, file);
  return typeof source === 'string' ? scanSource(file, source, withNames, vocabulary) : source;
}
