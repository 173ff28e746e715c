// Finds the steps of `debt` that would also fix a new violation.
import { planSteps } from '../advice/plan.js';
import type { RuleEntry, Step } from '../advice/step.js';
import { parseEntry } from '../core/entry.js';
import type { Project } from '../project/project.js';
import { loadRules } from '../project/rule-set.js';
import type { Outcome } from './results.js';

/** With more new violations than this, a team is adopting a rule, and `debt` is the better guide. */
const MOST_NEW_ENTRIES = 100;
const MOST_STEPS = 3;

/** One new import is no reason to move the code that it imports. */
function isWorthSaying({ kind, clears }: Step): boolean {
  return clears.length > 1 || (kind !== 'move-file' && kind !== 'move-declaration');
}

export async function stepsForNewViolations(outcome: Outcome, project: Project): Promise<string[]> {
  const entriesThatAre = (status: 'new' | 'frozen'): RuleEntry[] =>
    outcome.rules.flatMap((rule) =>
      [...new Set(rule[status].map(({ entry }) => entry))].map((entry) => ({ rule: rule.id, entry })),
    );
  const fresh = entriesThatAre('new');
  if (fresh.length > MOST_NEW_ENTRIES) return [];
  const targets = new Set(fresh.map(({ entry }) => parseEntry(entry).target));
  const entries = [
    ...fresh,
    ...entriesThatAre('frozen').filter(({ entry }) => targets.has(parseEntry(entry).target)),
  ];
  const { rules } = await loadRules(project);
  // The message of a cycle already says which import closes it.
  const steps = await planSteps(project, { rules, entries, mostSteps: MOST_STEPS, withCuts: false });
  const isNew = ({ rule, entry }: RuleEntry): boolean =>
    fresh.some((one) => one.rule === rule && one.entry === entry);
  return steps.filter((step) => step.clears.some(isNew) && isWorthSaying(step)).map(({ message }) => message);
}
