// Says where a block of today's code came from, and what is left of that code in its old place.
import { getOrCreate, groupBy, lazy, memoize } from '../../core/collections.js';
import { nameOf } from '../../core/paths.js';
import type { CodeChange } from './code-change.js';
import type { Debt } from './debt.js';
import { type Code, isAlike, isPartOf, likeness } from './likeness.js';
import { withoutExtension } from './moved-files.js';
import { SearchIndex } from './search-index.js';

/** A part with so many different words is no coincidence, even if nothing in its old place calls it. */
const WORDS_OF_A_LARGE_PART = 12;

/** Old code that broke the rule. `targets` is what it used, which helps to tell equal code apart. */
export interface OldCode {
  readonly code: Code;
  readonly targets: readonly string[];
}

function termsOf({ code, targets }: OldCode): string[] {
  return [code.ownName, ...targets, ...new Set(code.words)];
}

/** How other code refers to a block. The markup of OrderList.vue is used as `<OrderList>`. */
function calledAs(code: Code): string {
  return code.block.kind === 'markup' ? withoutExtension(nameOf(code.file)) : code.ownName;
}

/** The old code must come from `change.edits.then`, and what remains of it comes from `change.edits.now`. */
export class MovedCode<T extends OldCode> {
  private readonly index: SearchIndex<T>;
  private readonly exhaustedBy = new Map<Code, Set<T>>();

  constructor(
    private readonly debt: Debt,
    private readonly change: CodeChange,
    oldCode: readonly T[],
  ) {
    const keysOf = ({ code, targets }: OldCode): string[] =>
      targets.map((target) => `${debt.pathToday(target)}\n${code.fingerprint}`);
    const edited = oldCode.filter(({ code }) => !this.isUnchanged(code));
    this.index = new SearchIndex(edited, keysOf, termsOf);
  }

  /** The old code that a block may have come from, the most likely first. */
  *originsOf(code: Code, target: string): Generator<T> {
    yield* this.exhaustedBy.get(code) ?? [];
    for (const old of this.index.withKey(`${target}\n${code.fingerprint}`))
      if (this.cameFrom(code, old.code)) yield old;
    const score = (old: T): number => likeness(old.code, code) + Number(old.code.ownName === code.ownName);
    const ranked = this.index
      .sharingTerms(termsOf({ code, targets: [target] }))
      .map((old) => ({ old, score: score(old) }));
    for (const { old } of ranked.sort((a, b) => b.score - a.score))
      if (this.cameFrom(code, old.code)) yield old;
  }

  /** For old code whose uses have all been found. From now on only the block that has the last of them is offered it. */
  exhaust(old: T, claimant: Code): void {
    getOrCreate(this.exhaustedBy, claimant, () => new Set()).add(old);
    this.index.remove(old);
  }

  /** What old code has become, other than `claimant`: in its own file, and in other files that have an entry already. */
  remainsOf(old: Code, claimant: Code): Code[] {
    const elsewhere = (this.arrivalsInFrozenFiles().get(old.ownName) ?? []).filter(
      (code) =>
        code.file !== this.debt.pathToday(old.file) &&
        !code.isAt(claimant) &&
        (isAlike(code, old) || isPartOf(code, old)),
    );
    return [...this.remainsAtHome(old), ...elsewhere];
  }

  private readonly remainsAtHome = memoize((old: Code): Code[] => {
    const { then, now } = this.change.edits;
    const { kind, name } = old.block;
    const today = now.allCodeIn(this.debt.pathToday(old.file));
    const namesakes = today.filter(({ block }) => block.kind === kind && block.name === name);
    if (kind !== 'statement' && namesakes.length > 0) return namesakes;

    // It may have been renamed. A statement has no name, so it is what today's statements are most like.
    const before = then.allCodeIn(old.file);
    const oldNames = new Set(before.map(({ block }) => block.name));
    const isMostLikeOld = (code: Code): boolean =>
      before.every((other) => likeness(other, code) <= likeness(old, code));
    const candidates =
      kind === 'statement'
        ? namesakes.filter((code) => isAlike(old, code) || isPartOf(code, old))
        : today.filter((code) => !oldNames.has(code.block.name) && isAlike(old, code));
    return candidates.filter(isMostLikeOld);
  });

  /** By their own names, the declarations that are new to files with an entry. */
  private readonly arrivalsInFrozenFiles = lazy(() => {
    const { past } = this.change;
    const { then, now } = this.change.edits;
    const files = new Set(this.debt.frozen.filter(({ isLost }) => !isLost).map(({ file }) => file));
    const arrivals = [...files]
      .filter((file) => !past.has(file) || past.hasChanged(file))
      .flatMap((file) => now.allCodeIn(file))
      .filter(({ file, block }) => block.kind === 'declaration' && !then.declaration(file, block.name));
    return groupBy(arrivals, ({ ownName }) => ownName);
  });

  /** Also true where today's file cannot be parsed, since nothing then shows that the code has left it. */
  private isUnchanged(old: Code): boolean {
    const home = this.debt.pathToday(old.file);
    if (this.debt.history.isMissing(home)) return false;
    if (!this.change.edits.now.outlineOf(home)) return true;
    return this.fingerprintsIn(home).has(`${old.block.name}\n${old.fingerprint}`);
  }

  private readonly fingerprintsIn = memoize((file: string) => {
    // All `export *` statements look the same, so they are told apart by what they use.
    const comparable = this.change.edits.now
      .allCodeIn(file)
      .filter(({ block }) => block.kind !== 're-export');
    return new Set(comparable.map(({ block, fingerprint }) => `${block.name}\n${fingerprint}`));
  });

  private cameFrom(code: Code, old: Code): boolean {
    if (code.block.kind === 're-export' || old.block.kind === 're-export') return isAlike(code, old);
    const isStillThere = this.remainsOf(old, code).some((remains) => isAlike(remains, old));
    if (!isStillThere && (isAlike(code, old) || this.wasInlined(old, code))) return true;
    return isPartOf(code, old) && this.wasCutOut(code, old, isStillThere);
  }

  /** Extracting a function leaves a call behind, and splitting one leaves a part under the old name. */
  private wasCutOut(part: Code, old: Code, isStillThere: boolean): boolean {
    const remains = this.remainsOf(old, part);
    if (part.ownName !== '' && part.ownName === old.ownName && !isStillThere) return true;
    const isLarge = new Set(part.bodyWords).size >= WORDS_OF_A_LARGE_PART;
    if (isLarge && !remains.some((code) => isPartOf(part, code))) return true;

    const calls = (code: Code): boolean => !code.isAt(part) && code.termCounts.has(calledAs(part));
    if (remains.some(calls)) return true;
    // The code with the call may itself have moved on.
    const { now } = this.change;
    const files = new Set([part.file, this.debt.pathToday(old.file), ...this.newImportersOf(part.file)]);
    const callers = [...files].flatMap((file) => now.allCodeIn(file).filter(calls));
    return callers.some(
      (caller) =>
        !this.change.then.declaration(caller.file, caller.block.name) &&
        (caller.ownName === old.ownName || isPartOf(caller, old, this.namesAddedTo(caller))),
    );
  }

  private newImportersOf(file: string): string[] {
    const { past, now } = this.change;
    return now.importersOf(file).filter((importer) => !past.has(importer) || past.hasChanged(importer));
  }

  /** The words of a block that name new declarations. Extracting a function puts such a name in the place of its code. */
  private namesAddedTo({ file }: Code): Set<string> {
    const { then, now } = this.change;
    const imported = [...now.usesByTarget(file).values()].flat();
    const declared = now.allCodeIn(file).map(({ ownName }) => ({ target: file, name: ownName }));
    const added = [...imported, ...declared].filter(({ target, name }) => !then.declaration(target, name));
    return new Set(added.map(({ name }) => name));
  }

  private wasInlined(old: Code, host: Code): boolean {
    const before = this.change.then.declaration(host.file, host.block.name);
    return before !== undefined && before.termCounts.has(calledAs(old)) && isPartOf(old, host);
  }
}
