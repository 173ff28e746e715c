import { keyAlias, pathTarget } from '../aliases.js';
import type { Framework } from '../framework.js';

export const vueCli: Framework = {
  packages: ['@vue/cli-service'],
  read: (site) => ({ aliases: [keyAlias('@', [pathTarget(site.path('src'))])] }),
};
