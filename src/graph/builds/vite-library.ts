import { fieldOf, listOf, type Value } from '../config/value.js';
import { VITE_CONFIG } from '../frameworks/known/vite.js';
import type { Site } from '../frameworks/site.js';
import type { BuildTool, Output } from './build-tool.js';
import { asMainOutput, buildsIn, type EntryFile, entryFilesOf, outputsIn, textsIn } from './entries.js';
import { rollupOutputs } from './rollup.js';

const FORMATS = ['es', 'cjs', 'umd'];

/** `fileName` is a name, or a function of the format and the entry's name. */
function renamed(entries: readonly EntryFile[], fileName: Value): EntryFile[] {
  return entries.flatMap(({ name, source }) => {
    const names =
      typeof fileName === 'function' ? FORMATS.map((format) => fileName([format, name])).flat() : fileName;
    return textsIn(names).map((one) => ({ name: one.replaceAll('[name]', () => name), source }));
  });
}

function outputsOf(site: Site, build: Value): Output[] {
  const bundler = fieldOf(build, 'rolldownOptions') ?? fieldOf(build, 'rollupOptions');
  const library = fieldOf(build, 'lib');
  const entries = library ? entryFilesOf(site, fieldOf(bundler, 'input') ?? fieldOf(library, 'entry')) : [];
  const [outDir = 'dist'] = textsIn(fieldOf(build, 'outDir'));
  const outputs = listOf(fieldOf(bundler, 'output'));
  return [
    ...outputsIn(site.locate(outDir), renamed(entries, fieldOf(library, 'fileName'))),
    ...(outputs.length > 0 ? outputs : [undefined]).flatMap((output) =>
      rollupOutputs(site, entries, output, outDir),
    ),
    // By default, the output of a lone entry is named after the package.
    ...asMainOutput(site, entries),
  ];
}

export const viteLibrary: BuildTool = {
  config: VITE_CONFIG,
  program: /vite/,
  read(site) {
    if (!site.configs.some((file) => /\blib\b/.test(site.layout.disk.read(file)))) return [];
    return buildsIn(site).flatMap((settings) => outputsOf(site, fieldOf(settings, 'build')));
  },
};
