// An `Architecture` is a diagram applied to a project. It knows which box each file is in, and which arrows and bans
// apply to each box.
import { getOrCreate, groupBy, memoize } from '../../core/collections.js';
import type { RuleSettings } from '../../core/rule.js';
import { type BoxWord, isPermit, type Link } from '../../diagram/model.js';
import type { Binding } from './binding.js';
import { type Box, isOverlapping } from './box.js';
import { Nesting } from './nesting.js';
import { type Component, Placement } from './placement.js';
import { linksOf, type Route, Routes } from './routes.js';

export interface Permission {
  readonly level: 'none' | 'types' | 'all';
  /** What gives it. None where a component uses itself, or where all is permitted that is not banned. */
  readonly routes: readonly Route[];
  /** Those that an import of a value breaks. Those that only warn come last. */
  readonly bans: readonly Link[];
  /** Whether an arrow would give it, if `(*)` had matched the same name at both ends. */
  readonly needsSame?: boolean;
}

export const FREE: Permission = { level: 'all', routes: [], bans: [] };

function mayBeSame(from: Component, to: Component): boolean {
  return from.instance === to.instance || from.instance === '' || to.instance === '';
}

export function arrowsBehind({ routes }: Permission): Link[] {
  return routes.flatMap(linksOf);
}

/** What a diagram means: which box a file is in, and what each box may use. */
export class Architecture {
  /** The links that permit something. */
  readonly arrows: readonly Link[];
  readonly bans: readonly Link[];
  /** Whether all is permitted that is not banned. */
  readonly isOpen: boolean;
  /** False if all its boxes are overlapping. It then says nothing about the code that they do not hold. */
  readonly hasComponents: boolean;
  readonly nesting: Nesting;
  readonly placement: Placement;
  readonly componentsOf: Placement['componentsOf'];
  private readonly routes: Routes;
  private readonly bansFrom: ReadonlyMap<string, readonly Link[]>;
  private readonly permissions = new Map<Component, Map<Component, Permission>>();

  /** `pathOf` gives the path by which a file is placed, if not its own, or undefined to leave it out of all boxes. */
  constructor(
    readonly binding: Binding,
    hiddenArrows: RuleSettings['hiddenArrows'],
    pathOf = (target: string): string | undefined => target,
  ) {
    this.nesting = new Nesting(binding);
    const isAtOverlapping = (link: Link, end: 'from' | 'to'): boolean => {
      const boxes = this.nesting.boxesAt(link, end);
      return boxes.length > 0 && boxes.every(isOverlapping);
    };
    const permits = binding.links.filter(
      (link) => isPermit(link) && (!link.hidden || hiddenArrows === 'allow'),
    );
    this.arrows = binding.boxes.some(isOverlapping)
      ? permits.filter((link) => !isAtOverlapping(link, 'from') && !isAtOverlapping(link, 'to'))
      : permits;
    this.hasComponents = !binding.boxes.every(isOverlapping);
    this.bans = binding.links.filter(({ kind }) => kind === 'ban');
    this.isOpen = this.arrows.length === 0 && this.bans.length > 0;
    this.bansFrom = groupBy(this.bans, ({ from }) => from);
    this.placement = new Placement(binding, this.nesting, pathOf);
    this.componentsOf = this.placement.componentsOf;
    this.routes = new Routes(this.arrows, this.nesting);
  }

  /** A name that no other component has. Two boxes may have the same title, and then their ids tell them apart. */
  readonly uniqueNameOf = memoize((component: Component): string => {
    const { box, name } = component;
    const first = this.binding.boxes.find((other) => other.name === box.name);
    return first === box ? name : `${name} (${box.element.id})`;
  });

  readonly componentNameOf = (target: string): string | undefined => {
    const [component] = this.componentsOf(target);
    return component && this.uniqueNameOf(component);
  };

  permission(from: Component, to: Component): Permission {
    if (from === to && !isOverlapping(from.box)) return FREE;
    const known = getOrCreate(this.permissions, from, () => new Map<Component, Permission>());
    return getOrCreate(known, to, () => this.decide(from, to));
  }

  /** For whole boxes. Within a `(*)` box, it is what one of the many may do with another. */
  permissionBetween(from: Box, to: Box): Permission {
    const { placement } = this;
    const isMany = from === to && placement.isMany(from);
    return this.permission(
      placement.componentFor(from, isMany ? 'one' : ''),
      placement.componentFor(to, isMany ? 'another' : ''),
    );
  }

  /** The boxes of which a box may use some part without failing. Any use of the others fails. */
  boxesInReachOf(box: Box): readonly Box[] {
    if (this.isOpen || this.has('warn', box)) return this.binding.boxes;
    const atHeads = this.routesOf(box).flatMap(({ last }) => this.nesting.boxesAt(last, 'to'));
    return [box, ...this.nesting.companionsOf(box), ...atHeads, ...this.bannedFrom(box)];
  }

  /** The routes that start at a box, or at a group around it. */
  routesOf({ element }: Box): readonly Route[] {
    return this.routes.from(element.id);
  }

  readonly bansOf = memoize(({ element }: Box): readonly Link[] =>
    [...this.nesting.tailsFor(element.id)].flatMap((id) => this.bansFrom.get(id) ?? []),
  );

  /** The boxes at the far end of its bans. */
  readonly bannedFrom = memoize(
    (box: Box): ReadonlySet<Box> =>
      new Set(this.bansOf(box).flatMap((ban) => this.nesting.boxesAt(ban, 'to'))),
  );

  /** Whether a box, or a group around it, has a word. */
  has(word: BoxWord, { element }: Box): boolean {
    return this.nesting.markedWith(word, element.id).length > 0;
  }

  /** Links between two components that look like permission but are none. */
  idleLinks(from: Box, to: Box): Link[] {
    const [starts, ends] = [from, to].map(({ element }) => this.nesting.selfAndGroups(element.id));
    const joins = (a: string, b: string): boolean => starts!.includes(a) && ends!.includes(b);
    return this.binding.links.filter((link) =>
      link.kind === 'line'
        ? joins(link.from, link.to) || joins(link.to, link.from)
        : link.hidden && isPermit(link) && joins(link.from, link.to),
    );
  }

  private decide(from: Component, to: Component): Permission {
    const bans = this.bansBetween(from, to);
    const byArrows = this.byArrows(from, to);
    if (bans.length === 0) return byArrows;
    const sparesTypes = bans.every(({ words }) => words.has('except-type-only'));
    return sparesTypes
      ? { ...byArrows, level: byArrows.level === 'none' ? 'none' : 'types', bans }
      : { level: 'none', routes: [], bans };
  }

  /** An interface and its provider are one. Two of the many in a `(*)` box are not. */
  private isOwnCode(from: Component, to: Component): boolean {
    return this.nesting.belongTogether(from.box.element.id, to.box.element.id) && mayBeSame(from, to);
  }

  private bansBetween(from: Component, to: Component): Link[] {
    const [fromId, toId] = [from.box.element.id, to.box.element.id];
    const heads = this.nesting.headsFor(toId);
    // Within its own code, only a ban that stands right between the two counts.
    const standsBetween = this.isOwnCode(from, to)
      ? (ban: Link) => ban.from === fromId && ban.to === toId && (fromId !== toId || isOverlapping(from.box))
      : (ban: Link) => heads.has(ban.to);
    const hasSameName = from.instance !== '' && from.instance === to.instance;
    const bans = this.bansOf(from.box).filter(
      (ban) => standsBetween(ban) && !(hasSameName && ban.words.has('except-same')),
    );
    return bans.sort((a, b) => Number(a.words.has('warn')) - Number(b.words.has('warn')));
  }

  private byArrows(from: Component, to: Component): Permission {
    const { nesting } = this;
    if (this.isOpen || this.isOwnCode(from, to) || isOverlapping(from.box) || isOverlapping(to.box))
      return FREE;

    // Two of the many in one box need an arrow from it to itself, or to its interface.
    const joinsMany = ({ last, before }: Route): boolean =>
      !before && (last.from === last.to || nesting.isInterface(last.to));
    const areTogether = nesting.belongTogether(from.box.element.id, to.box.element.id);
    const heads = nesting.headsFor(to.box.element.id);
    const drawn = this.routesOf(from.box).filter(
      (route) => heads.has(route.last.to) && (!areTogether || joinsMany(route)),
    );
    const routes = drawn.filter(({ same }) => !same || mayBeSame(from, to));
    if (routes.length === 0) return { level: 'none', routes, bans: [], needsSame: drawn.length > 0 };
    return { level: routes.every(({ typeOnly }) => typeOnly) ? 'types' : 'all', routes, bans: [] };
  }
}
