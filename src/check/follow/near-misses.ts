// Looks for the frozen entry that an author may believe a new violation to be.
import { firstResult } from '../../core/collections.js';
import { pathEnd } from '../../core/paths.js';
import type { CodeChange, Version } from './code-change.js';
import { comparableText, type Debt, type Fresh, type Frozen, importedTargetOf } from './debt.js';
import * as hints from './hints.js';
import { type Code, isAlike } from './likeness.js';
import { codeOfEntry } from './moved-calls.js';
import { usesOfEntry } from './moved-imports.js';

/** Each original has to be parsed, and a hint is not worth a long wait. */
const MOST_ORIGINALS = 100;

function violatingCode(now: Version, entry: Frozen | Fresh): Code[] {
  if (importedTargetOf(entry) === undefined) return entry.target === undefined ? [] : codeOfEntry(now, entry);
  const blocks = new Set(usesOfEntry(now, entry).flatMap(({ block }) => block ?? []));
  return [...blocks].map((block) => now.codeOf(entry.file, block));
}

function copyHint(violation: Fresh, debt: Debt, now: Version): string | undefined {
  const originals = debt.frozen.filter(
    ({ isLost, target, targetDeclaration }) =>
      !isLost && target === violation.target && targetDeclaration === violation.targetDeclaration,
  );
  const copies = originals.length > 0 ? violatingCode(now, violation) : [];
  const original = firstResult(copies.length > 0 ? originals.slice(0, MOST_ORIGINALS) : [], (entry) =>
    violatingCode(now, entry).find((code) => copies.some((copy) => isAlike(code, copy))),
  );
  return original && hints.copyOf(original);
}

function goneHint(violation: Fresh, debt: Debt, change: CodeChange | undefined): string | undefined {
  const { file, declaration } = violation;
  const equalsBut = (part: 'file' | 'declaration'): Frozen[] =>
    debt.frozen.filter(
      (one) =>
        one.isLost && comparableText({ ...one, [part]: violation[part] }) === comparableText(violation),
    );
  const namesake = equalsBut('file').find(
    (one) => pathEnd(one.file, 1) === pathEnd(file, 1) && debt.history.isGone(debt.pathToday(one.file)),
  );
  if (namesake) return hints.namesake(namesake.file);

  const present = declaration === undefined ? undefined : change?.then.declaration(file, declaration);
  const gone = equalsBut('declaration').find(
    (one) => one.declaration !== undefined && !change?.now.declaration(file, one.declaration),
  );
  return present && gone && hints.complied(gone.declaration!, present);
}

/** `change` is the one since the latest commit, if there is one. */
export function nearMissOf(
  violation: Fresh,
  debt: Debt,
  now: Version,
  change?: CodeChange,
): string | undefined {
  return copyHint(violation, debt, now) ?? goneHint(violation, debt, change);
}
