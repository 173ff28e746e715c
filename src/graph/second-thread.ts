// Lets a second thread scan ahead. The main thread never waits for it: what has not arrived, it scans itself.
import type * as Os from 'node:os';
import type * as Threads from 'node:worker_threads';
import { ownFile } from '../system/own-file.js';
import { ScanTable } from './cache/scan-table.js';
import type { ScanBatch, ScanOrder } from './scan-worker.js';
import type { FileScan } from './scan/scan.js';

const POLL_EVERY_FILES = 16;

export class SecondThread {
  private readonly reached = new Int32Array(new SharedArrayBuffer(4));
  /** They come from the end, so the last holds the earliest files. */
  private readonly batches: ScanBatch[] = [];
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

  /** Undefined on a single core, or where threads are not allowed. */
  static start(root: string, files: readonly string[], withNames: boolean): SecondThread | undefined {
    if ((require('node:os') as typeof Os).availableParallelism() < 2) return undefined;
    try {
      return new SecondThread(root, files, withNames);
    } catch {
      return undefined;
    }
  }

  /** The scan of a file, if it has arrived. Ask for the files in order. */
  scanAt(index: number): FileScan | undefined {
    if (index % POLL_EVERY_FILES === 0) this.poll(index);
    let batch = this.batches.at(-1);
    while (batch && batch.first + batch.places.length <= index) {
      this.batches.pop();
      batch = this.batches.at(-1);
    }
    const place = batch?.places[index - batch.first];
    return place === undefined ? undefined : new ScanTable(batch!.table).read(place);
  }

  stop(): void {
    Atomics.store(this.reached, 0, 2 ** 31 - 1);
    this.port.close();
  }

  private poll(index: number): void {
    Atomics.store(this.reached, 0, index);
    const receive = (): unknown => this.threads.receiveMessageOnPort(this.port)?.message;
    for (let batch = receive(); batch; batch = receive()) this.batches.push(batch as ScanBatch);
  }
}
