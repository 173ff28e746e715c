import fs from 'node:fs';
import path from 'node:path';
import { getOrCreate } from '../../core/collections.js';
import { hasSettled, onDisk, readText, stampOf, statOf } from '../../system/files.js';

/** A path that was looked at, and its state then. Undefined if that may have changed without a trace. */
export type Sighting = readonly [absolute: string, stamp: string | undefined];

export function areUntouched(sightings: readonly Sighting[]): boolean {
  return sightings.every(([absolute, stamp]) => stampOf(statOf(absolute)) === stamp);
}

/** The resolver's only way to the disk, so that the cache knows all that its answers depend on. */
export class Disk {
  private readonly stamps = new Map<string, string | undefined>();

  /** `textOf` gives the files that are to be read otherwise than they are on disk. */
  constructor(
    readonly root: string,
    private readonly textOf?: (file: string) => string | undefined,
  ) {}

  get sightings(): Sighting[] {
    return [...this.stamps];
  }

  isFile(file: string): boolean {
    return this.look(file)?.isFile() ?? this.textOf?.(file) !== undefined;
  }

  isDanglingLink(file: string): boolean {
    return !this.look(file) && statOf(onDisk(this.root, file), fs.lstatSync) !== undefined;
  }

  /** A missing file reads as an empty one. */
  read(file: string): string {
    this.look(file);
    return this.textOf?.(file) ?? readText(this.root, file) ?? '';
  }

  private look(file: string): fs.Stats | undefined {
    const absolute = path.resolve(onDisk(this.root, file));
    const stats = statOf(absolute);
    getOrCreate(this.stamps, absolute, () => (!stats || hasSettled(stats) ? stampOf(stats) : undefined));
    return stats;
  }
}
