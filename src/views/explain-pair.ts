// Answers `archfreeze explain A B` for one diagram: whether A may use B, by which arrows or bans, and which imports do so.
import type { Dependency } from '../core/graph.js';
import { isOutside } from '../core/paths.js';
import { ONLY_WARNS } from '../core/rule.js';
import { displayName, type Element, type Link } from '../diagram/model.js';
import type { Project } from '../project/project.js';
import { type Architecture, arrowsBehind, type Permission } from '../rules/diagram/architecture.js';
import { type Box, isOverlapping } from '../rules/diagram/box.js';
import { judge, type Ruling } from '../rules/diagram/judge.js';
import type { ImportStatus, ImportsView } from './imports-view.js';
import type { Explained } from './explain-subject.js';

export interface PairExplanation {
  readonly verdict: 'allowed' | 'types-only' | 'forbidden' | 'not-judged';
  readonly arrows: readonly { text: string; file: string; line: number }[];
  readonly bans: readonly { text: string; file: string; line: number }[];
  /** The restrictions that still apply although the import is allowed. */
  readonly limits: readonly string[];
  readonly imports: readonly { file: string; line: number; target: string; status: ImportStatus }[];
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

export function explainPair(
  from: Explained,
  to: Explained,
  view: ImportsView,
  project: Project,
): PairExplanation {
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
