const { writeSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');

if (isMainThread)
  process.on('exit', () => writeSync(2, `peak kilobytes ${process.resourceUsage().maxRSS}\n`));
