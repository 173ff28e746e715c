// Tells moved code from copied code, by counting how many uses of an import have left the old place.
import { getOrCreate, sum } from '../../core/collections.js';
import type { Code } from './likeness.js';

/** A block of today's code claims some of the uses that have left an old block. */
export interface UseClaim {
  readonly old: Code;
  /** What is used: an imported name, or the name of a banned call. */
  readonly used: string;
  /** How many of the old block's uses are no longer in its place. */
  readonly gone: number;
  readonly claimant: Code;
  readonly wanted: number;
}

/** The same for a block in all commits, so that its uses cannot be claimed once for each commit. */
function keyOf({ file, block, fingerprint }: Code, used: string): string {
  return [file, block.name || fingerprint, used].join('\n');
}

/**
 * Keeps moves and copies apart by counting. If `save()` called `query()` twice and now calls it once, one call has
 * left it. One new function may have that call, and a second one is a copy.
 */
export class UseCounts {
  private readonly claims = new Map<string, Map<Code, number>>();
  private readonly heirsOfUnused = new Map<string, string>();

  /** Says whether a use was left for the claimant. */
  claim({ old, used, gone, claimant, wanted }: UseClaim): boolean {
    const claims = getOrCreate(this.claims, keyOf(old, used), () => new Map<Code, number>());
    if (claims.has(claimant)) return true;
    const left = gone - sum(claims.values());
    if (left > 0) claims.set(claimant, Math.min(left, wanted));
    return left > 0;
  }

  /** An import that no code uses counts once for its entry. Says whether no other file has claimed it. */
  claimUnused(entry: string, file: string): boolean {
    return getOrCreate(this.heirsOfUnused, entry, () => file) === file;
  }

  claimed(old: Code, used: string): number {
    return sum(this.claims.get(keyOf(old, used))?.values() ?? []);
  }
}
