import { type FileNode, link } from '../file-node.js';
import type { Resolution, Resolver } from '../resolve/resolver.js';
import { readCacheFile, writeCacheFile } from './cache-file.js';
import { recordOf, replay, type ResolutionRecord, stillHolds } from './resolution-record.js';
import { ScanCache, type ScanCacheData, type ScanEach } from './scan-cache.js';

interface Content {
  readonly scans: ScanCacheData;
  readonly record: ResolutionRecord;
}

interface Linked {
  readonly nodes: FileNode[];
  readonly record: ResolutionRecord;
}

/** Gives the nodes that scanning and resolving all files would give, with less work. */
export class GraphCache {
  private readonly scans: ScanCache;
  private record: ResolutionRecord | undefined;

  /** Without a name it stays in memory. */
  constructor(
    private readonly root: string,
    private readonly name?: string,
  ) {
    const content = name === undefined ? undefined : (readCacheFile(root, name) as Content | undefined);
    this.scans = new ScanCache(root, content?.scans);
    this.record = content?.record;
  }

  nodesOf(files: readonly string[], layout: string, scanEach: ScanEach, resolver: () => Resolver): Linked {
    const earlier = this.record;
    // If anything below throws, the scans may be newer than the record.
    this.record = undefined;
    const changes = this.scans.refresh(files, scanEach);
    const result =
      earlier && !changes.specifiers && stillHolds(earlier, layout)
        ? this.replayed(files, earlier)
        : this.resolved(files, layout, resolver());
    this.record = result.record;
    if (this.name !== undefined && (changes.scans || result.record !== earlier))
      writeCacheFile(this.root, this.name, {
        scans: this.scans.data,
        record: result.record,
      } satisfies Content);
    return result;
  }

  private replayed(files: readonly string[], record: ResolutionRecord): Linked {
    const nextAnswer = replay(record);
    return { nodes: files.map((file, index) => link(file, this.scans.scanAt(index), nextAnswer)), record };
  }

  private resolved(files: readonly string[], layout: string, resolver: Resolver): Linked {
    const answers: Resolution[] = [];
    const nodes = files.map((file, index) => {
      const resolve = resolver.from(file);
      return link(file, this.scans.scanAt(index), (specifier) => {
        answers.push(resolve(specifier));
        return answers.at(-1);
      });
    });
    return { nodes, record: recordOf(layout, resolver, answers) };
  }
}
