// Loaded before the command, to take away the one thing that WITHOUT names.
const fs = require('node:fs');
const v8 = require('node:v8');
const vm = require('node:vm');

function beReadOnly() {
  fs.accessSync = () => {
    throw new Error('read-only');
  };
}

function loadAsAModule() {
  beReadOnly();
  vm.Script = function (text, { filename }) {
    const asModule = `${filename}.module.cjs`;
    if (!fs.existsSync(asModule)) fs.writeFileSync(asModule, `module.exports = ${text}`);
    return { runInThisContext: () => require(asModule) };
  };
}

const ways = {
  nothing: () => undefined,
  'compiled-file': beReadOnly,
  'compiled-file-but-with-nodes': loadAsAModule,
  'nodes-cache': () => (require('node:module').enableCompileCache = undefined),
  'v8-flag': () => (v8.setFlagsFromString = () => undefined),
  'second-thread': () => (require('node:os').availableParallelism = () => 1),
};
ways[process.env.WITHOUT]();
