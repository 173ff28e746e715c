// Finds the ways round a diagram through files that are in no component.
//
// Say that Domain may not use Infra. If src/index.ts is in no box and re-exports infra/db.ts, then domain/order.ts can
// import it, and neither of the two imports is judged.
import { getOrCreate, groupBy, memoize } from '../../core/collections.js';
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

/**
 * By the two components at their ends, one chain for each pair that may not use each other. `exits` are the imports
 * that lead from a component to a file in none. `importsOf` gives the imports of such a file that are to be followed.
 */
export function findDetours(
  architecture: Architecture,
  exits: readonly Dependency[],
  importsOf: (file: string) => readonly Dependency[],
  withTypes: boolean,
): Map<string, Detour> {
  const { componentsOf, uniqueNameOf } = architecture;
  const counts = ({ typeOnly, isOnlyNamed }: Dependency): boolean => !isOnlyNamed && (withTypes || !typeOnly);
  const stepsFrom = memoize((file: string) => importsOf(file).filter(counts));

  const detours = new Map<string, Detour>();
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
        const used = ruling.to;
        getOrCreate(detours, `${uniqueNameOf(user)}\0${uniqueNameOf(used)}`, () => {
          const middle = traceBack(cameFrom, file).reverse();
          const first = own.find(({ to }) => to === middle[0])!;
          return { user, used, first, last, path: [first.from, ...middle, last.to] };
        });
      }
    }
  }
  return detours;
}
