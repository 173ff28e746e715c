import { sortedUnique } from '../../core/collections.js';
import { formatPlace } from '../../core/error.js';
import { isOutside } from '../../core/paths.js';
import type { Finding } from '../../core/rule.js';
import { listSome, shorten } from '../../core/words.js';
import { displayName, type Link } from '../../diagram/model.js';
import type { Architecture } from './architecture.js';
import type { Component } from './binding.js';
import type { Verdict } from './judge.js';
import type { Route } from './routes.js';

export type Wording = Pick<Finding, 'message' | 'details' | 'remedy' | 'group' | 'strict'>;

const LONGEST_REASON = 300;

export function nameOfEnd({ binding }: Architecture, id: string): string {
  return displayName(binding.elements.get(id)!);
}

/** The names that a component's arrows lead to, less those that it is banned from. */
export function allowedNames(architecture: Architecture, component: Component): string[] {
  if (architecture.isOpen) return ['all that is not banned'];
  const banned = new Set(architecture.bansOf(component).map(({ to }) => to));
  const routes = architecture
    .routesOf(component)
    .filter(({ last }) => !architecture.nesting.lineage(last.to).some((id) => banned.has(id)));
  const whole = new Set(routes.filter(({ typeOnly, same }) => !typeOnly && !same).map(({ last }) => last.to));
  const nameOf = ({ last: { to }, typeOnly, same }: Route): string => {
    const limits = whole.has(to)
      ? []
      : [typeOnly && 'types only', same && 'of the same name'].filter(Boolean);
    return nameOfEnd(architecture, to) + (limits.length > 0 ? ` (${limits.join(', ')})` : '');
  };
  return sortedUnique(routes.map(nameOf));
}

/** The notes on a box and on the groups around it. */
export function notesOn({ binding, nesting }: Architecture, { element }: Component): string[] {
  return nesting.lineage(element.id).flatMap((id) => binding.elements.get(id)!.notes);
}

/** The first reason ends the message, and the others are details. */
export function withReasons(
  message: string,
  reasons: readonly string[],
  details: readonly string[],
): { message: string; details: string[] } {
  const [first, ...others] = [...new Set(reasons)].map((reason) => shorten(reason, LONGEST_REASON));
  return {
    message: first === undefined ? message : `${message}: ${first}`,
    details: [...others, ...details],
  };
}

function allowance(architecture: Architecture, component: Component): string {
  const names = allowedNames(architecture, component);
  const place = formatPlace(architecture.routesOf(component)[0]?.last.place ?? component.element.place);
  const allowed = names.length > 0 ? `may use: ${listSome(names, 12)}` : 'may use no other component';
  return `${component.name} ${allowed} (${place})`;
}

function describeBan(architecture: Architecture, { from, to, place }: Link): string {
  return `${nameOfEnd(architecture, from)} --x ${nameOfEnd(architecture, to)} is a ban (${formatPlace(place)})`;
}

function wordUndrawn(architecture: Architecture, { from }: Verdict, target: string): Wording {
  const what = isOutside(target) ? 'packages that are not drawn' : 'files in no component';
  const message = `${from.name} may not use ${target}, which is in no component`;
  return {
    ...withReasons(message, notesOn(architecture, from.component), [allowance(architecture, from.component)]),
    remedy: 'Change the code, or draw a component for it and an arrow to that.',
    group: `${from.component.name} may not use ${what}`,
    strict: architecture.isStrict(from.component),
  };
}

function whyNoPermit(architecture: Architecture, { from, to, permission }: Verdict): string[] {
  const idle = architecture.idleLinks(from.component, to!.component).map((link) => {
    const what = link.hidden ? 'A hidden arrow is for layout' : 'A line without a head is no arrow';
    return `${what}, and permits nothing (${formatPlace(link.place)})`;
  });
  const own = permission?.needsSame ? [`It may use only ${to!.component.name} (${from.instance})`] : [];
  return [...own, allowance(architecture, from.component), ...idle];
}

/** `chainOf` holds the bans that a chain of imports breaks, for a violation that is no single import. */
export function wordRefusal(
  architecture: Architecture,
  verdict: Verdict,
  target: string,
  chainOf?: readonly Link[],
): Wording {
  const { from, to, permission } = verdict;
  if (!to) return wordUndrawn(architecture, verdict, target);
  const bans = chainOf ?? permission!.bans;
  const verb = chainOf
    ? 'may not reach'
    : permission?.level === 'types'
      ? 'may use only the types of'
      : 'may not use';
  const reasons = [
    ...bans.flatMap(({ notes }) => notes),
    ...[from, to].flatMap(({ component }) => notesOn(architecture, component)),
  ];
  const isAnother = from.component === to.component || permission?.needsSame;
  const heading = `${from.component.name} ${verb} ${isAnother ? 'another ' : ''}${to.component.name}`;
  const details =
    bans.length > 0 ? bans.map((ban) => describeBan(architecture, ban)) : whyNoPermit(architecture, verdict);
  const arrow = architecture.binding.diagram.writer.arrowText(from.component.element, to.component.element);
  return {
    ...withReasons(`${from.name} ${verb} ${to.name}`, reasons, details),
    remedy: `Change the code, or ${bans.length > 0 ? 'lift the ban' : `draw "${arrow}"`} if the design has changed.`,
    group: withReasons(heading, reasons, []).message,
    strict: architecture.isStrict(from.component) || bans.some(({ words }) => words.has('strict')),
  };
}
