// Counts the imports between the project's own files that init could not follow, and warns if they are many.
import type { UndeclaredImport, Warning } from '../core/graph.js';
import { foldersAbove, isOutside, nameOf } from '../core/paths.js';
import { formatNumber } from '../core/text.js';
import { undeclaredWarnings, unresolvedWarnings } from '../graph/import-warnings.js';
import type { Inventory } from './inventory.js';

/** If more than one in this many imports is unresolved, the diagram cannot be trusted. */
const IMPORTS_PER_TOLERATED_ONE = 10;

export interface UnresolvedShare {
  readonly imports: number;
  readonly of: number;
  /** Empty unless many are unresolved. Then the first warning says so, and the others give each cause. */
  readonly warnings: readonly Warning[];
}

/** `@app/models/user` could be a package, but where none is declared and there is a folder `models`, it is an alias. */
function aliasesAmong(undeclared: readonly UndeclaredImport[], files: readonly string[]): UndeclaredImport[] {
  if (undeclared.length === 0) return [];
  const names = new Set(files.flatMap(foldersAbove).map(nameOf));
  return undeclared.filter(({ specifier, incompleteConfig }) => {
    const steps = specifier.replace(/^@/, '').split('/', 2);
    return (
      incompleteConfig !== undefined || (specifier.startsWith('@') && steps.some((step) => names.has(step)))
    );
  });
}

export function unresolvedShareOf({ context: { graph, files }, side }: Inventory): UnresolvedShare {
  const judged = new Set(files);
  const isOfProduct = ({ from }: { from: string }): boolean => judged.has(from) && !side.has(from);
  const unresolved = graph.unresolved.filter(isOfProduct);
  const aliases = aliasesAmong(graph.undeclared.filter(isOfProduct), files);
  const imports = unresolved.length + aliases.length;
  const of = imports + graph.dependencies.filter((one) => !isOutside(one.to) && isOfProduct(one)).length;
  if (imports * IMPORTS_PER_TOLERATED_ONE <= of) return { imports, of, warnings: [] };
  const message =
    `${formatNumber(imports)} of ${formatNumber(of)} imports of the project's own files (${Math.round((100 * imports) / of)}%) are unresolved, ` +
    'so the diagram lacks arrows and cannot be trusted. ' +
    'Name their aliases in the tsconfig, or under "aliases" in archfreeze.config.json, and then run init again.';
  const causes = [...unresolvedWarnings(unresolved), ...undeclaredWarnings(aliases)];
  return { imports, of, warnings: [{ code: 'many-unresolved', message }, ...causes] };
}
