import { fieldOf, listOf, type Value } from '../config/value.js';
import type { Site } from '../frameworks/site.js';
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
  site: Site,
  entries: readonly EntryFile[],
  output: Value,
  usualFolder?: string,
): Output[] {
  const [file] = textsIn(fieldOf(output, 'file'));
  if (file !== undefined) return entries.map(({ source }) => ({ built: site.locate(file), source }));
  const [dir = usualFolder] = textsIn(fieldOf(output, 'dir'));
  if (dir === undefined) return asMainOutput(site, entries);

  const folder = site.locate(dir);
  if (fieldOf(output, 'preserveModules') === true) {
    const [root] = textsIn(fieldOf(output, 'preserveModulesRoot'));
    const source =
      root === undefined ? commonFolderOf(entries.map((entry) => entry.source)) : site.locate(root);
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
  read(site, calls) {
    const ofCalls = calls.flatMap((args) => {
      const first = args.slice(0, 1).filter((word) => !word.startsWith('-'));
      const entries = entryFilesOf(site, [...first, ...valuesOf(args, '-i', '--input')]);
      return [
        ...valuesOf(args, '-o', '--file').flatMap((file) =>
          entries.map(({ source }) => ({ built: site.locate(file), source })),
        ),
        ...valuesOf(args, '-d', '--dir').flatMap((dir) => outputsIn(site.locate(dir), entries)),
      ];
    });
    const ofConfigs = buildsIn(site).flatMap((build) => {
      const entries = entryFilesOf(site, fieldOf(build, 'input'));
      return listOf(fieldOf(build, 'output')).flatMap((output) => rollupOutputs(site, entries, output));
    });
    return [...ofCalls, ...ofConfigs];
  },
};
