// The imports that each recent commit added. This knows nothing of diagrams.
import { groupBy } from '../core/collections.js';
import type { Dependency, Warning } from '../core/graph.js';
import { count } from '../core/text.js';
import type { FileNode } from '../graph/file-node.js';
import { sourceFilter } from '../graph/source-selection.js';
import type { Project } from '../project/project.js';
import { UNSHALLOW } from '../system/git.js';
import { type FileChange, type MainLineCommit, readMainLine } from '../system/git-main-line.js';
import { RecentCode } from './recent-code.js';
import { Timeline } from './timeline.js';

export const DEFAULT_COMMITS = 200;

/** Git is asked for about this many files at a time. Fewer would start it too often, and more would fill the memory. */
const FILES_PER_BATCH = 1000;

export interface RecentCommit extends MainLineCommit {
  /** The time that it led to. The time before it is one more. */
  readonly time: number;
  /** All imports of the source files that it changed, as they were before it and after it. */
  readonly before: readonly Dependency[];
  readonly after: readonly Dependency[];
  /** Those of `after` that their file did not have before, under its old name or its new one. */
  readonly added: readonly Dependency[];
}

export interface RecentImports {
  /** The newest first. */
  readonly commits: readonly RecentCommit[];
  readonly code: RecentCode;
  /** The warnings about commits or imports that could not be read. */
  readonly warnings: readonly Warning[];
}

/** `import type` that becomes `import` asks for more than before, and so does a further name where names count. */
function asksForNoMore(dependency: Dependency, old: Dependency): boolean {
  const hasSameNames = dependency.names?.every((name) => old.names?.includes(name)) ?? true;
  return (
    (dependency.typeOnly || !old.typeOnly) && (dependency.isLazy === true || !old.isLazy) && hasSameNames
  );
}

function inBatches(commits: readonly MainLineCommit[]): MainLineCommit[][] {
  const batches: MainLineCommit[][] = [];
  let files = FILES_PER_BATCH;
  for (const commit of commits) {
    if (files >= FILES_PER_BATCH) {
      batches.push([]);
      files = 0;
    }
    batches.at(-1)!.push(commit);
    files += commit.changes.length;
  }
  return batches;
}

class CommitReader {
  /** The ids of the commits with a file that could not be read, and of those with an import that leads nowhere. */
  readonly withUnreadFile = new Set<string>();
  readonly withUnresolvedImport = new Set<string>();

  constructor(private readonly code: RecentCode) {}

  read(commit: MainLineCommit, time: number): RecentCommit {
    const files = commit.changes.flatMap((change) => this.readFile(commit, change, time) ?? []);
    return {
      ...commit,
      time,
      before: files.flatMap(({ before }) => before),
      after: files.flatMap(({ after }) => after),
      added: files.flatMap(({ added }) => added),
    };
  }

  private readFile(
    { id }: MainLineCommit,
    change: FileChange,
    time: number,
  ): Pick<RecentCommit, 'before' | 'after' | 'added'> | undefined {
    const { code } = this;
    const oldNode = change.before && code.importsAt(change.before.file, time + 1);
    const newNode = change.after && code.importsAt(change.after.file, time);
    if ((change.before && !oldNode) || (change.after && !newNode)) {
      this.withUnreadFile.add(id);
      return undefined;
    }
    const unresolvedBefore = oldNode?.unresolved.length ?? 0;
    if (newNode && newNode.unresolved.length > unresolvedBefore) this.withUnresolvedImport.add(id);

    const before = oldNode?.dependencies ?? [];
    const after = newNode ? this.withExistingTargets(newNode, time) : [];
    const targetAfter = ({ to }: Dependency): string[] => [to, code.timeline.pathAt(to, time + 1, time)];
    const olds = groupBy(
      before.flatMap((old) => targetAfter(old).map((target) => ({ old, target }))),
      ({ target }) => target,
    );
    const added = after.filter((one) => !olds.get(one.to)?.some(({ old }) => asksForNoMore(one, old)));
    return { before, after, added };
  }

  /** A glob also matches the files of other times. They are left out. */
  private withExistingTargets({ dependencies }: FileNode, time: number): Dependency[] {
    const statements = groupBy(dependencies, ({ line, column }) => `${line}:${column}`);
    return [...statements.values()].flatMap((same) =>
      same.length > 1 ? same.filter(({ to }) => this.code.timeline.has(to, time)) : same,
    );
  }
}

function warningsOf({ withUnreadFile, withUnresolvedImport }: CommitReader, isCutShort: boolean): Warning[] {
  const messages: string[] = [];
  if (isCutShort) messages.push(`This is a shallow clone, so earlier commits were not read. ${UNSHALLOW}`);
  if (withUnreadFile.size > 0)
    messages.push(
      `In ${count(withUnreadFile.size, 'commit')}, a file could not be read, so its imports were not judged. A partial clone lacks old files; use a full one.`,
    );
  if (withUnresolvedImport.size > 0)
    messages.push(
      `In ${count(withUnresolvedImport.size, 'commit')}, a new import leads nowhere by today's settings, so it was not judged.`,
    );
  return messages.map((message) => ({ code: 'partial-history', message }));
}

/** Throws if git has no history of the project. */
export function readRecentImports(project: Project, most: number): RecentImports {
  const { commits: listed, isCutShort } = readMainLine(project.root, most);
  const code = new RecentCode(project, new Timeline(listed, project.graph.present));
  const isSource = sourceFilter(project.config);
  const isOfSource = ({ before, after }: FileChange): boolean =>
    [before, after].every((version) => !version || isSource(version.file)) && (before ?? after) !== undefined;
  const ofSources = listed.map((commit) => ({ ...commit, changes: commit.changes.filter(isOfSource) }));

  const reader = new CommitReader(code);
  const commits: RecentCommit[] = [];
  for (const batch of inBatches(ofSources)) {
    const changes = batch.flatMap((commit) => commit.changes);
    code.preload(changes.flatMap(({ before, after }) => [before ?? [], after ?? []].flat()));
    for (const commit of batch) {
      project.hooks.onStep?.(`Reading commit ${commits.length + 1} of ${listed.length}`);
      commits.push(reader.read(commit, commits.length));
    }
  }
  return { commits, code, warnings: warningsOf(reader, isCutShort) };
}
