// Finds new ways around a diagram that lead through files in no component.
//
// Say that Domain may not use Web. A branch adds src/glue.ts, which is in no box and imports Web, and lets Domain
// import that file. The check judges neither import, so the gate reports the chain.
import { groupBy } from '../../core/collections.js';
import type { Dependency } from '../../core/graph.js';
import { isSourceFile, isTestFile } from '../../core/paths.js';
import type { RuleContext } from '../../core/rule.js';
import type { Architecture } from '../../rules/diagram/architecture.js';
import { type Detour, findDetours } from '../../rules/diagram/detours.js';
import type { Baseline } from './baseline.js';
import type { DiagramChange } from './diagram-changes.js';

/** By the two components at their ends, one chain for each pair that may not use each other. */
function detoursIn(
  architecture: Architecture,
  dependencies: readonly Dependency[],
  withTypes: boolean,
): Map<string, Detour> {
  const isUnplaced = (file: string): boolean => architecture.componentsOf(file).length === 0;
  const importsOfUnplaced = groupBy(
    dependencies.filter(({ from }) => isUnplaced(from)),
    ({ from }) => from,
  );
  const exits = dependencies.filter(({ from, to }) => importsOfUnplaced.has(to) && !isUnplaced(from));
  const steps = { importsOf: (file: string) => importsOfUnplaced.get(file) ?? [], leadsOn: () => true };
  const endsOf = ({ user, used }: Detour): string => [user, used].map(architecture.uniqueNameOf).join('\0');
  const byEnds = groupBy(findDetours(architecture, exits, steps, withTypes), endsOf);
  return new Map([...byEnds].map(([ends, [first]]) => [ends, first!]));
}

/** The imports of the merge base, with the paths that its files have today. */
function dependenciesThen({ dependencies, settings, files }: RuleContext, baseline: Baseline): Dependency[] {
  const { code } = baseline;
  const judged = new Set(files);
  const today = (file: string): string => baseline.renames().get(file) ?? file;
  const wasJudged = (file: string): boolean =>
    judged.has(today(file)) || (isSourceFile(file) && (settings.tests === 'check' || !isTestFile(file)));
  const changed = [...baseline.files()].filter((file) => code.hasChanged(file) && wasJudged(file));
  code.preload(changed);
  const ofChanged = changed
    .flatMap((file) => code.importsOf(file)?.dependencies ?? [])
    .map((one) => ({ ...one, from: today(one.from), to: today(one.to) }));
  const ofUnchanged = dependencies.filter(({ from }) => code.has(from) && !code.hasChanged(from));
  return [...ofUnchanged, ...ofChanged];
}

export function newDetours(
  architecture: Architecture,
  context: RuleContext,
  baseline: Baseline,
): DiagramChange[] {
  // Under any other scope, a file in no component is a violation itself.
  if (context.settings.consider !== 'diagram') return [];
  const changes = new Map<string, DiagramChange>();
  let before: Dependency[] | undefined;
  for (const withTypes of [false, true]) {
    const detours = detoursIn(architecture, context.dependencies, withTypes);
    if (detours.size === 0) continue;
    before ??= dependenciesThen(context, baseline);
    const known = detoursIn(architecture, before, withTypes);
    for (const [ends, { user, used, first, path }] of detours) {
      if (known.has(ends) || changes.has(ends)) continue;
      const message = `${user.name} may not use ${used.name}, and now reaches it through a file in no component: ${path.join(' -> ')}. Change the code, or give that file a box.`;
      changes.set(ends, { message, place: { file: first.from, line: first.line } });
    }
  }
  return [...changes.values()];
}
