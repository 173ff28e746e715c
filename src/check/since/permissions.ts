// Works out, for a list of files and packages, which of them may import which under one diagram.
import { getOrCreate, memoize } from '../../core/collections.js';
import type { Architecture } from '../../rules/diagram/architecture.js';
import type { Box } from '../../rules/diagram/box.js';
import { judge } from '../../rules/diagram/judge.js';
import { bit, type Bits, membersOf, union } from './bits.js';

export const LEVELS = ['values', 'types'] as const;
export type Level = (typeof LEVELS)[number];

/**
 * For each of some files and packages, the others that it can use without failing. The answers are those of the check itself.
 * An undefined target stands for one that this diagram does not have.
 */
export function permissionsAmong(
  architecture: Architecture,
  targets: readonly (string | undefined)[],
  level: Level,
): Bits[] {
  const boxesOf = (target: string | undefined): Box[] =>
    target === undefined ? [] : architecture.componentsOf(target).map(({ box }) => box);
  const inBox = new Map<Box, Bits>();
  targets.forEach((target, at) => {
    for (const box of boxesOf(target)) inBox.set(box, getOrCreate(inBox, box, () => 0n) | bit(at));
  });
  // A diagram may have thousands of boxes, so the pairs that no arrow joins are not asked about.
  const candidatesFor = memoize((user: Box) =>
    union(architecture.boxesInReachOf(user).map((box) => inBox.get(box) ?? 0n)),
  );
  return targets.map((from) => {
    const candidates = [...membersOf(union(boxesOf(from).map(candidatesFor)))];
    const mayUse = (at: number): boolean => {
      const ruling = judge(
        architecture,
        { from: from!, to: targets[at]!, typeOnly: level === 'types' },
        'diagram',
      );
      return ruling !== undefined && (ruling.allowed || ruling.onlyWarns);
    };
    return union(candidates.filter(mayUse).map(bit));
  });
}
