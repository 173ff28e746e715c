import { isAboveRoot, joinPath, nameOf } from '../../../core/paths.js';
import { fieldOf, listOf, type Value } from '../../config/value.js';
import type { Site } from '../site.js';

export const NUXT_CONFIG = /(?:^|\/)nuxt\.config\.[cm]?[jt]s$/;

/** A Nuxt app, or a folder that it extends. */
export interface NuxtLayer {
  readonly root: string;
  readonly source: string;
  readonly server: string;
  readonly shared: string;
  readonly config: string | undefined;
  readonly settings: Value;
  /** A folder as its config names it, which may be by an alias. */
  locate(written: string, base: string): string;
}

/** Nuxt 3 has an app/ too, for these. */
const NO_SIGN_OF_SOURCES = /^(?:router\.options\.|spa-loading-template\.html)/;

export function isBeforeVersion4(site: Site): boolean {
  return /^\D*[23](?:\.|$)/.test(site.layout.packages.ranges.of(site.folder, 'nuxt')?.text ?? '');
}

function hasAppFolder(site: Site, root: string, settings: Value): boolean {
  const app = joinPath(root, 'app');
  const mayHaveIt = !isBeforeVersion4(site) || fieldOf(settings, 'future', 'compatibilityVersion') === 4;
  return (
    mayHaveIt && site.layout.index.filesUnder(app).some((file) => !NO_SIGN_OF_SOURCES.test(nameOf(file)))
  );
}

function reportMissing(site: Site, config: string | undefined, setting: string, folder: string): void {
  if (config !== undefined && site.layout.index.filesUnder(folder).length === 0)
    site.gaps.push({
      file: config,
      hides: 'all',
      problem: `"${setting}" names ${folder}, which has no files`,
    });
}

function layerAt(site: Site, root: string, app?: NuxtLayer): NuxtLayer {
  const config = site.layout.index.filesIn(root).find((file) => NUXT_CONFIG.test(file));
  const settings = config === undefined ? undefined : site.script(config)?.settings;
  const folderAt = (...keys: string[]): string | undefined =>
    site.textsOf(fieldOf(settings, ...keys), keys.join('.')).map((folder) => site.locate(folder, root))[0];
  const source =
    folderAt('srcDir') ??
    (hasAppFolder(site, root, app?.settings ?? settings) ? joinPath(root, 'app') : root);
  if (source !== root) reportMissing(site, config, 'srcDir', source);
  // It lies beside the sources in Nuxt 4, and among them in Nuxt 3.
  const server =
    folderAt('serverDir') ??
    [source, root]
      .map((folder) => joinPath(folder, 'server'))
      .find((folder) => site.layout.listing.folders.has(folder));
  return {
    root,
    source,
    server: server ?? joinPath(root, 'server'),
    shared: folderAt('dir', 'shared') ?? joinPath(root, 'shared'),
    config,
    settings,
    locate(written, base) {
      const [, alias, rest = ''] = /^(~~|@@|~|@)(?:\/|$)(.*)/.exec(written) ?? [];
      return alias === undefined
        ? site.locate(written, base)
        : joinPath(alias.length === 2 ? root : source, rest);
    },
  };
}

/** The layers that are code of the project: by path, in layers/, or in a workspace. */
function extendedBy(site: Site, layer: NuxtLayer): string[] {
  const { index, packages, listing } = site.layout;
  const written = listOf(fieldOf(layer.settings, 'extends')).map((item) =>
    Array.isArray(item) ? item[0] : item,
  );
  const named = site.textsOf(written, 'extends').map((name) => {
    const folder = packages.find(name, layer.root)?.folder ?? layer.locate(name, layer.root);
    if (name.startsWith('.') && !isAboveRoot(folder) && !folder.includes('node_modules'))
      reportMissing(site, layer.config, 'extends', folder);
    return folder;
  });
  const found = index.foldersMatching(joinPath(layer.root, 'layers/*')).reverse();
  return [...found, ...named].filter((folder) => listing.folders.has(folder));
}

/** The app first. An earlier layer wins over a later one. */
export function layersOf(site: Site): NuxtLayer[] {
  const layers = [layerAt(site, site.folder)];
  for (const layer of layers) {
    for (const root of extendedBy(site, layer))
      if (!layers.some((known) => known.root === root)) layers.push(layerAt(site, root, layers[0]));
  }
  return layers;
}
