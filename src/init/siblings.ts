// Finds siblings of one kind, such as features or plug-ins, which become one `(*)` box.
import { groupBy } from '../core/collections.js';
import { hasWildcard } from '../core/pattern.js';
import { filesOf, type Folder, largestFirst } from './folder.js';
import type { Inventory } from './inventory.js';
import { isPlural, KITS, SLICES } from './names.js';
import { named, type Part, wholeFolder } from './part.js';
import { crossingShare, findHubs, relationOf, useTheSame } from './relations.js';
import { repeatedFolders } from './repeats.js';
import { Usage } from './usage.js';

/** Fewer get a box each. A new package beside them is then in no box, and free to be shared by them. */
const FEWEST_PROJECTS_OF_A_FAMILY = 9;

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
  if (children.length < 2 || inChildren < parent.files.length * 0.6) return undefined;
  const areSlices = SLICES.test(name);
  const areProjects = code.isContainer(parent) && !areSlices;
  const mayBeKin = (): boolean => {
    if (children.length < 3 || KITS.test(name)) return false;
    const isLarge = inChildren >= children.length * 3 && inChildren >= parent.files.length * 0.8;
    return (isPlural(parent) && isLarge) || repeatedFolders(parent, code) !== undefined;
  };
  if (!areSlices && !(areProjects ? children.length >= FEWEST_PROJECTS_OF_A_FAMILY : mayBeKin()))
    return undefined;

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
export function asCrowd(parent: Folder, mostHubs: number, code: Inventory): Part[] {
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

/** The subfolders as parts, where those with a name such as `plugin-*` or `*-router` are one. */
export function withNamedFamilies(parent: Folder, code: Inventory): Part[] {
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
      const areProjects = members.some((member) => code.isProject(member));
      const siblings = relationOf(members, Usage.among(members, code), areProjects ? 0 : 0.02);
      // Projects that use each other are put in order. Many folders that do are more of the same.
      const isOfOneKind = areProjects
        ? siblings === 'apart' && useTheSame(members, code)
        : siblings === 'apart' || members.length >= 6;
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
  const isApart = !parent!.child(word) && crossingShare(members, Usage.among(members, code)) <= 0.02;
  return [isApart ? { ...part, patterns: [parent!.within(`${word}-(*)/**`)], siblings: 'apart' } : part];
}
