// Runs one rule, and sorts what it finds against the ignore patterns and the store.
import { compareText, lazy } from '../core/collections.js';
import { blame } from '../core/error.js';
import type { Graph } from '../core/graph.js';
import type { Evaluation, Finding, Rule, RuleContext } from '../core/rule.js';
import { findIgnored, type IgnorePattern } from '../freeze/ignore-patterns.js';
import { reconcile, type Reconciliation } from '../freeze/reconcile.js';
import type { StoreContent } from '../freeze/store-text.js';
import { traceRenames } from '../system/git-renames.js';
import type { Project } from './project.js';

export interface Assessment {
  readonly id: string;
  readonly rule: Rule;
  readonly context: RuleContext;
  readonly evaluation: Evaluation;
  /** One for each entry, at its first place, less the ignored ones. */
  readonly findings: readonly Finding[];
  readonly ignored: readonly Finding[];
  readonly stored: StoreContent | undefined;
  readonly reconciliation: Reconciliation;
}

export interface AssessOptions {
  readonly ignorePatterns: readonly IgnorePattern[];
  readonly usedPatterns: Set<IgnorePattern>;
  readonly stored: StoreContent | undefined;
  /** The files to judge, if not all. */
  readonly only?: ReadonlySet<string>;
}

function firstOfEachEntry(findings: readonly Finding[]): Finding[] {
  const sorted = findings.toSorted(
    (a, b) =>
      compareText(a.file, b.file) || a.line - b.line || a.column - b.column || compareText(a.entry, b.entry),
  );
  const seen = new Set<string>();
  return sorted.filter(({ entry }) => seen.size < seen.add(entry).size);
}

function judgedTest(
  graph: Graph,
  context: RuleContext,
  { unjudged }: Evaluation,
  only: ReadonlySet<string> | undefined,
): (file: string | undefined) => boolean {
  const judged = lazy(() => {
    const files = new Set(context.files);
    for (const file of [...graph.damaged, ...(unjudged ?? [])]) files.delete(file);
    for (const { from } of graph.unresolved) files.delete(from);
    return files;
  });
  return (file) => {
    if (file === undefined || !graph.present.has(file)) return only === undefined;
    return (!only || only.has(file)) && judged().has(file);
  };
}

export async function assess(
  project: Project,
  id: string,
  rule: Rule,
  options: AssessOptions,
): Promise<Assessment> {
  const { graph, root } = project;
  const context = project.contextFor(id, rule.settings);
  let evaluation: Evaluation;
  try {
    evaluation = await rule.evaluate(context);
  } catch (error) {
    throw blame(error, `The rule "${id}"`, 'Mend its predicates and conditions. The store is as it was.');
  }
  const all = firstOfEachEntry(evaluation.findings);
  const ignored = findIgnored(
    all.map(({ entry }) => entry),
    options.ignorePatterns,
    options.usedPatterns,
  );
  const findings = ignored.size > 0 ? all.filter(({ entry }) => !ignored.has(entry)) : all;
  const exists = (file: string): boolean => project.exists(file);
  const wasJudged = judgedTest(graph, context, evaluation, options.only);
  const reconciliation = reconcile({
    actual: findings.map(({ entry }) => entry),
    stored: options.stored?.entries ?? [],
    matcher: project.config.lineMatcher,
    history: { exists, renames: (gone) => traceRenames(root, gone, exists) },
    // A file that git now ignores is still there, and was not judged.
    wasJudged: (file) => wasJudged(file) && (file === undefined || graph.present.has(file) || !exists(file)),
  });
  return {
    id,
    rule,
    context,
    evaluation,
    findings,
    ignored: all.filter(({ entry }) => ignored.has(entry)),
    stored: options.stored,
    reconciliation,
  };
}
