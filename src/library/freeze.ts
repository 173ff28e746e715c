// The public function `freeze`, which gives a rule in a test its own store.
import { requireRuleId } from '../freeze/text-store.js';
import type { ArchRule } from '../rules/arch-rule.js';
import type { FreezeOptions } from './test-runner.js';

export interface FrozenRule {
  /** Rejects with a readable error if there is a violation that the store does not know. */
  check(options?: FreezeOptions): Promise<void>;
}

/**
 * Gives a rule in a test a store, named `id`. Its `check()` then fails only for violations that are not in that
 * store.
 *
 * @example
 * await freeze('no-console', noConsole()).check();
 */
export function freeze(id: string, rule: ArchRule): FrozenRule {
  requireRuleId(id);
  return { check: async (options = {}) => (await import('./engine.js')).checkFrozen(id, rule, options) };
}
