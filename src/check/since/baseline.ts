// Reads the project's files as they were at the merge base, and works out which of them have been renamed since.
import path from 'node:path';
import { groupBy, lazy, memoize } from '../../core/collections.js';
import { ArchfreezeError } from '../../core/error.js';
import { LIMITS } from '../../core/limits.js';
import { foldersAbove, isAboveRoot, isSourceFile, joinPath, pathEnd } from '../../core/paths.js';
import { PastCode } from '../../project/past.js';
import type { Project } from '../../project/project.js';
import { onDisk, readDecoded, realPathOf, toProjectPath } from '../../system/files.js';
import type { MergeBase } from './merge-base.js';

const INSTALLED = /(?:^|\/)node_modules\//;
/** How many names at the end of two paths are compared to tell whether one file is the other, renamed. */
const MOST_COMPARED_NAMES = 4;

function relativeTo(root: string, file: string): string {
  if (root === '') return file;
  return file.startsWith(`${root}/`) ? file.slice(root.length + 1) : path.posix.relative(root, file);
}

/** The project as it was at the merge base, by paths from its root of then. */
export class Baseline {
  readonly code: PastCode;
  private readonly ownRoot: string;

  constructor(
    private readonly project: Project,
    private readonly base: MergeBase,
    private readonly root: string,
  ) {
    this.ownRoot = toProjectPath(base.top, project.root);
    this.code = new PastCode(project, {
      top: base.top,
      tree: base.tree,
      changed: base.changes.touched,
      root,
    });
  }

  /** The files that were under the root. */
  readonly files = (): ReadonlySet<string> => this.code.files();

  /** The paths of the files that may have changed, both as they were and as they are. */
  readonly touched = lazy((): string[] =>
    [...this.base.changes.touched].flatMap((file) =>
      [...new Set([this.root, this.ownRoot])].map((root) => relativeTo(root, file)),
    ),
  );

  namesIn(folder: string): string[] {
    return this.base.tree.namesIn(joinPath(this.root, folder)).sort();
  }

  /**
   * Reads a file that says which rules hold, such as a diagram. Throws if it exists today but git knows nothing of
   * it.
   */
  readonly readText = memoize((file: string): string | undefined => {
    const { tree } = this.base;
    const then = tree.realPath(this.fromTop(file, this.root));
    const now = this.realPathToday(file);
    // What is installed counts as it is today, like archfreeze itself.
    if (INSTALLED.test(then) || (INSTALLED.test(file) && !tree.has(then)) || this.isUntouched(then, now))
      return readDecoded(this.project.root, file, LIMITS.storeBytes)?.text;
    const text = tree.readText(then);
    if (text !== undefined || now === undefined || this.isKnownToGit(now)) return text;
    const problem = isAboveRoot(now) ? 'It lies outside the repository.' : 'Git ignores it.';
    throw new ArchfreezeError(`What this file held is unknown. ${problem}`, 'Commit it.', { file });
  });

  /** The path that a file had once symbolic links are followed. Undefined if there was no such file. */
  realPathOf(file: string): string | undefined {
    const { tree } = this.base;
    const real = tree.realPath(this.fromTop(file, this.root));
    const exists = tree.has(real) || (tree.isInSubmodule(real) && tree.readText(real) !== undefined);
    return exists ? relativeTo(this.root, real) : undefined;
  }

  /** The text of a file that was committed then, and may differ today. */
  formerText(file: string): string | undefined {
    const { tree } = this.base;
    const then = tree.realPath(this.fromTop(file, this.root));
    return !tree.has(then) || this.isUntouched(then, this.realPathToday(file))
      ? undefined
      : tree.readText(then);
  }

  /**
   * Maps old paths to new paths. Where git sees no rename, a deleted and an added file with the same name count as
   * one.
   */
  readonly renames = lazy((): ReadonlyMap<string, string> => {
    const { present } = this.project.graph;
    const byGit = [...this.base.changes.renames]
      .map(([from, to]) => [relativeTo(this.root, from), relativeTo(this.ownRoot, to)] as const)
      .filter(([from, to]) => !present.has(from) && !this.files().has(to));
    const renames = new Map(byGit);
    const taken = new Set(renames.values());
    const sources = [...new Set(this.touched())].filter(isSourceFile).sort();
    const gone = sources.filter((file) => this.files().has(file) && !this.project.exists(file));
    const added = sources.filter((file) => present.has(file) && !this.files().has(file));
    // The longest shared end wins, so a/users/index.ts goes to b/users/index.ts before it goes to b/index.ts.
    for (let names = MOST_COMPARED_NAMES; names > 0; names--) {
      const namesakes = groupBy(added, (file) => pathEnd(file, names));
      for (const from of gone.filter((file) => !renames.has(file))) {
        const to = namesakes.get(pathEnd(from, names))?.find((file) => !taken.has(file));
        if (to === undefined) continue;
        renames.set(from, to);
        taken.add(to);
      }
    }
    return renames;
  });

  /** New path to old path. */
  readonly origins = lazy(
    (): ReadonlyMap<string, string> => new Map([...this.renames()].map(([from, to]) => [to, from])),
  );

  private fromTop(file: string, root: string): string {
    return path.isAbsolute(file) ? toProjectPath(this.base.top, file) : joinPath(root, file);
  }

  private realPathToday(file: string): string | undefined {
    const real = realPathOf(onDisk(this.project.root, file));
    return real === undefined ? undefined : toProjectPath(this.base.top, real);
  }

  private isUntouched(then: string, now: string | undefined): boolean {
    return then === now && this.base.tree.has(then) && !this.base.changes.touched.has(then);
  }

  private isKnownToGit(now: string): boolean {
    const { tree, changes } = this.base;
    const isAdded = [now, ...foldersAbove(now)].some((candidate) => changes.touched.has(candidate));
    return isAdded || tree.has(now) || tree.isInSubmodule(now);
  }
}
