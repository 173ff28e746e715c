// The list of all frameworks that archfreeze knows.
import type { Framework } from '../framework.js';
import { astro } from './astro.js';
import { babel } from './babel.js';
import { deno } from './deno.js';
import { docusaurus } from './docusaurus.js';
import { moduleAlias } from './module-alias.js';
import { nuxt } from './nuxt.js';
import { nx } from './nx.js';
import { reactNative } from './react-native.js';
import { reactRouter } from './react-router.js';
import { svelteKit } from './sveltekit.js';
import { turbopack } from './turbopack.js';
import { unplugin } from './unplugin.js';
import { vite } from './vite.js';
import { vitest } from './vitest.js';
import { vueCli } from './vue-cli.js';
import { webpack } from './webpack.js';

/** Where several apply in one folder, the aliases of an earlier one are tried first. */
export const FRAMEWORKS: readonly Framework[] = [
  deno,
  svelteKit,
  nuxt,
  astro,
  docusaurus,
  reactRouter,
  vite,
  vitest,
  turbopack,
  webpack,
  vueCli,
  babel,
  moduleAlias,
  nx,
  unplugin,
  reactNative,
];
