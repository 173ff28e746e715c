// The last resort, where git has no old text: a file or declaration that is gone is known again by its name alone.
import { getOrCreate, groupBy } from '../../core/collections.js';
import { type Entry, isUnderRoot } from '../../core/entry.js';
import { pathEnd } from '../../core/paths.js';
import { comparableText, type Debt, type DeclarationName, type Fresh } from './debt.js';

/** What git can tell. It has no old text without a repository, in a shallow clone, or of what was never committed. */
export interface OldTexts {
  hasFile(file: string): boolean;
  hasDeclaration(declaration: DeclarationName): boolean;
  /** Whether the code of a new violation was there before, and so cannot be a renamed declaration. */
  wasThere(violation: Fresh): boolean;
}

/** When many files are called index.ts, their folders tell them apart. So up to this many names are compared. */
const MOST_NAMES_OF_A_PATH = 4;

/** Finds the violations that equal an entry once `blur` has taken some of its parts out. */
function similarViolations<Part>(
  violations: readonly Fresh[],
  blur: (entry: Entry, parts: readonly Part[]) => Entry,
): (entry: Entry, parts: readonly Part[]) => Fresh[] {
  const indexes = new Map<string, Map<string, Fresh[]>>();
  return (entry, parts) => {
    const shapeOf = (one: Entry): string => comparableText(blur(one, parts));
    return getOrCreate(indexes, parts.join(), () => groupBy(violations, shapeOf)).get(shapeOf(entry)) ?? [];
  };
}

const FILE_ENDS = ['file', 'target'] as const;

/** legacy/order.js is gone and sales/order.ts has the same violation. */
export function findFilesByName(debt: Debt, violations: readonly Fresh[], old: OldTexts): void {
  const isUntraced = (file: string | undefined): boolean =>
    isUnderRoot(file) && debt.history.isGone(file) && !old.hasFile(file);
  const claimed = new Set<Fresh>();
  for (let names = MOST_NAMES_OF_A_PATH; names > 0; names--) {
    const similarTo = similarViolations<'file' | 'target'>(violations, (entry, ends) => ({
      ...entry,
      ...Object.fromEntries(ends.map((end) => [end, `\0${pathEnd(entry[end] ?? '', names)}`])),
    }));
    for (const lost of debt.frozen.filter(({ isLost }) => isLost)) {
      const entry = debt.entryToday(lost);
      const ends = FILE_ENDS.filter((end) => isUntraced(entry[end]));
      const successor = ends.length > 0 ? similarTo(entry, ends).find((one) => !claimed.has(one)) : undefined;
      if (!successor) continue;
      claimed.add(successor);
      for (const end of ends) debt.movedFiles.set(entry[end]!, successor[end]!);
    }
  }
}

const FILE_OF_END = { declaration: 'file', targetDeclaration: 'target' } as const;
type DeclarationEnd = keyof typeof FILE_OF_END;

function declarationAt(entry: Entry, end: DeclarationEnd): DeclarationName {
  return { file: entry[FILE_OF_END[end]]!, name: entry[end]! };
}

/** A function is gone, and another in the same file has the same violation. */
export function findDeclarationsByName(debt: Debt, violations: readonly Fresh[], old: OldTexts): void {
  const declares = debt.question.evaluation?.declares;
  if (!declares) return;
  const similarTo = similarViolations<DeclarationEnd>(violations, (entry, ends) => ({
    ...entry,
    ...Object.fromEntries(ends.map((end) => [end, entry[end] && '\0'])),
  }));
  for (const lost of debt.frozen.filter(({ isLost }) => isLost)) {
    const entry = debt.entryToday(lost);
    const ends = (['declaration', 'targetDeclaration'] as const).filter((end) => {
      const { file, name } = declarationAt(entry, end);
      const isGone =
        entry[end] !== undefined && isUnderRoot(file) && !debt.history.isGone(file) && !declares(file, name);
      return isGone && !old.hasDeclaration(declarationAt(lost, end));
    });
    if (ends.length === 0) continue;
    const candidates = similarTo(entry, ends).filter(
      (one) =>
        ends.every((end) => !debt.hasArrived(declarationAt(one, end))) &&
        !(ends.includes('declaration') && old.wasThere(one)),
    );
    // The members of a renamed class keep their own names.
    const ownNames = (one: Entry): string => ends.map((end) => one[end]!.replace(/.*\./, '')).join();
    const successor = candidates.find((one) => ownNames(one) === ownNames(entry)) ?? candidates[0];
    if (!successor) continue;
    for (const end of ends) debt.moveDeclaration(declarationAt(lost, end), declarationAt(successor, end));
  }
}
