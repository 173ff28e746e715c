// Gathers the data for `archfreeze explain`: which box a file is in, and why one thing may or may not use another.
import { sortedUnique } from '../core/collections.js';
import { ArchfreezeError } from '../core/error.js';
import { type Dependency, moduleOf } from '../core/graph.js';
import { isAboveRoot, isOutside, isSourceFile, packageOf } from '../core/paths.js';
import { ONLY_WARNS } from '../core/rule.js';
import { didYouMean } from '../core/text.js';
import { type ArrowWord, displayName, type Element, type Link } from '../diagram/model.js';
import type { Project } from '../project/project.js';
import { loadDiagramRules } from '../project/rule-set.js';
import { type Architecture, arrowsBehind, type Permission } from '../rules/diagram/architecture.js';
import { type Box, isOverlapping, patternTextsOf } from '../rules/diagram/box.js';
import { judge, type Ruling } from '../rules/diagram/judge.js';
import { allowedNames, nameOfEnd, notesOn } from '../rules/diagram/wording.js';
import { type ImportStatus, type ImportsView, viewImports } from './imports-view.js';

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

export interface PairExplanation {
  readonly verdict: 'allowed' | 'types-only' | 'forbidden' | 'not-judged';
  readonly arrows: readonly { text: string; file: string; line: number }[];
  readonly bans: readonly { text: string; file: string; line: number }[];
  /** The restrictions that still apply although the import is allowed. */
  readonly limits: readonly string[];
  readonly imports: readonly { file: string; line: number; target: string; status: ImportStatus }[];
}

export interface Explanation {
  readonly rule: string;
  readonly from: SubjectExplanation;
  readonly to?: SubjectExplanation;
  readonly pair?: PairExplanation;
}

/** What the user typed, and the path that it would be. */
export interface TypedName {
  readonly text: string;
  readonly path: string;
}

interface Explained {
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

function findSubject(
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

interface Answer {
  readonly verdict: PairExplanation['verdict'];
  readonly permissions: readonly Permission[];
  readonly bans: readonly Link[];
  /** Set between two files: the ruling on an import of a value. */
  readonly ruling?: Ruling;
}

function answerForFiles(from: string, to: string, architecture: Architecture, { settings }: Project): Answer {
  const rulingOn = (typeOnly: boolean): Ruling | undefined =>
    judge(architecture, { from, to, typeOnly }, settings.consider);
  const ruling = rulingOn(false);
  const isDrawn = (file: string): boolean => architecture.placement.positionOf(file).all.length > 0;
  if (!ruling)
    return { verdict: isDrawn(from) && isDrawn(to) ? 'allowed' : 'not-judged', permissions: [], bans: [] };
  const refused = rulingOn(true)?.allowed === false ? 'forbidden' : 'types-only';
  const permissions = ruling.permission ? [ruling.permission] : [];
  return { verdict: ruling.allowed ? 'allowed' : refused, permissions, bans: ruling.bans, ruling };
}

function answerFor(from: Explained, to: Explained, { architecture }: ImportsView, project: Project): Answer {
  if (from.target !== undefined && to.target !== undefined)
    return answerForFiles(from.target, to.target, architecture, project);
  if (from.boxes.length === 0 || to.boxes.length === 0) {
    const { consider } = project.settings;
    const mustBeDrawn = consider === 'all' || (consider === 'project' && !isOutside(to.target ?? ''));
    const isJudged = mustBeDrawn && !from.boxes.every(isOverlapping);
    return { verdict: isJudged ? 'forbidden' : 'not-judged', permissions: [], bans: [] };
  }
  const permissions = from.boxes.flatMap((user) =>
    to.boxes.map((used) => architecture.permissionBetween(user, used)),
  );
  const has = (level: string): boolean => permissions.some((permission) => permission.level === level);
  const verdict = has('none') ? 'forbidden' : has('types') ? 'types-only' : 'allowed';
  return { verdict, permissions, bans: permissions.flatMap(({ bans }) => bans) };
}

function limitsOf(
  from: Explained,
  to: Explained,
  { verdict, permissions, bans, ruling }: Answer,
  architecture: Architecture,
): string[] {
  const { nesting, placement } = architecture;
  const acyclicAround = ({ boxes }: Explained): Element[] =>
    boxes.flatMap(({ element }) => nesting.markedWith('acyclic', element.id));
  const shared = new Set(acyclicAround(from).filter((marked) => acyclicAround(to).includes(marked)));
  const needsSame = permissions.some(
    ({ needsSame, routes }) => needsSame ?? (routes.length > 0 && routes.every(({ same }) => same)),
  );
  const guarded = ruling
    ? [ruling.bypassed?.box ?? []].flat()
    : to.boxes.filter((box) => verdict !== 'forbidden' && placement.publicFiles.globsOf(box).length > 0);
  const isWarning = (box: Box): boolean => architecture.has('warn', box);
  const bansOnlyWarn = bans.length > 0 && bans.every(({ words }) => words.has('warn'));
  const onlyWarns =
    ruling?.onlyWarns ??
    (verdict !== 'allowed' && verdict !== 'not-judged' && (bansOnlyWarn || from.boxes.every(isWarning)));
  const sparesSame = !ruling && bans.length > 0 && bans.every(({ words }) => words.has('except-same'));
  return [
    ...guarded.map(
      (box) =>
        `Other components may import only the public files of ${box.name}: ${placement.publicFiles
          .globsOf(box)
          .map(({ text }) => text)
          .join(', ')}.`,
    ),
    ...(sparesSame ? ['The ban does not hold where (*) matches the same name.'] : []),
    ...(onlyWarns ? [ONLY_WARNS] : []),
    ...(needsSame ? ['An arrow permits it only where (*) matches the same name.'] : []),
    ...[...shared].map((marked) => `It must close no cycle in ${displayName(marked)}.`),
  ];
}

function explainPair(from: Explained, to: Explained, view: ImportsView, project: Project): PairExplanation {
  const answer = answerFor(from, to, view, project);
  const { verdict, permissions, bans } = answer;
  const statuses = new Map<Dependency, ImportStatus>(
    view.imports.map(({ dependency, status }) => [dependency, status]),
  );
  const between = [...new Set([...view.dependencies, ...statuses.keys()])].filter(
    (edge) => from.covers(edge.from) && to.isUsedBy(edge),
  );
  const placesOf = (links: readonly Link[]): PairExplanation['arrows'] =>
    [...new Set(links.map(({ place }) => place))].map(({ text, file, line }) => ({ text, file, line }));
  return {
    verdict,
    arrows: placesOf(permissions.flatMap(arrowsBehind)),
    bans: placesOf(bans),
    limits: limitsOf(from, to, answer, view.architecture),
    imports: between.map((edge) => ({
      file: edge.from,
      line: edge.line,
      target: edge.to,
      status: statuses.get(edge) ?? 'allowed',
    })),
  };
}

/** One explanation for each diagram that knows what is named. */
export async function explain(
  project: Project,
  names: readonly TypedName[],
  ruleIds?: readonly string[],
): Promise<Explanation[]> {
  const explanations: Explanation[] = [];
  const known: string[] = [];
  let unknown = names[0]!;
  for (const [id, rule] of await loadDiagramRules(project, ruleIds)) {
    const view = await viewImports(project, id, rule);
    const subjects = names.map((name) => findSubject(name, view, project, names[0]!.path));
    const [from, to] = subjects;
    known.push(...view.architecture.binding.boxes.map(({ name }) => name));
    if (!from || subjects.includes(undefined)) unknown = names[subjects.indexOf(undefined)]!;
    else
      explanations.push({
        rule: id,
        from: from.explanation,
        ...(to && { to: to.explanation, pair: explainPair(from, to, view, project) }),
      });
  }
  if (explanations.length > 0) return explanations;
  const candidates = /[/.]/.test(unknown.text) ? project.graph.files.slice(0, 5000) : known;
  const remedy = `${didYouMean(unknown.text, candidates)}Name a file, a component, or a package as npm:NAME.`;
  throw new ArchfreezeError(`"${unknown.text}" is neither a file nor a component.`, remedy);
}
