// The built-in store, which keeps one text file for each rule in frozen/.
import fs from 'node:fs';
import path from 'node:path';
import { ArchfreezeError } from '../core/error.js';
import { LIMITS, megabytes } from '../core/limits.js';
import { composed, joinPath } from '../core/paths.js';
import { namesIn, onDisk, readDecoded, statOf, toProjectPath } from '../system/files.js';
import { withFolderLock } from '../system/lock.js';
import { TEMPORARY_SUFFIX, writeAtomically } from '../system/write.js';
import type { StoreSet, StoreChange } from './store-set.js';
import type { ViolationStore } from './store.js';
import {
  commentLines,
  composedContent,
  formatStore,
  NO_CONTENT,
  parseStore,
  type StoreContent,
} from './store-text.js';

/** Applies what a run added, removed and moved to what is there now, which another run may have changed. */
export function applyChange(
  current: StoreContent,
  { before, entries, moved, reason }: StoreChange,
): StoreContent {
  const [had, wanted] = [new Set(before?.entries), new Set(entries)];
  const added = entries.filter((entry) => !had.has(entry));
  const comments = new Map(current.comments);
  if (reason !== undefined) for (const entry of added) comments.set(entry, commentLines(reason));
  for (const [to, origins] of moved) {
    // Another run may have moved the entry already, and its comment with it.
    const commentOf = (from: string): readonly string[] =>
      current.comments.get(from) ?? current.comments.get(to) ?? before?.comments.get(from) ?? [];
    const distinct = new Map(origins.map(commentOf).map((lines) => [lines.join('\n'), lines]));
    comments.set(to, [...distinct.values()].flat());
  }
  const staying = current.entries.filter((entry) => wanted.has(entry) || !had.has(entry));
  return { entries: [...staying, ...added], comments, closingComments: current.closingComments };
}

export function requireRuleId(ruleId: string): void {
  if (/^[^\p{Cc}/\\.][^\p{Cc}/\\]{0,199}$/u.test(ruleId)) return;
  const remedy = 'It names the rule\'s store file, so leave out "/", "\\" and a leading ".".';
  throw new ArchfreezeError(`"${ruleId}" cannot be the id of a rule.`, remedy);
}

/** Prints a store, and throws if the text is too large for the next run to read. */
function readableText(content: StoreContent, file: string): string {
  const text = formatStore(content);
  if (Buffer.byteLength(text) <= LIMITS.storeBytes) return text;
  const problem = `The store would be larger than ${megabytes(LIMITS.storeBytes)}, so it was left as it was.`;
  throw new ArchfreezeError(problem, 'Exclude generated code, or split the rule in two.', { file });
}

export function textStoreSet(root: string, location: string): StoreSet {
  const folder = toProjectPath(root, location);
  const absolute = path.resolve(onDisk(root, folder));
  if (statOf(absolute)?.isFile()) {
    throw new ArchfreezeError('The store must be a folder, but this is a file.', 'Name a folder for it.', {
      file: folder,
    });
  }
  const placeOf = (ruleId: string): string => {
    requireRuleId(ruleId);
    return joinPath(folder, `${ruleId}.txt`);
  };
  const read = (ruleId: string): StoreContent | undefined => {
    const text = readDecoded(root, placeOf(ruleId), LIMITS.storeBytes)?.text;
    return text === undefined ? undefined : composedContent(parseStore(text, placeOf(ruleId)));
  };
  return {
    folder,
    placeOf,
    ruleIds: () =>
      namesIn(absolute).flatMap((name) => (/^[^.].*\.txt$/s.test(name) ? [composed(name.slice(0, -4))] : [])),
    read: (ruleId) => Promise.resolve(ruleId).then(read),
    commit: (changes) =>
      withFolderLock(absolute, () => {
        const leftByKilledRuns = namesIn(absolute).filter((name) => name.endsWith(TEMPORARY_SUFFIX));
        for (const name of leftByKilledRuns) fs.rmSync(path.join(absolute, name), { force: true });
        writeAtomically(
          changes.map((change) => ({
            file: onDisk(root, placeOf(change.ruleId)),
            content: readableText(
              applyChange(read(change.ruleId) ?? NO_CONTENT, change),
              placeOf(change.ruleId),
            ),
          })),
        );
      }),
  };
}

// A registered symbol, since a config file and the command may use different copies of this module.
const FOLDER = Symbol.for('archfreeze.textStore');

/**
 * Makes the built-in store, which keeps one text file for each rule in `folder`. To call its methods yourself, give
 * it an absolute path.
 *
 * @example
 * await check({ store: textStore('architecture/debt') });
 */
export function textStore(folder = 'frozen'): ViolationStore {
  const storeSet = (): StoreSet => textStoreSet(process.cwd(), folder);
  const store: ViolationStore = {
    load: async (ruleId) => (await storeSet().read(ruleId))?.entries,
    async save(ruleId, entries) {
      await storeSet().commit([{ ruleId, before: await storeSet().read(ruleId), entries, moved: new Map() }]);
    },
  };
  // Not enumerable, so that a store made from this one by spreading counts as a custom one.
  return Object.defineProperty(store, FOLDER, { value: folder });
}

export function folderOfStore(store: ViolationStore): string | undefined {
  return (store as { [FOLDER]?: string })[FOLDER];
}
