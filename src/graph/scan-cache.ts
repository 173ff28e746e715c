// Only what a file's own text says is cached. Imports are resolved anew on every run,
// so no change to another file, a tsconfig or a package.json can make the cache wrong.
import fs from 'node:fs';
import path from 'node:path';
import type * as Zlib from 'node:zlib';
import { BUILD_ID } from '../core/version.js';
import { statOf } from '../system/files.js';
import { loadModule } from '../system/on-demand.js';
import type { FileScan } from './scan/scan.js';

const CACHE_FOLDER = 'node_modules/.cache/archfreeze';

type CachedScan = readonly [
  file: string,
  size: number,
  modified: number,
  changed: number,
  inode: number,
  FileScan,
];

function checksum(bytes: Buffer): string {
  return loadModule<typeof Zlib>('node:zlib').crc32(bytes).toString(16);
}

/** A file that changed within one tick of the file system's clock could change again unnoticed. */
function hasSettled({ ctimeMs }: fs.Stats, now: number): boolean {
  const tickMilliseconds = ctimeMs % 1000 === 0 ? 2000 : 20;
  return now - ctimeMs > tickMilliseconds;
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

export class ScanCache {
  private readonly scans = new Map<string, CachedScan>();
  private readonly file: string;
  private dirty = false;

  constructor(
    private readonly root: string,
    withNames: boolean,
  ) {
    this.file = path.join(root, CACHE_FOLDER, withNames ? 'names' : 'imports');
  }

  load(): void {
    try {
      const bytes = fs.readFileSync(this.file);
      const body = bytes.subarray(bytes.indexOf('\n') + 1);
      const header = bytes.toString('utf8', 0, bytes.length - body.length - 1);
      if (header !== `${BUILD_ID} ${checksum(body)}`) return;
      for (const cached of JSON.parse(body.toString()) as CachedScan[]) this.scans.set(cached[0], cached);
    } catch {
      // A missing or damaged cache only makes the run slower.
    }
  }

  scan(file: string, scanAnew: (file: string) => FileScan): FileScan {
    const stats = statOf(`${this.root}/${file}`);
    if (!stats) return scanAnew(file);
    const { size, mtimeMs, ctimeMs, ino } = stats;
    const cached = this.scans.get(file);
    if (cached?.[1] === size && cached[2] === mtimeMs && cached[3] === ctimeMs && cached[4] === ino)
      return cached[5];
    const settled = hasSettled(stats, Date.now());
    const scan = scanAnew(file);
    if (settled) this.scans.set(file, [file, size, mtimeMs, ctimeMs, ino, scan]);
    this.dirty ||= settled;
    return scan;
  }

  save(files: readonly string[]): void {
    if (!this.dirty || prepareCacheFolder(this.root) === undefined) return;
    this.dirty = false;
    const body = Buffer.from(JSON.stringify(files.map((file) => this.scans.get(file)).filter(Boolean)));
    try {
      // No need to be atomic: the checksum exposes a torn file.
      fs.writeFileSync(this.file, Buffer.concat([Buffer.from(`${BUILD_ID} ${checksum(body)}\n`), body]));
    } catch {
      // So does an unwritable one.
    }
  }
}
