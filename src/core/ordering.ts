// Orders the nodes of a weighted graph so that as few edges as possible point backwards. init finds layers with this.
import { sum } from './collections.js';
import { stronglyConnected } from './digraph.js';

/** `weights[a][b]` is the number of imports from node a to node b. */
type Weights = readonly (readonly number[])[];

// The exact search takes 2^n steps.
const EXACT_UP_TO = 13;

function exactOrder(nodes: readonly number[], weights: Weights): number[] {
  const subsets = 1 << nodes.length;
  const cost = new Float64Array(subsets).fill(Infinity);
  const last = new Int8Array(subsets);
  const among = nodes.map((from) => nodes.map((to) => weights[from]![to]!));
  cost[0] = 0;
  for (let placed = 0; placed < subsets; placed++) {
    for (let next = 0; next < nodes.length; next++) {
      if (placed & (1 << next)) continue;
      let total = cost[placed]!;
      for (let earlier = 0; earlier < nodes.length; earlier++) {
        if (placed & (1 << earlier)) total += among[next]![earlier]!;
      }
      const grown = placed | (1 << next);
      if (total < cost[grown]!) [cost[grown], last[grown]] = [total, next];
    }
  }
  const order: number[] = [];
  for (let left = subsets - 1; left > 0; left ^= 1 << last[left]!) order.unshift(nodes[last[left]!]!);
  return order;
}

/** Moves one node at a time to its best place, until no move helps. */
function sift(start: readonly number[], weights: Weights): number[] {
  const order = [...start];
  for (let improved = true; improved;) {
    improved = false;
    for (const node of start) {
      const from = order.indexOf(node);
      order.splice(from, 1);
      const costAt = [0];
      for (const other of order)
        costAt.push(costAt.at(-1)! + weights[node]![other]! - weights[other]![node]!);
      const least = Math.min(...costAt);
      if (least < costAt[from]!) improved = true;
      order.splice(least < costAt[from]! ? costAt.indexOf(least) : from, 0, node);
    }
  }
  return order;
}

function weightAgainst(order: readonly number[], weights: Weights): number {
  return sum(order.map((from, index) => sum(order.slice(0, index).map((to) => weights[from]![to]!))));
}

function goodOrder(nodes: readonly number[], weights: Weights): number[] {
  const surplus = (node: number): number =>
    sum(nodes.map((other) => weights[node]![other]! - weights[other]![node]!));
  const greedy = nodes.toSorted((a, b) => surplus(b) - surplus(a) || a - b);
  const starts = greedy.slice(0, 20).map((_, cut) => [...greedy.slice(cut), ...greedy.slice(0, cut)]);
  return starts
    .map((start) => sift(start, weights))
    .reduce((best, order) => (weightAgainst(order, weights) < weightAgainst(best, weights) ? order : best));
}

/** Orders the nodes so that as little weight as possible points backwards: exactly, for small tangles. */
export function leastFeedbackOrder(weights: Weights): number[] {
  const successors = weights.map((row) => row.flatMap((weight, to) => (weight > 0 ? [to] : [])));
  return stronglyConnected(new Map(successors.entries()))
    .reverse()
    .map((tangle) => tangle.sort((a, b) => a - b))
    .flatMap((tangle) => (tangle.length <= EXACT_UP_TO ? exactOrder : goodOrder)(tangle, weights));
}
