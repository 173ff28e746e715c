import { memoize } from '../../core/collections.js';
import type { Dependency } from '../../core/graph.js';
import { isOutside } from '../../core/paths.js';
import type { RuleSettings } from '../../core/rule.js';
import { forEachCrossing } from '../crossings.js';
import type { Architecture, Permission } from './architecture.js';
import type { Import, Owner } from './placement.js';

export interface Verdict {
  readonly allowed: boolean;
  readonly from: Owner;
  /** Undefined if the target is not drawn. */
  readonly to?: Owner;
  readonly permission?: Permission;
}

/** Undefined if the import is outside the scope. A file in several components gets the benefit of each, but no ban is lifted. */
export function judge(
  architecture: Architecture,
  dependency: Import & Pick<Dependency, 'typeOnly'>,
  consider: RuleSettings['consider'],
): Verdict | undefined {
  const users = architecture.ownersOf(dependency.from);
  if (users.length === 0) return undefined;
  const used = architecture.ownersUsedBy(dependency);
  if (used.length === 0) {
    const inScope = consider === 'all' || (consider === 'project' && !isOutside(dependency.to));
    return inScope ? { allowed: false, from: users[0]!, to: undefined, permission: undefined } : undefined;
  }
  let best: Verdict | undefined;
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

/** Leaves out the imports between owners that may use each other freely, which are nearly all. */
export function doubtfulAmong(
  architecture: Architecture,
  dependencies: readonly Dependency[],
  consider: RuleSettings['consider'],
): Dependency[] {
  const verdictsOf = memoize<readonly Owner[], Map<readonly Owner[], boolean>>(() => new Map());
  const doubtful: Dependency[] = [];
  const visit = (dependency: Dependency, users: readonly Owner[], used: readonly Owner[]): void => {
    const verdicts = verdictsOf(users);
    if (!verdicts.has(used)) {
      // What is not drawn is judged by its target, so one verdict cannot stand for all of it.
      const isDoubtful =
        used.length === 0
          ? consider !== 'diagram'
          : judge(architecture, { ...dependency, typeOnly: false }, consider)?.allowed === false;
      verdicts.set(used, isDoubtful);
    }
    if (verdicts.get(used)) doubtful.push(dependency);
  };
  const { ownersOf, ownersUsedBy, placement } = architecture;
  forEachCrossing(dependencies, ownersOf, visit, placement.looksAtImports ? ownersUsedBy : undefined);
  return doubtful;
}
