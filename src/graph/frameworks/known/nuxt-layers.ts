// Finds the layers of a Nuxt app: the app itself, and the local folders that it extends.
import { isAboveRoot, joinPath, nameOf } from '../../../core/paths.js';
import { fieldOf, listOf, type Value } from '../../config/value.js';
import type { ToolContext } from '../tool-context.js';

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

export function isBeforeVersion4(context: ToolContext): boolean {
  return /^\D*[23](?:\.|$)/.test(context.layout.packages.ranges.of(context.folder, 'nuxt')?.text ?? '');
}

function hasAppFolder(context: ToolContext, root: string, settings: Value): boolean {
  const app = joinPath(root, 'app');
  const mayHaveIt = !isBeforeVersion4(context) || fieldOf(settings, 'future', 'compatibilityVersion') === 4;
  return (
    mayHaveIt && context.layout.index.filesUnder(app).some((file) => !NO_SIGN_OF_SOURCES.test(nameOf(file)))
  );
}

function reportMissing(
  context: ToolContext,
  config: string | undefined,
  setting: string,
  folder: string,
): void {
  if (config !== undefined && context.layout.index.filesUnder(folder).length === 0)
    context.gaps.push({
      file: config,
      hides: 'all',
      problem: `"${setting}" names ${folder}, which has no files`,
    });
}

function layerAt(context: ToolContext, root: string, app?: NuxtLayer): NuxtLayer {
  const config = context.layout.index.filesIn(root).find((file) => NUXT_CONFIG.test(file));
  const settings = config === undefined ? undefined : context.script(config)?.settings;
  const folderAt = (...keys: string[]): string | undefined =>
    context
      .textsOf(fieldOf(settings, ...keys), keys.join('.'))
      .map((folder) => context.locate(folder, root))[0];
  const source =
    folderAt('srcDir') ??
    (hasAppFolder(context, root, app?.settings ?? settings) ? joinPath(root, 'app') : root);
  if (source !== root) reportMissing(context, config, 'srcDir', source);
  // It lies beside the sources in Nuxt 4, and among them in Nuxt 3.
  const server =
    folderAt('serverDir') ??
    [source, root]
      .map((folder) => joinPath(folder, 'server'))
      .find((folder) => context.layout.listing.folders.has(folder));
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
        ? context.locate(written, base)
        : joinPath(alias.length === 2 ? root : source, rest);
    },
  };
}

/** The layers that are code of the project: by path, in layers/, or in a workspace. */
function extendedBy(context: ToolContext, layer: NuxtLayer): string[] {
  const { index, packages, listing } = context.layout;
  const written = listOf(fieldOf(layer.settings, 'extends')).map((item) =>
    Array.isArray(item) ? item[0] : item,
  );
  const named = context.textsOf(written, 'extends').map((name) => {
    const folder = packages.find(name, layer.root)?.folder ?? layer.locate(name, layer.root);
    if (name.startsWith('.') && !isAboveRoot(folder) && !folder.includes('node_modules'))
      reportMissing(context, layer.config, 'extends', folder);
    return folder;
  });
  const found = index.foldersMatching(joinPath(layer.root, 'layers/*')).reverse();
  return [...found, ...named].filter((folder) => listing.folders.has(folder));
}

/** The app first. An earlier layer wins over a later one. */
export function layersOf(context: ToolContext): NuxtLayer[] {
  const layers = [layerAt(context, context.folder)];
  for (const layer of layers) {
    for (const root of extendedBy(context, layer))
      if (!layers.some((known) => known.root === root)) layers.push(layerAt(context, root, layers[0]));
  }
  return layers;
}
