import { requireRuleId } from '../freeze/text-store.js';
import type { ArchRule } from '../rules/arch-rule.js';
import type { FreezeOptions } from './test-runner.js';

export interface FrozenRule {
  /** Rejects with a readable error if there is a violation that the store does not know. */
  check(options?: FreezeOptions): Promise<void>;
}

/** A rule whose known violations are in the store, under `id`. */
export function freeze(id: string, rule: ArchRule): FrozenRule {
  requireRuleId(id);
  return { check: async (options = {}) => (await import('./engine.js')).checkFrozen(id, rule, options) };
}
