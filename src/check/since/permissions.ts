import { getOrCreate, memoize } from '../../core/collections.js';
import type { Architecture } from '../../rules/diagram/architecture.js';
import type { Component } from '../../rules/diagram/binding.js';
import type { Owner } from '../../rules/diagram/placement.js';
import { bit, type Bits, membersOf, union } from './bits.js';

export const LEVELS = ['values', 'types'] as const;
export type Level = (typeof LEVELS)[number];

/** For each of some places in a diagram, the others that it may use. It goes by the arrows, not by all pairs. */
export function permissionsAmong(
  architecture: Architecture,
  places: readonly (readonly Owner[])[],
  level: Level,
): Bits[] {
  const inComponent = new Map<Component, Bits>();
  const behindHead = new Map<string, Bits>();
  const addTo = <K>(map: Map<K, Bits>, key: K, at: number): void =>
    void map.set(key, getOrCreate(map, key, () => 0n) | bit(at));
  places.forEach((owners, at) => {
    for (const { component } of owners) {
      addTo(inComponent, component, at);
      for (const id of architecture.nesting.reachedThrough(component.element.id)) addTo(behindHead, id, at);
    }
  });

  const mayUse = (user: Owner, used: Owner): boolean => {
    const permitted = architecture.permission(user, used).level;
    return permitted === 'all' || (permitted === 'types' && level === 'types');
  };
  const everywhere = union(inComponent.values());
  const behind = (heads: readonly { to: string }[]): Bits =>
    union(heads.map(({ to }) => behindHead.get(to) ?? 0n));
  const usableBy = memoize((user: Owner): Bits => {
    const { component } = user;
    const routes = architecture.routesOf(component).filter(({ typeOnly }) => level === 'types' || !typeOnly);
    const permitted = architecture.isOpen ? everywhere : behind(routes.map(({ last }) => last));
    const byArrows = permitted & ~behind(architecture.bansOf(component));
    // Between these, more than the arrows decides.
    const close =
      union(architecture.nesting.companionsOf(component).map((one) => inComponent.get(one) ?? 0n)) |
      behind(routes.filter(({ same }) => same).map(({ last }) => last));
    const usable = [...membersOf(close)].filter((at) => places[at]!.some((used) => mayUse(user, used)));
    return (byArrows & ~close) | union(usable.map(bit));
  });
  return places.map((owners) => union(owners.map(usableBy)));
}
