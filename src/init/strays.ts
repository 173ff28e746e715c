// Tells a stray import, which is frozen as debt, from a rare import that deserves an arrow.
//
// Say that one of the 200 files of web imports the large part billing. If it takes billing/index.ts, that is how
// billing is put to use, so it gets an arrow. If it takes billing/tax/rates.ts, it is a stray.
import { memoize } from '../core/collections.js';
import { folderOf, nameOf } from '../core/paths.js';
import type { Inventory } from './inventory.js';
import type { Part } from './part.js';
import { INDEX_FILE } from './public-files.js';
import type { ImportsBetween, Usage } from './usage.js';

/** Below this size, one file is a fair share of a part. */
const SMALL = 8;
/** A use is thin if no more than one in 50 of a part's files make it. That bound is between one and four files. */
const THIN = { oneFileIn: 50, mostFiles: 4 };
/** A part is a foundation if this many other parts use it. Fewer will do if it uses no part itself. */
const USERS_OF_A_FOUNDATION = { any: 3, withoutUses: 2 };
/** An arrow leads far if it opens a path to one in so many of the diagram's files. */
const FAR_AT_ONE_FILE_IN = 20;
/** Two parts that each have one in four files are peers. An import of fewer than three of a peer's files is a stray. */
const PEERS = { oneFileIn: 4, fewestTargets: 3 };
/** Imports put a part to use if they lead on to one in so many of its files. */
const USED_AT_ONE_FILE_IN = 3;

/** Whether so few of a part's files make some import that it is an exception. */
export function isThin(importers: number, { files }: Pick<Part, 'files'>): boolean {
  return (
    files.length >= SMALL && importers <= Math.max(1, Math.min(THIN.mostFiles, files.length / THIN.oneFileIn))
  );
}

/** Whether several other parts build on this one. If so, `user` may as well. */
export function isFoundation(part: Part, usage: Usage<Part>, user: Part): boolean {
  const others = usage
    .usersOf(part)
    .filter((one) => one !== user && usage.weight(one, part) > usage.weight(part, one));
  const usesNothing = usage.usesOf(part).size === 0;
  return others.length >= (usesNothing ? USERS_OF_A_FOUNDATION.withoutUses : USERS_OF_A_FOUNDATION.any);
}

export class Strays {
  private readonly putsToUse = new WeakMap<ImportsBetween, boolean>();

  constructor(
    private readonly code: Inventory,
    private readonly scopeSize: number,
  ) {}

  /**
   * Whether the imports from `user` to `used` are strays. `opened` counts the other files that an arrow would open a
   * path to.
   */
  includes(user: Part, used: Part, usage: Usage<Part>, opened = 0): boolean {
    const use = usage.usesOf(user).get(used)!;
    if (!isThin(use.importers.size, user)) return false;
    // Little is lost by an arrow at what is small or there for all, unless it leads on to much more.
    const leadsFar = opened >= Math.max(SMALL, this.scopeSize / FAR_AT_ONE_FILE_IN);
    if (!leadsFar && (used.files.length < SMALL || isFoundation(used, usage, user))) return false;
    const isPeer =
      !used.isProject && Math.min(used.files.length, user.files.length) >= this.scopeSize / PEERS.oneFileIn;
    if (isPeer && use.targets.size < PEERS.fewestTargets) return true;
    if (!this.putsToUse.has(use)) this.putsToUse.set(use, this.goesThroughEntryPoints(use, used));
    return !this.putsToUse.get(use);
  }

  /** Whether the imports go to its index or to files that it does not use itself, and much of it lies behind them. */
  private goesThroughEntryPoints({ targets }: ImportsBetween, used: Part): boolean {
    const { code } = this;
    const inside = this.filesOf(used);
    const isEntryPoint = (file: string): boolean =>
      (INDEX_FILE.test(nameOf(file)) && used.folders.some(({ path }) => path === folderOf(file))) ||
      !code.importersOf(file).some((user) => inside.has(user));
    const reached = new Set([...targets].filter(isEntryPoint));
    for (const file of reached) {
      if (reached.size >= inside.size / USED_AT_ONE_FILE_IN) return true;
      for (const next of code.importsOf(file)) if (inside.has(next)) reached.add(next);
    }
    return false;
  }

  private readonly filesOf = memoize(({ files }: Part) => new Set(files));
}
