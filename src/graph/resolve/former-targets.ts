// Lists what an earlier release may have taken an import for, so that an entry follows when its target is corrected.
//
// A release once took "#lib/db.js" for src/db.js, and froze it so. Each such mistake chose wrongly among the things that
// the import could mean. To list them all, the import is resolved with a finder that notes each path and finds none.
import { packageNameOf } from '../../core/paths.js';
import type { Builds } from '../builds/builds.js';
import type { Layout } from './layout.js';
import { usualSourcesOf } from './output-names.js';
import type { PathMaps } from './path-maps.js';
import { type Importer, targetsOf } from './resolution.js';
import { Specifiers } from './specifiers.js';

export function formerTargetsOf(
  specifier: string,
  importer: Importer,
  { layout, maps, builds }: { layout: Layout; maps: PathMaps; builds: Builds },
): Set<string> {
  const { finder, manifests, tsconfigs, packages } = layout;
  const tried = new Set<string>();
  const specifiers = new Specifiers(layout, maps, builds, { find: (path) => void tried.add(path) });
  const configs = [undefined, ...tsconfigs.candidatesFor(importer.folder)];
  const lastResorts = configs.flatMap((config) =>
    targetsOf(specifiers.resolve(specifier, { ...importer, config }, new Map())),
  );

  const isRelative = specifier.startsWith('.');
  // Only what a package.json or an alias led to was ever taken for build output.
  const guessed = [...(isRelative ? [] : tried)].flatMap((path) => {
    const manifest = manifests.nearest(path);
    return manifest ? usualSourcesOf(path, manifest.folder) : [];
  });
  // An override or a catalog may have turned a package of the workspace into the registry's.
  const namesakes = packages.members.filter(({ name }) => name === packageNameOf(specifier));
  const inNamesakes = namesakes.flatMap((manifest) => {
    const subpath = `.${specifier.slice(packageNameOf(specifier).length)}`;
    return targetsOf(new Specifiers(layout, maps, builds).sources.ofPackage(manifest, subpath, importer));
  });
  return new Set([
    ...lastResorts,
    ...(isRelative ? [] : [`npm:${packageNameOf(specifier)}`]),
    ...[...tried, ...guessed].flatMap((path) => finder.find(path) ?? []),
    ...[...tried].flatMap((path) => specifiers.paths.generated.at(path) ?? []),
    ...inNamesakes,
  ]);
}
