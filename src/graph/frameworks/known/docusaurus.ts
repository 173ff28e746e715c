import { keyAlias, pathTarget } from '../aliases.js';
import type { Framework } from '../framework.js';

export const docusaurus: Framework = {
  packages: ['@docusaurus/core'],
  read: (context) => ({
    aliases: [keyAlias('@site', [pathTarget(context.folder)])],
    virtualModules: /^@(?:theme(?:-original|-init)?|generated|docusaurus)\//,
  }),
};
