// Reads today's code and that of earlier commits, once for all the rules of a run.
import { getOrCreate } from '../../core/collections.js';
import { PastCode } from '../../project/past.js';
import type { Project } from '../../project/project.js';
import { GitHistory } from '../../system/git-history.js';
import type { History } from '../history.js';
import { changeSince, type CodeChange, type Version, versionOfToday } from './code-change.js';

/** The merge base of `--since`. Its root may have been another folder than today's. */
export interface KnownCommit {
  readonly top: string;
  readonly id: string;
  readonly code: PastCode;
}

/** Keeps what it has read of today's code and of old commits, for all the rules of one run. */
export class CodeVersions {
  readonly now: Version;
  private readonly repositories = new Map<string, GitHistory>();
  private readonly changes = new Map<string, CodeChange | undefined>();

  constructor(
    readonly project: Project,
    readonly history: History,
    readonly mergeBase?: KnownCommit,
  ) {
    this.now = versionOfToday(project);
    if (mergeBase) this.changes.set(mergeBase.id, changeSince(mergeBase.code, this.now));
  }

  repositoryAt(top: string): GitHistory {
    return getOrCreate(this.repositories, top, () => new GitHistory(top));
  }

  /** Undefined if git cannot compare the commit with the disk. */
  since(commit: string, git: GitHistory): CodeChange | undefined {
    return getOrCreate(this.changes, commit, () => {
      const changed = git.changedSince(commit);
      const past = changed && new PastCode(this.project, { top: git.top, tree: git.treeAt(commit), changed });
      return past && changeSince(past, this.now);
    });
  }
}
