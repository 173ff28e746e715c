import type { Runner } from '../rules/arch-rule.js';

/** What a rule's `check()` does. */
export const runner: Runner = async (rule, options) =>
  (await import('./engine.js')).checkUnfrozen(rule, options);
