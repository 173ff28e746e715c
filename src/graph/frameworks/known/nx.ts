import { joinPath } from '../../../core/paths.js';
import { bestKey } from '../../resolve/subpath-map.js';
import { pathTarget } from '../aliases.js';
import type { Alias, Framework } from '../framework.js';

/** Nx gives the `paths` of tsconfig.base.json to all projects, also to those whose tsconfig does not extend it. */
export const nx: Framework = {
  config: /(?:^|\/)tsconfig\.base\.json$/,
  read(context) {
    const { listing, tsconfigs, manifests } = context.layout;
    const isNx =
      listing.files.has(context.path('nx.json')) || manifests.rangeOf(context.folder, 'nx') !== undefined;
    if (!isNx && listing.files.has(context.path('tsconfig.json'))) return [];
    const { paths = {}, baseUrl, pathsFolder = '' } = tsconfigs.read(context.configs[0]!);
    const keys = Object.keys(paths).filter((key) => key !== '*');
    const alias: Alias = (specifier) => {
      const match = bestKey(keys, specifier, 'first');
      return (
        match &&
        paths[match.key]!.map((target) =>
          pathTarget(
            joinPath(
              baseUrl ?? pathsFolder,
              target.replace('*', () => match.rest),
            ),
          ),
        )
      );
    };
    return { aliases: [alias] };
  },
};
