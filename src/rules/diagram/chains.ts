// Finds the chains of imports that break an `<<indirect>>` ban, such as web/page.ts -> shared/prices.ts ->
// db/pool.ts.
import { getOrCreate, groupBy, memoize } from '../../core/collections.js';
import { explore } from '../../core/digraph.js';
import { type Dependency, loadsTarget, withoutOnlyNamed } from '../../core/graph.js';
import { LIMITS } from '../../core/limits.js';
import type { Link } from '../../diagram/model.js';
import type { Architecture, Permission } from './architecture.js';
import { refusal, type Ruling } from './judge.js';
import type { Component } from './placement.js';

export interface Chain {
  readonly ban: Link;
  readonly ruling: Ruling;
  readonly first: Dependency;
  /** From end to end. The middle of a long one is left out as "…". */
  readonly path: readonly string[];
}

export interface Chains {
  readonly chains: readonly Chain[];
  /** Where there are too many pairs of ends: the files of which only the nearest end was looked for. */
  readonly cutShort: readonly string[];
}

type Trail = ReadonlyMap<string, string | undefined>;
type Neighbours = Map<string, string[]>;

const MOST_STEPS = 24;

/** From a node toward the start of the exploration, and then `end`, so that no chain costs more than a few steps. */
function stepsFrom(trail: Trail, node: string, end: readonly string[]): string[] {
  const steps: string[] = [];
  let step: string | undefined = node;
  for (; step !== undefined && steps.length < MOST_STEPS; step = trail.get(step)) steps.push(step);
  return step === undefined ? [...steps, end.at(-1)!] : [...steps, '…', ...end];
}

/** For each node, the start from which it was reached. */
function originsIn(trail: Trail): Map<string, string> {
  const origins = new Map<string, string>();
  for (const [node, before] of trail) origins.set(node, before === undefined ? node : origins.get(before)!);
  return origins;
}

/** The part of the import graph that lies between one ban's ends. A chain ends at its first target. */
class ChainSearch {
  private readonly importsOf = new Map<string, Dependency[]>();
  private readonly targets = new Map<string, readonly Component[]>();
  private readonly importersOfTarget: Neighbours = new Map();
  private readonly backward: Neighbours = new Map();
  private readonly sources = new Set<string>();
  /** Thousands of chains share a few rulings. */
  private readonly rulings = new Map<Permission, Ruling>();

  constructor(
    private readonly architecture: Architecture,
    private readonly ban: Link,
    importsOf: ReadonlyMap<string, readonly Dependency[]>,
  ) {
    const { placement } = architecture;
    const [isSource, isTarget] = (['from', 'to'] as const).map((end) => {
      const boxes = new Set(architecture.nesting.boxesAt(ban, end));
      return memoize((components: readonly Component[]) => components.some(({ box }) => boxes.has(box)));
    });
    for (const file of importsOf.keys())
      if (isSource!(placement.positionOf(file).all)) this.sources.add(file);
    const reached = new Set(this.sources);
    for (const file of reached) {
      const kept: Dependency[] = [];
      for (const edge of importsOf.get(file) ?? []) {
        const components = placement.positionOf(placement.addressOf(edge)).all;
        const isEnd = isTarget!(components);
        if (!isEnd && !importsOf.has(edge.to)) continue;
        if (isEnd) this.targets.set(edge.to, components);
        else reached.add(edge.to);
        getOrCreate(isEnd ? this.importersOfTarget : this.backward, edge.to, () => []).push(file);
        kept.push(edge);
      }
      this.importsOf.set(file, kept);
    }
  }

  /** One search for each file at the smaller end, unless that finds more pairs than anyone could work off. */
  run(): Chains {
    const importers = [...this.importersOfTarget.values()].flat();
    const leadsThere = explore(this.backward, importers);
    const sources = [...this.sources].filter((file) => leadsThere.has(file));
    const forward: Neighbours = new Map();
    const isForward = sources.length < this.targets.size;
    const onward = (file: string): string[] =>
      this.importsOf
        .get(file)!
        .map(({ to }) => to)
        .filter((to) => this.targets.has(to) || leadsThere.has(to));
    if (isForward)
      for (const file of leadsThere.keys()) if (!this.targets.has(file)) forward.set(file, onward(file));

    const chains: Chain[] = [];
    for (const end of isForward ? sources : this.targets.keys()) {
      const paths = isForward ? this.pathsFrom(end, explore(forward, onward(end))) : this.pathsTo(end);
      for (const path of paths) this.add(path, chains);
      if (chains.length > LIMITS.chains)
        return { chains: this.nearest(sources, leadsThere), cutShort: sources };
    }
    return { chains, cutShort: [] };
  }

  private pathsFrom(source: string, trail: Trail): string[][] {
    const origins = originsIn(trail);
    return [...trail.keys()]
      .filter((node) => this.targets.has(node))
      .map((target) => stepsFrom(trail, target, [origins.get(target)!, source]).reverse());
  }

  private pathsTo(target: string): string[][] {
    const trail = explore(this.backward, this.importersOfTarget.get(target)!);
    return [...trail.keys()]
      .filter((node) => this.sources.has(node))
      .map((file) => stepsFrom(trail, file, [target]));
  }

  private nearest(sources: readonly string[], trail: Trail): Chain[] {
    const origins = originsIn(trail);
    const chains: Chain[] = [];
    for (const source of sources) {
      const last = this.importsOf.get(origins.get(source)!)!.find(({ to }) => this.targets.has(to))!;
      this.add(stepsFrom(trail, source, [last.to]), chains);
    }
    return chains;
  }

  /** A single import is found as any ban finds it. */
  private add(path: readonly string[], chains: Chain[]): void {
    const { architecture, ban } = this;
    const [source, next] = path as [string, string];
    if (path.length < 3 || path.at(-1) === source) return;
    for (const from of architecture.placement.positionOf(source).all) {
      for (const to of this.targets.get(path.at(-1)!)!) {
        const permission = architecture.permission(from, to);
        if (!permission.bans.includes(ban)) continue;
        const first = this.importsOf.get(source)!.find((edge) => edge.to === next)!;
        const ruling = getOrCreate(this.rulings, permission, () =>
          refusal(architecture, { from, to, permission, bans: [ban] }),
        );
        chains.push({ ban, first, path, ruling });
        return;
      }
    }
  }
}

export function findChains(
  architecture: Architecture,
  dependencies: readonly Dependency[],
): Map<Link, Chains> {
  const bans = architecture.bans.filter(({ words }) => words.has('indirect'));
  const importsByFile = memoize((withTypes: boolean) =>
    groupBy(
      withTypes ? withoutOnlyNamed(dependencies) : dependencies.filter(loadsTarget),
      ({ from }) => from,
    ),
  );
  const countsTypes = ({ words }: Link): boolean =>
    words.has('all-imports') && !words.has('except-type-only');
  return new Map(
    bans.map((ban) => [ban, new ChainSearch(architecture, ban, importsByFile(countsTypes(ban))).run()]),
  );
}
