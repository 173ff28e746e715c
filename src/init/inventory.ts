// The code as init sees it: which files belong to the product, which of them import which, and which folders are
// packages.
import { getOrCreate, lazy } from '../core/collections.js';
import { folderOf, foldersAbove, isOutside, joinPath, nameOf } from '../core/paths.js';
import type { RuleContext } from '../core/rule.js';
import type { RecentImports } from '../replay/recent-imports.js';
import { Catalog } from '../rules/diagram/catalog.js';
import { Folder } from './folder.js';
import { Habits } from './habits.js';
import { findSideFiles } from './side-files.js';

/** If `src` holds less than this share of a project's files, the box is for the whole project. */
const SMALLEST_SHARE_OF_SRC = 0.7;
const MANIFESTS = ['package.json', 'project.json'];
const TSCONFIG = /\/tsconfig[^/]*\.json$/;
const NOTHING: ReadonlySet<string> = new Set();

function foldersOf(files: readonly string[]): Set<string> {
  return new Set([...new Set(files.map(folderOf))].flatMap((folder) => [folder, ...foldersAbove(folder)]));
}

export interface InventoryOptions {
  /** Whether folders such as `tools` and `migrations` are part of the product. */
  readonly withOwnTools: boolean;
  /** Undefined if git has none. */
  readonly history?: RecentImports;
}

export class Inventory {
  /** Holds the files of the product. */
  readonly root: Folder;
  /** For each other file, the folder or file that makes it a test, an example or tooling. */
  readonly side: ReadonlyMap<string, string>;
  /** The files that each file of the product imports. */
  readonly imports = new Map<string, Set<string>>();
  /** What the product imports although it is no source that is judged: assets, and what is generated or excluded. */
  readonly unread = new Set<string>();
  /** Those of each file's imports that come from a glob or a template, such as `./pages/${name}.ts`. */
  readonly importsByPattern = new Map<string, Set<string>>();
  readonly habits: Habits;
  readonly catalog: Catalog;
  private readonly valueImports = new Map<string, Set<string>>();
  private readonly projects: ReadonlySet<string>;
  private readonly containers: ReadonlySet<string>;

  constructor(
    readonly context: RuleContext,
    options: InventoryOptions,
  ) {
    const { files, dependencies, graph } = context;
    this.habits = new Habits(options.history);
    this.catalog = new Catalog(graph, context.readText);
    const manifests = [...graph.present].filter((file) => MANIFESTS.includes(nameOf(file)));
    const compiled = [...graph.present].filter(
      (file) => TSCONFIG.test(file) && this.hasSourcesIn(joinPath(folderOf(file), 'src')),
    );
    this.projects = new Set(
      [...graph.packages, ...[...manifests, ...compiled].map(folderOf)].filter(Boolean),
    );
    this.side = findSideFiles(files, this.projects, dependencies, options);
    this.root = new Folder(files.filter((file) => !this.side.has(file)));
    const folders = foldersOf(this.root.files);
    this.containers = new Set([...this.projects].filter((one) => folders.has(one)).flatMap(foldersAbove));

    const product = new Set(this.root.files);
    for (const { from, to, typeOnly, specifier } of dependencies) {
      if (isOutside(to) || !product.has(from) || this.side.has(to)) continue;
      if (!product.has(to)) this.unread.add(to);
      getOrCreate(this.imports, from, () => new Set()).add(to);
      if (!typeOnly) getOrCreate(this.valueImports, from, () => new Set()).add(to);
      if (specifier.includes('*')) getOrCreate(this.importsByPattern, from, () => new Set()).add(to);
    }
  }

  get size(): number {
    return this.root.files.length;
  }

  importsOf(file: string): ReadonlySet<string> {
    return this.imports.get(file) ?? NOTHING;
  }

  importersOf(file: string): readonly string[] {
    return this.importers().get(file) ?? [];
  }

  importsValue(from: string, to: string): boolean {
    return this.valueImports.get(from)?.has(to) ?? false;
  }

  /** Whether most of some files import more than types. */
  isMostlyValues(files: readonly string[]): boolean {
    return files.filter((file) => this.valueImports.has(file)).length > files.length / 2;
  }

  hasSourcesIn(folder: string): boolean {
    return this.sourceFolders().has(folder);
  }

  /** A workspace package, an Nx project, or any folder with a package.json of its own. */
  isProject({ path }: Folder): boolean {
    return this.projects.has(path);
  }

  /** The outermost ones that hold some of the product. */
  projectsIn(folder: Folder): Folder[] {
    return folder.children.flatMap((child) =>
      this.isProject(child) ? [child] : this.containers.has(child.path) ? this.projectsIn(child) : [],
    );
  }

  projectOf(file: string): string | undefined {
    return foldersAbove(file).findLast((folder) => this.projects.has(folder));
  }

  /** A folder such as `packages`, which is there to hold projects. */
  isContainer(folder: Folder): boolean {
    if (!this.containers.has(folder.path)) return false;
    const held = folder.children.filter((child) => this.isProject(child) || this.isContainer(child));
    return held.reduce((total, { files }) => total + files.length, 0) >= folder.files.length / 2;
  }

  /** A project's `src`, if that has most of its files and uses none of the others. Otherwise the whole project. */
  sourcesOf(folder: Folder): Folder {
    const sources = folder.child('src');
    if (!sources || sources.files.length < folder.files.length * SMALLEST_SHARE_OF_SRC) return folder;
    const inside = new Set(sources.files);
    const beside = new Set(folder.files.filter((file) => !inside.has(file)));
    const isUsed = (file: string): boolean => this.importersOf(file).some((user) => !beside.has(user));
    return [...beside].some(isUsed) ? folder : sources;
  }

  private readonly sourceFolders = lazy(() => foldersOf(this.context.graph.files));

  private readonly importers = lazy(() => {
    const importers = new Map<string, string[]>();
    for (const [from, targets] of this.imports)
      for (const to of targets) getOrCreate(importers, to, () => []).push(from);
    return importers;
  });
}
