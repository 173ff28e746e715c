// Runs one rule for a test runner: a failure is a rejected promise.
import { runCheck } from '../check/check.js';
import { Session } from '../check/session.js';
import type { Config } from '../config/config.js';
import { getOrCreate } from '../core/collections.js';
import type { Rule } from '../core/rule.js';
import { memoryStore } from '../freeze/store.js';
import { resolveRoot } from '../project/project.js';
import { styleFor } from '../report/style.js';
import { formatText } from '../report/text.js';
import type { RuleCheckOptions } from '../rules/arch-rule.js';

export interface FreezeOptions
  extends
    RuleCheckOptions,
    Pick<Config, 'store' | 'lineMatcher' | 'allowStoreCreation' | 'allowStoreUpdate' | 'failOnStale'> {
  /** Make the store equal today's violations. */
  refreeze?: boolean;
}

const sessions = new Map<string, Session>();

function sessionFor({ root: given, reuseProject = true }: RuleCheckOptions): Session {
  const root = resolveRoot(given);
  return reuseProject ? getOrCreate(sessions, root, () => new Session({ root })) : new Session({ root });
}

async function run(id: string, rule: Rule, options: FreezeOptions, refreezeHint: string): Promise<void> {
  const { root, reuseProject, refreeze, ...config } = options;
  const { project } = await sessionFor({ root, reuseProject }).refresh();
  const outcome = await runCheck(project.withOverrides(config), {
    refreeze,
    ruleSet: { rules: new Map([[id, rule]]), warnings: [] },
  });
  const text = (): string =>
    formatText(outcome, { style: styleFor(false), verbose: true, refreezeHint }).trimEnd();
  if (!outcome.ok) throw new Error(`The code breaks the rule: ${rule.description}\n\n${text()}`);
  const { warned: advisory, evaluation } = outcome.rules[0]!;
  if (advisory.length > 0 || evaluation.warnings?.length) process.emitWarning(text(), 'ArchfreezeWarning');
}

/** @internal */
export function checkUnfrozen(rule: Rule, { root, reuseProject }: RuleCheckOptions): Promise<void> {
  const options = { root, reuseProject, store: memoryStore(), allowStoreCreation: false };
  return run('rule', rule, options, 'use freeze(id, rule)');
}

/** @internal */
export function checkFrozen(id: string, rule: Rule, options: FreezeOptions): Promise<void> {
  return run(id, rule, options, 'check it once with { refreeze: true }');
}
