// Builds the import graph: it lists the files, scans each for imports, and resolves those. Start reading graph/ here.
import path from 'node:path';
import { lazy } from '../core/collections.js';
import type { Dependency, Graph } from '../core/graph.js';
import { folderOf, foldersAbove } from '../core/paths.js';
import { onDisk } from '../system/files.js';
import { assemble, type GraphParts } from './assembly.js';
import { GraphCache, type ResolvedNodes } from './cache/graph-cache.js';
import { layoutKeyOf, type ResolverNotes, resolverNotesOf } from './cache/resolution-record.js';
import type { ScanEach } from './cache/scan-cache.js';
import { type FileNode, link } from './file-node.js';
import { mergeAlike } from './import-warnings.js';
import { type Listing, listProject } from './listing.js';
import { areUntouched, Disk } from './resolve/disk.js';
import type { Aliases } from './resolve/path-maps.js';
import type { Resolution } from './resolve/resolution.js';
import { Resolver } from './resolve/resolver.js';
import { type FileScan, scanSource } from './scan/scan.js';
import { SecondThread } from './second-thread.js';
import { scanFile } from './source-reader.js';
import { absenceWarnings, type FileSelection, selectSources } from './source-selection.js';
import { type Vocabularies, vocabulariesOf, vocabularyFor } from './vocabularies.js';

export interface GraphOptions extends FileSelection {
  readonly root: string;
  readonly aliases: Aliases;
  readonly withNames: boolean;
  /** "memory" keeps scans between builds without touching the disk. */
  readonly cache: 'disk' | 'memory' | 'none';
  readonly onProgress?: (done: number, total: number) => void;
  readonly onManyFiles?: () => void;
}

/** Other settings than the project has. */
export interface OtherSettings extends FileSelection {
  readonly aliases: Aliases;
  /** The settings files that are to be found, or not, against what is on disk. */
  readonly restored: readonly string[];
  readonly dropped: readonly string[];
  readonly textOf: (file: string) => string | undefined;
}

interface Build extends GraphParts, ResolverNotes {
  readonly resolver: () => Resolver;
  readonly nodes: FileNode[];
}

const MANY_FILES = 8000;
const DANGLING: FileScan = { imports: [], damage: { cause: 'is a link to nothing' } };

function isKnown(answer: Resolution): boolean {
  return typeof answer === 'string' || (Boolean(answer?.targets.length) && !answer!.guess);
}

/** Builds the import graph, and keeps enough of it to redo only what changes. */
export class GraphBuilder {
  private readonly cache?: GraphCache;
  private last?: Build;

  constructor(private readonly options: GraphOptions) {
    const name = options.withNames ? 'names' : 'imports';
    if (options.cache !== 'none')
      this.cache = new GraphCache(options.root, options.cache === 'disk' ? name : undefined);
  }

  /** The folders of the last build. */
  get folders(): ReadonlySet<string> {
    return this.last?.listing.folders ?? new Set();
  }

  /** Those in which a glob or a framework looks, so that a new file there changes other files' imports. */
  get searchedFolders(): readonly string[] {
    return this.built().searchedFolders;
  }

  /** Whether the last build read a file to resolve imports, or looked for it. */
  resolvesBy(file: string): boolean {
    const absolute = path.resolve(onDisk(this.options.root, file));
    return this.built().fileStamps.some(([seen]) => seen === absolute);
  }

  /** What the last build read to resolve imports, as it does a config or what a framework imports by itself. Absolute paths. */
  get settingsFiles(): string[] {
    return this.built().fileStamps.flatMap(([file, stamp]) => (stamp === '' ? [] : file));
  }

  /** Whether one of those has changed since, or one that it looked for has come. */
  get hasChangedSettings(): boolean {
    return !areUntouched(this.built().fileStamps);
  }

  build(): Graph {
    const { root, aliases } = this.options;
    const listing = listProject(root);
    const files = selectSources(listing, this.options);
    if (files.length >= MANY_FILES) this.options.onManyFiles?.();
    const resolver = lazy(() => new Resolver(listing, aliases));
    const { nodes, resolverNotes } = this.read(listing, files, resolver);
    const warnings = [
      ...listing.warnings,
      ...absenceWarnings(listing, this.options),
      ...mergeAlike(resolverNotes.warnings),
    ];
    const isGenerated = (file: string): boolean => resolver().isGenerated(file);
    this.last = { ...resolverNotes, listing, resolver, files, nodes, warnings, isGenerated };
    return assemble(this.last);
  }

  /** Reads these files again. Only for edits of files that are not among `settingsFiles`: after anything else, `build`. */
  update(editedFiles: Iterable<string>): Graph {
    const { root, withNames } = this.options;
    const { files, nodes, vocabularies } = this.built();
    for (const file of editedFiles) {
      const index = files.indexOf(file);
      if (index >= 0)
        nodes[index] = this.nodeOf(file, scanFile(root, file, withNames, vocabularyFor(vocabularies, file)));
    }
    return assemble(this.built());
  }

  /** The graph as it would be if a file had this text. Undefined if that changes none of its imports. */
  preview(file: string, text: string): Graph | undefined {
    const { files, nodes, vocabularies, resolver } = this.built();
    const index = files.indexOf(file);
    const vocabulary = vocabularyFor(
      index < 0 ? vocabulariesOf(resolver().frameworks, [file]) : vocabularies,
      file,
    );
    const node = this.nodeOf(file, scanSource(file, text, this.options.withNames, vocabulary));
    if (index < 0) return assemble({ ...this.built(), files: [...files, file], nodes: [...nodes, node] });
    if (JSON.stringify(node) === JSON.stringify(nodes[index])) return undefined;
    return assemble({ ...this.built(), nodes: nodes.with(index, node) });
  }

  /** The same code under other settings. A name that they know nothing of leads where it does now. */
  under(settings: OtherSettings): Graph {
    const { root, withNames } = this.options;
    const built = this.built();
    const present = new Set([...built.listing.files, ...settings.restored]);
    for (const file of settings.dropped) present.delete(file);
    const other = new Resolver(
      { ...built.listing, files: present },
      settings.aliases,
      new Disk(root, settings.textOf),
    );
    const files = selectSources(built.listing, settings);
    const vocabularies = vocabulariesOf(other.frameworks, files);
    const nodes = files.map((file) => {
      const vocabulary = vocabularyFor(vocabularies, file) ?? vocabularyFor(built.vocabularies, file);
      const scan = this.cache?.scanOf(file, vocabulary?.key) ?? scanFile(root, file, withNames, vocabulary);
      const resolveOther = other.from(file);
      return link(file, scan, (specifier, flags) => {
        const answer = resolveOther(specifier, flags);
        return isKnown(answer) ? answer : built.resolver().from(file)(specifier, flags);
      });
    });
    return assemble({ ...built, files, nodes });
  }

  /**
   * Gives the imports of a text as they would resolve if the project had these files, such as those of an old commit.
   * `textOf` gives the files that are to be read otherwise than they are on disk.
   */
  linkerFor(
    files: ReadonlySet<string>,
    textOf: OtherSettings['textOf'],
  ): (file: string, text: string) => FileNode {
    const { root, aliases, withNames } = this.options;
    const { listing, vocabularies } = this.built();
    const folders = new Set(['']);
    for (const folder of new Set([...files].map(folderOf)))
      for (const above of [folder, ...foldersAbove(folder)]) folders.add(above);
    const resolver = new Resolver({ ...listing, files, folders }, aliases, new Disk(root, textOf, textOf));
    const vocabulariesThen =
      vocabularies.size > 0 ? vocabulariesOf(resolver.frameworks, [...files]) : vocabularies;
    return (file, text) =>
      link(
        file,
        scanSource(file, text, withNames, vocabularyFor(vocabulariesThen, file)),
        resolver.from(file),
      );
  }

  /** What an earlier release may have taken an import for. */
  formerTargetsOf({ from, specifier }: Dependency): Set<string> {
    return this.built().resolver().formerTargets(from, specifier);
  }

  /** The imports of any source file, also of one that the graph leaves out. */
  importsOf(file: string): readonly Dependency[] {
    return this.nodeOf(file, scanFile(this.options.root, file, false)).dependencies;
  }

  private read(listing: Listing, files: readonly string[], resolver: () => Resolver): ResolvedNodes {
    const { root, withNames } = this.options;
    const helperFor = (some: readonly string[]): SecondThread | undefined =>
      SecondThread.start(root, some, withNames);
    const readSince = Date.now();
    // Where all files have to be scanned, the thread can start up while the project's settings are read.
    let helper = this.cache?.hasScans ? undefined : helperFor(files);
    const scanWith =
      (vocabularies: Vocabularies): ScanEach =>
      (some, onScan) =>
        this.scanEach(listing, vocabularies, (helper ??= helperFor(some)), some, onScan);
    try {
      return (
        this.cache?.nodesOf(files, layoutKeyOf(listing, this.options), scanWith, resolver, readSince) ??
        this.uncached(files, scanWith, resolver())
      );
    } finally {
      helper?.stop();
    }
  }

  private uncached(
    files: readonly string[],
    scanWith: (vocabularies: Vocabularies) => ScanEach,
    resolver: Resolver,
  ): ResolvedNodes {
    const vocabularies = vocabulariesOf(resolver.frameworks, files);
    const nodes: FileNode[] = [];
    scanWith(vocabularies)(files, (scan, at) =>
      nodes.push(link(files[at]!, scan, resolver.from(files[at]!))),
    );
    return { nodes, resolverNotes: resolverNotesOf(resolver, vocabularies) };
  }

  private scanEach(
    listing: Listing,
    vocabularies: Vocabularies,
    helper: SecondThread | undefined,
    ...[files, onScan]: Parameters<ScanEach>
  ): void {
    const { root, withNames, onProgress } = this.options;
    files.forEach((file, index) => {
      if (index % 128 === 0) onProgress?.(index, files.length);
      const vocabulary = vocabularyFor(vocabularies, file);
      const ahead = helper?.scanAt(index);
      // The second thread knows no vocabulary.
      if (ahead && !vocabulary) onScan(ahead, index);
      else onScan(listing.files.has(file) ? scanFile(root, file, withNames, vocabulary) : DANGLING, index);
    });
  }

  private nodeOf(file: string, scan: FileScan): FileNode {
    return link(file, scan, this.built().resolver().from(file));
  }

  private built(): Build {
    if (!this.last) this.build();
    return this.last!;
  }
}
