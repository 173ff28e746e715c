// Caches what each file imports and where those imports lead, so that a check reads only the files that have changed.
import { getOrCreate } from '../../core/collections.js';
import { type FileNode, link } from '../file-node.js';
import { areUntouched } from '../resolve/disk.js';
import type { Resolution } from '../resolve/resolution.js';
import type { Resolver } from '../resolve/resolver.js';
import type { FileScan } from '../scan/scan.js';
import { type Vocabularies, vocabulariesOf, vocabularyFor } from '../vocabularies.js';
import { mergeAccesses, type Amendments, noAmendments, questionOf } from './amendments.js';
import { readCacheFile, writeCacheFile } from './cache-file.js';
import {
  type ResolverNotes,
  resolverNotesOf,
  recordOf,
  recordedAnswersFor,
  type ResolutionRecord,
  stillHolds,
} from './resolution-record.js';
import { ScanCache, type ScanCacheData, type ScanEach } from './scan-cache.js';

interface Content {
  readonly scans: ScanCacheData;
  readonly record: ResolutionRecord;
}

export interface ResolvedNodes {
  readonly nodes: FileNode[];
  readonly resolverNotes: ResolverNotes;
}

/** About what writing the cache takes. Until scanning the edited files takes longer, each run scans them again. */
const WRITE_MILLISECONDS = 15;
/** With more edited files than this, as after a checkout, the whole cache is written anew. */
const MOST_AMENDED_FILES = 30;

/** Gives the nodes that scanning and resolving all files would give, with less work. */
export class GraphCache {
  private readonly scans: ScanCache;
  private record: ResolutionRecord | undefined;
  private amendments: Amendments | undefined;

  /** `name` is that of the cache's file. Without it, the cache is kept only in memory. */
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
    layoutKey: string,
    scanWith: (vocabularies: Vocabularies) => ScanEach,
    resolver: () => Resolver,
    readSince: number,
  ): ResolvedNodes {
    const earlier = this.record;
    // If anything below throws, the scans may be newer than the record.
    this.record = undefined;
    const holds = earlier !== undefined && stillHolds(earlier, layoutKey);
    const vocabularies = holds
      ? earlier.resolverNotes.vocabularies
      : vocabulariesOf(resolver().frameworks, files);
    const changes = this.scans.refresh(
      files,
      scanWith(vocabularies),
      (file) => vocabularyFor(vocabularies, file)?.key,
      readSince,
    );
    const isFresh = !holds || changes.hasOtherFiles || changes.withOtherImports.size > MOST_AMENDED_FILES;
    const mustWrite = this.name !== undefined && changes.milliseconds > WRITE_MILLISECONDS;
    const amendments = isFresh ? undefined : this.amend(earlier, files, changes.withOtherImports, resolver);
    if (amendments && !mustWrite && amendments.files.size <= MOST_AMENDED_FILES) {
      this.record = earlier;
      return this.replayed(files, earlier!, amendments);
    }

    // A record is only ever written together with the scans that it answers.
    const { nodes, record } =
      amendments?.files.size === 0
        ? { ...this.replayed(files, earlier!, amendments), record: earlier! }
        : this.resolved(files, layoutKey, resolver(), vocabularies);
    this.record = record;
    if (this.name !== undefined)
      writeCacheFile(this.root, this.name, { scans: this.scans.data, record } satisfies Content);
    return { nodes, resolverNotes: record.resolverNotes };
  }

  /** The scan of a file of the last `nodesOf`, if it was made with that vocabulary. */
  scanOf(file: string, vocabularyKey: number | undefined): FileScan | undefined {
    return this.scans.scanOf(file, vocabularyKey);
  }

  /** Resolves the imports of the edited files. Undefined if something that earlier such answers rest on has changed. */
  private amend(
    record: ResolutionRecord,
    files: readonly string[],
    edited: ReadonlyMap<number, FileScan>,
    resolver: () => Resolver,
  ): Amendments | undefined {
    const fileName = this.name && `${this.name}-edits`;
    if (!this.amendments && fileName && edited.size > 0)
      this.amendments = readCacheFile(this.root, fileName) as Amendments | undefined;
    const amendments = this.amendments?.recordId === record.id ? this.amendments : noAmendments(record.id);
    if (!areUntouched(amendments.fileStamps)) return undefined;

    let hasNewAnswers = false;
    for (const [index, before] of edited) {
      const file = files[index]!;
      const answers = getOrCreate(amendments.files, file, () => {
        const recorded = recordedAnswersFor(record, index);
        return new Map(before.imports.map((one) => [questionOf(one), recorded()]));
      });
      for (const one of this.scans.scanAt(index).imports) {
        if (answers.has(questionOf(one))) continue;
        answers.set(questionOf(one), resolver().resolveOne(file, one.specifier, one.flags));
        hasNewAnswers = true;
      }
    }
    if (hasNewAnswers) {
      const { fileStamps, folders } = resolver().disk;
      Object.assign(amendments, mergeAccesses(amendments, { fileStamps, searchedFolders: [...folders] }));
      if (fileName) writeCacheFile(this.root, fileName, amendments);
    }
    this.amendments = amendments;
    return amendments;
  }

  private replayed(
    files: readonly string[],
    record: ResolutionRecord,
    amendments: Amendments,
  ): ResolvedNodes {
    const nodes = files.map((file, index) => {
      const scan = this.scans.scanAt(index);
      const amended = amendments.files.get(file);
      return link(
        file,
        scan,
        amended
          ? (specifier, flags) => amended.get(questionOf({ specifier, flags }))
          : recordedAnswersFor(record, index),
      );
    });
    const { resolverNotes } = record;
    return {
      nodes,
      resolverNotes:
        amendments.files.size > 0
          ? { ...resolverNotes, ...mergeAccesses(resolverNotes, amendments) }
          : resolverNotes,
    };
  }

  private resolved(
    files: readonly string[],
    layoutKey: string,
    resolver: Resolver,
    vocabularies: Vocabularies,
  ): { nodes: FileNode[]; record: ResolutionRecord } {
    const answersByFile: Resolution[][] = [];
    const nodes = files.map((file, index) => {
      const resolve = resolver.from(file);
      const answers: Resolution[] = (answersByFile[index] = []);
      return link(file, this.scans.scanAt(index), (specifier, flags) => {
        answers.push(resolve(specifier, flags));
        return answers.at(-1);
      });
    });
    return { nodes, record: recordOf(layoutKey, resolverNotesOf(resolver, vocabularies), answersByFile) };
  }
}
