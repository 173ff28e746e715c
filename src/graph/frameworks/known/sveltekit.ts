import { fieldOf, type Value } from '../../config/value.js';
import { keyAlias, pathTarget, readAliases } from '../aliases.js';
import type { Framework } from '../framework.js';
import type { ToolContext } from '../tool-context.js';

const KIT = '@sveltejs/kit';
const MADE_UP = /^\$(?:app|env)(?:\/|$)|^\$service-worker$|(?:^|\/)\$types(?:\.js|\.d\.ts)?$/;

/** They stand in the config of Svelte, or since version 3 in the call of the Vite plug-in. */
function settingsOf(
  context: ToolContext,
  svelteConfig = context.layout.finder.find(context.path('svelte.config')),
): Value {
  const own = svelteConfig && fieldOf(context.script(svelteConfig)?.settings, 'kit');
  const viteConfig = context.layout.finder.find(context.path('vite.config'));
  return own ?? (viteConfig && context.script(viteConfig)?.optionsOf(/^sveltekit$/)[0]);
}

export function libFolderOf(context: ToolContext, settings = settingsOf(context)): string {
  const lib = fieldOf(settings, 'files', 'lib');
  const source = fieldOf(settings, 'files', 'src');
  return typeof lib === 'string' ? lib : `${typeof source === 'string' ? source : 'src'}/lib`;
}

export const svelteKit: Framework = {
  packages: [KIT],
  config: /(?:^|\/)svelte\.config\.[cm]?[jt]s$/,
  generates: '.svelte-kit',
  generatesTsconfig: /^\$app\/tsconfig/,
  read(context) {
    const settings = settingsOf(context, context.configs[0]);
    if (settings === undefined && context.layout.manifests.rangeOf(context.folder, KIT) === undefined)
      return [];
    const own = readAliases(context, fieldOf(settings, 'alias'), { barePaths: true });
    const lib = keyAlias('$lib', [pathTarget(context.locate(libFolderOf(context, settings)))]);
    return { aliases: [...own, lib], virtualModules: MADE_UP, verbatimModuleSyntax: true };
  },
};
