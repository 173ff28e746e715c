// Follows a forbidden call or access when the code that makes it was extracted into a new function.
import { lazy } from '../../core/collections.js';
import type { Entry } from '../../core/entry.js';
import { offsetAt } from '../../graph/outline/code-table.js';
import type { CodeChange, Version } from './code-change.js';
import type { Debt, Fresh, Frozen } from './debt.js';
import type { Code } from './likeness.js';
import { MovedCode, type OldCode } from './moved-code.js';
import { formerSelfFinder } from './moved-declarations.js';
import type { Followed } from './moved-imports.js';
import type { UseCounts } from './use-counts.js';

interface OldCaller extends OldCode {
  readonly entry: Frozen;
}

/** The code that an entry is about: its declaration, or else the statements at the top level of its file. */
export function codeOfEntry(version: Version, { file, declaration }: Entry): Code[] {
  if (declaration === undefined)
    return version.allCodeIn(file).filter(({ block }) => block.kind === 'statement');
  const declared = version.declaration(file, declaration);
  return declared ? [declared] : [];
}

function calleeOf({ target, targetDeclaration = '' }: Entry): string {
  return `${target}#${targetDeclaration}`;
}

export class MovedCalls {
  constructor(
    private readonly debt: Debt,
    private readonly change: CodeChange,
    /** The entries about calls that a new violation could take over from. */
    private readonly entries: readonly Frozen[],
    private readonly counts: UseCounts,
  ) {}

  follow(violation: Fresh): Followed {
    const { file, declaration } = violation;
    // A declaration that was there before has complied so far.
    if (declaration !== undefined && this.formerSelfOf()({ file, name: declaration })) return {};
    const spellings = this.spellingsOfCallee(violation);
    const usesIn = ({ termCounts }: Code): number =>
      Math.max(...spellings.map((word) => termCounts.get(word) ?? 0));
    const callers = codeOfEntry(this.change.now, violation).filter(
      (code) => declaration !== undefined || usesIn(code) > 0,
    );
    const entries = callers.map((code) => this.originOf(code, violation, usesIn));
    return entries.length > 0 && entries.every((entry) => entry !== undefined) ? { entries } : {};
  }

  private originOf(code: Code, violation: Fresh, usesIn: (code: Code) => number): Frozen | undefined {
    const callee = calleeOf(violation);
    for (const old of this.movedCode().originsOf(code, callee)) {
      if (old.targets[0] !== callee || !this.debt.isSameComponent(old.code.file, code.file)) continue;
      const remains = this.movedCode().remainsOf(old.code, code);
      const left = remains.reduce((total, one) => total + usesIn(one), 0);
      // An entry without a violation shows that the call has left, even if it was spelt in some other way.
      const gone = Math.max(usesIn(old.code) - left, old.entry.isLost && left === 0 ? 1 : 0);
      const wanted = Math.max(usesIn(code), 1);
      if (this.counts.claim({ old: old.code, used: callee, gone, claimant: code, wanted })) return old.entry;
    }
    return undefined;
  }

  /** Its declared name, and the name at the place of the violation, which an import may have changed. */
  private spellingsOfCallee({ file, place, targetDeclaration = '' }: Fresh): string[] {
    const text = this.change.now.textOf(file) ?? '';
    const written = place && /^[\p{L}\p{N}_$]+/u.exec(text.slice(offsetAt(text, place)))?.[0];
    const declared = targetDeclaration.slice(targetDeclaration.lastIndexOf('.') + 1);
    return written ? [declared, written] : [declared];
  }

  private readonly formerSelfOf = lazy(() => formerSelfFinder(this.debt, this.change));

  private readonly movedCode = lazy(() => {
    const { past, edits } = this.change;
    const oldCallers = this.entries
      .filter(({ file }) => past.hasChanged(file))
      .flatMap((entry): OldCaller[] => {
        const targets = [calleeOf(this.debt.entryToday(entry))];
        return codeOfEntry(edits.then, entry).map((code) => ({ entry, code, targets }));
      });
    return new MovedCode(this.debt, this.change, oldCallers);
  });
}
