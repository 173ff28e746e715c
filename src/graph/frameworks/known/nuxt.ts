import { nameOf } from '../../../core/paths.js';
import { fieldOf, listOf, type Value } from '../../config/value.js';
import { keyAlias, pathTarget, readAliases } from '../aliases.js';
import { exportsOfFolders } from '../exports.js';
import type { Alias, AutoImport, Conventions, Framework } from '../framework.js';
import { resolveAliasesIn } from '../resolve-alias.js';
import type { Site } from '../site.js';
import { componentsOf } from './nuxt-components.js';
import { isBeforeVersion4, layersOf, NUXT_CONFIG, type NuxtLayer } from './nuxt-layers.js';

// Any module may make up a "#" name. The packages come with Nuxt, so that nobody declares them.
const MADE_UP = /^#|^(?:vue|vue-router|h3|nitropack|ofetch|@nuxt\/(?:kit|schema))(?:\/|$)/;

function aliasesOf(site: Site, layer: NuxtLayer): Alias[] {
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
    ...readAliases(site, fieldOf(settings, 'alias'), { base: root }),
    ...Object.entries(folders).map(([key, folder]) => keyAlias(key, [pathTarget(folder)])),
  ];
}

function foldersOf(site: Site, layer: NuxtLayer, setting: Value, name: string, base: string): string[] {
  return site.textsOf(setting, name).map((folder) => layer.locate(folder, base));
}

/** Nuxt 3 imports nothing from app/types and server/types by itself. */
function readsTypeFolders(site: Site): boolean {
  return !isBeforeVersion4(site);
}

function appFolders(site: Site, layer: NuxtLayer, usesPinia: boolean): string[] {
  const { source, settings } = layer;
  const stores = fieldOf(settings, 'pinia', 'storesDirs') ?? (usesPinia ? 'stores' : undefined);
  const usual =
    fieldOf(settings, 'imports', 'scan') === false
      ? []
      : ['composables', 'utils', ...(readsTypeFolders(site) ? ['types'] : [])].map((name) =>
          layer.locate(name, source),
        );
  return [
    ...usual,
    ...foldersOf(site, layer, fieldOf(settings, 'imports', 'dirs'), 'imports.dirs', source),
    ...foldersOf(site, layer, stores, 'pinia.storesDirs', source),
    ...foldersOf(site, layer, stores, 'pinia.storesDirs', layer.root),
  ];
}

function serverFolders(site: Site, layer: NuxtLayer): string[] {
  const more = fieldOf(layer.settings, 'nitro', 'imports', 'dirs');
  return [
    `${layer.server}/utils/**`,
    ...(readsTypeFolders(site) ? [`${layer.server}/types`] : []),
    ...foldersOf(site, layer, more, 'nitro.imports.dirs', layer.root),
    ...foldersOf(site, layer, more, 'nitro.imports.dirs', layer.server),
  ];
}

/** `imports.imports` names single ones. */
function listedNames(site: Site, layer: NuxtLayer): [string, AutoImport][] {
  return listOf(fieldOf(layer.settings, 'imports', 'imports')).flatMap((item): [string, AutoImport][] => {
    const [name, from] = [fieldOf(item, 'as') ?? fieldOf(item, 'name'), fieldOf(item, 'from')];
    const file =
      typeof from === 'string' ? site.layout.finder.find(layer.locate(from, layer.source)) : undefined;
    return typeof name === 'string' && file !== undefined ? [[name, { targets: [file] }]] : [];
  });
}

export const nuxt: Framework = {
  packages: ['nuxt'],
  config: NUXT_CONFIG,
  generates: '.nuxt',
  read(site) {
    const layers = layersOf(site);
    const modules = layers.flatMap(({ settings }) => listOf(fieldOf(settings, 'modules')).flatMap(listOf));
    const sharedFolders = layers.flatMap(({ shared }) => [`${shared}/utils`, `${shared}/types`]);
    const namesIn = (folders: string[]): Map<string, AutoImport> =>
      exportsOfFolders(site, [...folders, ...sharedFolders]);
    const app = {
      names: new Map([
        ...namesIn(layers.flatMap((layer) => appFolders(site, layer, modules.includes('@pinia/nuxt')))),
        ...layers.toReversed().flatMap((layer) => listedNames(site, layer)),
      ]),
      tags: componentsOf(site, layers),
      modules: ['#imports', '#components'],
    };
    const server = {
      names: namesIn(layers.flatMap((layer) => serverFolders(site, layer))),
      tags: new Map(),
      modules: ['#imports'],
    };
    const aliases = layers.map((layer) => aliasesOf(site, layer));
    const ofBundler = resolveAliasesIn(site);

    // In a layer, "~" is tried in the layer first. Any layer's aliases of its own hold in all.
    return layers.flatMap((layer, at): Conventions[] => [
      ...[aliases[at]!, ...aliases, ...ofBundler].map((some) => ({
        folder: layer.root,
        aliases: some,
      })),
      { folder: layer.root, madeUp: MADE_UP, autoImports: app, verbatimModuleSyntax: true },
      { folder: layer.server, autoImports: server },
    ]);
  },
};
