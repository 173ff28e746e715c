// Measures how sibling folders use each other: whether they keep apart, form a cycle, or all build on one of them.
import { groupBy } from '../core/collections.js';
import { digraphOf, explore, stronglyConnected } from '../core/digraph.js';
import { isWithin } from '../core/paths.js';
import { hasWildcard } from '../core/pattern.js';
import { filesOf, type Folder } from './folder.js';
import type { Inventory } from './inventory.js';
import { COMMON } from './folder-names.js';
import type { Part } from './part.js';
import { Usage } from './usage.js';

/** An import between two siblings is an exception if this many times as much goes the other way. */
const LEAD_OVER_AN_EXCEPTION = 5;
/** A hub may not fit, together with all that it uses, so this many candidates are tried for each free box. */
const CANDIDATES_PER_HUB = 3;
/** At least this many siblings stay in the `(*)` box. */
const FEWEST_MEMBERS = 2;

/** The share of the members' files that import another member. */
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

/** Finds up to `most` siblings that many others use. A hub brings along the siblings that it uses itself. */
export function findHubs(usage: Usage<Folder>, most: number, fewestUsers: number): Folder[] {
  const pairs = usage.holders.flatMap((user) =>
    [...usage.usesOf(user).keys()].map((used) => [user, used] as const),
  );
  const users = groupBy(pairs, ([, used]) => used);
  const userCount = (folder: Folder): number => users.get(folder)?.length ?? 0;
  const isStray = ([user, used]: readonly [Folder, Folder]): boolean =>
    usage.weight(user, used) * LEAD_OVER_AN_EXCEPTION <= usage.weight(used, user) ||
    (usage.weight(user, used) === 1 && userCount(used) * LEAD_OVER_AN_EXCEPTION <= userCount(user));
  const needs = digraphOf(pairs.filter((pair) => !isStray(pair)));
  const candidates = [...users]
    .filter(([{ name }, { length }]) => length >= fewestUsers || COMMON.test(name))
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, CANDIDATES_PER_HUB * most);
  let hubs: Folder[] = [];
  for (const [candidate] of candidates) {
    const grown = [...explore(needs, [...hubs, candidate]).keys()];
    // Only a plain path is narrower than the pattern of the many.
    const canBeDrawn = !grown.some(({ glob }) => hasWildcard(glob));
    if (canBeDrawn && grown.length <= Math.min(most, usage.holders.length - FEWEST_MEMBERS)) hubs = grown;
  }
  return hubs;
}

const FEWEST_FILES_OF_A_BASE = 6;
const SHARE_THAT_USES_A_BASE = 0.2;
const FEWEST_USERS_OF_A_BASE = 10;
/** This many files must use a base for each of its own files that uses them. */
const LEAD_OF_A_BASE = 12;

/** The subfolder that most of a folder's other files are built from, and that hardly uses them. */
export function baseIn(folder: Folder, code: Inventory): Folder | undefined {
  const candidates = folder.children.flatMap((child) => {
    if (child.files.length < FEWEST_FILES_OF_A_BASE || hasWildcard(child.glob)) return [];
    const inside = new Set(child.files);
    const others = { files: folder.files.filter((file) => !inside.has(file)) };
    const usage = Usage.among([child, others], code);
    const users = usage.valueWeight(others, child);
    const isBase =
      users >= Math.max(FEWEST_USERS_OF_A_BASE, others.files.length * SHARE_THAT_USES_A_BASE) &&
      usage.valueWeight(child, others) * LEAD_OF_A_BASE <= users;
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

/** Whether these projects use much the same other projects. One box would allow each what any of them uses. */
export function useTheSame(members: readonly Folder[], code: Inventory): boolean {
  const used = members.flatMap(({ files, path }) => {
    const targets = new Set(files.flatMap((file) => [...code.importsOf(file)]));
    const projects = new Set([...targets].flatMap((target) => code.projectOf(target) ?? []));
    return [...projects].filter((project) => !isWithin(project, path));
  });
  const twoThirds = (members.length * 2) / 3;
  return [...groupBy(used, (project) => project).values()].every(({ length }) => length > twoThirds);
}
