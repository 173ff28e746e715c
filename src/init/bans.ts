// Layers let a part use all that lies below it. Where two large parts keep clear of each other all the same, a ban says so.
import type { Judgement, Layers } from './layers.js';
import { COMMON, KITS } from './names.js';
import type { Pair, Part } from './part.js';
import { isFoundation } from './strays.js';
import type { Usage } from './usage.js';

const MOST_BANS = 3;

export function findBans(
  { parts, below }: Layers,
  usage: Usage<Part>,
  judgement: Judgement,
  scopeSize: number,
): Pair[] {
  const large = parts.filter(({ files }) => files.length >= Math.max(10, scopeSize * 0.15));
  const keepsClear = ([user, used]: Pair): boolean =>
    below.get(user)!.has(used) &&
    !judgement.isDeclared(user, used) &&
    !isFoundation(used, usage, user) &&
    !used.names.some(({ name }) => COMMON.test(name) || KITS.test(name)) &&
    (usage.weight(user, used) === 0 || judgement.isStray(user, used, usage));
  const size = ([user, used]: Pair): number => user.files.length * used.files.length;
  return large
    .flatMap((user) => large.map((used): Pair => [user, used]))
    .filter(keepsClear)
    .sort((a, b) => size(b) - size(a))
    .slice(0, MOST_BANS);
}
