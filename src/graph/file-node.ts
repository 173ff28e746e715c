import type { Dependency, UndeclaredImport, UnresolvedImport } from '../core/graph.js';
import { isSourceFile } from '../core/paths.js';
import type { Resolution } from './resolve/resolver.js';
import { type FileScan, OPTIONAL, TYPE_ONLY } from './scan/scan.js';

/** One file's part of the graph. */
export interface FileNode {
  readonly damage: FileScan['damage'];
  readonly dependencies: readonly Dependency[];
  readonly unresolved: readonly UnresolvedImport[];
  readonly undeclared: readonly UndeclaredImport[];
}

/** Asks `resolve` once for each import, in order. */
export function link(from: string, scan: FileScan, resolve: (specifier: string) => Resolution): FileNode {
  const dependencies: Dependency[] = [];
  const unresolved: UnresolvedImport[] = [];
  const undeclared: UndeclaredImport[] = [];
  scan.imports.forEach(({ specifier, line, column, flags, names }) => {
    let to = resolve(specifier);
    if (to && typeof to === 'object') {
      undeclared.push({ from, specifier, incompleteConfig: to.incompleteConfig });
      to = to.guess;
    }
    if (to)
      dependencies.push({ from, to, specifier, line, column, typeOnly: (flags & TYPE_ONLY) !== 0, names });
    else if (to === undefined && (!(flags & OPTIONAL) || isSourceFile(specifier)))
      unresolved.push({ from, specifier, line, column });
  });
  return { damage: scan.damage, dependencies, unresolved, undeclared };
}
