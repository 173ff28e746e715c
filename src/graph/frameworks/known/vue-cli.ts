import { keyAlias, pathTarget } from '../aliases.js';
import type { Framework } from '../framework.js';

export const vueCli: Framework = {
  packages: ['@vue/cli-service'],
  read: (context) => ({ aliases: [keyAlias('@', [pathTarget(context.path('src'))])] }),
};
