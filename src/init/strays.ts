// Tells a stray import, which is debt, from the one import by which a part is meant to be used.
import { memoize } from '../core/collections.js';
import { folderOf, nameOf } from '../core/paths.js';
import type { Inventory } from './inventory.js';
import type { Part } from './part.js';
import { INDEX_FILE } from './public-files.js';
import type { Traffic, Usage } from './usage.js';

/** Below this size, one file is a fair share of a part. */
const SMALL = 8;

export function isThin(importers: number, { files }: Pick<Part, 'files'>): boolean {
  return files.length >= SMALL && importers <= Math.max(1, Math.min(4, files.length / 50));
}

/** What most parts build on is there for any other too. */
export function isFoundation(part: Part, usage: Usage<Part>, user: Part): boolean {
  const others = usage
    .usersOf(part)
    .filter((one) => one !== user && usage.weight(one, part) > usage.weight(part, one));
  return others.length >= 3 || (others.length === 2 && usage.usesOf(part).size === 0);
}

export class Strays {
  private readonly throughDoors = new WeakMap<Traffic, boolean>();

  constructor(
    private readonly code: Inventory,
    private readonly scopeSize: number,
  ) {}

  includes(user: Part, used: Part, usage: Usage<Part>, opened = 0): boolean {
    const use = usage.usesOf(user).get(used)!;
    if (!isThin(use.importers.size, user)) return false;
    // Little is lost by an arrow at what is small or there for all, unless it leads on to much more.
    const leadsFar = opened >= Math.max(SMALL, this.scopeSize / 20);
    if (!leadsFar && (used.files.length < SMALL || isFoundation(used, usage, user))) return false;
    const isPeer =
      !used.isProject && used.files.length >= this.scopeSize / 4 && user.files.length >= this.scopeSize / 4;
    if (isPeer && use.targets.size < 3) return true;
    if (!this.throughDoors.has(use)) this.throughDoors.set(use, this.opensUp(use, used));
    return !this.throughDoors.get(use);
  }

  /** Whether the imports go to its index or to files that it does not use itself, and much of it lies behind them. */
  private opensUp({ targets }: Traffic, used: Part): boolean {
    const { code } = this;
    const inside = this.filesOf(used);
    const isDoor = (file: string): boolean =>
      (INDEX_FILE.test(nameOf(file)) && used.folders.some(({ path }) => path === folderOf(file))) ||
      !code.importersOf(file).some((user) => inside.has(user));
    const reached = new Set([...targets].filter(isDoor));
    for (const file of reached) {
      if (reached.size >= inside.size / 3) return true;
      for (const next of code.importsOf(file)) if (inside.has(next)) reached.add(next);
    }
    return false;
  }

  private readonly filesOf = memoize(({ files }: Part) => new Set(files));
}
