// What every kind of proposed step starts from: the current graph, and the frozen imports that a step might clear.
import { getOrCreate, largestGroups, sum } from '../core/collections.js';
import { parseEntry } from '../core/entry.js';
import type { Dependency } from '../core/graph.js';
import { isTestFile } from '../core/paths.js';
import type { CodeTable } from '../graph/outline/code-table.js';
import type { Layout } from './layout.js';
import type { RuleEntry } from './step.js';
import type { Trial } from './trial.js';

export interface Situation {
  readonly trial: Trial;
  readonly code: CodeTable;
  readonly layout: Layout;
  readonly debt: ImportDebt;
}

/** The entries that are about one file importing another. */
export class ImportDebt {
  private readonly pairs: { file: string; target: string }[] = [];
  private readonly counts = new Map<string, Map<string, number>>();

  constructor(entries: readonly RuleEntry[]) {
    for (const { entry } of entries) {
      const { file, target } = parseEntry(entry);
      if (target === undefined) continue;
      this.pairs.push({ file, target });
      const byTarget = getOrCreate(this.counts, file, () => new Map<string, number>());
      byTarget.set(target, (byTarget.get(target) ?? 0) + 1);
    }
  }

  /** How many entries these imports have. */
  countOf(imports: readonly Dependency[]): number {
    const distinct = new Map(imports.map((one) => [`${one.from}\0${one.to}`, one]));
    return sum([...distinct.values()].map(({ from, to }) => this.counts.get(from)?.get(to) ?? 0));
  }

  /** The files with the most entries at that end. */
  busiest(end: 'file' | 'target', most: number): string[] {
    return largestGroups(this.pairs, (pair) => pair[end])
      .slice(0, most)
      .map(([file]) => file);
  }
}

/** Tests are left to the trial, which knows whether a diagram judges them. */
export function arePermitted(imports: readonly Dependency[], { trial }: Situation): boolean {
  return imports.every((dependency) => isTestFile(dependency.from) || trial.permits(dependency));
}
