// Finds what a name given to `archfreeze explain` stands for, and describes its boxes: their patterns, and what they may use.
import { sortedUnique } from '../core/collections.js';
import { type Dependency, moduleOf } from '../core/graph.js';
import { isAboveRoot, isOutside, isSourceFile, packageOf } from '../core/paths.js';
import { type ArrowWord, displayName, type Element } from '../diagram/model.js';
import type { Project } from '../project/project.js';
import type { Architecture } from '../rules/diagram/architecture.js';
import { type Box, isOverlapping, patternTextsOf } from '../rules/diagram/box.js';
import { allowedNames, nameOfEnd, notesOn } from '../rules/diagram/wording.js';
import type { ImportsView } from './imports-view.js';

interface BoxExplanation {
  readonly name: string;
  /** The patterns of the box. If the subject is a file, it is only the pattern that puts the file there. */
  readonly patterns: readonly string[];
  readonly file: string;
  readonly line: number;
  readonly mayUse: readonly string[];
  readonly mayBeUsedBy: readonly string[];
  /** The boxes that a ban keeps it from using. */
  readonly mayNotUse: readonly string[];
  /** The words of the box and of the groups around it. */
  readonly words: readonly string[];
  readonly notes: readonly string[];
}

export interface SubjectExplanation {
  readonly name: string;
  readonly kind: 'file' | 'package' | 'component';
  /** How many files of it the rule judges. */
  readonly files: number;
  /** Set for a file that is not there. */
  readonly unwritten?: true;
  readonly components: readonly BoxExplanation[];
}

/** What the user typed, and the path that it would be. */
export interface TypedName {
  readonly text: string;
  readonly path: string;
}

/** A file, package or component that the user has named, as one diagram sees it. */
export interface Explained {
  readonly explanation: SubjectExplanation;
  readonly boxes: readonly Box[];
  /** Set for a file or package. */
  readonly target?: string;
  covers(file: string): boolean;
  isUsedBy(dependency: Dependency): boolean;
}

const REMARKS_ON_BANS: Partial<Record<ArrowWord, string>> = {
  indirect: 'nor through other files',
  'except-type-only': 'except for types',
  'except-same': 'except where (*) is the same',
  warn: 'only a warning',
};

function describeBox(
  architecture: Architecture,
  box: Box,
  name = box.name,
  patterns = patternTextsOf(box),
): BoxExplanation {
  const { file, line } = box.element.place;
  const { binding, nesting } = architecture;
  const heads = nesting.headsFor(box.element.id);
  const isNotBanned = (user: Box): boolean => architecture.permissionBetween(user, box).bans.length === 0;
  const byArrow = architecture.arrows.filter((link) => {
    const users = nesting.boxesAt(link, 'from');
    return heads.has(link.to) && (users.length === 0 || users.some(isNotBanned));
  });
  const byPath = binding.boxes.filter(
    (user) =>
      user !== box &&
      (architecture.isOpen ||
        isOverlapping(box) ||
        architecture.routesOf(user).some(({ before, last }) => before && heads.has(last.to))) &&
      !user.patterns.every(({ outside }) => outside) &&
      isNotBanned(user),
  );
  const users = [
    ...byArrow.map(({ from }) => nameOfEnd(architecture, from)),
    ...byPath.map((user) => user.name),
  ];
  const banned = architecture.bansOf(box).map(({ to, words }) => {
    const remarks = [...words].flatMap((word) => REMARKS_ON_BANS[word] ?? []);
    return nameOfEnd(architecture, to) + (remarks.length > 0 ? ` (${remarks.join(', ')})` : '');
  });
  return {
    name,
    patterns,
    file,
    line,
    mayUse: allowedNames(architecture, box),
    mayBeUsedBy: sortedUnique(users),
    mayNotUse: sortedUnique(banned),
    words: sortedUnique(
      nesting.selfAndGroups(box.element.id).flatMap((id) => {
        const { words, publicFiles } = binding.elements.get(id)!;
        return [...words, ...publicFiles.map((glob) => `public:${glob}`)];
      }),
    ),
    notes: notesOn(architecture, box),
  };
}

/** Undefined if the name is neither a component of this diagram nor a file or package. */
export function findSubject(
  { text, path }: TypedName,
  { architecture, files }: ImportsView,
  project: Project,
  importer = '',
): Explained | undefined {
  const elements = [...architecture.binding.elements.values()];
  const isNamed = (compare: (name: string) => boolean): Element | undefined =>
    elements.find((element) => compare(element.id) || compare(displayName(element)));
  const element =
    isNamed((name) => name === text) ?? isNamed((name) => name.toLowerCase() === text.toLowerCase());
  const boxes = architecture.binding.boxes.filter(
    (one) => element && architecture.nesting.isWithin(one, element.id),
  );
  if (element && boxes.length > 0) {
    const covers = (target: string): boolean =>
      architecture.placement.positionOf(target).all.some(({ box }) => boxes.includes(box));
    const described = boxes.map((box) => describeBox(architecture, box));
    return {
      explanation: {
        name: displayName(element),
        kind: 'component',
        files: files.filter(covers).length,
        components: described,
      },
      boxes,
      covers,
      isUsedBy: (edge) => covers(architecture.placement.addressOf(edge)),
    };
  }
  const target = isOutside(text) ? text : path;
  const unwritten = !isOutside(target) && !project.graph.present.has(target);
  if (unwritten && (!isSourceFile(target) || isAboveRoot(target))) return undefined;
  const { placement } = architecture;
  const address = isOutside(target)
    ? placement.addressOf({ from: importer, to: packageOf(target), specifier: target })
    : target;
  const claims = [...placement.claimsOn(address), ...placement.overlapsOn(address)];
  const described = claims.map(({ component, pattern }) =>
    describeBox(architecture, component.box, component.name, [pattern.text]),
  );
  return {
    explanation: {
      name: target,
      kind: isOutside(target) ? 'package' : 'file',
      files: Number(files.includes(target)),
      ...(unwritten && !project.exists(target) && { unwritten }),
      components: described,
    },
    boxes: claims.map(({ component }) => component.box),
    target: address,
    covers: (other) => other === target,
    isUsedBy: (edge) => edge.to === target || `${moduleOf(edge)}/`.startsWith(`${target}/`),
  };
}
