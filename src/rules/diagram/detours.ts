// Finds the ways round a diagram through files that are in no component.
//
// Say that Domain may not use Infra. If src/index.ts is in no box and re-exports infra/db.ts, then domain/order.ts can
// import it, and neither of the two imports is judged.
import { groupBy, memoize } from '../../core/collections.js';
import { traceBack } from '../../core/digraph.js';
import type { Dependency } from '../../core/graph.js';
import type { Architecture } from './architecture.js';
import { judge } from './judge.js';
import type { Component } from './placement.js';

export interface Detour {
  readonly user: Component;
  readonly used: Component;
  readonly first: Dependency;
  readonly last: Dependency;
  readonly path: readonly string[];
}

/** Which imports of the files in no component are followed. */
export interface Steps {
  importsOf(file: string): readonly Dependency[];
  /** For an import of another such file. */
  leadsOn(dependency: Dependency): boolean;
}

/**
 * All the chains that end in an import which the component at their start may not make. `exits` are the imports that lead
 * from a component to a file in none. With `withTypes`, type-only imports count, and a chain is judged as one of types.
 */
export function findDetours(
  architecture: Architecture,
  exits: readonly Dependency[],
  steps: Steps,
  withTypes: boolean,
): Detour[] {
  const { componentsOf } = architecture;
  const counts = ({ typeOnly, isOnlyNamed }: Dependency): boolean => !isOnlyNamed && (withTypes || !typeOnly);
  const stepsFrom = memoize((file: string) =>
    steps
      .importsOf(file)
      .filter((one) => counts(one) && (componentsOf(one.to).length > 0 || steps.leadsOn(one))),
  );

  const detours: Detour[] = [];
  for (const [user, own] of groupBy(exits.filter(counts), ({ from }) => componentsOf(from)[0]!)) {
    const cameFrom = new Map<string, string | undefined>(own.map(({ to }) => [to, undefined]));
    for (const file of cameFrom.keys()) {
      for (const last of stepsFrom(file)) {
        if (componentsOf(last.to).length === 0) {
          if (!cameFrom.has(last.to)) cameFrom.set(last.to, file);
          continue;
        }
        const ruling = judge(architecture, { ...last, from: own[0]!.from, typeOnly: withTypes }, 'diagram');
        if (!ruling?.to || ruling.allowed || ruling.onlyWarns || ruling.bypassed) continue;
        const middle = traceBack(cameFrom, file).reverse();
        const first = own.find(({ to }) => to === middle[0])!;
        detours.push({ user, used: ruling.to, first, last, path: [first.from, ...middle, last.to] });
      }
    }
  }
  return detours;
}
