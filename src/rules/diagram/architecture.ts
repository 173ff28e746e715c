import { getOrCreate, groupBy, memoize } from '../../core/collections.js';
import type { RuleSettings } from '../../core/rule.js';
import { isPermit, type Link } from '../../diagram/model.js';
import type { Binding } from './binding.js';
import type { Box } from './box.js';
import { Nesting } from './nesting.js';
import { type Component, type Import, Placement } from './placement.js';
import { linksOf, type Route, Routes } from './routes.js';

export interface Permission {
  readonly level: 'none' | 'types' | 'all';
  /** What gives it. None where a component uses itself, or where all is permitted that is not banned. */
  readonly routes: readonly Route[];
  readonly bans: readonly Link[];
  /** Whether an arrow would give it, if `(*)` had matched the same name at both ends. */
  readonly needsSame?: boolean;
}

const FREE: Permission = { level: 'all', routes: [], bans: [] };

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
    this.arrows = binding.links.filter(
      (link) => isPermit(link) && (!link.hidden || hiddenArrows === 'allow'),
    );
    this.bans = binding.links.filter(({ kind }) => kind === 'ban');
    this.isOpen = this.arrows.length === 0 && this.bans.length > 0;
    this.bansFrom = groupBy(this.bans, ({ from }) => from);
    this.nesting = new Nesting(binding);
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

  readonly componentsUsedBy = (edge: Import): readonly Component[] =>
    this.componentsOf(this.placement.addressOf(edge));

  permission(from: Component, to: Component): Permission {
    if (from === to) return FREE;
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

  /** The boxes of which `permission` may let a box use some part. It lets it use nothing of the others. */
  boxesInReachOf(box: Box): readonly Box[] {
    if (this.isOpen) return this.binding.boxes;
    const atHeads = this.routesOf(box).flatMap(({ last }) => this.nesting.boxesAt(last, 'to'));
    return [box, ...this.nesting.companionsOf(box), ...atHeads];
  }

  /** From a component, or from anything that stands for it. */
  routesOf({ element }: Box): readonly Route[] {
    return this.routes.from(element.id);
  }

  readonly bansOf = memoize(({ element }: Box): readonly Link[] =>
    [...this.nesting.actingAs(element.id)].flatMap((id) => this.bansFrom.get(id) ?? []),
  );

  /** Whether its violations are never frozen. */
  isStrict({ element }: Box): boolean {
    return this.nesting.bearersOf('strict', element.id).length > 0;
  }

  /** Links between two components that look like permission but are none. */
  idleLinks(from: Box, to: Box): Link[] {
    const [starts, ends] = [from, to].map(({ element }) => this.nesting.lineage(element.id));
    const joins = (a: string, b: string): boolean => starts!.includes(a) && ends!.includes(b);
    return this.binding.links.filter((link) =>
      link.kind === 'line'
        ? joins(link.from, link.to) || joins(link.to, link.from)
        : link.hidden && isPermit(link) && joins(link.from, link.to),
    );
  }

  private decide(from: Component, to: Component): Permission {
    const { nesting } = this;
    const [fromId, toId] = [from.box.element.id, to.box.element.id];
    const heads = nesting.reachedThrough(toId);
    const areTogether = nesting.belongTogether(fromId, toId);
    const isSame = from.instance === to.instance || from.instance === '' || to.instance === '';
    // An interface and its provider are one, unless a ban stands right between them.
    const isOwnCode = areTogether && isSame;
    const bans = this.bansOf(from.box).filter((ban) =>
      isOwnCode ? fromId !== toId && ban.from === fromId && ban.to === toId : heads.has(ban.to),
    );
    if (bans.length > 0) return { level: 'none', routes: [], bans };
    if (isOwnCode || this.isOpen) return FREE;

    // Two of the many in one box need an arrow from it to itself, or to its interface.
    const joinsMany = ({ last, before }: Route): boolean =>
      !before && (last.from === last.to || nesting.isInterface(last.to));
    const drawn = this.routesOf(from.box).filter(
      (route) => heads.has(route.last.to) && (!areTogether || joinsMany(route)),
    );
    const routes = drawn.filter(({ same }) => !same || isSame);
    if (routes.length === 0) return { level: 'none', routes, bans, needsSame: drawn.length > 0 };
    return { level: routes.every(({ typeOnly }) => typeOnly) ? 'types' : 'all', routes, bans };
  }
}
