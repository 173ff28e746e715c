// Runs --watch: it watches the project's folders, and checks again after each change.
import fs from 'node:fs';
import { ArchfreezeError, codeOf, isArchfreezeError } from '../core/error.js';
import { composed, folderOf, isWithin, joinPath } from '../core/paths.js';
import { type ProjectOptions, resolveRoot } from '../project/project.js';
import { onDisk } from '../system/files.js';
import { runCheck } from './check.js';
import type { RunOptions } from './options.js';
import type { Outcome } from './results.js';
import { Session } from './session.js';

// Editors save in several steps.
const SETTLE_MILLISECONDS = 25;

export interface WatchListener {
  onOutcome(outcome: Outcome): void;
  onError(error: unknown): void;
}

/** Checks again whenever something changes that the result depends on. It never writes the store. */
export class Watcher {
  private readonly root: string;
  private readonly watchers = new Map<string, fs.FSWatcher>();
  private readonly pending = new Set<string>();
  private readonly session: Session;
  /** The message of the error with which the last check ended. */
  private failure?: string;
  private timer?: NodeJS.Timeout;
  private queue = Promise.resolve();

  constructor(
    projectOptions: ProjectOptions,
    private readonly runOptions: RunOptions,
    private readonly listener: WatchListener,
  ) {
    this.root = resolveRoot(projectOptions.root);
    this.session = new Session({ ...projectOptions, root: this.root });
  }

  start(): Promise<void> {
    return (this.queue = this.cycle([]));
  }

  private async cycle(changed: readonly string[]): Promise<void> {
    try {
      this.watch(['', 'diagrams']);
      const { project, hasChanged } = await this.refresh(changed);
      if (!hasChanged && this.failure === undefined) return;
      const outcome = await this.session.run(() => runCheck(project, { ...this.runOptions, readOnly: true }));
      this.watch(this.session.folders);
      this.failure = undefined;
      this.listener.onOutcome(outcome);
    } catch (error) {
      // Any change may have mended it, so all are tried. But if the output goes to a file in a watched folder,
      // each report is such a change, and repeating one would never end.
      if (String(error) !== this.failure) this.listener.onError(error);
      this.failure = String(error);
      this.watchAfter(error);
    }
  }

  private async refresh(changed: readonly string[]): ReturnType<Session['refresh']> {
    const first = await this.session.refresh(changed);
    const watched = this.watchers.size;
    this.watch(this.session.folders);
    if (changed.length === 0 || this.watchers.size === watched) return first;
    // What was written into a new folder before it was watched would go unseen.
    const { project, hasChanged } = await this.session.refresh();
    return { project, hasChanged: hasChanged || first.hasChanged };
  }

  /** The file to be fixed may lie where nothing is watched yet. */
  private watchAfter(error: unknown): void {
    const file = isArchfreezeError(error) ? error.file : undefined;
    try {
      this.watch([...this.session.folders, ...(file === undefined ? [] : [folderOf(file)])]);
    } catch {
      // It has just been told that something is wrong.
    }
  }

  private watch(folders: Iterable<string>): void {
    for (const folder of folders) {
      if (this.watchers.has(folder)) continue;
      try {
        const watcher = fs.watch(onDisk(this.root, folder), (_, name) => this.notice(folder, name ?? ''));
        this.watchers.set(
          folder,
          watcher.on('error', () => this.notice(folder, '')),
        );
      } catch (error) {
        if (codeOf(error) === 'ENOENT') continue;
        throw new ArchfreezeError(
          `This folder cannot be watched (${codeOf(error)}).`,
          'Raise fs.inotify.max_user_watches, or check its permissions.',
          { file: folder || '.' },
        );
      }
    }
  }

  private notice(folder: string, name: string): void {
    if (name === 'node_modules' || name === '.git') return;
    const file = joinPath(folder, composed(name));
    // A folder may have been replaced by another of the same name, so it is watched anew.
    for (const [watched, watcher] of this.watchers.has(file) ? this.watchers : []) {
      if (!isWithin(watched, file)) continue;
      watcher.close();
      this.watchers.delete(watched);
    }
    this.pending.add(file);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const changed = [...this.pending];
      this.pending.clear();
      this.queue = this.queue.then(() => this.cycle(changed));
    }, SETTLE_MILLISECONDS);
  }
}
