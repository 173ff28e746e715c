// Applies the setting "packageTypes", which says whose types may be read.
import type { Dependency } from '../../core/graph.js';
import { isOutside, packageNameOf } from '../../core/paths.js';

export type PackageTypes = 'none' | 'all' | readonly string[];

export function mayRead(packageTypes: PackageTypes, name: string): boolean {
  return packageTypes === 'all' || (packageTypes !== 'none' && packageTypes.includes(name));
}

/** The imports of the packages whose types are read. */
export function readImportsOf(dependencies: readonly Dependency[], packageTypes: PackageTypes): Dependency[] {
  if (packageTypes === 'none') return [];
  return dependencies.filter(
    ({ to, specifier }) => isOutside(to) && mayRead(packageTypes, packageNameOf(specifier)),
  );
}
