// Counts how much some sets of files, such as parts, import each other. It counts importing files and not imports, so
// that one file with fifty imports has one vote.
import { getOrCreate } from '../core/collections.js';
import type { Inventory } from './inventory.js';

export interface ImportsBetween {
  readonly importers: Set<string>;
  /** The importers that import more than types. */
  readonly valueImporters: Set<string>;
  /** The importers that import only types from at least one file. */
  readonly typeImporters: Set<string>;
  readonly targets: Set<string>;
}

const KINDS_OF_FILES = ['importers', 'valueImporters', 'typeImporters', 'targets'] as const;

export interface WithFiles {
  readonly files: readonly string[];
}

export class Usage<T extends WithFiles> {
  private readonly uses = new Map<T, Map<T, ImportsBetween>>();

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
        (code.importsValue(file, target) ? use.valueImporters : use.typeImporters).add(file);
      }
    }
    return usage;
  }

  usesOf(user: T): ReadonlyMap<T, ImportsBetween> {
    return this.uses.get(user)!;
  }

  usersOf(used: T): T[] {
    return this.holders.filter((user) => this.usesOf(user).has(used));
  }

  /** How many files of one import the other. */
  weight(user: T, used: T): number {
    return this.usesOf(user).get(used)?.importers.size ?? 0;
  }

  /** How many files of one import more than types from the other. */
  valueWeight(user: T, used: T): number {
    return this.usesOf(user).get(used)?.valueImporters.size ?? 0;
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
        for (const kind of KINDS_OF_FILES) for (const file of use[kind]) joined[kind].add(file);
      }
    }
    return next;
  }

  private record(user: T, used: T): ImportsBetween {
    const uses = this.uses.get(user)!;
    return getOrCreate(uses, used, () => ({
      importers: new Set(),
      valueImporters: new Set(),
      typeImporters: new Set(),
      targets: new Set(),
    }));
  }
}
