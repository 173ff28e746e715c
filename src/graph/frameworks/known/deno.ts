import { folderOf, isWithin, joinPath } from '../../../core/paths.js';
import { fieldOf, Fields, type Value } from '../../config/value.js';
import { exactAlias, keyAlias, pathTarget } from '../aliases.js';
import type { Alias, Conventions, Framework } from '../framework.js';

function aliasesOf(imports: Value, base: string): Alias[] {
  const entries = imports instanceof Fields ? [...imports] : [];
  return entries
    .sort(([a], [b]) => b.length - a.length)
    .flatMap(([key, written]) => {
      if (typeof written !== 'string') return [];
      const target = /^\.{0,2}\//.test(written)
        ? pathTarget(joinPath(base, written.replace(/^\//, './')))
        : written;
      // A key without "/" has subpaths only if it names a package.
      return key.endsWith('/') || /^(?:npm|jsr):/.test(written)
        ? keyAlias(key, [target])
        : exactAlias(key, [target]);
    });
}

/** Import maps, in deno.json(c) or in the file that it names. */
export const deno: Framework = {
  config: /(?:^|\/)(?:deno\.jsonc?|import_map\.json)$/,
  read(context) {
    const config = context.configs.find((file) => !file.endsWith('import_map.json')) ?? context.configs[0]!;
    const named = fieldOf(context.script(config)?.settings, 'importMap');
    const file = typeof named === 'string' && !named.includes('://') ? context.locate(named) : config;
    const [map, base] = [context.script(file)?.settings, folderOf(file)];
    if (context.script(file) && !(map instanceof Fields))
      context.gaps.push({ file, hides: 'all', problem: 'This config is no object' });
    const scopes = fieldOf(map, 'scopes');
    const scoped = [...(scopes instanceof Fields ? scopes : [])].map(([scope, imports]): Conventions => ({
      folder: joinPath(base, scope),
      aliases: aliasesOf(imports, base),
    }));
    return [
      ...scoped.filter(({ folder }) => isWithin(folder!, context.folder)),
      { aliases: aliasesOf(fieldOf(map, 'imports'), base) },
    ];
  },
};
