// The types that describe what has become of one rule of the merge base.
import type { Finding, Rule, RuleContext } from '../../core/rule.js';
import type { Project } from '../../project/project.js';
import type { Assessment } from '../assess.js';
import type { Baseline } from './baseline.js';
import { looserValues } from './config-changes.js';
import type { DiagramChange } from './diagram-changes.js';
import type { Configs } from './former-config.js';

/** The project at the merge base and today, which is all that a comparison needs. */
export interface Sides {
  readonly project: Project;
  readonly baseline: Baseline;
  readonly configs: Configs;
  /** Today's code under the settings of the merge base. */
  readonly former: Project;
  /** Today's rules, by id. */
  readonly assessments: ReadonlyMap<string, Assessment>;
}

export interface RuleChange {
  readonly id: string;
  readonly rule: Rule;
  /** The rule of today that it has become. */
  readonly successor?: Assessment;
  readonly context: RuleContext;
  /** What the old rule finds in today's code. */
  readonly findings: readonly Finding[];
  readonly looser: readonly DiagramChange[];
}

/**
 * Finds the words at the end of a rule that make it weaker, such as a new `asWarning()` or `ignoringTypeImports()`.
 */
export function weakerWords(rule: Rule, { settings }: Project, successor: Assessment): DiagramChange[] {
  const own = looserValues({ ...settings, ...rule.settings }, { ...settings, ...successor.rule.settings });
  const onlyWarns = rule.severity !== 'warning' && successor.rule.severity === 'warning';
  return [...own, ...(onlyWarns ? ['It only warns now.'] : [])].map((change) => ({
    message: `The rule "${successor.id}" is weaker. ${change}`,
  }));
}
