// Finds the new ways round a diagram through files that are in no component.
//
// Say that Domain may not use Infra. If src/index.ts is in no box and re-exports infra/db.ts, then domain/order.ts can
// import it, and neither of the two imports is judged.
import { getOrCreate, groupBy } from '../../core/collections.js';
import { explore, traceBack } from '../../core/digraph.js';
import type { Dependency } from '../../core/graph.js';
import { isSourceFile, isTestFile } from '../../core/paths.js';
import type { RuleContext } from '../../core/rule.js';
import type { Architecture } from '../../rules/diagram/architecture.js';
import { judge } from '../../rules/diagram/judge.js';
import type { Component } from '../../rules/diagram/placement.js';
import type { Baseline } from './baseline.js';
import type { DiagramChange } from './diagram-changes.js';

interface Detour {
  readonly user: Component;
  readonly used: Component;
  readonly first: Dependency;
  readonly path: readonly string[];
}

/** By the two components at their ends, one chain for each pair that may not use each other. */
function detoursIn(
  architecture: Architecture,
  dependencies: readonly Dependency[],
  withTypes: boolean,
): Map<string, Detour> {
  const { componentsOf, uniqueNameOf } = architecture;
  const counted = dependencies.filter(({ typeOnly }) => withTypes || !typeOnly);
  const isUnplaced = (target: string): boolean => componentsOf(target).length === 0;
  const importsOfUnplaced = groupBy(
    counted.filter(({ from }) => isUnplaced(from)),
    ({ from }) => from,
  );
  const onward = new Map(
    [...importsOfUnplaced].map(([file, imports]) => [file, imports.map(({ to }) => to).filter(isUnplaced)]),
  );
  const exits = counted.filter(({ from, to }) => importsOfUnplaced.has(to) && !isUnplaced(from));

  const detours = new Map<string, Detour>();
  for (const [user, own] of groupBy(exits, ({ from }) => componentsOf(from)[0]!)) {
    const cameFrom = explore(
      onward,
      own.map(({ to }) => to),
    );
    for (const last of [...cameFrom.keys()].flatMap((file) => importsOfUnplaced.get(file) ?? [])) {
      const ruling = judge(architecture, { ...last, from: own[0]!.from, typeOnly: withTypes }, 'diagram');
      if (!ruling?.to || ruling.allowed || ruling.onlyWarns || ruling.bypassed || isUnplaced(last.to))
        continue;
      const used = ruling.to;
      getOrCreate(detours, `${uniqueNameOf(user)}\0${uniqueNameOf(used)}`, () => {
        const middle = traceBack(cameFrom, last.from).reverse();
        const first = own.find(({ to }) => to === middle[0])!;
        return { user, used, first, path: [first.from, ...middle, last.to] };
      });
    }
  }
  return detours;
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
