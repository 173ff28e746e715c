import { type FileNode, link } from '../file-node.js';
import type { Resolution } from '../resolve/resolution.js';
import type { Resolver } from '../resolve/resolver.js';
import type { FileScan } from '../scan/scan.js';
import { type Vocabularies, vocabulariesOf, vocabularyFor } from '../vocabularies.js';
import { readCacheFile, writeCacheFile } from './cache-file.js';
import {
  type Readings,
  readingsOf,
  recordOf,
  replay,
  type ResolutionRecord,
  stillHolds,
} from './resolution-record.js';
import { ScanCache, type ScanCacheData, type ScanEach } from './scan-cache.js';

interface Content {
  readonly scans: ScanCacheData;
  readonly record: ResolutionRecord;
}

export interface Read {
  readonly nodes: FileNode[];
  readonly readings: Readings;
}

interface Linked {
  readonly nodes: FileNode[];
  readonly record: ResolutionRecord;
}

/** About what writing the cache takes. Until scanning the edited files takes longer, each run scans them again. */
const WRITE_MILLISECONDS = 15;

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

  get hasScans(): boolean {
    return this.scans.data.files.length > 0;
  }

  /** `readSince` is the earliest time at which `scanWith` may have read a file. */
  nodesOf(
    files: readonly string[],
    layout: string,
    scanWith: (vocabularies: Vocabularies) => ScanEach,
    resolver: () => Resolver,
    readSince: number,
  ): Read {
    const earlier = this.record;
    // If anything below throws, the scans may be newer than the record.
    this.record = undefined;
    const holds = earlier !== undefined && stillHolds(earlier, layout);
    const vocabularies = holds ? earlier.readings.vocabularies : vocabulariesOf(resolver().frameworks, files);
    const changes = this.scans.refresh(
      files,
      scanWith(vocabularies),
      (file) => vocabularyFor(vocabularies, file)?.key,
      readSince,
    );
    const result =
      holds && !changes.specifiers
        ? this.replayed(files, earlier)
        : this.resolved(files, layout, resolver(), vocabularies);
    this.record = result.record;
    if (this.name !== undefined && (changes.milliseconds > WRITE_MILLISECONDS || result.record !== earlier))
      writeCacheFile(this.root, this.name, {
        scans: this.scans.data,
        record: result.record,
      } satisfies Content);
    return { nodes: result.nodes, readings: result.record.readings };
  }

  /** The scan of a file of the last `nodesOf`, if it was made with that vocabulary. */
  scanOf(file: string, vocabularyKey: number | undefined): FileScan | undefined {
    return this.scans.scanOf(file, vocabularyKey);
  }

  private replayed(files: readonly string[], record: ResolutionRecord): Linked {
    const nextAnswer = replay(record);
    return { nodes: files.map((file, index) => link(file, this.scans.scanAt(index), nextAnswer)), record };
  }

  private resolved(
    files: readonly string[],
    layout: string,
    resolver: Resolver,
    vocabularies: Vocabularies,
  ): Linked {
    const answers: Resolution[] = [];
    const nodes = files.map((file, index) => {
      const resolve = resolver.from(file);
      return link(file, this.scans.scanAt(index), (specifier, flags) => {
        answers.push(resolve(specifier, flags));
        return answers.at(-1);
      });
    });
    return { nodes, record: recordOf(layout, readingsOf(resolver, vocabularies), answers) };
  }
}
