// Warns of the imports that get past a diagram because their target is in no component.
import { groupBy, lazy, memoize } from '../../core/collections.js';
import type { Dependency, Warning } from '../../core/graph.js';
import { folderOf, isWithin, SOME_FILE } from '../../core/paths.js';
import type { RuleContext } from '../../core/rule.js';
import type { Architecture } from './architecture.js';
import { type Detour, findDetours } from './detours.js';

/** A file without any of these passes nothing on, and need not be parsed. */
const MAY_RE_EXPORT = /\bexport\s*(?:type\s*)?[{*]|\bexport default [\w$]+\s*;?\s*$|\bexports\b/m;

function reExportWarning({ user, used, last, path }: Detour): Warning {
  const message = `${user.name} may not use ${used.name}, and reaches it through this re-export: ${path.join(' -> ')}. This file is in no component, so that is not judged. Give it a box.`;
  return { code: 'unjudged-re-export', message, file: last.from, line: last.line };
}

async function reExportWarnings(
  architecture: Architecture,
  context: RuleContext,
  exits: readonly Dependency[],
  unplaced: ReadonlySet<string>,
): Promise<Warning[]> {
  const imports = lazy(() =>
    groupBy(
      context.dependencies.filter(({ from }) => unplaced.has(from)),
      ({ from }) => from,
    ),
  );
  const detoursBy = (importsOf: (file: string) => readonly Dependency[]): Detour[] => [
    ...new Map(
      [true, false].flatMap((withTypes) => [...findDetours(architecture, exits, importsOf, withTypes)]),
    ).values(),
  ];
  // Each step costs more than the one before, and most projects end at the first.
  const ofAny = (file: string): readonly Dependency[] => imports().get(file) ?? [];
  if (detoursBy(ofAny).length === 0) return [];
  const ofLikely = memoize((file: string) =>
    ofAny(file).length > 0 && MAY_RE_EXPORT.test(context.readText(file) ?? '') ? ofAny(file) : [],
  );
  if (detoursBy(ofLikely).length === 0) return [];
  const table = await context.exports();
  const detours = detoursBy((file) =>
    ofLikely(file).filter(({ specifier }) => table.reExports(file, specifier)),
  );
  return [...groupBy(detours, ({ last }) => last.from).values()].map(([first]) => reExportWarning(first!));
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
  const isPlaced = (file: string): boolean => architecture.componentsOf(file).length > 0;
  const exits: Dependency[] = [];
  const toUnknownSources: Dependency[] = [];
  for (const dependency of context.dependencies) {
    const { from, to } = dependency;
    if (unplaced.has(to) && isPlaced(from)) exits.push(dependency);
    else if (to.endsWith(SOME_FILE) && isPlaced(from) && !isPlaced(to)) toUnknownSources.push(dependency);
  }
  return [
    ...(exits.length > 0 ? await reExportWarnings(architecture, context, exits, unplaced) : []),
    ...unknownSourceWarnings(architecture, context, toUnknownSources),
  ];
}
