// How sibling folders stand to each other.
import { groupBy } from '../core/collections.js';
import { digraphOf, explore, stronglyConnected } from '../core/digraph.js';
import { isWithin } from '../core/paths.js';
import { hasWildcard } from '../core/pattern.js';
import { filesOf, type Folder } from './folder.js';
import type { Inventory } from './inventory.js';
import { COMMON } from './names.js';
import type { Part } from './part.js';
import { Usage } from './usage.js';

/** The share of their files that import a sibling. */
export function crossingShare(members: readonly Folder[], usage: Usage<Folder>): number {
  const among = new Set(members);
  const importers = members.flatMap((member) =>
    [...usage.usesOf(member)].flatMap(([used, use]) => (among.has(used) ? [...use.importers] : [])),
  );
  return new Set(importers).size / filesOf(members).length;
}

function hasCycle(members: readonly Folder[], usage: Usage<Folder>): boolean {
  const among = new Set(members);
  const pairs = members.flatMap((member) =>
    [...usage.usesOf(member)]
      .filter(([used, { valueImporters }]) => among.has(used) && valueImporters.size > 0)
      .map(([used]) => [member, used] as const),
  );
  return stronglyConnected(digraphOf(pairs)).some(({ length }) => length > 1);
}

/** Those that most of the others use, each with all that it uses in turn, as far as there is room. */
export function findHubs(usage: Usage<Folder>, most: number, fewestUsers: number): Folder[] {
  const pairs = usage.holders.flatMap((user) =>
    [...usage.usesOf(user).keys()].map((used) => [user, used] as const),
  );
  const users = groupBy(pairs, ([, used]) => used);
  const fame = (folder: Folder): number => users.get(folder)?.length ?? 0;
  const isStray = ([user, used]: readonly [Folder, Folder]): boolean =>
    usage.weight(user, used) * 5 <= usage.weight(used, user) ||
    (usage.weight(user, used) === 1 && fame(used) * 5 <= fame(user));
  const needs = digraphOf(pairs.filter((pair) => !isStray(pair)));
  const candidates = [...users]
    .filter(([{ name }, { length }]) => length >= fewestUsers || COMMON.test(name))
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, 3 * most);
  let hubs: Folder[] = [];
  for (const [candidate] of candidates) {
    const grown = [...explore(needs, [...hubs, candidate]).keys()];
    // Only a plain path is narrower than the pattern of the many.
    const canBeDrawn = !grown.some(({ glob }) => hasWildcard(glob));
    if (canBeDrawn && grown.length <= Math.min(most, usage.holders.length - 2)) hubs = grown;
  }
  return hubs;
}

const FEWEST_FILES_OF_A_BASE = 6;
const SHARE_THAT_USES_A_BASE = 0.2;

/** The subfolder that most of a folder's other files are built from, and that hardly uses them. */
export function baseIn(folder: Folder, code: Inventory): Folder | undefined {
  const candidates = folder.children.flatMap((child) => {
    if (child.files.length < FEWEST_FILES_OF_A_BASE || hasWildcard(child.glob)) return [];
    const inside = new Set(child.files);
    const others = { files: folder.files.filter((file) => !inside.has(file)) };
    const usage = Usage.among([child, others], code);
    const users = usage.valueWeight(others, child);
    const isBase =
      users >= Math.max(10, others.files.length * SHARE_THAT_USES_A_BASE) &&
      usage.valueWeight(child, others) * 12 <= users;
    return isBase ? [{ child, users }] : [];
  });
  return candidates.sort((a, b) => b.users - a.users)[0]?.child;
}

export function relationOf(
  members: readonly Folder[],
  usage: Usage<Folder>,
  tolerance: number,
): Part['siblings'] {
  if (crossingShare(members, usage) <= tolerance) return 'apart';
  return hasCycle(members, usage) ? 'joined' : 'acyclic';
}

/** One box gives each project what any of them uses, so they have to use much the same. */
export function useTheSame(members: readonly Folder[], code: Inventory): boolean {
  const used = members.flatMap(({ files, path }) => {
    const targets = new Set(files.flatMap((file) => [...code.importsOf(file)]));
    const projects = new Set([...targets].flatMap((target) => code.projectOf(target) ?? []));
    return [...projects].filter((project) => !isWithin(project, path));
  });
  return [...groupBy(used, (project) => project).values()].every(
    ({ length }) => length > (members.length * 2) / 3,
  );
}
