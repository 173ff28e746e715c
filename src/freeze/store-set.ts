// The stores of all rules of a project, behind one interface. That hides whether they are text files or a store of
// the user's own.
import { ArchfreezeError, blame } from '../core/error.js';
import type { Moves } from './reconcile.js';
import type { ViolationStore } from './store.js';
import { composedContent, NO_CONTENT, type StoreContent } from './store-text.js';

/** What one run changes for one rule. */
export interface StoreChange {
  readonly ruleId: string;
  readonly before: StoreContent | undefined;
  readonly entries: readonly string[];
  /** An entry that takes over from others also takes their comments. */
  readonly moved: Moves;
  /** Becomes the comment on each entry that is added. */
  readonly reason?: string;
}

/** A store as the application uses it: with comments where it has them, and all changes made together. */
export interface StoreSet {
  /** The folder of a text store, from the root. */
  readonly folder?: string;
  /** How messages name the place of a rule's entries. */
  placeOf(ruleId: string): string;
  ruleIds(): string[];
  read(ruleId: string): Promise<StoreContent | undefined>;
  commit(changes: readonly StoreChange[]): Promise<void>;
}

const REMEDY = 'Fix the "store" in the config, and run again.';

export function customStoreSet(store: ViolationStore): StoreSet {
  return {
    placeOf: (ruleId) => `the store of "${ruleId}"`,
    ruleIds: () => [],

    async read(ruleId) {
      let entries: unknown;
      try {
        entries = await store.load(ruleId);
      } catch (error) {
        throw blame(error, `The custom store's load("${ruleId}")`, REMEDY);
      }
      if (entries === undefined) return undefined;
      if (Array.isArray(entries) && entries.every((entry) => typeof entry === 'string')) {
        return composedContent({ ...NO_CONTENT, entries: [...new Set(entries)] });
      }
      throw new ArchfreezeError(
        `The custom store's load("${ruleId}") gave neither a list of strings nor undefined.`,
        REMEDY,
      );
    },

    async commit(changes) {
      // A store cannot forget a rule, so those that are new to it go last, and the others can be put back.
      const ordered = changes.toSorted((a, b) => Number(!a.before) - Number(!b.before));
      for (const [index, { ruleId, entries }] of ordered.entries()) {
        try {
          await store.save(ruleId, entries.toSorted());
        } catch (error) {
          const restore = async (done: StoreChange): Promise<void> =>
            store.save(done.ruleId, done.before?.entries ?? []);
          for (const done of ordered.slice(0, index)) await Promise.allSettled([restore(done)]);
          throw blame(error, `The custom store's save("${ruleId}")`, REMEDY);
        }
      }
    },
  };
}
