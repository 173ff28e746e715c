// Reads and writes one file in the cache folder.
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import zlib from 'node:zlib';
import { BUILD_ID } from '../../core/version.js';

const CACHE_FOLDER = 'node_modules/.cache/archfreeze';
const HEADER_BYTES = 64;

function headerFor(body: Buffer): string {
  const checksum = zlib.crc32(body);
  return `${BUILD_ID} ${process.version} ${checksum}`.padEnd(HEADER_BYTES).slice(0, HEADER_BYTES);
}

/** The cache's folder, hidden from git. Undefined if it cannot be made. */
export function prepareCacheFolder(root: string): string | undefined {
  const folder = path.join(root, CACHE_FOLDER);
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, '.gitignore'), '*\n');
    return folder;
  } catch {
    return undefined;
  }
}

/** Undefined if the file is missing, damaged, or from another version of archfreeze or Node. */
export function readCacheFile(root: string, name: string): unknown {
  try {
    const bytes = fs.readFileSync(path.join(root, CACHE_FOLDER, name));
    const body = bytes.subarray(HEADER_BYTES);
    if (bytes.toString('utf8', 0, HEADER_BYTES) !== headerFor(body)) return undefined;
    return v8.deserialize(body);
  } catch {
    return undefined;
  }
}

export function writeCacheFile(root: string, name: string, content: unknown): void {
  const folder = prepareCacheFolder(root);
  if (folder === undefined) return;
  const body = v8.serialize(content);
  try {
    // No need to be atomic: the checksum exposes a torn file.
    fs.writeFileSync(path.join(folder, name), Buffer.concat([Buffer.from(headerFor(body)), body]));
  } catch {
    // An unwritable cache only makes the next run slower.
  }
}
