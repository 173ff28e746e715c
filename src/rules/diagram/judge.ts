// Answers the question "may this file import that one?" for one diagram. The check and the gate both ask here.
import { memoize } from '../../core/collections.js';
import type { Dependency } from '../../core/graph.js';
import { isOutside } from '../../core/paths.js';
import type { RuleSettings } from '../../core/rule.js';
import type { Link } from '../../diagram/model.js';
import type { Architecture, Permission } from './architecture.js';
import type { Component, Import, Position } from './placement.js';
import type { GuardedFolder } from './public-files.js';

export interface Ruling {
  readonly allowed: boolean;
  readonly from: Component;
  /** Undefined if the target is not drawn. */
  readonly to?: Component;
  readonly permission?: Permission;
  /** The bans that the import breaks. Those that only warn come last. */
  readonly bans: readonly Link[];
  /** Set if arrows permit the import, but its target is not among the public files of this folder. */
  readonly bypassed?: GuardedFolder;
  /** Whether it is refused, but only with a warning. */
  readonly onlyWarns: boolean;
  /** Whether it is refused, and never frozen. */
  readonly strict: boolean;
}

type Judged = Import & Pick<Dependency, 'typeOnly'>;

function rulingBetween(
  architecture: Architecture,
  from: Component,
  to: Component,
  typeOnly: boolean,
): Ruling {
  const permission = architecture.permission(from, to);
  const allowed = permission.level === 'all' || (permission.level === 'types' && typeOnly);
  const bans = typeOnly
    ? permission.bans.filter(({ words }) => !words.has('except-type-only'))
    : permission.bans;
  const ruling = { allowed, from, to, permission, bans, onlyWarns: false, strict: false };
  return allowed ? ruling : refusal(architecture, ruling);
}

/** A ban decides how bad an import is, also where no arrow would permit it. */
export function refusal(
  architecture: Architecture,
  ruling: Omit<Ruling, 'allowed' | 'onlyWarns' | 'strict'>,
): Ruling {
  const { from, bans } = ruling;
  const bansOnlyWarn = bans.length > 0 && bans.every(({ words }) => words.has('warn'));
  return {
    ...ruling,
    allowed: false,
    onlyWarns: bansOnlyWarn || architecture.has('warn', from.box),
    strict: bans.some(({ words }) => words.has('strict')) || architecture.has('strict', from.box),
  };
}

/** A file in several components gets the benefit of each, but no ban is lifted. */
function byComponents(
  architecture: Architecture,
  { components: users }: Position,
  { components: used }: Position,
  typeOnly: boolean,
): Ruling | undefined {
  let best: Ruling | undefined;
  for (const from of users) {
    for (const to of used) {
      const ruling = rulingBetween(architecture, from, to, typeOnly);
      if (ruling.bans.length > 0 && !users.some((user) => used.includes(user))) return ruling;
      if (!best || (ruling.allowed && !best.allowed)) best = ruling;
    }
  }
  return best;
}

/** One ruling for each pair of boxes that a ban stands between, where at least one of the two is overlapping. */
function byOverlaps(architecture: Architecture, user: Position, used: Position, typeOnly: boolean): Ruling[] {
  const rulings: Ruling[] = [];
  for (const from of user.all) {
    const banned = architecture.bannedFrom(from.box);
    for (const to of user.components.includes(from) ? used.overlaps : used.all)
      if (banned.has(to.box)) rulings.push(rulingBetween(architecture, from, to, typeOnly));
  }
  return rulings.filter(({ bans }) => bans.length > 0);
}

function withPublicFiles(architecture: Architecture, ruling: Ruling, used: Position): Ruling {
  const { from } = ruling;
  const isWithin = ({ box, instance }: GuardedFolder): boolean =>
    (architecture.nesting.isWithin(from.box, box.element.id) ||
      architecture.nesting.belongTogether(from.box.element.id, box.element.id)) &&
    (instance === '' || from.instance === instance || from.instance.startsWith(`${instance}/`));
  const bypassed = used.privateTo.findLast((folder) => !isWithin(folder));
  return bypassed ? refusal(architecture, { ...ruling, bypassed }) : ruling;
}

/** Where an import breaks several things, one that fails goes before one that warns. */
function worstOf(rulings: readonly Ruling[]): Ruling {
  const worst = rulings.find(({ onlyWarns }) => !onlyWarns) ?? rulings[0]!;
  const bans = [...new Set([worst, ...rulings].flatMap((ruling) => ruling.bans))];
  return { ...worst, bans, strict: rulings.some(({ strict }) => strict) };
}

/** Undefined if the diagram says nothing about the import. */
export function judge(
  architecture: Architecture,
  dependency: Judged,
  consider: RuleSettings['consider'],
): Ruling | undefined {
  const { placement } = architecture;
  const user = placement.positionOf(dependency.from);
  if (user.all.length === 0) return undefined;
  const used = placement.positionOf(placement.addressOf(dependency));
  let ruling = byComponents(architecture, user, used, dependency.typeOnly);
  if (ruling?.allowed && used.privateTo.length > 0) ruling = withPublicFiles(architecture, ruling, used);
  const mustBeDrawn = consider === 'all' || (consider === 'project' && !isOutside(dependency.to));
  if (!ruling && mustBeDrawn && user.components[0])
    ruling = refusal(architecture, { from: user.components[0], bans: [] });
  if (user.overlaps.length + used.overlaps.length === 0) return ruling;

  const banned = byOverlaps(architecture, user, used, dependency.typeOnly);
  if (banned.length === 0) return ruling;
  return worstOf(ruling && ruling.bans.length > 0 ? [ruling, ...banned] : banned);
}

/** Leaves out the imports between boxes that may use each other freely, which are nearly all. */
export function possibleViolationsAmong(
  architecture: Architecture,
  dependencies: readonly Dependency[],
  consider: RuleSettings['consider'],
): Dependency[] {
  const { placement } = architecture;
  const { positionOf, looksAtImports } = placement;
  const answersFor = memoize<Position, Map<Position, boolean>>(() => new Map());
  let file: string | undefined;
  let answers = new Map<Position, boolean>();
  let isJudged = false;
  return dependencies.filter((dependency) => {
    if (dependency.from !== file) {
      file = dependency.from;
      const user = positionOf(file);
      isJudged = user.all.length > 0;
      answers = answersFor(user);
    }
    if (!isJudged) return false;
    const used = positionOf(looksAtImports ? placement.addressOf(dependency) : dependency.to);
    let isSuspect = answers.get(used);
    if (isSuspect === undefined) {
      // What is not drawn is judged by its target, so one ruling cannot stand for all of it.
      const mayBeRefusedAsUndrawn = used.components.length === 0 && consider !== 'diagram';
      isSuspect =
        mayBeRefusedAsUndrawn ||
        judge(architecture, { ...dependency, typeOnly: false }, consider)?.allowed === false;
      answers.set(used, isSuspect);
    }
    return isSuspect;
  });
}
