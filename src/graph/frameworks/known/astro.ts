import type { Framework } from '../framework.js';
import { resolveAliasesIn } from '../resolve-alias.js';

export const astro: Framework = {
  packages: ['astro'],
  config: /(?:^|\/)astro\.config\.[cm]?[jt]s$/,
  read: (context) => ({ aliases: resolveAliasesIn(context).flat(), virtualModules: /^astro:|^~icons\// }),
};
