// Tells whether a bare name such as "models/user" spells a file of the project. If so, it is more likely an unknown
// alias than a package.
import { groupBy, lazy } from '../../core/collections.js';
import { isSourceFile, joinPath, nameOf, packageNameOf } from '../../core/paths.js';
import type { Layout } from './layout.js';

function withoutEnding(file: string): string {
  return file.replace(/(?:\/index)?(?:\.d)?\.(?:[cm]?[jt]s|[jt]sx)$/, '');
}

/** Tells the bare names that are more likely a file behind an unknown alias than a package. */
export class Spelling {
  constructor(private readonly layout: Layout) {}

  private readonly stemsByName = lazy(() =>
    groupBy([...this.layout.listing.files].map(withoutEnding), nameOf),
  );

  /** `roots` are the folders in which the importer's tsconfig looks up every name. */
  spellsFile(specifier: string, folder: string, roots: readonly string[]): boolean {
    const { manifests, finder, listing } = this.layout;
    const isPath = specifier.includes('/');
    if (isPath && roots.some((root) => listing.folders.has(joinPath(root, packageNameOf(specifier)))))
      return true;
    const stem = withoutEnding(specifier);
    if (
      isPath &&
      (this.stemsByName().get(nameOf(stem)) ?? []).some((other) => `/${other}`.endsWith(`/${stem}`))
    )
      return true;

    // A single name is too often that of a file by chance, as with a wrapper called after its package.
    const own = manifests.nearest(folder)?.folder ?? '';
    const bases = [own, ''].flatMap((base) => [joinPath(base, 'src'), ...(isPath ? [base] : [])]);
    return bases.some((base) => {
      const target = joinPath(base, isPath ? specifier.replace(/^@/, '') : specifier);
      const found = finder.find(target);
      return (
        found !== undefined &&
        isSourceFile(found) &&
        (isPath || (manifests.isAbove(folder) && !`${folder}/`.startsWith(`${target}/`)))
      );
    });
  }
}
