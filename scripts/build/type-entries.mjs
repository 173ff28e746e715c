// tsc writes one set of types, as CommonJS, which both `import` and `require` can use.
// Each entry point gets a small file for either, which says what its default export is.
import fs from 'node:fs';

const withoutDefault = (types) => ({
  'd.ts': `export * from './types/${types}.js';`,
  // Without this mark TypeScript makes a default export up.
  'd.cts': `export * from './types/${types}.js';\nexport declare const __esModule: true;`,
});

const ENTRIES = {
  index: withoutDefault('index'),
  runtime: withoutDefault('runtime/index'),
  eslint: {
    'd.ts': "export { plugin as default } from './types/eslint/plugin.js';",
    'd.cts': "import { plugin } from './types/eslint/plugin.js';\nexport = plugin;",
  },
};

export function writeTypeEntries() {
  fs.mkdirSync('dist/types', { recursive: true });
  fs.writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
  for (const [name, files] of Object.entries(ENTRIES))
    for (const [extension, text] of Object.entries(files))
      fs.writeFileSync(`dist/${name}.${extension}`, `${text}\n`);
}
