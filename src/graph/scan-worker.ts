// The code of the second thread, which scans files for imports ahead of the main thread. It leaves the files that
// need a parser to the main thread.
import { type MessagePort, workerData } from 'node:worker_threads';
import { ScanTable } from './cache/scan-table.js';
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
  /** Where `numbers` has the scan of each file from there on. */
  readonly places: readonly (number | undefined)[];
  readonly numbers: Int32Array;
  /** The texts that no earlier batch has sent. */
  readonly newTexts: readonly string[];
}

// Both are multiples of how often the main thread looks for a batch.
const BATCH_FILES = 32;
/** Far enough that a batch is done when the main thread gets there. */
const LEAD_FILES = 128;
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

const table = new ScanTable();

function scanBatch(first: number): ScanBatch {
  const before = table.data;
  const [sentTexts, sentNumbers] = [before.texts.length, before.numbers.length];
  const places = files.slice(first, first + BATCH_FILES).map((file) => {
    const scan = attempt(file);
    return scan && table.write(scan) - sentNumbers;
  });
  const { texts, numbers } = table.data;
  return { first, places, numbers: numbers.slice(sentNumbers), newTexts: texts.slice(sentTexts) };
}

const notBefore = (index: number): number => Math.max(index, Atomics.load(reached, 0) + LEAD_FILES);
for (let first = notBefore(0); first < files.length; first = notBefore(first + BATCH_FILES))
  port.postMessage(scanBatch(first));
