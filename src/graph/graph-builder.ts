import type { Dependency, Graph, UnresolvedImport, Warning } from '../core/graph.js';
import { isSourceFile } from '../core/paths.js';
import { compileGlob, matchesAny } from '../core/pattern.js';
import { type Listing, listProject } from './listing.js';
import { type Aliases, Resolver } from './resolve/resolver.js';
import { ScanCache } from './scan-cache.js';
import { type FileScan, OPTIONAL, scanSource, TYPE_ONLY } from './scan/scan.js';
import { scanFile } from './source-reader.js';

export interface FileSelection {
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
}

export interface GraphOptions extends FileSelection {
  readonly root: string;
  readonly aliases: Aliases;
  readonly withNames: boolean;
  /** "memory" keeps scans between builds without touching the disk. */
  readonly cache: 'disk' | 'memory' | 'none';
  readonly onProgress?: (done: number, total: number) => void;
}

/** One file's part of the graph. */
interface FileNode {
  readonly scan: FileScan;
  readonly dependencies: readonly Dependency[];
  readonly unresolved: readonly UnresolvedImport[];
}

const OWN_CONFIG = /(?:^|\/)archfreeze\.config\.[^./]+$/;

/** Whether a file is a source that these settings let us read. */
export function sourceFilter({ include, exclude = [] }: FileSelection): (file: string) => boolean {
  const included = include?.map((glob) => compileGlob(glob));
  const excluded = exclude.map((glob) => compileGlob(glob));
  return (file) =>
    isSourceFile(file) &&
    !OWN_CONFIG.test(file) &&
    (!included || matchesAny(included, file)) &&
    !matchesAny(excluded, file);
}

function unresolvedWarning({ from, specifier, line }: UnresolvedImport): Warning {
  const message = `"${specifier}" leads to no file of the project, so it was not judged.`;
  return { code: 'unresolved-import', message, file: from, line };
}

/** Builds the import graph, and keeps enough of it to redo only what changes. */
export class GraphBuilder {
  private readonly cache?: ScanCache;
  private nodes = new Map<string, FileNode>();
  private state?: { listing: Listing; resolver: Resolver };

  constructor(private readonly options: GraphOptions) {
    if (options.cache !== 'none') this.cache = new ScanCache(options.root, options.withNames);
    if (options.cache === 'disk') this.cache?.load();
  }

  /** The folders of the last build. */
  get folders(): ReadonlySet<string> {
    return this.state?.listing.folders ?? new Set();
  }

  build(): Graph {
    const { root, aliases, withNames, onProgress } = this.options;
    const listing = listProject(root);
    const dangling = [...listing.links].filter(([, target]) => target === undefined).map(([link]) => link);
    const files = [...listing.files, ...dangling].filter(sourceFilter(this.options)).sort();
    const resolver = new Resolver(listing, aliases);
    const scanAnew = (file: string): FileScan =>
      listing.files.has(file)
        ? scanFile(root, file, withNames)
        : { imports: [], damage: { cause: 'is a link to nothing' } };

    const nodes = new Map<string, FileNode>();
    for (const file of files) {
      nodes.set(file, link(file, this.cache ? this.cache.scan(file, scanAnew) : scanAnew(file), resolver));
      if (nodes.size % 128 === 0) onProgress?.(nodes.size, files.length);
    }
    if (this.options.cache === 'disk') this.cache?.save(files);
    this.nodes = nodes;
    this.state = { listing, resolver };
    return this.assemble(nodes);
  }

  /** Reads these files again. Only for edits: after anything else, `build`. */
  update(editedFiles: Iterable<string>): Graph {
    const { root, withNames } = this.options;
    for (const file of editedFiles) {
      if (this.nodes.has(file))
        this.nodes.set(file, link(file, scanFile(root, file, withNames), this.built().resolver));
    }
    return this.assemble(this.nodes);
  }

  /** The graph as it would be if a file had this text. Undefined if that changes none of its imports. */
  preview(file: string, text: string): Graph | undefined {
    const scan = scanSource(file, text, this.options.withNames);
    if (JSON.stringify(scan) === JSON.stringify(this.nodes.get(file)?.scan)) return undefined;
    return this.assemble(new Map(this.nodes).set(file, link(file, scan, this.built().resolver)));
  }

  /** The imports of any source file, also of one that the graph leaves out. */
  importsOf(file: string): readonly Dependency[] {
    return link(file, scanFile(this.options.root, file, false), this.built().resolver).dependencies;
  }

  private built(): { listing: Listing; resolver: Resolver } {
    if (!this.state) this.build();
    return this.state!;
  }

  private assemble(nodes: ReadonlyMap<string, FileNode>): Graph {
    const { listing, resolver } = this.built();
    const dependencies: Dependency[] = [];
    const unresolved: UnresolvedImport[] = [];
    const damaged = new Set<string>();
    const warnings = [...resolver.warnings];
    nodes.forEach((node, file) => {
      for (const dependency of node.dependencies) dependencies.push(dependency);
      for (const lost of node.unresolved) unresolved.push(lost);
      if (!node.scan.damage) return;
      damaged.add(file);
      const message = `The file ${node.scan.damage.cause}, so some of its imports may be missing.`;
      warnings.push({ code: 'unreadable-file', message, file, line: node.scan.damage.line });
    });
    return {
      files: [...nodes.keys()],
      dependencies,
      unresolved,
      damaged,
      present: damaged.size > 0 ? new Set([...listing.files, ...damaged]) : listing.files,
      packages: resolver.workspaces.flatMap(({ packages }) => packages.map(({ folder }) => folder)),
      warnings: warnings.concat(unresolved.map(unresolvedWarning)),
    };
  }
}

function link(from: string, scan: FileScan, resolver: Resolver): FileNode {
  const resolve = resolver.from(from);
  const dependencies: Dependency[] = [];
  const unresolved: UnresolvedImport[] = [];
  for (const [specifier, line, column, flags, names] of scan.imports) {
    const to = resolve(specifier);
    if (to)
      dependencies.push({ from, to, specifier, line, column, typeOnly: (flags & TYPE_ONLY) !== 0, names });
    else if (to === undefined && (!(flags & OPTIONAL) || isSourceFile(specifier)))
      unresolved.push({ from, specifier, line });
  }
  return { scan, dependencies, unresolved };
}
