// Works out which boxes a box may use: those that it has an arrow to, and within `<<layers>>` those that a path of
// arrows leads to.
import { getOrCreate, groupBy, memoize } from '../../core/collections.js';
import type { Link } from '../../diagram/model.js';
import type { Nesting } from './nesting.js';

/** A path is as weak as its weakest arrow. */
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

  /** The arrows first, then the shortest path of each strength to each box. */
  readonly from = memoize((id: string): readonly Route[] => {
    const direct = this.arrowsOf(id).map((link) => extended(undefined, link));
    const stack = this.nesting.bearersOf('layers', id).findLast((group) => group.id !== id);
    return stack ? [...direct, ...this.paths(direct, stack.id)] : direct;
  });

  private arrowsOf(id: string): Link[] {
    return [...this.nesting.actingAs(id)].flatMap((one) => this.arrowsFrom.get(one) ?? []);
  }

  private isWithin(stack: string, { from, to }: Link): boolean {
    return [from, to].every((id) => this.nesting.lineage(id).indexOf(stack) > 0);
  }

  /** By the head of an arrow, the arrows that go on from what it stands for. */
  private readonly onwardIn = memoize((stack: string) => {
    const fromInside = new Map<string, Link[]>();
    for (const link of this.arrows.filter((one) => this.isWithin(stack, one)))
      for (const group of this.nesting.lineage(link.from).slice(1))
        getOrCreate(fromInside, group, () => []).push(link);
    return memoize((head: string) => [
      ...this.arrowsOf(head).filter((link) => this.isWithin(stack, link)),
      ...(fromInside.get(head) ?? []),
    ]);
  });

  private paths(direct: readonly Route[], stack: string): Route[] {
    const seen = new Map<string, number>();
    const isNew = ({ last, typeOnly, same }: Route): boolean => {
      const [strength, known] = [1 << (Number(typeOnly) + 2 * Number(same)), seen.get(last.to) ?? 0];
      seen.set(last.to, known | strength);
      // Nothing is gained once a path permits all.
      return (known & (strength | 1)) === 0;
    };
    const queue = direct.filter((route) => this.isWithin(stack, route.last) && isNew(route));
    for (const route of queue)
      queue.push(
        ...this.onwardIn(stack)(route.last.to)
          .map((link) => extended(route, link))
          .filter(isNew),
      );
    return queue.filter(({ before }) => before);
  }
}
