// Warns if a package under "packageTypes" is not installed, and keeps the entries of the files that use it. Without
// its types, a rule would miss violations there.
import { digraphOf, explore } from '../../core/digraph.js';
import { packageNameOf } from '../../core/paths.js';
import type { Evaluation, RuleContext } from '../../core/rule.js';
import { listSome } from '../../core/text.js';

/** The files that import one of the packages, directly or not. One that nobody imports may have declared globals. */
function filesRestingOn(packages: readonly string[], { graph }: RuleContext): Iterable<string> {
  const importersOf = (name: string): string[] =>
    graph.dependencies.filter(({ specifier }) => packageNameOf(specifier) === name).map(({ from }) => from);
  const importers = packages.map(importersOf);
  if (importers.some(({ length }) => length === 0)) return graph.files;
  return explore(digraphOf(graph.dependencies.map(({ from, to }) => [to, from])), importers.flat()).keys();
}

/** @internal */
export async function withMissingTypes(evaluation: Evaluation, context: RuleContext): Promise<Evaluation> {
  const missing = await (await context.results()).missingPackages();
  if (missing.length === 0) return evaluation;
  const names = listSome(missing.map((name) => `"${name}"`));
  const message = `The types of ${names} cannot be found, although "packageTypes" asks for them. So the rule "${context.ruleId}" may miss violations, and keeps the entries that rest on them. Install them into node_modules.`;
  return {
    ...evaluation,
    warnings: [...(evaluation.warnings ?? []), { code: 'missing-types', message }],
    undecided: new Set([...(evaluation.undecided ?? []), ...filesRestingOn(missing, context)]),
  };
}
