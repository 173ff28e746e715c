// Connects the method `check()` of a rule with the code that runs it in a test.
import type { Runner } from '../rules/arch-rule.js';

/** What a rule's `check()` does. */
export const runner: Runner = async (rule, options) =>
  (await import('./engine.js')).checkUnfrozen(rule, options);
