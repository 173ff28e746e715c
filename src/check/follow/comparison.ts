// Compares two versions of the code, and settles each new violation that turns out to be old debt that moved.
import { groupBy } from '../../core/collections.js';
import type { CodeChange } from './code-change.js';
import { comparableText, type Debt, filesOf, type Fresh, type Frozen, importedTargetOf } from './debt.js';
import { MovedCalls } from './moved-calls.js';
import { findDeclarations } from './moved-declarations.js';
import { findChangedExtensions, findFilesByContent } from './moved-files.js';
import { type Followed, MovedImports } from './moved-imports.js';
import { UseCounts } from './use-counts.js';

export interface Takeovers {
  /** For each violation that is old debt, the entries that it takes over from. */
  readonly origins: Map<string, string[]>;
  /** For the violations that stay new although they resemble old debt, the sentence that says why. */
  readonly hints: Map<string, string>;
}

/** An earlier version that has a violation's files just as they are now cannot show where it came from. */
export function isUntouchedBy({ past }: CodeChange, violation: Fresh): boolean {
  return filesOf(violation).every((file) => past.has(file) && !past.hasChanged(file));
}

export class Comparison {
  readonly result: Takeovers = { origins: new Map(), hints: new Map() };
  /** The violations that may be old debt, and have not been settled yet. */
  pending: readonly Fresh[];
  private readonly counts = new UseCounts();

  constructor(private readonly debt: Debt) {
    this.pending = debt.followable();
    findChangedExtensions(debt, this.pending);
    this.settleWholeMoves();
  }

  /** `tried` are all the earlier versions that were compared so far, with this one last. */
  compare(change: CodeChange, tried: readonly CodeChange[] = [change]): void {
    const { debt, counts } = this;
    const candidates = debt.candidatesFor(this.pending);
    change.past.preload(new Set([...candidates, ...this.pending].flatMap(filesOf)));

    findFilesByContent(debt, this.pending, change);
    this.settleWholeMoves();
    findDeclarations(debt, this.pending, tried);
    this.settleWholeMoves();

    const isImport = (entry: Fresh | Frozen): boolean => importedTargetOf(entry) !== undefined;
    const withTargets = groupBy(
      candidates.filter((entry) => isImport(entry) || entry.target !== undefined),
      isImport,
    );
    const imports = new MovedImports(debt, change, withTargets.get(true) ?? [], counts);
    const calls = new MovedCalls(debt, change, withTargets.get(false) ?? [], counts);
    this.settle((violation) => {
      if (isUntouchedBy(change, violation)) return {};
      if (isImport(violation)) return imports.follow(violation);
      return violation.target === undefined ? {} : calls.follow(violation);
    });
  }

  /** Settles the violations that equal a lost entry, once that names its files and declarations as they are now. */
  settleWholeMoves(): void {
    if (this.pending.length === 0) return;
    const lost = this.debt.lostByTextToday();
    this.settle((violation) => ({ entries: lost.get(comparableText(violation)) }));
  }

  private settle(follow: (violation: Fresh) => Followed): void {
    const { origins, hints } = this.result;
    for (const violation of this.pending) {
      const found = follow(violation);
      if (found.entries)
        origins.set(violation.text, [
          ...new Set(found.entries.flatMap(({ text, replacedBy = [] }) => [text, ...replacedBy])),
        ]);
      else if (found.hint !== undefined && !hints.has(violation.text)) hints.set(violation.text, found.hint);
    }
    this.pending = this.pending.filter(({ text }) => !origins.has(text));
  }
}
