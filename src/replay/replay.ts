// Says which recent commits added an import that today's diagrams forbid. It writes nothing.
import { evaluateRule } from '../check/assess.js';
import { compareText, groupBy } from '../core/collections.js';
import type { Warning } from '../core/graph.js';
import { findIgnored, readIgnorePatterns } from '../freeze/ignore-patterns.js';
import type { Project } from '../project/project.js';
import { loadDiagramRules } from '../project/rule-set.js';
import type { DiagramEvaluation, DiagramRule } from '../rules/diagram/diagram-rule.js';
import { type Breach, findRecentBreaches } from './breaches.js';
import { DEFAULT_COMMITS, readRecentImports, type RecentImports } from './recent-imports.js';

export interface ReplayedCommit {
  readonly commit: string;
  readonly subject: string;
  readonly violations: readonly { rule: string; entry: string; message: string }[];
}

export interface Replay {
  /** How many commits were read. */
  readonly commits: number;
  /** The newest first. A commit is in both lists if it broke a rule that fails and one that warns. */
  readonly stopped: readonly ReplayedCommit[];
  readonly warned: readonly ReplayedCommit[];
  readonly warnings: readonly Warning[];
}

interface RuleBreach extends Breach {
  readonly rule: string;
}

function byCommit(breaches: readonly RuleBreach[]): ReplayedCommit[] {
  const sorted = breaches.toSorted(
    (a, b) => a.commit.time - b.commit.time || compareText(a.rule, b.rule) || compareText(a.entry, b.entry),
  );
  return [...groupBy(sorted, ({ commit }) => commit)].map(([{ id, subject }, own]) => ({
    commit: id,
    subject,
    violations: own.map(({ rule, entry, message }) => ({ rule, entry, message })),
  }));
}

export async function replayDiagrams(
  project: Project,
  history: RecentImports,
  diagrams: Iterable<readonly [id: string, rule: DiagramRule]>,
): Promise<Replay> {
  const all: RuleBreach[] = [];
  for (const [id, rule] of diagrams) {
    project.hooks.onStep?.(`Replaying ${id}`);
    const context = project.contextFor(id, rule.settings);
    const evaluation = (await evaluateRule(rule, context)) as DiagramEvaluation;
    for (const breach of findRecentBreaches(history, context, evaluation))
      all.push({ ...breach, rule: id, onlyWarns: breach.onlyWarns || rule.severity === 'warning' });
  }
  const entries = all.map(({ entry }) => entry);
  const ignored = findIgnored(entries, readIgnorePatterns(project.readText), new Set());
  const breaches = all.filter(({ entry }) => !ignored.has(entry));
  return {
    commits: history.commits.length,
    stopped: byCommit(breaches.filter(({ onlyWarns }) => !onlyWarns)),
    warned: byCommit(breaches.filter(({ onlyWarns }) => onlyWarns)),
    warnings: history.warnings,
  };
}

export async function replay(
  project: Project,
  { commits = DEFAULT_COMMITS, ruleIds }: { commits?: number; ruleIds?: readonly string[] },
): Promise<Replay> {
  const diagrams = await loadDiagramRules(project, ruleIds);
  return replayDiagrams(project, readRecentImports(project, commits), diagrams);
}
