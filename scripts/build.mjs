// Builds dist/. With --coverage, the code counts what it runs; see coverage.mjs.
import fs from 'node:fs';
import { build } from 'esbuild';
import { writeBundles } from './build/bundles.mjs';
import { writeNotices } from './build/notices.mjs';
import { writeTypeEntries } from './build/type-entries.mjs';

async function writeSchema() {
  const { outputFiles } = await build({
    entryPoints: ['src/config/keys.ts'],
    bundle: true,
    format: 'esm',
    write: false,
  });
  const { configSchema } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  fs.writeFileSync('dist/schema.json', `${JSON.stringify(configSchema(), null, 2)}\n`);
}

const plugins = process.argv.includes('--coverage')
  ? [(await import('./coverage/count.mjs')).forEsbuild]
  : [];

fs.rmSync('dist', { recursive: true, force: true });
writeNotices(await writeBundles(plugins));
await writeSchema();
writeTypeEntries();
