// Decides what a run may write to the store.
import type { Config } from '../config/config.js';
import { ArchfreezeError } from '../core/error.js';
import { outlastsRefreeze, type UnknownEntry } from '../core/verdict.js';
import type { StoreSet, StoreChange } from '../freeze/store-set.js';
import { formatStore, NO_CONTENT, type StoreContent } from '../freeze/store-text.js';
import { applyChange } from '../freeze/text-store.js';
import type { Assessment } from './assess.js';
import type { StoreWrite } from './results.js';

export interface StorePolicy {
  readonly refreeze: boolean;
  readonly create: boolean;
  readonly update: boolean;
}

function isCi(): boolean {
  return !['', '0', 'false'].includes(process.env.CI?.toLowerCase() ?? '');
}

export function storePolicy(config: Config, refreeze: boolean, readOnly: boolean): StorePolicy {
  return {
    refreeze,
    create: !readOnly && (config.allowStoreCreation ?? false),
    update: !readOnly && (config.allowStoreUpdate ?? !isCi()),
  };
}

export function refuseConflict(stored: StoreContent | undefined, file: string, policy: StorePolicy): void {
  if (stored?.conflictLine === undefined || policy.update || policy.refreeze) return;
  const remedy =
    'Run "archfreeze" where it may write the store, and commit the result. It settles the conflict without new debt.';
  throw new ArchfreezeError('The store has a git merge conflict.', remedy, {
    file,
    line: stored.conflictLine,
  });
}

/** Whether today's violations of this rule become its store. */
export function freezesAll({ stored }: Assessment, policy: StorePolicy): boolean {
  return policy.refreeze || (policy.create && stored === undefined);
}

/**
 * The unknown entries that stay in the store. A refreeze drops only those that are unknown because they are out of
 * scope.
 */
export function keptAsUnknown(assessment: Assessment, policy: StorePolicy): readonly UnknownEntry[] {
  const { unknown } = assessment.reconciliation;
  return freezesAll(assessment, policy) ? unknown.filter(outlastsRefreeze) : unknown;
}

export interface ChangeOptions {
  /** The files that the run was asked about, if not all. A refreeze adds entries only for those. */
  readonly only?: ReadonlySet<string>;
  readonly reason?: string;
}

export function changeFor(
  assessment: Assessment,
  policy: StorePolicy,
  { only, reason }: ChangeOptions,
): StoreChange | undefined {
  const { id: ruleId, stored: before, findings, reconciliation } = assessment;
  const { frozen, violated, moved, fixed } = reconciliation;
  const kept = keptAsUnknown(assessment, policy).map(({ entry }) => entry);
  if (freezesAll(assessment, policy)) {
    const accepted = findings.filter(
      ({ file, entry, strict }) => !strict && (!only || only.has(file) || frozen.has(entry)),
    );
    return { ruleId, before, entries: [...accepted.map(({ entry }) => entry), ...kept], moved, reason };
  }
  const isOutdated = fixed.length > 0 || moved.size > 0 || before?.conflictLine !== undefined;
  return policy.update && isOutdated ? { ruleId, before, entries: [...violated, ...kept], moved } : undefined;
}

export function describeWrite(change: StoreChange, storeSet: StoreSet): StoreWrite {
  const { before, entries, moved } = change;
  const [had, wanted] = [new Set(before?.entries), new Set(entries)];
  const origins = new Set([...moved.values()].flat());
  return {
    place: storeSet.placeOf(change.ruleId),
    added: entries.filter((entry) => !had.has(entry) && !moved.has(entry)).length,
    removed: [...had].filter((entry) => !wanted.has(entry) && !origins.has(entry)).length,
    moved: moved.size,
    texts: () => ({
      before: before ? formatStore(before) : '',
      after: formatStore(applyChange(before ?? NO_CONTENT, change)),
    }),
  };
}
