// Reads files for the resolver, and notes each one. The cache uses those notes to tell when its answers are out of
// date.
import fs from 'node:fs';
import path from 'node:path';
import { getOrCreate } from '../../core/collections.js';
import {
  hasSettled,
  onDisk,
  readText,
  realPathOf,
  stampOf,
  statOf,
  toProjectPath,
} from '../../system/files.js';
import { readFromArchive, splitAtArchive } from './yarn-pnp.js';

/** A path that was looked at, and its state then. Undefined if that may have changed without a trace. */
export type FileStamp = readonly [absolute: string, stamp: string | undefined];

export function areUntouched(fileStamps: readonly FileStamp[]): boolean {
  return fileStamps.every(([absolute, stamp]) => stampOf(statOf(absolute)) === stamp);
}

/** The resolver's only way to the disk, so that the cache knows all that its answers depend on. */
export class Disk {
  /** The folders in which a new file would change an answer. The listing has them, so the cache needs no stamps. */
  readonly folders = new Set<string>();
  private readonly stamps = new Map<string, string | undefined>();

  /** `textOf` gives the settings files that are to be read otherwise than they are on disk, and `codeOf` the sources. */
  constructor(
    readonly root: string,
    private readonly textOf?: (file: string) => string | undefined,
    private readonly codeOf?: (file: string) => string | undefined,
  ) {}

  get fileStamps(): FileStamp[] {
    return [...this.stamps];
  }

  noteFolder(folder: string): void {
    this.folders.add(folder);
  }

  isFile(file: string): boolean {
    return this.look(file)?.isFile() ?? (this.textOf?.(file) ?? this.archived(file)) !== undefined;
  }

  isDanglingLink(file: string): boolean {
    return !this.look(file) && statOf(onDisk(this.root, file), fs.lstatSync) !== undefined;
  }

  realPath(file: string): string {
    const real = this.look(file) && realPathOf(onDisk(this.root, file));
    return real ? toProjectPath(this.root, real) : file;
  }

  /** A file of settings. A missing one reads as an empty one. */
  read(file: string): string {
    return this.textOf?.(file) ?? this.archived(file) ?? this.readCode(file);
  }

  readCode(file: string): string {
    this.look(file);
    return this.codeOf?.(file) ?? readText(this.root, file) ?? '';
  }

  private archived(file: string): string | undefined {
    const [archive, inner] = splitAtArchive(file) ?? [];
    return archive !== undefined && this.look(archive)?.isFile()
      ? readFromArchive(onDisk(this.root, archive), inner!)
      : undefined;
  }

  private look(file: string): fs.Stats | undefined {
    const absolute = path.resolve(onDisk(this.root, file));
    const stats = statOf(absolute);
    getOrCreate(this.stamps, absolute, () => (!stats || hasSettled(stats) ? stampOf(stats) : undefined));
    return stats;
  }
}
