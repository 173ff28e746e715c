// Finds sibling folders of one kind, which become one `(*)` box. This file calls them a family.
//
// Say that features/ holds cart, search, profile and shared, and that the first three use only shared. Those three
// are a family, with the pattern features/(*)/**. shared is a hub, and gets a box of its own.
import { groupBy } from '../core/collections.js';
import { hasWildcard } from '../core/pattern.js';
import { filesOf, type Folder, largestFirst } from './folder.js';
import type { Inventory } from './inventory.js';
import { isPlural, KITS, SLICES } from './folder-names.js';
import { named, type Part, wholeFolder } from './part.js';
import { crossingShare, findHubs, relationOf, useTheSame } from './relations.js';
import { repeatedFolders } from './repeats.js';
import { Usage } from './usage.js';

/** Fewer get a box each. A new package beside them is then in no box, and free to be shared by them. */
const FEWEST_PROJECTS_OF_A_FAMILY = 9;
/** Where the parent's name does not say that they are of one kind, it takes this many siblings of so many files each. */
const FEWEST_MEMBERS = 3;
const FEWEST_FILES_OF_A_MEMBER = 3;
/** This many folders with names such as `*-router` are a family even if they use each other. */
const FEWEST_MEMBERS_THAT_MIX = 6;
/** The share of the parent's files that must lie in the siblings. It takes more if only a plural name speaks for them. */
const SHARE_IN_MEMBERS = { always: 0.6, byPlural: 0.8 };
/** Siblings count as apart if no more than this share of their files imports another sibling. */
const TOLERATED_CROSSING = { slices: 0.08, folders: 0.02, projects: 0 };
/** A hub is a sibling that many others use. In a family, at most two get a box, and each needs one in three as users. */
const HUBS_OF_A_FAMILY = { most: 2, fewestUsers: 2, oneUserIn: 3 };
const FEWEST_USERS_OF_A_HUB_AMONG_MANY = 3;
/** Among many siblings, the largest three get a box if nothing uses them and they have one in ten of the files. */
const LARGE_AMONG_MANY = { most: 3, oneFileIn: 10 };

function toleranceFor(areProjects: boolean): number {
  return areProjects ? TOLERATED_CROSSING.projects : TOLERATED_CROSSING.folders;
}

function partOf(folder: Folder, code: Inventory): Part {
  return wholeFolder(code.sourcesOf(folder), code.isProject(folder));
}

function singledOut(folder: Folder, code: Inventory): Part {
  return { ...partOf(folder, code), isSingledOut: true };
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
  code: Inventory,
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

/** The parts of a folder that holds siblings of one kind: their box, and one for each that they share. */
export function asFamily(parent: Folder, code: Inventory): Part[] | undefined {
  const { children, name } = parent;
  const inChildren = parent.files.length - parent.loose.length;
  if (children.length < 2 || inChildren < parent.files.length * SHARE_IN_MEMBERS.always) return undefined;
  const areSlices = SLICES.test(name);
  const areProjects = code.isContainer(parent) && !areSlices;
  const mayBeKin = (): boolean => {
    if (children.length < FEWEST_MEMBERS || KITS.test(name)) return false;
    const isLarge =
      inChildren >= children.length * FEWEST_FILES_OF_A_MEMBER &&
      inChildren >= parent.files.length * SHARE_IN_MEMBERS.byPlural;
    return (isPlural(parent) && isLarge) || repeatedFolders(parent, code) !== undefined;
  };
  if (!areSlices && !(areProjects ? children.length >= FEWEST_PROJECTS_OF_A_FAMILY : mayBeKin()))
    return undefined;

  const usage = Usage.among(children, code);
  const tolerance = areSlices ? TOLERATED_CROSSING.slices : toleranceFor(areProjects);
  const isApart = crossingShare(children, usage) === 0;
  const fewestUsers = Math.max(HUBS_OF_A_FAMILY.fewestUsers, children.length / HUBS_OF_A_FAMILY.oneUserIn);
  const hubs = isApart || areProjects ? [] : findHubs(usage, HUBS_OF_A_FAMILY.most, fewestUsers);
  const members = children.filter((child) => !hubs.includes(child));
  const siblings = relationOf(members, usage, tolerance);
  if (siblings !== 'apart' && !areSlices) return undefined;
  if (areProjects && !useTheSame(members, code)) return undefined;
  const family = familyPart({ parent, members, siblings, withLoose: true }, code);
  return [family, ...hubs.map((hub) => singledOut(hub, code))];
}

/**
 * For more siblings than a diagram can show. Those that the others build on get a box each, and the rest share one.
 */
export function groupManySiblings(parent: Folder, mostHubs: number, code: Inventory): Part[] {
  const usage = Usage.among(parent.children, code);
  const hubs = findHubs(usage, mostHubs, FEWEST_USERS_OF_A_HUB_AMONG_MANY);
  const isLargeAndUnused = (child: Folder): boolean =>
    child.files.length >= parent.files.length / LARGE_AMONG_MANY.oneFileIn &&
    !hasWildcard(child.glob) &&
    usage.usersOf(child).length === 0;
  const tops = largestFirst(parent.children).slice(0, LARGE_AMONG_MANY.most).filter(isLargeAndUnused);
  const single = [...tops, ...hubs];
  const members = parent.children.filter((child) => !single.includes(child));
  const wording = (name: string): string =>
    single.length > 0 ? `other ${name || 'folders'}` : name || 'folders';
  const family = familyPart({ parent, members, siblings: relationOf(members, usage, 0), wording }, code);
  return [family, ...single.map((child) => singledOut(child, code))];
}

/** The subfolders as parts, where those with a name such as `plugin-*` or `*-router` are one. */
export function withNamedFamilies(parent: Folder, code: Inventory): Part[] {
  const families: Part[] = [];
  const byPrefix = ({ name }: Folder): string | undefined =>
    /^[a-z]+[-_](?=.)/i.exec(name)?.[0].concat('(*)');
  const bySuffix = ({ name }: Folder): string | undefined =>
    /(?<=.)[-_][a-z]+$/i.exec(name)?.[0].replace(/^/, '(*)');
  const taken = new Set<Folder>();
  for (const wildcardOf of [byPrefix, bySuffix]) {
    for (const [wildcard, members] of groupBy(parent.children, wildcardOf)) {
      if (
        wildcard === undefined ||
        members.length < FEWEST_MEMBERS ||
        members.some((member) => taken.has(member))
      )
        continue;
      const areProjects = members.some((member) => code.isProject(member));
      const siblings = relationOf(members, Usage.among(members, code), toleranceFor(areProjects));
      // Projects that use each other are put in order. Many folders that do are more of the same.
      const isOfOneKind = areProjects
        ? siblings === 'apart' && useTheSame(members, code)
        : siblings === 'apart' || members.length >= FEWEST_MEMBERS_THAT_MIX;
      if (!isOfOneKind) continue;
      const wording = (): string =>
        `${wildcard.replace(/[-_]?\(\*\)[-_]?/, '')} ${areProjects ? 'projects' : 'folders'}`;
      families.push(familyPart({ parent, members, siblings, wildcard, wording }, code));
      for (const member of members) taken.add(member);
    }
  }
  return [
    ...families,
    ...parent.children.filter((child) => !taken.has(child)).map((child) => partOf(child, code)),
  ];
}

/** Folders that were laid over each other by their first word, as `feature-*`, if they do not use each other. */
export function asNamedFamily(overlay: Folder, code: Inventory): Part[] | undefined {
  const { name, parent, files } = overlay;
  if (!name.endsWith('*')) return undefined;
  const word = name.slice(0, -1);
  const members = parent!.children.filter((child) => child.name.startsWith(word));
  const part = { ...wholeFolder(overlay), names: named(overlay, files.length, () => word) };
  const isApart =
    !parent!.child(word) && crossingShare(members, Usage.among(members, code)) <= TOLERATED_CROSSING.folders;
  return [isApart ? { ...part, patterns: [parent!.within(`${word}-(*)/**`)], siblings: 'apart' } : part];
}
