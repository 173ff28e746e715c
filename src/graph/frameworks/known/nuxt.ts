// Nuxt's aliases and auto-imports.
import { nameOf } from '../../../core/paths.js';
import { fieldOf, listOf, type Value } from '../../config/value.js';
import { keyAlias, pathTarget, readAliases } from '../aliases.js';
import { exportsOfFolders } from '../exports.js';
import type { Alias, AutoImport, Conventions, Framework } from '../framework.js';
import { resolveAliasesIn } from '../resolve-alias.js';
import type { ToolContext } from '../tool-context.js';
import { componentsOf } from './nuxt-components.js';
import { isBeforeVersion4, layersOf, NUXT_CONFIG, type NuxtLayer } from './nuxt-layers.js';

// Any module may make up a "#" name. The packages come with Nuxt, so that nobody declares them.
const MADE_UP = /^#|^(?:vue|vue-router|h3|nitropack|ofetch|@nuxt\/(?:kit|schema))(?:\/|$)/;

function aliasesOf(context: ToolContext, layer: NuxtLayer): Alias[] {
  const { root, source, shared, server, settings } = layer;
  const name = fieldOf(settings, '$meta', 'name');
  const folders = {
    '~': source,
    '@': source,
    '~~': root,
    '@@': root,
    '#shared': shared,
    '#server': server,
    [`#layers/${typeof name === 'string' ? name : nameOf(root)}`]: root,
    assets: `${source}/assets`,
    public: `${root}/public`,
  };
  return [
    ...readAliases(context, fieldOf(settings, 'alias'), { base: root }),
    ...Object.entries(folders).map(([key, folder]) => keyAlias(key, [pathTarget(folder)])),
  ];
}

function foldersOf(
  context: ToolContext,
  layer: NuxtLayer,
  setting: Value,
  name: string,
  base: string,
): string[] {
  return context.textsOf(setting, name).map((folder) => layer.locate(folder, base));
}

/** Nuxt 3 imports nothing from app/types and server/types by itself. */
function readsTypeFolders(context: ToolContext): boolean {
  return !isBeforeVersion4(context);
}

function appFolders(context: ToolContext, layer: NuxtLayer, usesPinia: boolean): string[] {
  const { source, settings } = layer;
  const stores = fieldOf(settings, 'pinia', 'storesDirs') ?? (usesPinia ? 'stores' : undefined);
  const usual =
    fieldOf(settings, 'imports', 'scan') === false
      ? []
      : ['composables', 'utils', ...(readsTypeFolders(context) ? ['types'] : [])].map((name) =>
          layer.locate(name, source),
        );
  return [
    ...usual,
    ...foldersOf(context, layer, fieldOf(settings, 'imports', 'dirs'), 'imports.dirs', source),
    ...foldersOf(context, layer, stores, 'pinia.storesDirs', source),
    ...foldersOf(context, layer, stores, 'pinia.storesDirs', layer.root),
  ];
}

function serverFolders(context: ToolContext, layer: NuxtLayer): string[] {
  const more = fieldOf(layer.settings, 'nitro', 'imports', 'dirs');
  return [
    `${layer.server}/utils/**`,
    ...(readsTypeFolders(context) ? [`${layer.server}/types`] : []),
    ...foldersOf(context, layer, more, 'nitro.imports.dirs', layer.root),
    ...foldersOf(context, layer, more, 'nitro.imports.dirs', layer.server),
  ];
}

/** `imports.imports` names single ones. */
function listedNames(context: ToolContext, layer: NuxtLayer): [string, AutoImport][] {
  return listOf(fieldOf(layer.settings, 'imports', 'imports')).flatMap((item): [string, AutoImport][] => {
    const [name, from] = [fieldOf(item, 'as') ?? fieldOf(item, 'name'), fieldOf(item, 'from')];
    const file =
      typeof from === 'string' ? context.layout.finder.find(layer.locate(from, layer.source)) : undefined;
    return typeof name === 'string' && file !== undefined ? [[name, { targets: [file] }]] : [];
  });
}

export const nuxt: Framework = {
  packages: ['nuxt'],
  config: NUXT_CONFIG,
  generates: '.nuxt',
  read(context) {
    const layers = layersOf(context);
    const modules = layers.flatMap(({ settings }) => listOf(fieldOf(settings, 'modules')).flatMap(listOf));
    const sharedFolders = layers.flatMap(({ shared }) => [`${shared}/utils`, `${shared}/types`]);
    const namesIn = (folders: string[]): Map<string, AutoImport> =>
      exportsOfFolders(context, [...folders, ...sharedFolders]);
    const app = {
      names: new Map([
        ...namesIn(layers.flatMap((layer) => appFolders(context, layer, modules.includes('@pinia/nuxt')))),
        ...layers.toReversed().flatMap((layer) => listedNames(context, layer)),
      ]),
      tags: componentsOf(context, layers),
      modules: ['#imports', '#components'],
    };
    const server = {
      names: namesIn(layers.flatMap((layer) => serverFolders(context, layer))),
      tags: new Map(),
      modules: ['#imports'],
    };
    const aliases = layers.map((layer) => aliasesOf(context, layer));
    const ofBundler = resolveAliasesIn(context);

    // In a layer, "~" is tried in the layer first. Any layer's aliases of its own hold in all.
    return layers.flatMap((layer, at): Conventions[] => [
      ...[aliases[at]!, ...aliases, ...ofBundler].map((some) => ({
        folder: layer.root,
        aliases: some,
      })),
      { folder: layer.root, virtualModules: MADE_UP, autoImports: app, verbatimModuleSyntax: true },
      { folder: layer.server, autoImports: server },
    ]);
  },
};
