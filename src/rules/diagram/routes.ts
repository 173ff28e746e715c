// Works out which boxes a box may use: those that it has an arrow to, and within `<<layers>>` those that a path of
// arrows leads to.
import { getOrCreate, groupBy, memoize } from '../../core/collections.js';
import type { Link } from '../../diagram/model.js';
import type { Nesting } from './nesting.js';

/**
 * One arrow, or a path of arrows through layers. If any of its arrows is <<type-only>> or <<same>>, the whole route
 * is.
 */
export interface Route {
  readonly last: Link;
  readonly before?: Route;
  readonly typeOnly: boolean;
  readonly same: boolean;
}

function extended(before: Route | undefined, last: Link): Route {
  const typeOnly = before?.typeOnly === true || last.words.has('type-only');
  return { last, before, typeOnly, same: before?.same === true || last.words.has('same') };
}

const NO_LIMITS = '';

function limitsOf({ typeOnly, same }: Route): string {
  return (typeOnly ? 'type-only ' : NO_LIMITS) + (same ? 'same' : NO_LIMITS);
}

export function linksOf(route: Route): Link[] {
  const links: Link[] = [];
  for (let step: Route | undefined = route; step; step = step.before) links.push(step.last);
  return links.reverse();
}

export class Routes {
  private readonly arrowsFrom: ReadonlyMap<string, readonly Link[]>;

  constructor(
    private readonly arrows: readonly Link[],
    private readonly nesting: Nesting,
  ) {
    this.arrowsFrom = groupBy(arrows, ({ from }) => from);
  }

  /** The routes that start at a box: its own arrows first, and then the shortest paths. */
  readonly from = memoize((id: string): readonly Route[] => {
    const direct = this.arrowsOf(id).map((link) => extended(undefined, link));
    const layers = this.nesting.markedWith('layers', id).findLast((group) => group.id !== id);
    return layers ? [...direct, ...this.paths(direct, layers.id)] : direct;
  });

  private arrowsOf(id: string): Link[] {
    return [...this.nesting.tailsFor(id)].flatMap((one) => this.arrowsFrom.get(one) ?? []);
  }

  private isWithin(layersId: string, { from, to }: Link): boolean {
    return [from, to].every((id) => id !== layersId && this.nesting.selfAndGroups(id).includes(layersId));
  }

  /**
   * Within a group of layers, gives the arrows with which a path can go on after it has arrived at a box or a group.
   */
  private readonly nextArrowsIn = memoize((layersId: string) => {
    const fromInside = new Map<string, Link[]>();
    for (const link of this.arrows.filter((one) => this.isWithin(layersId, one)))
      for (const group of this.nesting.selfAndGroups(link.from).slice(1))
        getOrCreate(fromInside, group, () => []).push(link);
    return memoize((head: string) => [
      ...this.arrowsOf(head).filter((link) => this.isWithin(layersId, link)),
      ...(fromInside.get(head) ?? []),
    ]);
  });

  private paths(direct: readonly Route[], layersId: string): Route[] {
    // A second route to a box is kept only if it has other limits than the first, and the first has some.
    const limitsSeenAt = new Map<string, string[]>();
    const queue: Route[] = [];
    const addIfUseful = (route: Route): void => {
      const limits = limitsOf(route);
      const seen = getOrCreate(limitsSeenAt, route.last.to, () => []);
      if (seen.includes(NO_LIMITS) || seen.includes(limits)) return;
      seen.push(limits);
      queue.push(route);
    };
    for (const route of direct) if (this.isWithin(layersId, route.last)) addIfUseful(route);
    for (const route of queue)
      for (const link of this.nextArrowsIn(layersId)(route.last.to)) addIfUseful(extended(route, link));
    return queue.filter(({ before }) => before);
  }
}
