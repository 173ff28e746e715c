// Warns of the imports that get past a diagram because their target is in no component.
import { groupBy, memoize } from '../../core/collections.js';
import type { Dependency, Warning } from '../../core/graph.js';
import { folderOf, isWithin, SOME_FILE } from '../../core/paths.js';
import type { RuleContext } from '../../core/rule.js';
import type { Architecture } from './architecture.js';
import { type Detour, findDetours, type Steps } from './detours.js';

/** As in `import { a } from './a'; export { a }`. Only a file that has such a statement is parsed. */
const MAY_EXPORT_AN_IMPORT =
  /\bexport\s*(?:type\s*)?\{[^}]*\}(?!\s*from\b)|\bmodule\.exports\s*=\s*(?:\{|require\()/;

function reExportWarning({ user, used, last, path }: Detour): Warning {
  const message = `${user.name} may not use ${used.name}, and reaches it through this re-export: ${path.join(' -> ')}. This file is in no component, so that is not judged. Give it a box.`;
  return { code: 'unjudged-re-export', message, file: last.from, line: last.line };
}

async function reExportWarnings(
  architecture: Architecture,
  context: RuleContext,
  exits: readonly Dependency[],
  importsOf: Steps['importsOf'],
): Promise<Warning[]> {
  const steps: Steps = { importsOf, leadsOn: ({ isReExport }) => isReExport === true };
  const mayLeadBack = memoize((file: string) =>
    importsOf(file).some(({ to, isReExport }) => isReExport || architecture.componentsOf(to).length > 0),
  );
  const suspects = exits.filter(
    ({ from, to }) => mayLeadBack(to) && architecture.componentsOf(from).length > 0,
  );
  const forValues = findDetours(architecture, suspects, steps, false);
  const forTypes = findDetours(architecture, suspects, steps, true);
  const all = [...forValues, ...forTypes];
  const warnings: Warning[] = [];
  for (const [file, detours] of groupBy(all, ({ last }) => last.from)) {
    let found = detours.find(({ last }) => last.isReExport);
    if (!found && MAY_EXPORT_AN_IMPORT.test(context.readText(file) ?? '')) {
      const table = await context.exports();
      found = detours.find(({ last }) => table.reExports(file, last.specifier));
    }
    if (found) warnings.push(reExportWarning(found));
  }
  return warnings;
}

/** For build output whose source is unknown, in a package whose sources lie in several boxes. */
function unknownSourceWarnings(
  architecture: Architecture,
  { files }: RuleContext,
  exits: readonly Dependency[],
): Warning[] {
  const isPlaced = (file: string): boolean => architecture.componentsOf(file).length > 0;
  return [...groupBy(exits, ({ to }) => to)]
    .filter(([target]) => files.some((file) => isWithin(file, folderOf(target)) && isPlaced(file)))
    .map(([target, [first]]) => ({
      code: 'unknown-source',
      message: `"${first!.specifier}" is built from some file in ${folderOf(target)}, and no one box holds that folder, so the import was not judged. Map it to its source under "aliases" in the config.`,
      file: first!.from,
      line: first!.line,
    }));
}

/** `unplaced` has the judged files that are in no component. */
export async function unplacedWarnings(
  architecture: Architecture,
  context: RuleContext,
  unplaced: ReadonlySet<string>,
): Promise<Warning[]> {
  // Under any other scope, such an import is a violation itself.
  if (context.settings.consider !== 'diagram' || !architecture.hasComponents) return [];
  const { dependencies } = context;
  const isPlaced = (file: string): boolean => architecture.componentsOf(file).length > 0;
  const exits: Dependency[] = [];
  const toUnknownSources: Dependency[] = [];
  // The imports of one file lie together. Noting where they start is much quicker than grouping them all.
  const starts = new Map<string, number>();
  let file = '';
  let isFromComponent = false;
  for (let at = 0; at < dependencies.length; at++) {
    const dependency = dependencies[at]!;
    if (dependency.from !== file) {
      file = dependency.from;
      isFromComponent = !unplaced.has(file);
      if (!isFromComponent) starts.set(file, at);
    }
    if (!isFromComponent) continue;
    if (unplaced.has(dependency.to)) exits.push(dependency);
    else if (dependency.to.endsWith(SOME_FILE) && isPlaced(file) && !isPlaced(dependency.to))
      toUnknownSources.push(dependency);
  }
  const importsOf = (importer: string): Dependency[] => {
    const start = starts.get(importer) ?? 0;
    let end = start;
    while (dependencies[end]?.from === importer) end++;
    return dependencies.slice(start, end);
  };
  return [
    ...(await reExportWarnings(architecture, context, exits, importsOf)),
    ...unknownSourceWarnings(architecture, context, toUnknownSources),
  ];
}
