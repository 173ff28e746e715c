// Reads which output ng-packagr makes from which sources.
import { folderOf, joinPath, nameOf, seenFrom } from '../../core/paths.js';
import { fieldOf, type Value } from '../config/value.js';
import type { ToolContext } from '../frameworks/tool-context.js';
import type { BuildTool, Output } from './build-tool.js';
import { textsIn } from './entries.js';

const CONFIG = 'ng-package.json';

/** An import may name the entry point's folder in the output, or its folder among the sources. */
function entryPoint(context: ToolContext, folder: string, built: string, settings: Value): Output[] {
  const [entryFile = 'src/public_api.ts'] = textsIn(fieldOf(settings, 'lib', 'entryFile'));
  const source = context.locate(entryFile, folder);
  return [
    { built: joinPath(built, 'index'), source },
    { built: joinPath(folder, 'index'), source },
    { built, source: folderOf(source), isFolder: true },
  ];
}

/** Angular's libraries. Each subfolder with a config of its own is a further entry point. */
export const ngPackagr: BuildTool = {
  config: /(?:^|\/)ng-package\.json$/,
  field: /^ngPackage$/,
  read(context) {
    const { index, manifests } = context.layout;
    if (!manifests.at(context.folder)) return [];
    const [config] = context.configs;
    const settings =
      config === undefined
        ? fieldOf(context.script(context.path('package.json'))?.settings, 'ngPackage')
        : context.script(config)?.settings;
    const [dest = 'dist'] = textsIn(fieldOf(settings, 'dest'));
    const built = context.locate(dest);
    const secondary = index
      .filesUnder(context.folder)
      .filter((file) => nameOf(file) === CONFIG && file !== config)
      .flatMap((file) =>
        entryPoint(
          context,
          folderOf(file),
          joinPath(built, seenFrom(context.folder, folderOf(file))),
          context.script(file)?.settings,
        ),
      );
    return [...secondary, ...entryPoint(context, context.folder, built, settings)];
  },
};
