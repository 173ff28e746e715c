// Which files the project had at each recent commit, and where each of them is today.
//
// Times count back from HEAD. At time 0 the newest commit has been made. Commit 0 led from time 1 to time 0, commit 1
// from time 2 to time 1, and so on.
import { getOrCreate, lazy } from '../core/collections.js';
import { folderOf, foldersAbove, isOutside } from '../core/paths.js';
import type { MainLineCommit } from '../system/git-main-line.js';

/** What one commit did to one path. */
interface PathEvent {
  readonly commit: number;
  readonly blobBefore?: string;
  readonly blobAfter?: string;
  readonly renamedTo?: string;
}

export class Timeline {
  /** For each path, what the commits did to it, the newest first. */
  private readonly events = new Map<string, PathEvent[]>();

  constructor(
    commits: readonly MainLineCommit[],
    private readonly filesToday: ReadonlySet<string>,
  ) {
    const add = (file: string, event: PathEvent): void => {
      getOrCreate(this.events, file, () => []).push(event);
    };
    commits.forEach(({ changes }, commit) => {
      for (const { before, after } of changes) {
        if (before && before.file === after?.file) {
          add(before.file, { commit, blobBefore: before.blob, blobAfter: after.blob });
          continue;
        }
        if (before) add(before.file, { commit, blobBefore: before.blob, renamedTo: after?.file });
        if (after) add(after.file, { commit, blobAfter: after.blob });
      }
    });
  }

  /** The paths that some commit changed. */
  get changedFiles(): Iterable<string> {
    return this.events.keys();
  }

  /** Whether it is so that no commit changed the file, which is then taken to have been as it is on disk. */
  isUnchanged(file: string): boolean {
    return !this.events.has(file);
  }

  /** For a file that some commit changed. Undefined if it did not exist at that time. */
  blobAt(file: string, time: number): string | undefined {
    const events = this.events.get(file) ?? [];
    const latest = events.find(({ commit }) => commit >= time);
    return latest ? latest.blobAfter : events.at(-1)?.blobBefore;
  }

  has(file: string, time: number): boolean {
    return this.isUnchanged(file) ? this.filesToday.has(file) : this.blobAt(file, time) !== undefined;
  }

  /** Follows a file through the renames from one time to a later one. */
  pathAt(file: string, from: number, to: number): string {
    const move = this.events
      .get(file)
      ?.findLast(({ commit, blobAfter }) => commit < from && commit >= to && blobAfter === undefined);
    return move?.renamedTo === undefined ? file : this.pathAt(move.renamedTo, move.commit, to);
  }

  /**
   * The path by which today's diagrams judge a file of an earlier time. That is its old path if its folder is still
   * there, and otherwise the one that it has moved to. Undefined if it is gone together with its folder.
   */
  pathToJudge(file: string, time: number): string | undefined {
    if (isOutside(file) || this.isUnchanged(file) || this.foldersToday().has(folderOf(file))) return file;
    const today = this.pathAt(file, time, 0);
    return this.foldersToday().has(folderOf(today)) ? today : undefined;
  }

  private readonly foldersToday = lazy(() => {
    const folders = new Set([...this.filesToday].map(folderOf));
    return new Set(['', ...folders, ...[...folders].flatMap(foldersAbove)]);
  });
}
