// Searches for the uses that a subject makes, and for those that are made of it.
import type { Declaration, Use } from '../../core/code.js';
import { getOrCreate, memoize } from '../../core/collections.js';
import { type Condition, withNone, withSome } from '../language/condition.js';
import { warnOfUnmatchedTarget } from '../language/evaluate.js';
import type { Scope } from '../language/predicate.js';
import type { Party } from './targets.js';
import { useFinding } from './use-findings.js';

type Verb = 'call' | 'access' | 'depend on';

function withOwner(declaration: Declaration): Declaration[] {
  return declaration.owner ? [declaration, declaration.owner] : [declaration];
}

/** A function that is passed on breaks a ban on calling it, but does not meet a demand to call it. */
function counts(verb: Verb, { kind, target }: Use, isDemanded: boolean): boolean {
  if (verb !== 'call') return verb === 'depend on' || kind !== 'type';
  const isPassedOn = kind === 'access' && (target.kind === 'function' || target.kind === 'method');
  return kind === 'call' || kind === 'new' || (isPassedOn && !isDemanded);
}

export function use(verb: Verb, party: Party): Condition<Declaration> {
  return withSome(`${verb} ${party.description}`, (scope, subjects) => {
    const code = scope.code!;
    const isMatch = (candidate: Declaration): boolean =>
      withOwner(candidate).some((one) => party.includes(one, undefined));
    const isOwn = scope.context.graph.files.some((file) => code.declarationsIn(file).some(isMatch));
    // A selection that matches nothing of the project's is about packages, whose members cannot be listed.
    const isOpen = !isOwn && party.name === undefined;
    const memberName = memoize(
      (name: string) => isOpen || name === party.name || code.declarationsNamed(name).some(isMatch),
    );
    const chosen = new Set(subjects);
    const isChosen = (origin: Declaration): boolean => withOwner(origin).some((one) => chosen.has(one));
    const matchesIn = memoize((file: string) =>
      code
        .usesIn(file, { memberName, origin: isChosen })
        .filter(({ targets }) => targets.flatMap(withOwner).some((one) => party.includes(one, scope))),
    );
    const isKnown = isOwn || (party.name !== undefined && code.declarationsNamed(party.name).length > 0);
    if (!isKnown && !subjects.some(({ file }) => matchesIn(file).length > 0))
      warnOfUnmatchedTarget(scope, party.description);

    return (subject, expected) =>
      matchesIn(subject.file)
        .filter(
          (found) =>
            withOwner(found.origin).includes(subject) &&
            !withOwner(found.target).includes(subject) &&
            counts(verb, found, expected),
        )
        .map((found) => useFinding(found));
  });
}

/** The uses of each subject and of its members, other than from within itself. */
function usesOf({ code, context }: Scope, subjects: readonly Declaration[]): (subject: Declaration) => Use[] {
  const chosen = new Set(subjects);
  const names = new Set(
    subjects
      .flatMap((subject) => [subject, ...subject.members])
      .map(({ name, kind, owner }) => (kind === 'constructor' ? owner!.name : name)),
  );
  const isNamed = (name: string): boolean => names.has(name);
  const found = new Map<Declaration, Use[]>();
  for (const one of context.files.flatMap((file) =>
    code!.usesIn(file, { memberName: isNamed, targetName: isNamed }),
  )) {
    if (one.kind === 'type') continue;
    for (const subject of new Set(one.targets.flatMap(withOwner))) {
      // Naming a class, as in a list of providers, calls nothing of it.
      const isMention = one.kind === 'access' && one.target.kind === 'class';
      if (chosen.has(subject) && !isMention && !withOwner(one.origin).includes(subject))
        getOrCreate(found, subject, () => []).push(one);
    }
  }
  return (subject) => found.get(subject) ?? [];
}

export function beUsed(): Condition<Declaration> {
  return withSome('be called', (scope, subjects) => {
    const usesOfSubject = usesOf(scope, subjects);
    return (subject) => usesOfSubject(subject).map((found) => useFinding(found));
  });
}

export function onlyBeUsedBy(callers: Party): Condition<Declaration> {
  return withNone(`only be called by ${callers.description}`, (scope, subjects) => {
    const usesOfSubject = usesOf(scope, subjects);
    const isAllowed = ({ origin, target }: Use, subject: Declaration): boolean =>
      (origin.owner !== undefined && (origin.owner === subject.owner || origin.owner === target.owner)) ||
      withOwner(origin).some((one) => callers.includes(one, scope));
    return (subject) =>
      usesOfSubject(subject)
        .filter((found) => !isAllowed(found, subject))
        .map((found) => useFinding(found));
  });
}
