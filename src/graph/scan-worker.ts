// The second thread. It scans from the last file backward, and leaves what is difficult to the main thread.
import { type MessagePort, workerData } from 'node:worker_threads';
import { ScanTable, type ScanTableData } from './cache/scan-table.js';
import { type FileScan, scanWithoutParser } from './scan/scan.js';
import { readSource } from './source-reader.js';

export interface ScanOrder {
  readonly root: string;
  readonly files: readonly string[];
  readonly withNames: boolean;
  /** One number, which both threads see: how far the main thread has come. */
  readonly reached: Int32Array;
  readonly port: MessagePort;
}

export interface ScanBatch {
  /** The index of the first file. */
  readonly first: number;
  /** Where the table has the scan of each file from there on. */
  readonly places: readonly (number | undefined)[];
  readonly table: ScanTableData;
}

const BATCH_FILES = 48;
const { root, files, withNames, reached, port } = workerData as ScanOrder;

function attempt(file: string): FileScan | undefined {
  try {
    const source = readSource(root, file);
    return typeof source === 'string' ? scanWithoutParser(file, source, withNames) : undefined;
  } catch {
    // The main thread meets the same error, and reports it in its turn.
    return undefined;
  }
}

for (let end = files.length; end > Atomics.load(reached, 0); end -= BATCH_FILES) {
  const first = Math.max(0, end - BATCH_FILES);
  const table = new ScanTable();
  const places = files.slice(first, end).map((file) => {
    const scan = attempt(file);
    return scan && table.write(scan);
  });
  port.postMessage({ first, places, table: table.data } satisfies ScanBatch);
}
