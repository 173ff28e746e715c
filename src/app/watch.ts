import fs from 'node:fs';
import { ArchfreezeError, codeOf } from '../core/error.js';
import { composed, folderOf, isSourceFile, isWithin, joinPath, nameOf } from '../core/paths.js';
import { IGNORE_FILES } from '../freeze/ignore-patterns.js';
import { onDisk, statOf } from '../system/files.js';
import { runCheck, type RunOptions } from './check.js';
import { CONFIG_FILES } from './config/load.js';
import { configSources } from './config/sources.js';
import { Project, type ProjectOptions, resolveRoot } from './project.js';
import { inputsOf, type Outcome } from './results.js';

// Editors save in several steps.
const SETTLE_MILLISECONDS = 15;
const AFFECTS_RESOLUTION = /^(?:package\.json|[jt]sconfig.*\.json|pnpm-workspace\.yaml|\.gitignore)$/;

export interface WatchListener {
  onOutcome(outcome: Outcome): void;
  onError(error: unknown): void;
}

/** Checks again whenever something changes that the result depends on. It never writes the store. */
export class Watcher {
  private readonly root: string;
  private readonly watchers = new Map<string, fs.FSWatcher>();
  private readonly pending = new Set<string>();
  private project?: Project;
  /** The diagrams, their includes and the store files of the last good run. */
  private inputs: ReadonlySet<string> = new Set();
  private configFiles: readonly string[] = [];
  private failed = false;
  private timer?: NodeJS.Timeout;
  private queue = Promise.resolve();

  constructor(
    private readonly projectOptions: ProjectOptions,
    private readonly runOptions: RunOptions,
    private readonly listener: WatchListener,
  ) {
    this.root = resolveRoot(projectOptions.root);
  }

  start(): Promise<void> {
    return (this.queue = this.cycle([]));
  }

  private async cycle(changed: readonly string[]): Promise<void> {
    try {
      this.watch(['', 'diagrams']);
      if (!(await this.refresh(changed))) return;
      const outcome = await runCheck(this.project!, { ...this.runOptions, readOnly: true });
      this.inputs = new Set(inputsOf(outcome));
      this.watch([...this.inputs].map(folderOf));
      this.failed = false;
      this.listener.onOutcome(outcome);
    } catch (error) {
      this.failed = true;
      this.listener.onError(error);
    }
  }

  /** Brings the project up to date with as little work as it can. False if nothing that matters has changed. */
  private async refresh(changed: readonly string[]): Promise<boolean> {
    if (
      !this.project ||
      changed.some((file) => CONFIG_FILES.includes(file) || this.configFiles.includes(file))
    ) {
      this.project = undefined;
      const project = await Project.open({ ...this.projectOptions, root: this.root }, { longLived: true });
      this.rebuild(project);
      this.project = project;
      this.configFiles = configSources(project);
      return true;
    }
    const { project } = this;
    const isInput = (file: string): boolean =>
      this.inputs.has(file) || /\.(?:puml|mmd)$/.test(file) || IGNORE_FILES.includes(file);
    const before = this.failed ? undefined : project.graph;
    const isReshaping = (file: string): boolean =>
      AFFECTS_RESOLUTION.test(nameOf(file)) ||
      project.builder.resolvesBy(file) ||
      statOf(onDisk(this.root, file))?.isFile() !== (before!.present.has(file) || undefined);
    if (!before || changed.some(isReshaping) || changed.some((file) => project.builder.folders.has(file))) {
      this.rebuild(project);
      const { present } = project.graph;
      const isSame =
        before?.present.size === present.size && [...present].every((file) => before.present.has(file));
      return (
        !isSame ||
        changed.some(
          (file) =>
            isInput(file) ||
            (present.has(file) && (isSourceFile(file) || AFFECTS_RESOLUTION.test(nameOf(file)))) ||
            project.builder.resolvesBy(file),
        )
      );
    }
    const edited = changed.filter(isSourceFile);
    if (edited.length > 0) project.useGraph(project.builder.update(edited));
    return edited.length > 0 || changed.some(isInput);
  }

  private rebuild(project: Project): void {
    const known = project.builder.folders;
    project.useGraph(project.builder.build());
    this.watch(project.builder.folders);
    // What was written into a new folder before it was watched would go unseen.
    if (known.size > 0 && project.builder.folders.size > known.size)
      project.useGraph(project.builder.build());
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
