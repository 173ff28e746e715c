// Loaded into every process and thread of a counted run. Writes its counts as it ends.
const { randomUUID } = require('node:crypto');
const { writeFileSync } = require('node:fs');
const path = require('node:path');
const { isMainThread, MessagePort } = require('node:worker_threads');

const folder = process.env.ARCHFREEZE_COUNTS;
const file = folder && path.join(folder, `${randomUUID()}.json`);

function save() {
  if (file && globalThis.__coverage__) writeFileSync(file, JSON.stringify(globalThis.__coverage__));
}

process.on('exit', save);
globalThis.saveCounts = save;

// A thread is ended from outside, with no event, once it has answered.
if (!isMainThread) {
  const { postMessage } = MessagePort.prototype;
  MessagePort.prototype.postMessage = function (...message) {
    save();
    postMessage.apply(this, message);
  };
}
