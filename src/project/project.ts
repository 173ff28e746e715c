// A `Project` is what every command starts from: a root folder with its config, its import graph and its stores.
import path from 'node:path';
import type { Config } from '../config/config.js';
import { findConfigFile, loadConfig } from '../config/load.js';
import { validateConfig } from '../config/validate.js';
import type { CodeResults } from '../core/code.js';
import { ArchfreezeError } from '../core/error.js';
import { awayAround, type Graph } from '../core/graph.js';
import type { RuleContext, RuleSettings } from '../core/rule.js';
import { customStoreSet, type StoreSet } from '../freeze/store-set.js';
import { folderOfStore, textStoreSet } from '../freeze/text-store.js';
import { GraphBuilder, type GraphOptions } from '../graph/graph-builder.js';
import { onDisk, readText, realPathOf, statOf } from '../system/files.js';
import { findRoot } from './roots.js';
import { type Judged, scopeOf } from './scope.js';

/** Settings given here override those of the config file. */
export interface ProjectOptions extends Config {
  /** Default: the nearest folder upward that has a config file or `diagrams/*.{puml,mmd}`. */
  root?: string;
  /** Whether to read and write the cache. Default on. */
  cache?: boolean;
}

export interface Hooks {
  readonly onProgress?: GraphOptions['onProgress'];
  readonly onStep?: (step: string) => void;
  /** Called when the work turns out to be large. */
  readonly onLongRun?: () => void;
  /** Called for each file other than a source that a rule or its loading reads. */
  readonly onRead?: (file: string) => void;
  /** For a process that checks many times: keeps scans in memory although `cache` is off, and no config. */
  readonly longLived?: boolean;
}

export function settingsOf(config: Config): RuleSettings {
  const { consider = 'diagram', tests = 'skip', typeOnly = 'check', granularity = 'file' } = config;
  return {
    consider,
    tests,
    typeOnly,
    granularity,
    hiddenArrows: config.hiddenArrows ?? 'layout',
    allowEmpty: config.allowEmpty ?? false,
  };
}

export function resolveRoot(root: string | undefined): string {
  const real = realPathOf(path.resolve(root ?? findRoot(process.cwd()) ?? process.cwd()));
  if (real !== undefined && statOf(real)?.isDirectory()) return real;
  throw new ArchfreezeError(
    `The root "${root}" is not a folder.`,
    'Name the folder that holds diagrams/ or the config.',
  );
}

/** A root, its settings, and what has been read of its code. */
export class Project {
  readonly settings: RuleSettings;
  readonly config: Config;
  private current?: { graph: Graph; scopes: Map<string, Judged>; results?: Promise<CodeResults> };

  private constructor(
    readonly root: string,
    /** Whether the root was named, and not found by looking upward. */
    readonly isRootGiven: boolean,
    readonly configFile: string | undefined,
    /** The config file's own settings. */
    readonly fileConfig: Config,
    /** The settings from flags or options, which win over the config file. */
    readonly overrides: Config,
    readonly builder: GraphBuilder,
    readonly hooks: Hooks,
    /** Whether what rules on declarations find is kept on disk. */
    private usesCache: boolean,
  ) {
    this.config = { ...fileConfig, ...overrides };
    this.settings = settingsOf(this.config);
  }

  static async open(
    { root: givenRoot, cache = true, ...overrides }: ProjectOptions,
    hooks: Hooks = {},
  ): Promise<Project> {
    const root = resolveRoot(givenRoot);
    const configFile = findConfigFile(root);
    const fileConfig =
      configFile === undefined ? {} : await loadConfig(root, configFile, cache, hooks.longLived);
    const valid = validateConfig(overrides, () => undefined);
    const { include, exclude, aliases = {}, granularity } = { ...fileConfig, ...valid };
    const mode = cache ? 'disk' : hooks.longLived ? 'memory' : 'none';
    const builder = new GraphBuilder({
      root,
      include,
      exclude,
      aliases,
      withNames: granularity === 'symbol',
      cache: mode,
      onProgress: hooks.onProgress,
      onManyFiles: hooks.onLongRun,
    });
    return new Project(root, givenRoot !== undefined, configFile, fileConfig, valid, builder, hooks, cache);
  }

  /** A copy that shares what was read. Only for settings that do not change the graph. */
  withOverrides(more: Config): Project {
    const overrides = { ...this.overrides, ...validateConfig({ ...more }, () => undefined) };
    return this.copy(this.fileConfig, overrides);
  }

  /** A copy with the settings of another config file, and the graph that they give. */
  withFileConfig(fileConfig: Config, graph: Graph): Project {
    const copy = this.copy(fileConfig, this.overrides);
    if (graph !== this.graph) copy.useOtherGraph(graph);
    return copy;
  }

  private copy(fileConfig: Config, overrides: Config): Project {
    const { root, isRootGiven, configFile, builder, hooks } = this;
    const copy = new Project(
      root,
      isRootGiven,
      configFile,
      fileConfig,
      overrides,
      builder,
      hooks,
      this.usesCache,
    );
    copy.current = this.loaded();
    return copy;
  }

  /** A copy with other code, such as an editor's unsaved text. */
  withGraph(graph: Graph): Project {
    const copy = this.withOverrides({});
    copy.useOtherGraph(graph);
    return copy;
  }

  /** Results for code that is not the project's would push its own out of the cache. */
  private useOtherGraph(graph: Graph): void {
    this.usesCache = false;
    this.useGraph(graph);
  }

  get graph(): Graph {
    return this.loaded().graph;
  }

  /** Replaces what was read, after the code has changed. */
  useGraph(graph: Graph): void {
    this.current = { graph, scopes: new Map() };
  }

  get storeSet(): StoreSet {
    const { store = 'frozen' } = this.config;
    if (typeof store === 'string') return textStoreSet(this.root, store);
    const folder = folderOfStore(store);
    return folder === undefined ? customStoreSet(store) : textStoreSet(this.root, folder);
  }

  readonly readText = (file: string): string | undefined => {
    this.hooks.onRead?.(file);
    return readText(this.root, file);
  };

  /** Whether a file is there, read or not. By its exact name, also where the file system ignores case. */
  exists(file: string): boolean {
    if (this.graph.present.has(file)) return true;
    const absolute = path.resolve(onDisk(this.root, file));
    return statOf(absolute) !== undefined && realPathOf(absolute) === absolute;
  }

  /** For a file that says what to check. Without it, a run would judge by other rules or write a smaller store. */
  requireCheckedOut(file: string): void {
    const away = awayAround(this.graph, file);
    if (away === undefined || !['sparse', 'submodule'].includes(this.graph.away.get(away)!)) return;
    const remedy = 'Add it with "git sparse-checkout add", or run "git submodule update --init".';
    throw new ArchfreezeError('The check needs this file, and it is not checked out.', remedy, { file });
  }

  private results(): Promise<CodeResults> {
    const current = this.loaded();
    this.hooks.onLongRun?.();
    const { root, config, hooks, usesCache } = this;
    current.results ??= import('../symbols/cache/index.js').then(
      ({ CachedResults, ProjectCode }) =>
        new CachedResults(
          new ProjectCode(root, current.graph, config.packageTypes ?? 'none', hooks.onStep),
          usesCache,
        ),
    );
    return current.results;
  }

  contextFor(ruleId: string, overrides?: Partial<RuleSettings>): RuleContext {
    const { graph, scopes } = this.loaded();
    const settings = { ...this.settings, ...overrides };
    const key = `${settings.tests} ${settings.typeOnly}`;
    if (!scopes.has(key)) scopes.set(key, scopeOf(graph, settings));
    return {
      ruleId,
      graph,
      settings,
      ...scopes.get(key)!,
      code: async () => (await this.results()).uncachedModel(),
      results: () => this.results(),
      exports: async () => (await import('./code-table.js')).exportTableOf(this),
      readText: this.readText,
    };
  }

  private loaded(): NonNullable<Project['current']> {
    if (!this.current) this.useGraph(this.builder.build());
    if (this.current!.graph.files.length > 0) return this.current!;
    const remedy = 'Check --root, "include" and "exclude" in the config, and .gitignore.';
    throw new ArchfreezeError(`There are no source files under ${this.root}.`, remedy);
  }
}
