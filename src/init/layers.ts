// Puts parts in an order of layers, and chooses the fewest arrows that allow the imports which follow that order.
//
// Say that 30 files of web import domain, 10 of web import db, 20 of domain import db, and 1 of db imports web. The
// order web, domain, db has the least against it. Its arrows are web --> domain and domain --> db. These imply web
// --> db, and the one import from db to web becomes debt.
import { sum } from '../core/collections.js';
import { leastFeedbackOrder } from '../core/ordering.js';
import type { Part } from './part.js';
import type { Usage } from './usage.js';

export interface Arrow {
  readonly from: Part;
  readonly to: Part;
  readonly typeOnly: boolean;
  /** Set if a package.json or a tsconfig asks for it, and no import does yet. */
  readonly isOnlyDeclared?: boolean;
}

export interface Layers {
  /** The parts in their order, from the top layer to the bottom one. */
  readonly parts: readonly Part[];
  /** The arrows to draw. An arrow that a path of others implies is left out. */
  readonly arrows: readonly Arrow[];
  /** All that each part may use, by any path. */
  readonly below: ReadonlyMap<Part, ReadonlySet<Part>>;
  /** The uses that would close a cycle. */
  readonly upward: readonly Arrow[];
  /** How many files import values against the order, and how many import values at all. */
  readonly debt: number;
  readonly weight: number;
}

/** What decides about an arrow, besides the number of imports. arrow-policy.ts has the answers. */
export interface ArrowPolicy {
  /** `opened` is the number of files behind the used part that the user has nothing to do with. */
  isStray(user: Part, used: Part, usage: Usage<Part>, opened?: number): boolean;
  /** Whether a use is debt however common it is. */
  isBackwards(user: Part, used: Part): boolean;
  /** Whether a package.json or a tsconfig says that one needs the other. */
  isDeclared(user: Part, used: Part): boolean;
  isForTypes(user: Part, used: Part): boolean;
}

/** A file that imports a value says as much about the order as this many files that import only types. */
const VOTES_OF_A_VALUE = 20;
/** The number of imported files only breaks a tie, so it always weighs less than one vote. */
const WEIGHT_OF_A_VOTE = 100;

/** For each part, all the parts that a path of arrows leads to. It is kept up to date as arrows are added. */
class Closure {
  readonly below: Map<Part, Set<Part>>;

  constructor(parts: readonly Part[]) {
    this.below = new Map(parts.map((part) => [part, new Set()]));
  }

  leads(from: Part, to: Part): boolean {
    return this.below.get(from)!.has(to);
  }

  add({ from, to }: Arrow): void {
    if (this.leads(from, to)) return;
    const gained = [to, ...this.below.get(to)!];
    for (const [part, below] of this.below)
      if (part === from || below.has(from)) for (const one of gained) below.add(one);
  }
}

function ordered(usage: Usage<Part>, policy: ArrowPolicy): Part[] {
  const { holders } = usage;
  // Files that import values decide. Types break a tie, and after them how much of the other is imported.
  const weightOf = (user: Part, used: Part): number => {
    const use = usage.usesOf(user).get(used);
    if (!use) return policy.isDeclared(user, used) ? 1 : 0;
    if (policy.isBackwards(user, used)) return 0;
    const votes = use.valueImporters.size * VOTES_OF_A_VALUE + (use.importers.size - use.valueImporters.size);
    return votes * WEIGHT_OF_A_VOTE + Math.min(use.targets.size, WEIGHT_OF_A_VOTE - 1);
  };
  return leastFeedbackOrder(holders.map((user) => holders.map((used) => weightOf(user, used)))).map(
    (at) => holders[at]!,
  );
}

export function arrange(usage: Usage<Part>, policy: ArrowPolicy): Layers {
  const parts = ordered(usage, policy);
  const rank = new Map(parts.map((part, at) => [part, at]));
  const drop = ({ from, to }: Arrow): number => rank.get(to)! - rank.get(from)!;
  const arrowFor = (from: Part, to: Part): Arrow[] => {
    const use = usage.usesOf(from).get(to);
    if (use) return [{ from, to, typeOnly: use.valueImporters.size === 0 && policy.isForTypes(from, to) }];
    return from !== to && policy.isDeclared(from, to)
      ? [{ from, to, typeOnly: false, isOnlyDeclared: true }]
      : [];
  };
  const all = parts.flatMap((from) => parts.flatMap((to) => arrowFor(from, to)));
  // From the bottom up and short steps first, so that the long ones are found to be implied.
  const downward = all
    .filter((arrow) => drop(arrow) > 0 && !policy.isBackwards(arrow.from, arrow.to))
    .sort((a, b) => rank.get(b.from)! - rank.get(a.from)! || drop(a) - drop(b));
  const [anyhow, withValues] = [new Closure(parts), new Closure(parts)];
  const arrows: Arrow[] = [];
  for (const arrow of downward) {
    const { from, to, typeOnly } = arrow;
    if ((typeOnly ? anyhow : withValues).leads(from, to)) continue;
    const untouched = [...anyhow.below.get(to)!].filter(
      (part) => usage.weight(from, part) === 0 && !anyhow.leads(from, part),
    );
    if (policy.isStray(from, to, usage, sum(untouched.map(({ files }) => files.length)))) continue;
    arrows.push(arrow);
    anyhow.add(arrow);
    if (!typeOnly) withValues.add(arrow);
  }
  const upward = all.filter((arrow) => drop(arrow) < 0);
  const weightOf = (some: readonly Arrow[]): number =>
    sum(some.map(({ from, to }) => usage.valueWeight(from, to)));
  return {
    parts,
    arrows: arrows.sort((a, b) => rank.get(a.from)! - rank.get(b.from)! || drop(a) - drop(b)),
    below: anyhow.below,
    upward,
    debt: weightOf(upward),
    weight: weightOf(all),
  };
}
