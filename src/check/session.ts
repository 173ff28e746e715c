// Keeps a project in memory between checks, for --watch, ESLint and test runners. Before each check it finds out
// which files have changed, and reads only those again.
import { CONFIG_FILES } from '../config/load.js';
import type { Graph } from '../core/graph.js';
import { folderOf, foldersAbove, nameOf } from '../core/paths.js';
import { IGNORE_FILES } from '../freeze/ignore-patterns.js';
import { configSources } from '../project/config-sources.js';
import { Project, type ProjectOptions } from '../project/project.js';
import { hasSettled, onDisk, stampOf, statOf, toProjectPath } from '../system/files.js';
import { inputsOf, type Outcome } from './results.js';

// The resolver remembers every name that it was asked about, until the next build.
const UPDATES_PER_BUILD = 100;

/** How some paths were when they were read. */
class Stamps {
  private readonly stamps = new Map<string, string | undefined>();

  constructor(private readonly root: string) {}

  get paths(): Iterable<string> {
    return this.stamps.keys();
  }

  has(path: string): boolean {
    return this.stamps.has(path);
  }

  /** What changed after the reading began may have been read as it was before, so it counts as changed. */
  take(paths: Iterable<string>, readSince: number): this {
    for (const path of paths) {
      const stats = statOf(onDisk(this.root, path));
      this.stamps.set(path, stats && !hasSettled(stats, readSince) ? undefined : stampOf(stats));
    }
    return this;
  }

  changed(among: Iterable<string> = this.paths): string[] {
    return [...among].filter(
      (path) => this.has(path) && stampOf(statOf(onDisk(this.root, path))) !== this.stamps.get(path),
    );
  }
}

/** What has to be done again if it changes, from the most work to the least. */
interface Inputs {
  /** The config and the modules that it imports. */
  readonly config: Stamps;
  /** The folders, and the files that say what git ignores. */
  listing: Stamps;
  sources: Stamps;
  /** The diagrams, stores and whatever else the rules read. */
  rules: Stamps;
}

function stampsOf(
  { root, builder }: Project,
  { files, present }: Graph,
  readSince: number,
): Pick<Inputs, 'listing' | 'sources'> {
  const ignoring = [...present].filter((file) => nameOf(file) === '.gitignore');
  return {
    listing: new Stamps(root).take(['', ...builder.folders, ...ignoring, '.git/info/exclude'], readSince),
    sources: new Stamps(root).take(files, readSince),
  };
}

export class Session {
  private state?: { readonly project: Project; readonly inputs: Inputs };
  private readonly filesRead = new Set<string>();
  private updates = 0;
  private queue: Promise<unknown> = Promise.resolve();

  /** `options.root` is a real path. */
  constructor(private readonly options: ProjectOptions & { readonly root: string }) {}

  /** The folders in which a change may matter. Some may lie above the root, or in node_modules. */
  get folders(): string[] {
    if (!this.state) return [];
    const { project, inputs } = this.state;
    const settings = project.builder.settingsFiles.map((file) => toProjectPath(project.root, file));
    const files = [...inputs.config.paths, ...inputs.rules.paths, ...settings];
    return [...new Set([...project.builder.folders, ...files.map(folderOf)])];
  }

  /**
   * The project as it is now, and whether a check could give another result than the last.
   * Given `suspects`, the other sources and folders are trusted not to have changed.
   */
  refresh(suspects?: readonly string[]): Promise<{ project: Project; hasChanged: boolean }> {
    // Tests that run at once share one project.
    const result = this.queue.then(async () => {
      const { state } = this;
      // If reading fails, the next call starts anew.
      this.state = undefined;
      const isKept = state !== undefined && state.inputs.config.changed().length === 0;
      const hasChanged = !isKept || this.update(state.project, state.inputs, suspects);
      this.state = isKept ? state : await this.open();
      return { project: this.state.project, hasChanged };
    });
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Runs a check, and remembers what it read. */
  async run(check: () => Promise<Outcome>): Promise<Outcome> {
    const { root } = this.options;
    const start = Date.now();
    const known = [...(this.state?.inputs.rules.paths ?? [])];
    this.filesRead.clear();
    let outcome: Outcome | undefined;
    try {
      return (outcome = await check());
    } finally {
      const files = [
        ...this.filesRead,
        ...IGNORE_FILES,
        'diagrams',
        ...(outcome ? inputsOf(outcome) : known),
      ];
      if (this.state) this.state.inputs.rules = new Stamps(root).take(files, start);
    }
  }

  private async open(): Promise<NonNullable<Session['state']>> {
    const { root } = this.options;
    const start = Date.now();
    const project = await Project.open(this.options, {
      longLived: true,
      onRead: (file) => this.filesRead.add(file),
    });
    const read = stampsOf(project, project.graph, start);
    const config = new Stamps(root).take([...CONFIG_FILES, ...configSources(project)], start);
    return { project, inputs: { config, ...read, rules: new Stamps(root) } };
  }

  /** Brings the project up to date with as little work as it can, and says whether anything has changed. */
  private update(project: Project, inputs: Inputs, suspects: readonly string[] | undefined): boolean {
    const { builder, graph } = project;
    const edited = inputs.sources.changed(suspects);
    const hasNewSettings = builder.hasChangedSettings;
    const around = suspects && [
      '',
      ...builder.searchedFolders,
      ...suspects,
      ...suspects.flatMap(foldersAbove),
    ];
    const isListedAnew = inputs.listing.changed(around).length > 0;
    const isDue = edited.length > 0 && ++this.updates % UPDATES_PER_BUILD === 0;
    if (hasNewSettings || isListedAnew || isDue) {
      const hasEdits = inputs.sources.changed().length > 0;
      const start = Date.now();
      const built = builder.build();
      Object.assign(inputs, stampsOf(project, built, start));
      const isSame =
        built.present.size === graph.present.size &&
        [...built.present].every((file) => graph.present.has(file));
      // Otherwise the old graph stays, with all that was worked out from it.
      if (hasNewSettings || hasEdits || !isSame) {
        project.useGraph(built);
        return true;
      }
    } else if (edited.length > 0) {
      inputs.sources.take(edited, Date.now());
      project.useGraph(builder.update(edited));
      return true;
    }
    return inputs.rules.changed().length > 0;
  }
}
