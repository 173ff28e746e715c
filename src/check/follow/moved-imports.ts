// Follows a forbidden import when the code at either of its ends has moved in parts.
import { groupBy, lazy, memoize } from '../../core/collections.js';
import type { Entry } from '../../core/entry.js';
import { WHOLE_MODULE } from '../../graph/outline/outline.js';
import type { CodeChange, Version } from './code-change.js';
import { type Debt, type Fresh, type Frozen, importedTargetOf } from './debt.js';
import * as hints from './hints.js';
import { type Code, isAlike } from './likeness.js';
import { MovedCode, type OldCode } from './moved-code.js';
import { type FileUse, SameImport } from './same-import.js';
import type { UseCounts } from './use-counts.js';

/** A use of a frozen import at the earlier commit. */
interface OldUse extends FileUse {
  readonly entry: Frozen;
  /** Whether the entry is for a chain of imports, which this use may have started. */
  readonly startsChain: boolean;
}

/** A block that had such uses. */
interface OldUser extends OldCode {
  readonly uses: readonly OldUse[];
}

/** The entries that a block brought along. `elsewhere` is old code that would do, but for being in another component. */
interface BlockOrigin {
  readonly entries?: readonly Frozen[];
  readonly elsewhere?: Code;
}

/** The entries that a violation takes over from, or why a close match was refused. */
export interface Followed {
  readonly entries?: readonly Frozen[];
  readonly hint?: string;
}

/** The uses that an entry stands for. Empty if its file does not import its target, as at the start of a chain. */
export function usesOfEntry(version: Version, entry: Entry, target = importedTargetOf(entry)!): FileUse[] {
  const { file, name } = entry;
  const all = (version.usesByTarget(file).get(target) ?? []).map((use) => ({ ...use, file }));
  if (name === undefined || name === WHOLE_MODULE) return all;
  const named = all.filter((use) => use.name === name);
  // The name may be imported and never used.
  return named.length > 0 ? named : all.slice(0, 1).map((use) => ({ ...use, name, block: undefined }));
}

function oldUser(code: Code, uses: readonly OldUse[]): OldUser {
  return { code, uses, targets: [...new Set(uses.map(({ target }) => target))] };
}

/** Where a file did not import the target of its entry, any of its imports may have started a chain. */
function oldUsesOfEntry(then: Version, entry: Frozen): OldUse[] {
  const direct = usesOfEntry(then, entry);
  const startsChain = direct.length === 0;
  const targets = startsChain ? [...then.usesByTarget(entry.file).keys()] : [];
  const uses = startsChain ? targets.flatMap((target) => usesOfEntry(then, entry, target)) : direct;
  return uses.map((use) => ({ ...use, entry, startsChain }));
}

function whatIsUsed({ target, name }: FileUse): string {
  return `${target}#${name}`;
}

export class MovedImports {
  private readonly same: SameImport;

  constructor(
    private readonly debt: Debt,
    private readonly change: CodeChange,
    /** The entries about imports that a new violation could take over from. */
    private readonly entries: readonly Frozen[],
    private readonly counts: UseCounts,
  ) {
    this.same = new SameImport(debt, change);
  }

  /** Each use that the violation stands for must be old: its file made it before, or it came with moved code. */
  follow(violation: Fresh): Followed {
    const entries = new Set<Frozen>();
    const unexplained: FileUse[] = [];
    for (const use of this.usesToday(violation)) {
      const [own] = this.continuedBy(use, violation, this.oldUsesOf(violation.file));
      if (own) entries.add(own.entry);
      else unexplained.push(use);
    }

    const refusals: { code?: Code; elsewhere?: Code }[] = [];
    for (const [block, uses] of groupBy(unexplained, ({ block }) => block)) {
      const code = block && this.change.now.codeOf(violation.file, block);
      const origin = code
        ? this.originOfCode(code, uses, violation)
        : this.originOfUnused(uses[0]!, violation);
      for (const entry of origin.entries ?? []) entries.add(entry);
      if (!origin.entries) refusals.push({ code, elsewhere: origin.elsewhere });
    }
    const [refusal] = refusals;
    if (!refusal) return entries.size > 0 ? { entries: [...entries] } : {};

    if (refusal.elsewhere) return { hint: hints.otherComponent(refusal.elsewhere, violation, this.debt) };
    const [inherited] = entries;
    if (inherited && inherited.file !== violation.file)
      return { hint: hints.partlyNew(inherited, refusal.code) };
    const replaced =
      inherited ??
      this.entriesByFile()
        .get(violation.file)
        ?.find(({ isLost }) => isLost);
    const isClose = replaced?.target && this.debt.isSameComponent(replaced.target, violation.target ?? '');
    return { hint: isClose ? hints.otherName(replaced, unexplained[0]!.name) : undefined };
  }

  /** For a chain of imports, the uses of the import with which it starts. */
  private usesToday(violation: Fresh): FileUse[] {
    const { now } = this.change;
    const direct = usesOfEntry(now, violation);
    if (direct.length > 0) return direct;
    const { file, place } = violation;
    const first = now
      .importsOf(file)
      .find(({ line, column }) => line === place?.line && column === place.column);
    return first ? usesOfEntry(now, violation, first.to) : [];
  }

  /** The entries, grouped by the path that their file has today. */
  private readonly entriesByFile = lazy(() => groupBy(this.entries, ({ file }) => this.debt.pathToday(file)));

  private readonly oldUsesOf = memoize((file: string) =>
    (this.entriesByFile().get(file) ?? []).flatMap((entry) => oldUsesOfEntry(this.change.then, entry)),
  );

  /** The old uses that `use` continues. With an entry for a whole file, any name of the same target will do. */
  private continuedBy(use: FileUse, violation: Fresh, among: readonly OldUse[]): OldUse[] {
    const end = importedTargetOf(violation)!;
    const isComparable = ({ entry, startsChain }: OldUse): boolean => {
      if ((entry.name === undefined) !== (violation.name === undefined)) return false;
      // A chain must end where the entry's did. For a direct import, the names that it takes decide.
      return use.target === end ? !startsChain : this.same.isPartOfOldFile(importedTargetOf(entry)!, end);
    };
    const comparable = among.filter(isComparable);
    const sameName = comparable.filter((old) => this.same.takesSameName(old, use));
    if (sameName.length > 0 || violation.name !== undefined) return sameName;
    return comparable.filter((old) => this.same.hasSameTarget(old, use));
  }

  private readonly changedEntries = lazy(() =>
    this.entries.filter(({ file }) => this.change.past.hasChanged(file)),
  );

  private readonly movedCode = lazy(() => {
    const { then } = this.change.edits;
    const oldUses = this.changedEntries().flatMap((entry) => oldUsesOfEntry(then, entry));
    const byBlock = groupBy(oldUses, ({ block }) => block);
    const oldUsers = [...byBlock].flatMap(([block, uses]) =>
      block ? [oldUser(then.codeOf(uses[0]!.file, block), uses)] : [],
    );
    return new MovedCode(this.debt, this.change, oldUsers);
  });

  private originOfCode(code: Code, uses: readonly FileUse[], violation: Fresh): BlockOrigin {
    let elsewhere: Code | undefined;
    const usesByName = [...groupBy(uses, ({ name }) => name).values()];
    for (const old of this.movedCode().originsOf(code, uses[0]!.target)) {
      const continued = usesByName.map(([use]) => this.continuedBy(use!, violation, old.uses));
      if (continued.some(({ length }) => length === 0)) continue;
      if (!this.debt.isSameComponent(old.code.file, code.file)) {
        elsewhere ??= old.code;
        continue;
      }
      const granted = usesByName.filter((same, at) => this.claim(old, continued[at]!, code, same));
      if (granted.length === 0) continue;
      const isFound = ([used, same]: [string, OldUse[]]): boolean =>
        this.counts.claimed(old.code, used) >= same.length;
      if ([...groupBy(old.uses, whatIsUsed)].every(isFound)) this.movedCode().exhaust(old, code);
      return { entries: continued.flat().map(({ entry }) => entry) };
    }
    return { elsewhere };
  }

  /** `uses` are of one name. Says whether one of the uses that they continue has left the old code. */
  private claim(
    old: OldUser,
    continued: readonly OldUse[],
    claimant: Code,
    uses: readonly FileUse[],
  ): boolean {
    const remains = this.movedCode().remainsOf(old.code, claimant);
    return [...groupBy(continued, whatIsUsed)].some(([used, same]) => {
      const [first] = same as [OldUse];
      const isLeft = (use: FileUse): boolean =>
        this.same.takesSameName(first, use) || (use.target === uses[0]!.target && use.name === uses[0]!.name);
      const before = same.filter(({ entry }) => entry === first.entry);
      const gone = before.length - remains.flatMap((code) => this.usesIn(code)).filter(isLeft).length;
      return this.counts.claim({ old: old.code, used, gone, claimant, wanted: uses.length });
    });
  }

  private usesIn({ file, block }: Code): FileUse[] {
    const all = [...this.change.edits.now.usesByTarget(file).values()].flat();
    return all.filter((use) => use.block === block).map((use) => ({ ...use, file }));
  }

  /** No code uses `import './setup'`, so it moves only together with other code of its file, and to one file. */
  private originOfUnused(use: FileUse, violation: Fresh): BlockOrigin {
    const { then, now } = this.change;
    const known = new Set(then.allCodeIn(violation.file).map(({ fingerprint }) => fingerprint));
    const arrivals = now.allCodeIn(violation.file).filter(({ fingerprint }) => !known.has(fingerprint));
    for (const code of arrivals) {
      for (const old of this.codeBesideUnused().originsOf(code, use.target)) {
        const [continued] = this.continuedBy(use, violation, old.uses);
        if (!continued || !this.debt.isSameComponent(old.code.file, code.file) || !isAlike(old.code, code))
          continue;
        if (this.counts.claimUnused(continued.entry.text, code.file)) return { entries: [continued.entry] };
      }
    }
    return {};
  }

  private readonly codeBesideUnused = lazy(() => {
    const { then, now, edits } = this.change;
    const hasLeft = (entry: Frozen): boolean => usesOfEntry(now, this.debt.entryToday(entry)).length === 0;
    const unused = this.changedEntries()
      .filter(hasLeft)
      .flatMap((entry) => oldUsesOfEntry(then, entry))
      .filter(({ block }) => !block);
    const oldCode = [...groupBy(unused, ({ file }) => file)].flatMap(([file, uses]) =>
      edits.then.allCodeIn(file).map((code) => oldUser(code, uses)),
    );
    return new MovedCode(this.debt, this.change, oldCode);
  });
}
