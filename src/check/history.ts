// Finds out whether a file that the store names is gone, and where git says that it went.
import { memoize } from '../core/collections.js';
import { isUnderRoot } from '../core/entry.js';
import { awayAround, type Warning } from '../core/graph.js';
import type { Project } from '../project/project.js';
import { findWorkTree, gitRefusal, isShallow, UNSHALLOW } from '../system/git.js';
import { traceRenames } from '../system/git-renames.js';

/** Which files are gone, and where git says that they went. Git is asked about each file once. */
export class History {
  private readonly asked = new Set<string>();
  private readonly destinations = new Map<string, string>();
  private readonly deleted = new Set<string>();

  constructor(private readonly project: Project) {}

  /** What is only not checked out has not moved, so no namesake may take its entries. */
  readonly exists = memoize((file: string): boolean => {
    const { graph } = this.project;
    const away = awayAround(graph, file);
    return (away !== undefined && graph.away.get(away) !== 'untold') || this.project.exists(file);
  });

  renames(gone: readonly string[]): ReadonlyMap<string, string> {
    const unasked = gone.filter((file) => !this.asked.has(file));
    for (const file of unasked) this.asked.add(file);
    const { renames, touched } = traceRenames(this.project.root, unasked, this.exists);
    for (const [from, to] of renames) this.destinations.set(from, to);
    for (const file of touched) this.deleted.add(file);
    return this.destinations;
  }

  /** Whether git has the old text of a file that is gone. */
  knows(file: string): boolean {
    this.renames([file]);
    return this.deleted.has(file);
  }

  isMissing(file: string): boolean {
    return isUnderRoot(file) && !this.exists(file);
  }

  /** Missing, and not because it is yet to be generated. That takes longer to find out. */
  isGone(file: string): boolean {
    return this.isMissing(file) && !this.project.graph.isGenerated(file);
  }

  /** For a check that fails while `file` is gone: why git could not tell whether it was renamed. */
  excuseFor(file: string): Warning[] {
    const { root } = this.project;
    if (findWorkTree(root) === undefined) return [];
    const shallow = { problem: 'This is a shallow clone.', remedy: UNSHALLOW };
    const obstacle = isShallow(root) ? shallow : gitRefusal(root);
    if (!obstacle) return [];
    const message = `This file of the store is gone. If it was renamed, its entries cannot follow it. ${obstacle.problem} ${obstacle.remedy}`;
    return [{ code: 'no-history', message, file }];
  }
}
