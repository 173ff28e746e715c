import { fieldOf, listOf } from '../../config/value.js';
import { readAliases } from '../aliases.js';
import type { Framework } from '../framework.js';

/** The package module-alias, which Node programs set up in their package.json. */
export const moduleAlias: Framework = {
  packages: ['module-alias'],
  field: '_moduleAliases',
  read(site) {
    const settings = site.script(site.path('package.json'))?.settings;
    const folders = listOf(fieldOf(settings, '_moduleDirectories')).filter((one) => typeof one === 'string');
    return {
      aliases: readAliases(site, fieldOf(settings, '_moduleAliases'), { barePaths: true }),
      roots: folders.map((folder) => site.locate(folder)),
    };
  },
};
