import { getOrCreate, memoize } from '../../core/collections.js';
import type { Architecture } from '../../rules/diagram/architecture.js';
import type { Box } from '../../rules/diagram/box.js';
import type { Component } from '../../rules/diagram/placement.js';
import { bit, type Bits, membersOf, union } from './bits.js';

export const LEVELS = ['values', 'types'] as const;
export type Level = (typeof LEVELS)[number];

/** For each of some places in a diagram, the others that it may use. It goes by the arrows, not by all pairs. */
export function permissionsAmong(
  architecture: Architecture,
  places: readonly (readonly Component[])[],
  level: Level,
): Bits[] {
  const inBox = new Map<Box, Bits>();
  const behindHead = new Map<string, Bits>();
  const addTo = <K>(map: Map<K, Bits>, key: K, at: number): void =>
    void map.set(key, getOrCreate(map, key, () => 0n) | bit(at));
  places.forEach((components, at) => {
    for (const { box } of components) {
      addTo(inBox, box, at);
      for (const id of architecture.nesting.reachedThrough(box.element.id)) addTo(behindHead, id, at);
    }
  });

  const mayUse = (user: Component, used: Component): boolean => {
    const permitted = architecture.permission(user, used).level;
    return permitted === 'all' || (permitted === 'types' && level === 'types');
  };
  const everywhere = union(inBox.values());
  const behind = (heads: readonly { to: string }[]): Bits =>
    union(heads.map(({ to }) => behindHead.get(to) ?? 0n));
  const usableBy = memoize((user: Component): Bits => {
    const { box } = user;
    const routes = architecture.routesOf(box).filter(({ typeOnly }) => level === 'types' || !typeOnly);
    const permitted = architecture.isOpen ? everywhere : behind(routes.map(({ last }) => last));
    const byArrows = permitted & ~behind(architecture.bansOf(box));
    // Between these, more than the arrows decides.
    const close =
      union(architecture.nesting.companionsOf(box).map((one) => inBox.get(one) ?? 0n)) |
      behind(routes.filter(({ same }) => same).map(({ last }) => last));
    const usable = [...membersOf(close)].filter((at) => places[at]!.some((used) => mayUse(user, used)));
    return (byArrows & ~close) | union(usable.map(bit));
  });
  return places.map((components) => union(components.map(usableBy)));
}
