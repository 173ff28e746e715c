import { memoize } from '../../core/collections.js';
import type { Dependency } from '../../core/graph.js';
import { isOutside } from '../../core/paths.js';
import type { RuleSettings } from '../../core/rule.js';
import { forEachCrossing } from '../crossings.js';
import type { Architecture, Permission } from './architecture.js';
import type { Component, Import } from './placement.js';

export interface Ruling {
  readonly allowed: boolean;
  readonly from: Component;
  /** Undefined if the target is not drawn. */
  readonly to?: Component;
  readonly permission?: Permission;
}

/** Undefined if the import is outside the scope. A file in several components gets the benefit of each, but no ban is lifted. */
export function judge(
  architecture: Architecture,
  dependency: Import & Pick<Dependency, 'typeOnly'>,
  consider: RuleSettings['consider'],
): Ruling | undefined {
  const users = architecture.componentsOf(dependency.from);
  if (users.length === 0) return undefined;
  const used = architecture.componentsUsedBy(dependency);
  if (used.length === 0) {
    const inScope = consider === 'all' || (consider === 'project' && !isOutside(dependency.to));
    return inScope ? { allowed: false, from: users[0]!, to: undefined, permission: undefined } : undefined;
  }
  let best: Ruling | undefined;
  for (const from of users) {
    for (const to of used) {
      const permission = architecture.permission(from, to);
      const allowed = permission.level === 'all' || (permission.level === 'types' && dependency.typeOnly);
      if (permission.bans.length > 0 && !users.some((user) => used.includes(user)))
        return { allowed, from, to, permission };
      if (!best || (allowed && !best.allowed)) best = { allowed, from, to, permission };
    }
  }
  return best;
}

/** Leaves out the imports between components that may use each other freely, which are nearly all. */
export function doubtfulAmong(
  architecture: Architecture,
  dependencies: readonly Dependency[],
  consider: RuleSettings['consider'],
): Dependency[] {
  const rulingsOf = memoize<readonly Component[], Map<readonly Component[], boolean>>(() => new Map());
  const doubtful: Dependency[] = [];
  const visit = (dependency: Dependency, users: readonly Component[], used: readonly Component[]): void => {
    const rulings = rulingsOf(users);
    if (!rulings.has(used)) {
      // What is not drawn is judged by its target, so one ruling cannot stand for all of it.
      const isDoubtful =
        used.length === 0
          ? consider !== 'diagram'
          : judge(architecture, { ...dependency, typeOnly: false }, consider)?.allowed === false;
      rulings.set(used, isDoubtful);
    }
    if (rulings.get(used)) doubtful.push(dependency);
  };
  const { componentsOf, componentsUsedBy, placement } = architecture;
  forEachCrossing(dependencies, componentsOf, visit, placement.looksAtImports ? componentsUsedBy : undefined);
  return doubtful;
}
