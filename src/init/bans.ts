// Finds the pairs of large parts that should get a ban.
//
// With the layers Web --> Services --> Db, Web may use Db too. If no file of Web does, the team seems to mean it, so
// init adds Web --x Db.
import type { ArrowPolicy, Layers } from './layers.js';
import { COMMON, KITS } from './folder-names.js';
import type { Pair, Part } from './part.js';
import { isFoundation } from './strays.js';
import type { Usage } from './usage.js';

/** A part is large if it has at least this many files, and this share of the diagram's files. */
const LARGE_PART = { files: 10, share: 0.15 };
const MOST_BANS = 3;

export function findBans(
  { parts, below }: Layers,
  usage: Usage<Part>,
  policy: ArrowPolicy,
  scopeSize: number,
): Pair[] {
  const large = parts.filter(
    ({ files }) => files.length >= Math.max(LARGE_PART.files, scopeSize * LARGE_PART.share),
  );
  const keepsClear = ([user, used]: Pair): boolean =>
    below.get(user)!.has(used) &&
    !policy.isDeclared(user, used) &&
    !isFoundation(used, usage, user) &&
    !used.names.some(({ name }) => COMMON.test(name) || KITS.test(name)) &&
    (usage.weight(user, used) === 0 || policy.isStray(user, used, usage));
  const size = ([user, used]: Pair): number => user.files.length * used.files.length;
  return large
    .flatMap((user) => large.map((used): Pair => [user, used]))
    .filter(keepsClear)
    .sort((a, b) => size(b) - size(a))
    .slice(0, MOST_BANS);
}
