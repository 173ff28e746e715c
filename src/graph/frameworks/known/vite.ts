import type { Framework } from '../framework.js';
import { resolveAliasesIn } from '../resolve-alias.js';

// What well-known plug-ins make up, besides the usual "virtual:".
const MADE_UP = /^(?:~(?:icons|build)\/|~(?:react-|solid-)?pages$|(?:uno|windi)\.css$|\/?@id\/)/;

export const vite: Framework = {
  packages: ['vite', 'unplugin-icons'],
  config: /(?:^|\/)(?:electron\.)?vite(?:\.[\w-]+)*\.config(?:\.[\w-]+)*\.[cm]?[jt]s$/,
  read: (site) => [{ madeUp: MADE_UP }, ...resolveAliasesIn(site).map((aliases) => ({ aliases }))],
};
