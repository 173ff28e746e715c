import { folderOf, joinPath, nameOf, seenFrom } from '../../core/paths.js';
import { fieldOf, type Value } from '../config/value.js';
import type { Site } from '../frameworks/site.js';
import type { BuildTool, Output } from './build-tool.js';
import { textsIn } from './entries.js';

const CONFIG = 'ng-package.json';

/** An import may name the entry point's folder in the output, or its folder among the sources. */
function entryPoint(site: Site, folder: string, built: string, settings: Value): Output[] {
  const [entryFile = 'src/public_api.ts'] = textsIn(fieldOf(settings, 'lib', 'entryFile'));
  const source = site.locate(entryFile, folder);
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
  read(site) {
    const { index, manifests } = site.layout;
    if (!manifests.at(site.folder)) return [];
    const [config] = site.configs;
    const settings =
      config === undefined
        ? fieldOf(site.script(site.path('package.json'))?.settings, 'ngPackage')
        : site.script(config)?.settings;
    const [dest = 'dist'] = textsIn(fieldOf(settings, 'dest'));
    const built = site.locate(dest);
    const secondary = index
      .filesUnder(site.folder)
      .filter((file) => nameOf(file) === CONFIG && file !== config)
      .flatMap((file) =>
        entryPoint(
          site,
          folderOf(file),
          joinPath(built, seenFrom(site.folder, folderOf(file))),
          site.script(file)?.settings,
        ),
      );
    return [...secondary, ...entryPoint(site, site.folder, built, settings)];
  },
};
