import { lazy } from '../../../core/collections.js';
import type { Framework } from '../framework.js';
import { resolveAliasesIn } from '../resolve-alias.js';
import { testAliasesIn } from './vitest.js';

// What well-known plug-ins make up, besides the usual "virtual:".
const MADE_UP = /^(?:~(?:icons|build)\/|~(?:react-|solid-)?pages$|(?:uno|windi)\.css$|\/?@id\/)/;

export const VITE_CONFIG = /(?:^|\/)(?:electron\.)?vite(?:\.[\w-]+)*\.config(?:\.[\w-]+)*\.[cm]?[jt]s$/;

export const vite: Framework = {
  packages: ['vite', 'unplugin-icons'],
  config: VITE_CONFIG,
  program: /vite/,
  read: (context) => [
    { virtualModules: MADE_UP, aliasesForTests: lazy(() => testAliasesIn(context)) },
    ...resolveAliasesIn(context).map((aliases) => ({ aliases })),
  ],
};
