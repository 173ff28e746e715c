// Picks the files and imports that rules judge. By default that leaves out tests.
import { digraphOf, explore } from '../core/digraph.js';
import { TYPE_PREFIX } from '../core/entry.js';
import type { Dependency, Graph } from '../core/graph.js';
import { isTestFile } from '../core/paths.js';
import type { RuleContext, RuleSettings } from '../core/rule.js';

export type Judged = Pick<RuleContext, 'files' | 'dependencies'>;

function withoutTypes(dependency: Dependency): Dependency {
  const names = dependency.names?.filter((name) => !name.startsWith(TYPE_PREFIX));
  return names ? { ...dependency, names } : dependency;
}

/** A test file that other code imports, directly or not, is part of that code. */
function testsOnly({ files, dependencies }: Graph): Set<string> {
  const tests = new Set(files.filter(isTestFile));
  const intoTests = tests.size > 0 ? dependencies.filter(({ to, isMock }) => !isMock && tests.has(to)) : [];
  const importers = intoTests.map(({ from }) => from).filter((from) => !tests.has(from));
  for (const file of explore(digraphOf(intoTests.map(({ from, to }) => [from, to])), importers).keys())
    tests.delete(file);
  return tests;
}

/** The files and imports that rules judge. */
export function scopeOf(graph: Graph, { tests, typeOnly }: RuleSettings): Judged {
  const skipped = tests === 'skip' ? testsOnly(graph) : new Set<string>();
  const files = graph.files.filter((file) => !skipped.has(file));
  const judged =
    tests === 'skip'
      ? graph.dependencies.filter(({ from, isMock }) => !isMock && !skipped.has(from))
      : graph.dependencies;
  return {
    files,
    dependencies: typeOnly === 'skip' ? judged.filter((edge) => !edge.typeOnly).map(withoutTypes) : judged,
  };
}
