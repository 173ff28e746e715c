// The sentences for a violation of a diagram, such as "Domain may not use Web".
import { sortedUnique } from '../../core/collections.js';
import { formatPlace } from '../../core/error.js';
import { isOutside } from '../../core/paths.js';
import type { Finding } from '../../core/rule.js';
import { listSome, shorten } from '../../core/text.js';
import { displayName, type Link } from '../../diagram/model.js';
import type { Architecture } from './architecture.js';
import { type Box, isOverlapping } from './box.js';
import type { Ruling } from './judge.js';
import type { GuardedFolder } from './public-files.js';
import type { Route } from './routes.js';

export type Wording = Pick<Finding, 'message' | 'details' | 'group' | 'strict' | 'onlyWarns'>;

const LONGEST_REASON = 300;

export function nameOfEnd({ binding }: Architecture, id: string): string {
  return displayName(binding.elements.get(id)!);
}

/** The names that a component's arrows lead to, less those that it is banned from. */
export function allowedNames(architecture: Architecture, box: Box): string[] {
  if (architecture.isOpen || isOverlapping(box)) return ['all that is not banned'];
  const isWhole = ({ words }: Link): boolean => !words.has('except-type-only') && !words.has('except-same');
  const banned = new Set(
    architecture
      .bansOf(box)
      .filter(isWhole)
      .map(({ to }) => to),
  );
  const routes = architecture
    .routesOf(box)
    .filter(({ last }) => !architecture.nesting.selfAndGroups(last.to).some((id) => banned.has(id)));
  const whole = new Set(routes.filter(({ typeOnly, same }) => !typeOnly && !same).map(({ last }) => last.to));
  // An arrow to a group around a `(*)` box does not let the many in it use each other.
  const { nesting, placement } = architecture;
  const keepsManyApart = placement.isMany(box) && architecture.permissionBetween(box, box).level === 'none';
  const nameOf = ({ last: { to }, typeOnly, same }: Route): string => {
    const limits = [
      typeOnly && !whole.has(to) && 'types only',
      same && !whole.has(to) && 'of the same name',
      keepsManyApart && to !== box.element.id && nesting.isWithin(box, to) && `but not another ${box.name}`,
    ].filter(Boolean);
    return nameOfEnd(architecture, to) + (limits.length > 0 ? ` (${limits.join(', ')})` : '');
  };
  return sortedUnique(routes.map(nameOf));
}

/** The notes on a box and on the groups around it. */
export function notesOn({ binding, nesting }: Architecture, { element }: Box): string[] {
  return nesting.selfAndGroups(element.id).flatMap((id) => binding.elements.get(id)!.notes);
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

function allowance(architecture: Architecture, box: Box): string {
  const names = allowedNames(architecture, box);
  const place = formatPlace(architecture.routesOf(box)[0]?.last.place ?? box.element.place);
  const allowed = names.length > 0 ? `may use: ${listSome(names, 12)}` : 'may use no other component';
  return `${box.name} ${allowed} (${place})`;
}

function describeBan(architecture: Architecture, { from, to, place }: Link): string {
  return `${nameOfEnd(architecture, from)} --x ${nameOfEnd(architecture, to)} is a ban (${formatPlace(place)})`;
}

function wordUndrawn(
  architecture: Architecture,
  { from, strict, onlyWarns }: Ruling,
  target: string,
): Wording {
  const what = isOutside(target) ? 'packages that are not drawn' : 'files in no component';
  const message = `${from.name} may not use ${target}, which is in no component`;
  return {
    ...withReasons(message, notesOn(architecture, from.box), [allowance(architecture, from.box)]),
    group: `${from.box.name} may not use ${what}`,
    strict,
    onlyWarns,
  };
}

function whyNoPermit(architecture: Architecture, { from, to, permission }: Ruling): string[] {
  const idle = architecture.idleLinks(from.box, to!.box).map((link) => {
    const what = link.hidden ? 'A hidden arrow is for layout' : 'A line without a head is no arrow';
    return `${what}, and permits nothing (${formatPlace(link.place)})`;
  });
  const own = permission?.needsSame ? [`It may use only ${to!.box.name} (${from.instance})`] : [];
  return [...own, allowance(architecture, from.box), ...idle];
}

function wordBypass(
  architecture: Architecture,
  { from, to, strict, onlyWarns }: Ruling,
  { box, instance }: GuardedFolder,
): Wording {
  const reasons = notesOn(architecture, to!.box);
  const sentence = (user: string, used: string): string => `${user} may use only the public files of ${used}`;
  return {
    ...withReasons(sentence(from.name, architecture.placement.componentFor(box, instance).name), reasons, []),
    group: withReasons(
      sentence(from.box.name, `${from.box === box ? 'another ' : ''}${box.name}`),
      reasons,
      [],
    ).message,
    strict,
    onlyWarns,
  };
}

/** `isChain` is for a violation that is a chain of imports, and no single one. */
export function wordRefusal(
  architecture: Architecture,
  ruling: Ruling,
  target: string,
  isChain = false,
): Wording {
  const { from, to, permission, bans, bypassed, strict, onlyWarns } = ruling;
  if (!to) return wordUndrawn(architecture, ruling, target);
  if (bypassed) return wordBypass(architecture, ruling, bypassed);
  const ofImport = permission?.level === 'types' ? 'may use only the types of' : 'may not use';
  const verb = isChain ? 'may not reach' : ofImport;
  const reasons = [
    ...bans.flatMap(({ notes }) => notes),
    ...[from, to].flatMap(({ box }) => notesOn(architecture, box)),
  ];
  const isAnother = from.box === to.box || permission?.needsSame;
  const heading = `${from.box.name} ${verb} ${isAnother ? 'another ' : ''}${to.box.name}`;
  const details =
    bans.length > 0 ? bans.map((ban) => describeBan(architecture, ban)) : whyNoPermit(architecture, ruling);
  const used = from === to ? `another file of ${to.name}` : to.name;
  return {
    ...withReasons(`${from.name} ${verb} ${used}`, reasons, details),
    group: withReasons(heading, reasons, []).message,
    strict,
    onlyWarns,
  };
}
