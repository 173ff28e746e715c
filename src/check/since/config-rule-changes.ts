// Follows one rule from the config of the merge base to today's config, and says how it has become weaker. Diagrams
// are followed in diagram-rule-changes.ts.
import type { Rule } from '../../core/rule.js';
import { isDiagramRule } from '../../rules/diagram/diagram-rule.js';
import { UNRESOLVED_RULE } from '../../rules/unresolved.js';
import { type Assessment, evaluateRule } from '../assess.js';
import { whatIsOutOfReach } from './lost-targets.js';
import { PatternEffects } from './pattern-effects.js';
import { type RuleChange, type Sides, weakerWords } from './rule-change.js';
import { howWeaker, type RuleVersion } from './weaker-rules.js';

async function compareRule(
  id: string,
  old: RuleVersion,
  successor: Assessment,
  sides: Sides,
): Promise<RuleChange> {
  const { project, configs, baseline } = sides;
  const rule = configs.after.rules?.[successor.id] ?? successor.rule;
  const comparison = { configs, baseline, effects: new PatternEffects(project, baseline) };
  const isSameRule = old.rule === successor.rule;
  const weakness = isSameRule ? undefined : await howWeaker(old, { ...successor, rule }, comparison);
  const reasons = weakness === undefined ? whatIsOutOfReach(old, successor, comparison) : [weakness];
  const looser = [
    ...weakerWords(old.rule, project, successor),
    ...reasons.map((reason) => ({ message: `The rule "${successor.id}" is weaker. ${reason}` })),
  ];
  return { id, rule: old.rule, successor, context: old.context, findings: old.evaluation.findings, looser };
}

/** The successor of an old rule is today's rule with the same id, or else a new rule that is no weaker. */
export async function followConfigRule(
  id: string,
  rule: Rule,
  formerIds: ReadonlySet<string>,
  sides: Sides,
): Promise<RuleChange> {
  const { former, project, assessments } = sides;
  const heir = assessments.get(id);
  // Under the old aliases, each import of a new one would be unresolved.
  const judge = rule === UNRESOLVED_RULE || former.graph === project.graph ? project : former;
  const context = judge.contextFor(id, { ...rule.settings, allowEmpty: true });
  const isKnown = judge === project && heir?.rule === rule;
  const old = { rule, context, evaluation: isKnown ? heir.evaluation : await evaluateRule(rule, context) };
  if (heir) return compareRule(id, old, heir, sides);

  const newRules = [...assessments.values()].filter(
    (one) => !formerIds.has(one.id) && !isDiagramRule(one.rule),
  );
  for (const candidate of newRules) {
    const change = await compareRule(id, old, candidate, sides);
    if (change.looser.length === 0) return change;
  }
  // The setting behind the rule on unresolved imports is reported with the other settings.
  const looser = rule === UNRESOLVED_RULE ? [] : [{ message: `The rule "${id}" is gone.` }];
  return { id, rule, context, findings: old.evaluation.findings, looser };
}
