// Lets a second thread scan ahead. The main thread never waits for it: what has not arrived, it scans itself.
import type * as Os from 'node:os';
import type * as Threads from 'node:worker_threads';
import { ownFile } from '../system/own-file.js';
import { ScanTable } from './cache/scan-table.js';
import type { ScanBatch, ScanOrder } from './scan-worker.js';
import type { FileScan } from './scan/scan.js';

/** With fewer, the main thread is done before the second has made up for its start. */
const LEAST_FILES = 1200;
const POLL_EVERY_FILES = 16;

export class SecondThread {
  private readonly reached = new Int32Array(new SharedArrayBuffer(4));
  private batch?: ScanBatch;
  /** The texts of all batches so far. */
  private readonly texts: string[] = [];
  private table = new ScanTable();
  private readonly threads = require('node:worker_threads') as typeof Threads;
  private readonly port: Threads.MessagePort;

  private constructor(root: string, files: readonly string[], withNames: boolean) {
    const { port1, port2 } = new this.threads.MessageChannel();
    const workerData: ScanOrder = { root, files, withNames, reached: this.reached, port: port2 };
    this.port = port1;
    new this.threads.Worker(ownFile('scan-worker.cjs'), {
      workerData,
      transferList: [port2],
      execArgv: [],
      env: {},
      stdout: true,
      stderr: true,
    })
      .on('error', () => undefined)
      .unref();
  }

  /** Undefined for few files, on a single core, or where threads are not allowed. */
  static start(root: string, files: readonly string[], withNames: boolean): SecondThread | undefined {
    if (files.length < LEAST_FILES || (require('node:os') as typeof Os).availableParallelism() < 2)
      return undefined;
    try {
      return new SecondThread(root, files, withNames);
    } catch {
      return undefined;
    }
  }

  /** The scan of a file, if it has arrived. Ask for the files in order. */
  scanAt(index: number): FileScan | undefined {
    if (index % POLL_EVERY_FILES === 0) this.poll(index);
    const place = this.batch?.places[index - this.batch.first];
    return place === undefined ? undefined : this.table.read(place);
  }

  stop(): void {
    Atomics.store(this.reached, 0, 2 ** 31 - 1);
    this.port.close();
  }

  /** Takes the first batch that is not behind. */
  private poll(index: number): void {
    Atomics.store(this.reached, 0, index);
    while (!this.batch || this.batch.first + this.batch.places.length <= index) {
      const batch = this.threads.receiveMessageOnPort(this.port)?.message as ScanBatch | undefined;
      if (!batch) return;
      for (const text of batch.newTexts) this.texts.push(text);
      this.table = new ScanTable({ texts: this.texts, numbers: batch.numbers });
      this.batch = batch;
    }
  }
}
