// Puts Istanbul's counters into the source before it is bundled, so that every bundle and test counts the same places.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createInstrumenter } from 'istanbul-lib-instrument';

export const SOURCES = fileURLToPath(new URL('../../src/', import.meta.url));

const SAVE = fileURLToPath(new URL('save.mjs', import.meta.url));

const isSource = (file) => file.startsWith(SOURCES) && file.endsWith('.ts');
const instrumented = new Map();

function instrument(file) {
  const instrumenter = createInstrumenter({
    esModules: true,
    compact: false,
    parserPlugins: ['typescript'],
    coverageGlobalScope: 'globalThis',
    coverageGlobalScopeFunc: false,
  });
  const code = instrumenter.instrumentSync(fs.readFileSync(file, 'utf8'), file);
  // The places are most of the code, and only the report needs them.
  const withoutPlaces = code.replace(/^ {4}statementMap: [^]*?^(?= {4}s: )/m, '');
  return { code: withoutPlaces, places: instrumenter.lastFileCoverage() };
}

export function withCounters(file) {
  if (!instrumented.has(file)) instrumented.set(file, instrument(file));
  return instrumented.get(file);
}

export const forEsbuild = {
  name: 'count',
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/, namespace: 'file' }, ({ path }) =>
      isSource(path)
        ? { contents: `import ${JSON.stringify(SAVE)};\n${withCounters(path).code}`, loader: 'ts' }
        : undefined,
    );
  },
};

export const forVitest = {
  name: 'count',
  enforce: 'pre',
  load: (file) => (isSource(file) ? withCounters(file).code : undefined),
};
