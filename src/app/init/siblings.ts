// Finds siblings of one kind, such as features or plug-ins, which become one `(*)` box.
import { groupBy } from '../../core/collections.js';
import { digraphOf, explore, stronglyConnected } from '../../core/digraph.js';
import { isWithin } from '../../core/paths.js';
import { hasWildcard } from '../../core/pattern.js';
import type { Codebase } from './codebase.js';
import { filesOf, type Folder, largestFirst } from './folder.js';
import { COMMON, isPlural, KITS, SLICES } from './names.js';
import { named, type Part, wholeFolder } from './part.js';
import { repeatedFolders } from './repeats.js';
import { Usage } from './usage.js';

function partOf(folder: Folder, code: Codebase): Part {
  return wholeFolder(code.sourcesOf(folder), code.isProject(folder));
}

function singledOut(folder: Folder, code: Codebase): Part {
  return { ...partOf(folder, code), isSingledOut: true };
}

/** The share of their files that import a sibling. */
function crossingShare(members: readonly Folder[], usage: Usage<Folder>): number {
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
      .filter(([used, { typeOnly }]) => among.has(used) && !typeOnly)
      .map(([used]) => [member, used] as const),
  );
  return stronglyConnected(digraphOf(pairs)).some(({ length }) => length > 1);
}

/** Those that most of the others use, each with all that it uses in turn, as far as there is room. */
function findHubs(usage: Usage<Folder>, most: number, fewestUsers: number): Folder[] {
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

interface Family {
  readonly parent: Folder;
  readonly members: readonly Folder[];
  readonly siblings: Part['siblings'];
  readonly wildcard?: string;
  /** Whether the files that lie beside the members belong to it. */
  readonly withLoose?: boolean;
  readonly wording?: (name: string) => string;
}

function familyPart(
  { parent, members, siblings, wildcard = '(*)', withLoose, wording }: Family,
  code: Codebase,
): Part {
  const sources = members.map((member) => code.sourcesOf(member));
  const isBySources = sources.every((one, at) => one !== members[at]);
  const folders = isBySources ? sources : members;
  const loose = withLoose ? parent.loose : [];
  const files = [...filesOf(folders), ...loose];
  return {
    names: named(parent, files.length, wording),
    patterns: [
      parent.within(`${wildcard}${isBySources ? '/src' : ''}/**`),
      ...(loose[0] ? [parent.within('*')] : []),
    ],
    files,
    folders,
    isProject: members.some((member) => code.isProject(member)),
    siblings,
  };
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
function useTheSame(members: readonly Folder[], code: Codebase): boolean {
  const used = members.flatMap(({ files, path }) => {
    const targets = new Set(files.flatMap((file) => [...code.importsOf(file)]));
    const projects = new Set([...targets].flatMap((target) => code.projectOf(target) ?? []));
    return [...projects].filter((project) => !isWithin(project, path));
  });
  return [...groupBy(used, (project) => project).values()].every(
    ({ length }) => length > (members.length * 2) / 3,
  );
}

/** The parts of a folder that holds siblings of one kind: their box, and one for each that they share. */
export function asFamily(parent: Folder, code: Codebase): Part[] | undefined {
  const { children, name } = parent;
  const inChildren = parent.files.length - parent.loose.length;
  if (children.length < 2 || inChildren < parent.files.length * 0.6) return undefined;
  const areSlices = SLICES.test(name);
  const areProjects = code.isContainer(parent) && !areSlices;
  const mayBeKin = (): boolean => {
    if (children.length < 3 || KITS.test(name)) return false;
    const isLarge = inChildren >= children.length * 3 && inChildren >= parent.files.length * 0.8;
    return (isPlural(parent) && isLarge) || repeatedFolders(parent, code) !== undefined;
  };
  if (!areSlices && !(areProjects ? children.length >= 3 : mayBeKin())) return undefined;

  const usage = Usage.among(children, code);
  const tolerance = areSlices ? 0.08 : areProjects ? 0 : 0.02;
  const isApart = crossingShare(children, usage) === 0;
  const hubs = isApart || areProjects ? [] : findHubs(usage, 2, Math.max(2, children.length / 3));
  const members = children.filter((child) => !hubs.includes(child));
  const siblings = relationOf(members, usage, tolerance);
  if (siblings !== 'apart' && !areSlices) return undefined;
  if (areProjects && !useTheSame(members, code)) return undefined;
  const family = familyPart({ parent, members, siblings, withLoose: true }, code);
  return [family, ...hubs.map((hub) => singledOut(hub, code))];
}

/** For more siblings than a diagram can show: a box for each that the others build on, and one for the others. */
export function asCrowd(parent: Folder, mostHubs: number, code: Codebase): Part[] {
  const usage = Usage.among(parent.children, code);
  const hubs = findHubs(usage, mostHubs, 3);
  const isLargeAndUnused = (child: Folder): boolean =>
    child.files.length >= parent.files.length / 10 &&
    !hasWildcard(child.glob) &&
    usage.usersOf(child).length === 0;
  const tops = largestFirst(parent.children).slice(0, 3).filter(isLargeAndUnused);
  const single = [...tops, ...hubs];
  const members = parent.children.filter((child) => !single.includes(child));
  const wording = (name: string): string =>
    single.length > 0 ? `other ${name || 'folders'}` : name || 'folders';
  const family = familyPart({ parent, members, siblings: relationOf(members, usage, 0), wording }, code);
  return [family, ...single.map((child) => singledOut(child, code))];
}

/** The subfolders as parts, where those with a name such as `plugin-*` that do not use each other are one. */
export function withNamedFamilies(parent: Folder, code: Codebase): Part[] {
  let left = parent.children;
  const families: Part[] = [];
  const wildcardsOf = ({ name }: Folder): (string | undefined)[] => [
    /^[a-z]+[-_](?=.)/i.exec(name)?.[0].concat('(*)'),
    /(?<=.)[-_][a-z]+$/i.exec(name)?.[0].replace(/^/, '(*)'),
  ];
  const taken = new Set<Folder>();
  for (const end of [0, 1]) {
    for (const [wildcard, members] of groupBy(parent.children, (child) => wildcardsOf(child)[end])) {
      if (wildcard === undefined || members.length < 3 || members.some((member) => taken.has(member)))
        continue;
      if (crossingShare(members, Usage.among(members, code)) > 0 || !useTheSame(members, code)) continue;
      const wording = (): string =>
        `${wildcard.replace(/[-_]?\(\*\)[-_]?/, '')} ${code.isContainer(parent) ? 'projects' : 'folders'}`;
      families.push(familyPart({ parent, members, siblings: 'apart', wildcard, wording }, code));
      for (const member of members) taken.add(member);
      left = left.filter((child) => !taken.has(child));
    }
  }
  return [...families, ...left.map((child) => partOf(child, code))];
}

/** Folders that were laid over each other by their first word, as `feature-*`, if they do not use each other. */
export function asNamedFamily(overlay: Folder, code: Codebase): Part[] | undefined {
  const { name, parent, files } = overlay;
  if (!name.endsWith('*')) return undefined;
  const word = name.slice(0, -1);
  const members = parent!.children.filter((child) => child.name.startsWith(word));
  const part = { ...wholeFolder(overlay), names: named(overlay, files.length, () => word) };
  const isApart = !parent!.child(word) && crossingShare(members, Usage.among(members, code)) <= 0.02;
  return [isApart ? { ...part, patterns: [parent!.within(`${word}-(*)/**`)], siblings: 'apart' } : part];
}
