// Tells the imports that a commit wrote from those that came along with code that it moved. It asks the same
// question as a check does about old debt in a new place, but of two commits.
import { changeSince, type CodeChange, Version } from '../check/follow/code-change.js';
import { Comparison } from '../check/follow/comparison.js';
import { Debt } from '../check/follow/debt.js';
import { groupBy, lazy } from '../core/collections.js';
import { entriesOf } from '../core/entry.js';
import type { Dependency } from '../core/graph.js';
import { isOutside } from '../core/paths.js';
import type { RecentCode } from './recent-code.js';
import type { RecentCommit } from './recent-imports.js';

function changeBy({ time, after, changes }: RecentCommit, code: RecentCode): CodeChange {
  const { timeline } = code;
  const importers = lazy(() => groupBy(after, ({ to }) => to));
  const later = new Version(
    {
      readText: (file) => code.textAt(file, time),
      importsOf: (file) => code.importsAt(file, time)?.dependencies ?? [],
    },
    (file) => (importers().get(file) ?? []).map(({ from }) => from),
  );
  const has = (file: string): boolean => timeline.has(file, time + 1);
  const earlier = {
    has,
    hasChanged: (file: string) =>
      has(file) && timeline.blobAt(file, time + 1) !== timeline.blobAt(file, time),
    preload: () =>
      code.preload(changes.flatMap((change) => [change.before ?? [], change.after ?? []].flat())),
    readText: (file: string) => code.textAt(file, time + 1),
    importsOf: (file: string) => code.importsAt(file, time + 1),
  };
  return changeSince(earlier, later);
}

/** Of the entries in `fresh`, those that only continue one of the imports in `olds`. */
export function movedAmong(
  fresh: readonly string[],
  olds: readonly Dependency[],
  commit: RecentCommit,
  code: RecentCode,
): Set<string> {
  if (fresh.length === 0 || olds.length === 0) return new Set();
  const entriesIn = (dependencies: readonly Dependency[]): Set<string> =>
    new Set(dependencies.flatMap((dependency) => entriesOf(dependency)));
  const stored = [...entriesIn(olds)];
  const kept = entriesIn(commit.after);
  const question = {
    fresh: fresh.map((entry) => ({ entry })),
    stored,
    lost: stored.filter((entry) => !kept.has(entry)),
  };
  const isMissing = (file: string): boolean => !isOutside(file) && !code.timeline.has(file, commit.time);
  const comparison = new Comparison(new Debt(question, { isMissing, isGone: isMissing }));
  if (comparison.pending.length > 0) comparison.compare(changeBy(commit, code));
  return new Set(comparison.result.origins.keys());
}
