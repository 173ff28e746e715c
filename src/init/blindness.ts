// How many of the project's own imports init could not follow.
import type { UndeclaredImport, Warning } from '../core/graph.js';
import { foldersAbove, isOutside, nameOf } from '../core/paths.js';
import { formatNumber } from '../core/text.js';
import { undeclaredWarnings, unresolvedWarnings } from '../graph/import-warnings.js';
import type { Inventory } from './inventory.js';

export interface Blindness {
  readonly imports: number;
  readonly of: number;
  /** If they are many: that, and then each cause. */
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

export function blindnessOf({ context: { graph, files }, side }: Inventory): Blindness {
  const judged = new Set(files);
  const isOfProduct = ({ from }: { from: string }): boolean => judged.has(from) && !side.has(from);
  const unresolved = graph.unresolved.filter(isOfProduct);
  const aliases = aliasesAmong(graph.undeclared.filter(isOfProduct), files);
  const imports = unresolved.length + aliases.length;
  const of = imports + graph.dependencies.filter((one) => !isOutside(one.to) && isOfProduct(one)).length;
  if (imports * 10 <= of) return { imports, of, warnings: [] };
  const message =
    `${formatNumber(imports)} of ${formatNumber(of)} imports of the project's own files (${Math.round((100 * imports) / of)}%) are unresolved, ` +
    'so the diagram lacks arrows and cannot be trusted. ' +
    'Name their aliases in the tsconfig, or under "aliases" in archfreeze.config.json, and then run init again.';
  const causes = [...unresolvedWarnings(unresolved), ...undeclaredWarnings(aliases)];
  return { imports, of, warnings: [{ code: 'many-unresolved', message }, ...causes] };
}
