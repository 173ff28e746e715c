import { fieldOf, type Value } from '../../config/value.js';
import { keyAlias, pathTarget, readAliases } from '../aliases.js';
import type { Framework } from '../framework.js';
import type { Site } from '../site.js';

const KIT = '@sveltejs/kit';
const MADE_UP = /^\$(?:app|env)(?:\/|$)|^\$service-worker$|(?:^|\/)\$types(?:\.js|\.d\.ts)?$/;

/** They stand in the config of Svelte, or since version 3 in the call of the Vite plug-in. */
function settingsOf(site: Site, svelteConfig = site.layout.finder.find(site.path('svelte.config'))): Value {
  const own = svelteConfig && fieldOf(site.script(svelteConfig)?.settings, 'kit');
  const viteConfig = site.layout.finder.find(site.path('vite.config'));
  return own ?? (viteConfig && site.script(viteConfig)?.optionsOf(/^sveltekit$/)[0]);
}

export function libFolderOf(site: Site, settings = settingsOf(site)): string {
  const lib = fieldOf(settings, 'files', 'lib');
  const source = fieldOf(settings, 'files', 'src');
  return typeof lib === 'string' ? lib : `${typeof source === 'string' ? source : 'src'}/lib`;
}

export const svelteKit: Framework = {
  packages: [KIT],
  config: /(?:^|\/)svelte\.config\.[cm]?[jt]s$/,
  generates: '.svelte-kit',
  generatesTsconfig: /^\$app\/tsconfig/,
  read(site) {
    const settings = settingsOf(site, site.configs[0]);
    if (settings === undefined && site.layout.manifests.rangeOf(site.folder, KIT) === undefined) return [];
    const own = readAliases(site, fieldOf(settings, 'alias'), { barePaths: true });
    const lib = keyAlias('$lib', [pathTarget(site.locate(libFolderOf(site, settings)))]);
    return { aliases: [...own, lib], madeUp: MADE_UP, verbatimModuleSyntax: true };
  },
};
