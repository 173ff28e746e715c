// Reads which output Vite's library mode makes from which sources.
import { fieldOf, listOf, type Value } from '../config/value.js';
import { VITE_CONFIG } from '../frameworks/known/vite.js';
import type { ToolContext } from '../frameworks/tool-context.js';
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

function outputsOf(context: ToolContext, build: Value): Output[] {
  const bundler = fieldOf(build, 'rolldownOptions') ?? fieldOf(build, 'rollupOptions');
  const library = fieldOf(build, 'lib');
  const entries = library
    ? entryFilesOf(context, fieldOf(bundler, 'input') ?? fieldOf(library, 'entry'))
    : [];
  const [outDir = 'dist'] = textsIn(fieldOf(build, 'outDir'));
  const outputs = listOf(fieldOf(bundler, 'output'));
  return [
    ...outputsIn(context.locate(outDir), renamed(entries, fieldOf(library, 'fileName'))),
    ...(outputs.length > 0 ? outputs : [undefined]).flatMap((output) =>
      rollupOutputs(context, entries, output, outDir),
    ),
    // By default, the output of a lone entry is named after the package.
    ...asMainOutput(context, entries),
  ];
}

export const viteLibrary: BuildTool = {
  config: VITE_CONFIG,
  program: /vite/,
  read(context) {
    if (!context.configs.some((file) => /\blib\b/.test(context.layout.disk.read(file)))) return [];
    return buildsIn(context).flatMap((settings) => outputsOf(context, fieldOf(settings, 'build')));
  },
};
