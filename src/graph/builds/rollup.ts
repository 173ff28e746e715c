// Reads which output Rollup or Rolldown makes from which sources.
import { fieldOf, listOf, type Value } from '../config/value.js';
import type { ToolContext } from '../frameworks/tool-context.js';
import { valuesOf } from '../resolve/scripts.js';
import type { BuildTool, Output } from './build-tool.js';
import {
  asMainOutput,
  buildsIn,
  commonFolderOf,
  type EntryFile,
  entryFilesOf,
  outputsIn,
  textsIn,
} from './entries.js';

/** What one value of Rollup's `output` makes of the entries. Vite has its own default for `dir`. */
export function rollupOutputs(
  context: ToolContext,
  entries: readonly EntryFile[],
  output: Value,
  usualFolder?: string,
): Output[] {
  const [file] = textsIn(fieldOf(output, 'file'));
  if (file !== undefined) return entries.map(({ source }) => ({ built: context.locate(file), source }));
  const [dir = usualFolder] = textsIn(fieldOf(output, 'dir'));
  if (dir === undefined) return asMainOutput(context, entries);

  const folder = context.locate(dir);
  if (fieldOf(output, 'preserveModules') === true) {
    const [root] = textsIn(fieldOf(output, 'preserveModulesRoot'));
    const source =
      root === undefined ? commonFolderOf(entries.map((entry) => entry.source)) : context.locate(root);
    return [{ built: folder, source, isFolder: true }];
  }
  const [form = '[name].js'] = textsIn(fieldOf(output, 'entryFileNames'));
  const [format = 'es'] = textsIn(fieldOf(output, 'format'));
  const nameFor = (name: string): string =>
    form.replaceAll('[name]', () => name).replaceAll('[format]', format);
  return outputsIn(
    folder,
    entries.map(({ name, source }) => ({ name: nameFor(name), source })),
  );
}

/** Rolldown has the same settings. */
export const rollup: BuildTool = {
  config: /(?:^|\/)roll(?:up|down)(?:\.[\w-]+)*\.config(?:\.[\w-]+)*\.[cm]?[jt]s$/,
  program: /roll(?:up|down)/,
  read(context, calls) {
    const ofCalls = calls.flatMap((args) => {
      const first = args.slice(0, 1).filter((word) => !word.startsWith('-'));
      const entries = entryFilesOf(context, [...first, ...valuesOf(args, '-i', '--input')]);
      return [
        ...valuesOf(args, '-o', '--file').flatMap((file) =>
          entries.map(({ source }) => ({ built: context.locate(file), source })),
        ),
        ...valuesOf(args, '-d', '--dir').flatMap((dir) => outputsIn(context.locate(dir), entries)),
      ];
    });
    const ofConfigs = buildsIn(context).flatMap((build) => {
      const entries = entryFilesOf(context, fieldOf(build, 'input'));
      return listOf(fieldOf(build, 'output')).flatMap((output) => rollupOutputs(context, entries, output));
    });
    return [...ofCalls, ...ofConfigs];
  },
};
