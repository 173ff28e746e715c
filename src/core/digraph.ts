// Algorithms on any directed graph: what a node reaches, shortest paths, and cycles.

/** Each node's successors. A node that leads nowhere needs no key. */
export type Digraph<N> = ReadonlyMap<N, Iterable<N>>;

export function digraphOf<N>(edges: Iterable<readonly [N, N]>): Map<N, Set<N>> {
  const graph = new Map<N, Set<N>>();
  for (const [from, to] of edges) graph.set(from, (graph.get(from) ?? new Set<N>()).add(to));
  return graph;
}

/** Breadth first from `starts`: each node that is reached, with the node that it was reached from. */
export function explore<N>(graph: Digraph<N>, starts: Iterable<N>, goal?: N): Map<N, N | undefined> {
  const cameFrom = new Map<N, N | undefined>();
  for (const start of starts) cameFrom.set(start, undefined);
  for (const node of cameFrom.keys()) {
    if (goal !== undefined && cameFrom.has(goal)) break;
    for (const next of graph.get(node) ?? []) if (!cameFrom.has(next)) cameFrom.set(next, node);
  }
  return cameFrom;
}

/** The way back from `node` to where the exploration started, both included. */
export function traceBack<N>(cameFrom: ReadonlyMap<N, N | undefined>, node: N): N[] {
  const path: N[] = [];
  for (let step: N | undefined = node; step !== undefined; step = cameFrom.get(step)) path.push(step);
  return path;
}

export function shortestPath<N>(graph: Digraph<N>, from: N, to: N): N[] | undefined {
  const cameFrom = explore(graph, [from], to);
  return cameFrom.has(to) ? traceBack(cameFrom, to).reverse() : undefined;
}

interface Visit<N> {
  readonly node: N;
  readonly order: number;
  readonly successors: Iterator<N>;
  lowest: number;
  open: boolean;
}

/**
 * Strongly connected components, each after all that it leads to.
 * Tarjan's algorithm without recursion, since chains of imports can be deeper than the stack.
 */
export function stronglyConnected<N>(graph: Digraph<N>): N[][] {
  const visits = new Map<N, Visit<N>>();
  const unassigned: Visit<N>[] = [];
  const path: Visit<N>[] = [];
  const components: N[][] = [];

  const enter = (node: N): void => {
    const successors = (graph.get(node) ?? [])[Symbol.iterator]();
    const visit = { node, order: visits.size, lowest: visits.size, successors, open: true };
    visits.set(node, visit);
    unassigned.push(visit);
    path.push(visit);
  };
  const leave = (visit: Visit<N>): void => {
    path.pop();
    const parent = path.at(-1);
    if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
    if (visit.lowest !== visit.order) return;
    const members = unassigned.splice(unassigned.lastIndexOf(visit));
    for (const member of members) member.open = false;
    components.push(members.map((member) => member.node));
  };

  for (const start of graph.keys()) {
    if (!visits.has(start)) enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const next = visit.successors.next();
      const seen = next.done ? undefined : visits.get(next.value);
      if (next.done) leave(visit);
      else if (!seen) enter(next.value);
      else if (seen.open) visit.lowest = Math.min(visit.lowest, seen.order);
    }
  }
  return components;
}
