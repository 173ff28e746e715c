// Keeps what each file's own text says, for as long as the file is untouched.
import type fs from 'node:fs';
import { hasSettled, onDisk, statOf } from '../../system/files.js';
import type { FileScan } from '../scan/scan.js';
import { ScanTable, type ScanTableData } from './scan-table.js';

const STAMP_LENGTH = 5;
const UNKNOWN = -1;

export interface ScanCacheData {
  readonly files: readonly string[];
  /** Size, modification time, change time, inode and vocabulary of each file. NaN where they cannot be trusted. */
  readonly stamps: Float64Array;
  /** Where the table has each file's scan. */
  readonly places: Int32Array;
  readonly table: ScanTableData;
  /** How many scans the table holds, outdated ones included. */
  readonly written: number;
}

/** Scans files in order. */
export type ScanEach = (files: readonly string[], onScan: (scan: FileScan, index: number) => void) => void;

export interface Rescans {
  /** How long they took. */
  readonly milliseconds: number;
  /** Whether there are other files than before. */
  readonly hasOtherFiles: boolean;
  /** By their places, the earlier scans of the files that now name other modules. */
  readonly withOtherImports: ReadonlyMap<number, FileScan>;
}

function stampAt(
  stamps: Float64Array,
  index: number,
  stats: fs.Stats | undefined,
  vocabularyKey = UNKNOWN,
): void {
  const start = index * STAMP_LENGTH;
  stamps[start] = stats?.size ?? NaN;
  stamps[start + 1] = stats?.mtimeMs ?? NaN;
  stamps[start + 2] = stats?.ctimeMs ?? NaN;
  stamps[start + 3] = stats?.ino ?? NaN;
  stamps[start + 4] = vocabularyKey;
}

function isSameStamp(a: Float64Array, indexInA: number, b: Float64Array, indexInB: number): boolean {
  for (let part = 0; part < STAMP_LENGTH; part++)
    if (a[indexInA * STAMP_LENGTH + part] !== b[indexInB * STAMP_LENGTH + part]) return false;
  return true;
}

function namesSameModules({ imports: a }: FileScan, { imports: b }: FileScan): boolean {
  return (
    a.length === b.length &&
    a.every(({ specifier, flags }, at) => specifier === b[at]!.specifier && flags === b[at]!.flags)
  );
}

export class ScanCache {
  private files: readonly string[];
  private stamps: Float64Array;
  private places: Int32Array;
  private table: ScanTable;
  private written: number;
  private indexes?: Map<string, number>;

  constructor(
    private readonly root: string,
    data?: ScanCacheData,
  ) {
    this.files = data?.files ?? [];
    this.stamps = data?.stamps ?? new Float64Array();
    this.places = data?.places ?? new Int32Array();
    this.table = new ScanTable(data?.table);
    this.written = data?.written ?? 0;
  }

  get data(): ScanCacheData {
    const { files, stamps, places, written } = this;
    return { files, stamps, places, table: this.table.data, written };
  }

  /** The scan of a file of the last `refresh`, by its place among them. */
  scanAt(index: number): FileScan {
    return this.table.read(this.places[index]!);
  }

  scanOf(file: string, vocabularyKey = UNKNOWN): FileScan | undefined {
    const index = (this.indexes ??= new Map(this.files.map((known, at) => [known, at]))).get(file);
    return index !== undefined && this.stamps[index * STAMP_LENGTH + 4] === vocabularyKey
      ? this.scanAt(index)
      : undefined;
  }

  /** Scans those of these sorted files that are new or touched, and forgets all others. */
  refresh(
    files: readonly string[],
    scanEach: ScanEach,
    vocabularyKeyOf: (file: string) => number | undefined,
    readSince: number,
  ): Rescans {
    const stamps = new Float64Array(files.length * STAMP_LENGTH);
    const places = new Int32Array(files.length);
    const touched: number[] = [];
    let old = 0;
    files.forEach((file, index) => {
      while (old < this.files.length && this.files[old]! < file) old++;
      const isKnown = this.files[old] === file;
      const stats = statOf(onDisk(this.root, file));
      stampAt(
        stamps,
        index,
        stats && hasSettled(stats, readSince) ? stats : undefined,
        vocabularyKeyOf(file),
      );
      places[index] = isKnown ? this.places[old]! : UNKNOWN;
      if (!isKnown || !isSameStamp(stamps, index, this.stamps, old)) touched.push(index);
    });

    const start = Date.now();
    let hasOtherFiles = files.length !== this.files.length;
    const withOtherImports = new Map<number, FileScan>();
    scanEach(
      touched.map((index) => files[index]!),
      (scan, at) => {
        const earlier = places[touched[at]!]!;
        const before = earlier === UNKNOWN ? undefined : this.table.read(earlier);
        if (!before) hasOtherFiles = true;
        else if (!namesSameModules(scan, before)) withOtherImports.set(touched[at]!, before);
        places[touched[at]!] = this.table.write(scan);
        this.written++;
      },
    );
    Object.assign(this, { files, stamps, places, indexes: undefined });
    if (this.written > files.length * 1.5) this.dropOutdated();
    return { milliseconds: Date.now() - start, hasOtherFiles, withOtherImports };
  }

  private dropOutdated(): void {
    const table = new ScanTable();
    this.places = this.places.map((place) => table.write(this.table.read(place)));
    this.table = table;
    this.written = this.places.length;
  }
}
