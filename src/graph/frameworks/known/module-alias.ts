import { fieldOf, listOf } from '../../config/value.js';
import { readAliases } from '../aliases.js';
import type { Framework } from '../framework.js';

/** The package module-alias, which Node programs set up in their package.json. */
export const moduleAlias: Framework = {
  packages: ['module-alias'],
  field: '_moduleAliases',
  read(context) {
    const settings = context.script(context.path('package.json'))?.settings;
    const folders = listOf(fieldOf(settings, '_moduleDirectories')).filter((one) => typeof one === 'string');
    return {
      aliases: readAliases(context, fieldOf(settings, '_moduleAliases'), { barePaths: true }),
      roots: folders.map((folder) => context.locate(folder)),
    };
  },
};
