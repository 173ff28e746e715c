// Bundled with whatever counts. Writes the counts of a process or thread as it ends.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { isMainThread, MessagePort } from 'node:worker_threads';

const folder = process.env.ARCHFREEZE_COUNTS;
const name = randomUUID();

function saveCounts() {
  if (!folder || !globalThis.__coverage__) return;
  const file = path.join(folder, name);
  try {
    fs.writeFileSync(file, JSON.stringify(globalThis.__coverage__));
    fs.renameSync(file, `${file}.json`);
  } catch {
    // One test gives the command a full disk.
  }
}

/** A thread is ended from outside, with no event, once it has answered. */
function saveBeforeEachAnswer() {
  const { postMessage } = MessagePort.prototype;
  MessagePort.prototype.postMessage = function (...message) {
    saveCounts();
    postMessage.apply(this, message);
  };
}

// A process may load several bundles, which share their counts.
if (!globalThis.saveCounts) {
  globalThis.saveCounts = saveCounts;
  process.on('exit', saveCounts);
  if (!isMainThread) saveBeforeEachAnswer();
}
