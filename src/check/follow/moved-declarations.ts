// Finds the declarations that were renamed or moved to another file as a whole.
import type { CodeChange } from './code-change.js';
import { type Debt, type DeclarationName, declarationsOf, type Fresh } from './debt.js';
import { type Code, isAlike, likeness } from './likeness.js';
import { SearchIndex } from './search-index.js';

function nameOfCode({ file, block }: Code): DeclarationName {
  return { file, name: block.name };
}

/** Whether a declaration of then is no longer in its file. A file that cannot be parsed may still have it. */
export function hasLeft(debt: Debt, { now }: CodeChange, { file, name }: DeclarationName): boolean {
  const home = debt.pathToday(file);
  if (debt.history.isMissing(home)) return true;
  return now.outlineOf(home) !== undefined && now.declarationsNamed(home, name).length === 0;
}

/** Gives the declaration that today's one was at that commit: the one of the same name in the same file. */
export function formerSelfFinder(
  debt: Debt,
  { then }: CodeChange,
): (today: DeclarationName) => Code | undefined {
  const oldPaths = new Map([...debt.movedFiles].map(([from, to]) => [to, from]));
  return ({ file, name }) =>
    then.declaration(file, name) ?? then.declaration(oldPaths.get(file) ?? file, name);
}

/**
 * Whether `arrival` has a past of its own beside `old`. Then it complied, and must not inherit the other's entry.
 * One that stood beside it unchanged is a copy whose original was deleted later, which is a move in two commits.
 */
function stoodBeside(old: Code, arrival: Code, changes: readonly CodeChange[]): boolean {
  return changes.some(({ then }) => {
    if (!then.declaration(old.file, old.block.name)) return false;
    const neighbour =
      arrival.block.name === old.block.name ? undefined : then.declaration(old.file, arrival.block.name);
    const earlier = then.declaration(arrival.file, arrival.block.name);
    return neighbour !== undefined || (earlier !== undefined && earlier.fingerprint !== arrival.fingerprint);
  });
}

function termsOf(code: Code): string[] {
  return [code.ownName, code.words.join(' '), ...code.words];
}

/** `changes` are all that were looked at so far, and the last is the one to search. */
export function findDeclarations(
  debt: Debt,
  violations: readonly Fresh[],
  changes: readonly CodeChange[],
): void {
  const change = changes.at(-1)!;
  const { past, then, now } = change;
  const lost = debt.frozen.filter(({ isLost }) => isLost).flatMap(declarationsOf);
  const gone = lost
    .filter((one) => past.hasChanged(one.file) && !debt.hasMoved(one) && hasLeft(debt, change, one))
    .flatMap(({ file, name }) => then.declaration(file, name) ?? []);
  if (gone.length === 0) return;

  const formerSelfOf = formerSelfFinder(debt, change);
  const arrivals = violations
    .flatMap(declarationsOf)
    .filter((one) => !debt.hasArrived(one) && !formerSelfOf(one))
    .flatMap(({ file, name }) => now.declaration(file, name) ?? []);
  const index = new SearchIndex([...new Set(arrivals)], ({ fingerprint }) => [fingerprint], termsOf);
  const tryToPair = (old: Code, candidates: Iterable<Code>): boolean => {
    for (const arrival of candidates) {
      if (!debt.isSameComponent(old.file, arrival.file)) continue;
      if (!isAlike(old, arrival) || stoodBeside(old, arrival, changes)) continue;
      debt.moveDeclaration(nameOfCode(old), nameOfCode(arrival));
      index.remove(arrival);
      return true;
    }
    return false;
  };

  // Unedited declarations go first, so that an edited one cannot take their place.
  const edited = [...new Set(gone)].filter((old) => !tryToPair(old, index.withKey(old.fingerprint)));
  for (const old of edited) {
    const score = (arrival: Code): number => likeness(old, arrival) + Number(arrival.ownName === old.ownName);
    tryToPair(
      old,
      index.sharingTerms(termsOf(old)).sort((a, b) => score(b) - score(a)),
    );
  }
}
