// The project's code as it was at a commit. It is read from git's objects, and nothing is checked out.
import { lazy } from '../core/collections.js';
import { isArchfreezeError } from '../core/error.js';
import { isSourceFile, joinPath } from '../core/paths.js';
import type { FileNode } from '../graph/file-node.js';
import { toProjectPath } from '../system/files.js';
import type { CommitTree } from '../system/git-tree.js';
import type { Project } from './project.js';

/** Starting git takes as long as reading hundreds of files, so after this many single files it is asked for all. */
const MOST_SINGLE_READS = 8;

export interface PastCommit {
  /** The top of the repository on disk. */
  readonly top: string;
  readonly tree: CommitTree;
  /** The paths, from the top, that may differ between the commit and the disk. */
  readonly changed: ReadonlySet<string>;
  /** Where the project's root was then, from the top. Default: where it is now. */
  readonly root?: string;
}

/** Paths start from the project's root. The files of other repositories, such as submodules, count as unchanged. */
export class PastCode {
  private readonly root: string;
  private readonly hasMoved: boolean;
  /** Where the repository lies within the project, with a closing "/". Empty if it holds the project. */
  private readonly prefix: string;
  private singleReads = 0;

  constructor(
    private readonly project: Project,
    private readonly commit: PastCommit,
  ) {
    const isNested = commit.top.length > project.root.length;
    const rootToday = isNested ? '' : toProjectPath(commit.top, project.root);
    this.prefix = isNested ? `${toProjectPath(project.root, commit.top)}/` : '';
    this.root = commit.root ?? rootToday;
    this.hasMoved = this.root !== rootToday;
  }

  /** The files under the root that were committed. */
  readonly files = lazy((): ReadonlySet<string> => {
    const rootPrefix = this.root === '' ? '' : `${this.root}/`;
    const inside = this.commit.tree.paths().filter((file) => file.startsWith(rootPrefix));
    return new Set(inside.map((file) => this.prefix + file.slice(rootPrefix.length)));
  });

  has(file: string): boolean {
    return this.isInOtherRepository(file)
      ? this.project.exists(file)
      : this.commit.tree.has(this.fromTop(file));
  }

  /** Whether the file was there, and may have other text today or be gone. */
  hasChanged(file: string): boolean {
    if (this.isInOtherRepository(file)) return false;
    const { tree, changed } = this.commit;
    return tree.has(this.fromTop(file)) && (this.hasMoved || changed.has(this.fromTop(file)));
  }

  /** Reads the changed ones among these files with one call of git. */
  preload(files: Iterable<string>): void {
    const changed = [...files].filter((file) => this.hasChanged(file));
    this.commit.tree.preload(changed.map((file) => this.fromTop(file)));
  }

  readText(file: string): string | undefined {
    if (!this.hasChanged(file)) return this.has(file) ? this.project.readText(file) : undefined;
    const { tree } = this.commit;
    if (!tree.isLoaded(this.fromTop(file)) && ++this.singleReads === MOST_SINGLE_READS)
      this.preload([...this.files()].filter(isSourceFile));
    return tree.readText(this.fromTop(file));
  }

  /** What a file imported, resolved by the files and settings of that commit. Undefined if those were broken. */
  importsOf(file: string): FileNode | undefined {
    try {
      const text = isSourceFile(file) ? this.readText(file) : undefined;
      return text === undefined ? undefined : this.linker()(file, text);
    } catch (error) {
      if (isArchfreezeError(error)) return undefined;
      throw error;
    }
  }

  private readonly linker = lazy(() => {
    const elsewhere = [...this.project.graph.present].filter((file) => this.isInOtherRepository(file));
    const files = new Set([...this.files(), ...elsewhere]);
    return this.project.builder.linkerFor(files, (file) =>
      this.hasChanged(file) ? this.readText(file) : undefined,
    );
  });

  private isInOtherRepository(file: string): boolean {
    return !file.startsWith(this.prefix) || this.commit.tree.isInSubmodule(this.fromTop(file));
  }

  private fromTop(file: string): string {
    return joinPath(this.root, file.slice(this.prefix.length));
  }
}
