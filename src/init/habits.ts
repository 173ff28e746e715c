// Tells what the team has been doing lately, by the imports that recent commits added.
//
// If two recent commits made a hook import a component, that is a habit, and init does not make it fail. Old paths
// are translated to the ones that the files have today.
import { getOrCreate } from '../core/collections.js';
import { isOutside } from '../core/paths.js';
import type { RecentCommit, RecentImports } from '../replay/recent-imports.js';

/** If this many recent commits added a kind of import, it is a habit of the team. */
export const COMMITS_OF_A_HABIT = 2;
/** Fewer commits that change code say too little about what the team does not do. */
const FEWEST_COMMITS = 20;

interface AddedImport {
  readonly to: string;
  readonly typeOnly: boolean;
  readonly commit: RecentCommit;
}

export class Habits {
  /** Whether there is enough history for it to mean something that no commit added an import. */
  readonly areKnown: boolean;
  private readonly addedTo = new Map<string, AddedImport[]>();

  constructor(history: RecentImports | undefined) {
    const withCode = history?.commits.filter(({ changes }) => changes.length > 0) ?? [];
    this.areKnown = withCode.length >= FEWEST_COMMITS;
    for (const commit of withCode) {
      const { timeline } = history!.code;
      const { time, before, after, added } = commit;
      // An import that one file loses and another gains in the same commit has most likely moved.
      const kept = new Set(after.map(({ from, to }) => `${from}\0${to}`));
      const lost = before.filter(({ from, to }) => !kept.has(`${from}\0${to}`));
      const lostTargets = new Set(lost.map(({ to }) => timeline.pathAt(to, time + 1, time)));
      for (const { from, to, typeOnly } of added) {
        if (isOutside(to) || lostTargets.has(to)) continue;
        const imports = getOrCreate(this.addedTo, timeline.pathAt(from, time, 0), () => []);
        imports.push({ to: timeline.pathAt(to, time, 0), typeOnly, commit });
      }
    }
  }

  /** How many recent commits made one of these files import a file for which `isUsed` holds. */
  commitsAdding(
    files: readonly string[],
    isUsed: (target: string, importer: string) => boolean,
    withTypes: boolean,
  ): number {
    const commits = new Set<RecentCommit>();
    for (const file of files)
      for (const { to, typeOnly, commit } of this.addedTo.get(file) ?? [])
        if ((withTypes || !typeOnly) && isUsed(to, file)) commits.add(commit);
    return commits.size;
  }
}
