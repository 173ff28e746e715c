import { concatAll, lazy } from '../core/collections.js';
import type { Dependency, Graph, UnresolvedImport, Warning } from '../core/graph.js';
import { GraphCache } from './cache/graph-cache.js';
import { layoutOf } from './cache/resolution-record.js';
import type { ScanEach } from './cache/scan-cache.js';
import { type FileNode, link } from './file-node.js';
import { type Listing, listProject } from './listing.js';
import { Disk } from './resolve/disk.js';
import { type Aliases, Resolver } from './resolve/resolver.js';
import { type FileScan, scanSource } from './scan/scan.js';
import { SecondThread } from './second-thread.js';
import { scanFile } from './source-reader.js';
import { absenceWarnings, type FileSelection, selectSources } from './source-selection.js';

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
  /** The tsconfigs and package.json files that are to be found, or not, against what is on disk. */
  readonly restored: readonly string[];
  readonly dropped: readonly string[];
  readonly textOf: (file: string) => string | undefined;
}

interface Build {
  readonly listing: Listing;
  readonly resolver: () => Resolver;
  readonly files: readonly string[];
  /** One for each file. */
  readonly nodes: FileNode[];
  readonly packages: readonly string[];
  /** Of the listing, and of the tsconfigs and package.json files that were read. */
  readonly warnings: readonly Warning[];
}

/** Starting a second thread takes 90 ms and slows the main one down, which fewer files do not make up for. */
const MANY_FILES = 8000;
const DANGLING: FileScan = { imports: [], damage: { cause: 'is a link to nothing' } };

export function unresolvedWarning({ from, specifier, line }: UnresolvedImport): Warning {
  const message = `"${specifier}" leads to no file of the project, so it was not judged.`;
  return { code: 'unresolved-import', message, file: from, line };
}

export function damageWarning(file: string, { cause, line }: NonNullable<FileScan['damage']>): Warning {
  const message = `The file ${cause}, so some of its imports may be missing.`;
  return { code: 'unreadable-file', message, file, line };
}

function assemble({ listing, files, nodes, packages, warnings }: Build): Graph {
  const unresolved = concatAll(nodes.map((node) => node.unresolved));
  const damaged = new Set<string>();
  const damageWarnings: Warning[] = [];
  nodes.forEach(({ damage }, index) => {
    if (!damage) return;
    damaged.add(files[index]!);
    damageWarnings.push(damageWarning(files[index]!, damage));
  });
  return {
    files,
    dependencies: concatAll(nodes.map((node) => node.dependencies)),
    unresolved,
    undeclared: concatAll(nodes.map((node) => node.undeclared)),
    away: listing.away,
    damaged,
    present: damaged.size > 0 ? new Set([...listing.files, ...damaged]) : listing.files,
    packages,
    warnings: warnings.concat(damageWarnings, unresolved.map(unresolvedWarning)),
  };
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

  build(): Graph {
    const { root, aliases } = this.options;
    const listing = listProject(root);
    const files = selectSources(listing, this.options);
    if (files.length >= MANY_FILES) this.options.onManyFiles?.();
    const resolver = lazy(() => new Resolver(listing, aliases));
    const scanEach: ScanEach = (some, onScan) => this.scanEach(listing, some, onScan);
    const cached = this.cache?.nodesOf(files, layoutOf(listing, aliases), scanEach, resolver);
    const nodes = cached?.nodes ?? [];
    if (!cached)
      scanEach(files, (scan, at) => nodes.push(link(files[at]!, scan, resolver().from(files[at]!))));
    const { packages, warnings: ofConfigs } = cached?.record ?? resolver();
    const warnings = [...listing.warnings, ...absenceWarnings(listing, this.options), ...ofConfigs];
    this.last = { listing, resolver, files, nodes, packages, warnings };
    return assemble(this.last);
  }

  /** Reads these files again. Only for edits: after anything else, `build`. */
  update(editedFiles: Iterable<string>): Graph {
    const { root, withNames } = this.options;
    const { files, nodes } = this.built();
    for (const file of editedFiles) {
      const index = files.indexOf(file);
      if (index >= 0) nodes[index] = this.nodeOf(file, scanFile(root, file, withNames));
    }
    return assemble(this.built());
  }

  /** The graph as it would be if a file had this text. Undefined if that changes none of its imports. */
  preview(file: string, text: string): Graph | undefined {
    const { files, nodes } = this.built();
    const node = this.nodeOf(file, scanSource(file, text, this.options.withNames));
    const index = files.indexOf(file);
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
    const known = new Map(built.files.map((file, index) => [file, built.nodes[index]!]));
    const files = selectSources(built.listing, settings);
    const nodes = files.map((file) => {
      const [resolveOther, node] = [other.from(file), known.get(file)];
      const isSame =
        node?.unresolved.length === 0 &&
        node.dependencies.every(
          ({ specifier, to }) =>
            resolveOther(specifier) === to || typeof resolveOther(specifier) !== 'string',
        );
      if (isSame) return node;
      return link(file, scanFile(root, file, withNames), (specifier) => {
        const answer = resolveOther(specifier);
        return typeof answer === 'string' ? answer : built.resolver().from(file)(specifier);
      });
    });
    return assemble({ ...built, files, nodes });
  }

  /** The imports of any source file, also of one that the graph leaves out. */
  importsOf(file: string): readonly Dependency[] {
    return this.nodeOf(file, scanFile(this.options.root, file, false)).dependencies;
  }

  private scanEach(listing: Listing, ...[files, onScan]: Parameters<ScanEach>): void {
    const { root, withNames, onProgress } = this.options;
    const helper = files.length >= MANY_FILES ? SecondThread.start(root, files, withNames) : undefined;
    try {
      files.forEach((file, index) => {
        if (index % 128 === 0) onProgress?.(index, files.length);
        const scan =
          helper?.scanAt(index) ?? (listing.files.has(file) ? scanFile(root, file, withNames) : DANGLING);
        onScan(scan, index);
      });
    } finally {
      helper?.stop();
    }
  }

  private nodeOf(file: string, scan: FileScan): FileNode {
    return link(file, scan, this.built().resolver().from(file));
  }

  private built(): Build {
    if (!this.last) this.build();
    return this.last!;
  }
}
