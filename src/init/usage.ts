// How much sets of files use each other. It counts importing files, so that one file has one vote.
import type { Inventory } from './inventory.js';

export interface Traffic {
  readonly importers: Set<string>;
  readonly targets: Set<string>;
  typeOnly: boolean;
}

export interface WithFiles {
  readonly files: readonly string[];
}

export class Usage<T extends WithFiles> {
  private readonly uses = new Map<T, Map<T, Traffic>>();

  private constructor(readonly holders: readonly T[]) {
    for (const holder of holders) this.uses.set(holder, new Map());
  }

  static among<T extends WithFiles>(holders: readonly T[], code: Inventory): Usage<T> {
    const usage = new Usage(holders);
    const holderOf = new Map<string, T>();
    for (const holder of holders) for (const file of holder.files) holderOf.set(file, holder);
    for (const [file, user] of holderOf) {
      for (const target of code.importsOf(file)) {
        const used = holderOf.get(target);
        if (!used || used === user) continue;
        const use = usage.record(user, used);
        use.importers.add(file);
        use.targets.add(target);
        use.typeOnly &&= !code.importsValue(file, target);
      }
    }
    return usage;
  }

  usesOf(user: T): ReadonlyMap<T, Traffic> {
    return this.uses.get(user)!;
  }

  usersOf(used: T): T[] {
    return this.holders.filter((user) => this.usesOf(user).has(used));
  }

  /** How many files of one import the other. */
  weight(user: T, used: T): number {
    return this.usesOf(user).get(used)?.importers.size ?? 0;
  }

  /** The same, with some holders taken out, or made into one. */
  replacing(old: readonly T[], merged?: T): Usage<T> {
    const successorOf = (holder: T): T | undefined => (old.includes(holder) ? merged : holder);
    const next = new Usage([...new Set(this.holders.flatMap((holder) => successorOf(holder) ?? []))]);
    for (const [holder, uses] of this.uses) {
      for (const [other, use] of uses) {
        const [user, used] = [successorOf(holder), successorOf(other)];
        if (!user || !used || user === used) continue;
        if (user !== merged && used !== merged) {
          next.uses.get(user)!.set(used, use);
          continue;
        }
        const joined = next.record(user, used);
        for (const file of use.importers) joined.importers.add(file);
        for (const file of use.targets) joined.targets.add(file);
        joined.typeOnly &&= use.typeOnly;
      }
    }
    return next;
  }

  private record(user: T, used: T): Traffic {
    const uses = this.uses.get(user)!;
    if (!uses.has(used)) uses.set(used, { importers: new Set(), targets: new Set(), typeOnly: true });
    return uses.get(used)!;
  }
}
