import { keyAlias, pathTarget } from '../aliases.js';
import type { Framework } from '../framework.js';

export const docusaurus: Framework = {
  packages: ['@docusaurus/core'],
  read: (site) => ({
    aliases: [keyAlias('@site', [pathTarget(site.folder)])],
    madeUp: /^@(?:theme(?:-original|-init)?|generated|docusaurus)\//,
  }),
};
