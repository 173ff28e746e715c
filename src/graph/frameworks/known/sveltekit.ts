import { fieldOf, type Value } from '../../config/value.js';
import { keyAlias, pathTarget, readAliases } from '../aliases.js';
import type { Framework } from '../framework.js';

const KIT = '@sveltejs/kit';
const MADE_UP = /^\$(?:app|env)(?:\/|$)|^\$service-worker$|(?:^|\/)\$types(?:\.js|\.d\.ts)?$/;

export const svelteKit: Framework = {
  packages: [KIT],
  config: /(?:^|\/)svelte\.config\.[cm]?[jt]s$/,
  generates: '.svelte-kit',
  read(site) {
    const [config] = site.configs;
    const viteConfig = site.layout.finder.find(site.path('vite.config'));
    // Without a config of its own, it takes its settings from the Vite plug-in.
    const kit: Value =
      config === undefined
        ? viteConfig && site.script(viteConfig)?.optionsOf(/^sveltekit$/)[0]
        : fieldOf(site.script(config)?.settings, 'kit');
    if (kit === undefined && site.layout.manifests.rangeOf(site.folder, KIT) === undefined) return [];
    const lib = fieldOf(kit, 'files', 'lib');
    const source = fieldOf(kit, 'files', 'src');
    const libFolder = typeof lib === 'string' ? lib : `${typeof source === 'string' ? source : 'src'}/lib`;
    const own = readAliases(site, fieldOf(kit, 'alias'), { barePaths: true });
    return { aliases: [...own, keyAlias('$lib', [pathTarget(site.locate(libFolder))])], madeUp: MADE_UP };
  },
};
