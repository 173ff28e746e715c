#!/usr/bin/env node
// CommonJS, because Node starts it without setting up the ES module loader.
require('../dist/launch.cjs');
