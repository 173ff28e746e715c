// Helpers that the rules on imports share, such as the exceptions from `ignoreDependency`.
import { lazy } from '../../core/collections.js';
import { digraphOf, explore } from '../../core/digraph.js';
import { entriesOf, type Entry } from '../../core/entry.js';
import { type Dependency, moduleOf } from '../../core/graph.js';
import { compilePattern, type Pattern } from '../../core/pattern.js';
import type { Finding } from '../../core/rule.js';

/** Imports from what matches the first pattern to what matches the second. */
export type Exception = readonly [from: Pattern, to: Pattern];

export function exceptionOf(from: string, to: string): Exception {
  return [compilePattern(from), compilePattern(to)];
}

export function without(
  exceptions: readonly Exception[],
  dependencies: readonly Dependency[],
): readonly Dependency[] {
  if (exceptions.length === 0) return dependencies;
  return dependencies.filter(
    (edge) =>
      !exceptions.some(
        ([from, to]) => from.match(edge.from) !== undefined && to.match(moduleOf(edge)) !== undefined,
      ),
  );
}

export function importFindings(
  dependency: Dependency,
  wording: Pick<Finding, 'message' | 'details' | 'group'>,
): Finding[] {
  const { from: file, line, column } = dependency;
  return entriesOf(dependency).map((entry) => ({ entry, file, line, column, ...wording }));
}

export function describeImport({ from, line, to }: Dependency): string {
  return `${from}:${line} imports ${to}`;
}

type FilesFrom = (file: string) => Iterable<string>;

/** All that a chain of imports leads to from a file. */
export function reachability(dependencies: readonly Dependency[]): FilesFrom {
  const graph = lazy(() => digraphOf(dependencies.map(({ from, to }) => [from, to])));
  return (file) => explore(graph(), [file]).keys();
}

/** What an entry of a cycle rests on: nothing once its own import is gone, and else the way back from its target. */
export function whileImported(
  dependencies: readonly Dependency[],
  wayBack: FilesFrom,
): (entry: Entry) => Iterable<string> {
  const graph = lazy(() => digraphOf(dependencies.map(({ from, to }) => [from, to])));
  return ({ file, target }) =>
    target !== undefined && graph().get(file)?.has(target) ? wayBack(target) : [];
}
