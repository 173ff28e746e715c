// The conditions on who uses a declaration, such as `onlyBeCalledBy`.
import type { Declaration, Use } from '../../core/code.js';
import { getOrCreate } from '../../core/collections.js';
import { type Condition, withNone, withSome } from '../language/condition.js';
import type { Scope } from '../language/predicate.js';
import { reachability } from '../structure/imports.js';
import { type OtherSide, withOwner } from './targets.js';
import { labelOf, useFinding } from './use-findings.js';

/** The uses of each subject and of its members, other than from within itself. */
function usesOf({ code, context }: Scope, subjects: readonly Declaration[]): (subject: Declaration) => Use[] {
  if (subjects.length === 0) return () => [];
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
      const isMention = one.kind === 'access' && one.target.writtenKind === 'class';
      if (chosen.has(subject) && !isMention && !withOwner(one.origin).includes(subject))
        getOrCreate(found, subject, () => []).push(one);
    }
  }
  return (subject) => found.get(subject) ?? [];
}

export function beUsed(
  counts: (use: Use, subject: Declaration) => boolean = () => true,
): Condition<Declaration> {
  return withSome('be called', (scope, subjects) => {
    const usesOfSubject = usesOf(scope, subjects);
    return (subject) =>
      usesOfSubject(subject)
        .filter((use) => counts(use, subject))
        .map((use) => useFinding(use));
  });
}

/**
 * For each of the callers that is not only reached through allowed code: the way to it from where a call may start.
 * That is top-level code, or what nothing in the project calls.
 */
function waysAround(
  start: readonly Declaration[],
  isAllowed: (origin: Declaration) => boolean,
  scope: Scope,
): Map<Declaration, Declaration[]> {
  const callersOf = new Map<Declaration, Declaration[]>();
  const unknown = (some: readonly Declaration[]): Declaration[] =>
    [...new Set(some)].filter((one) => !callersOf.has(one) && !isAllowed(one));
  for (
    let level = unknown(start);
    level.length > 0;
    level = unknown(level.flatMap((one) => callersOf.get(one)!))
  ) {
    // Other code runs as its file is loaded, whoever uses its result.
    const callable = level.filter(({ kind }) => kind !== 'module' && kind !== 'variable');
    const usesOfOne = usesOf(scope, callable);
    for (const one of level)
      callersOf.set(
        one,
        usesOfOne(one).map(({ origin }) => origin),
      );
  }
  const calledBy = new Map<Declaration, Declaration[]>();
  for (const [callee, callers] of callersOf)
    for (const caller of callers) getOrCreate(calledBy, caller, () => []).push(callee);
  const isVouchedFor = new Set([...calledBy.keys()].filter(isAllowed));
  for (const caller of isVouchedFor)
    for (const callee of calledBy.get(caller) ?? []) isVouchedFor.add(callee);
  // Functions that only call each other have nobody to vouch for them either.
  const entries = [...callersOf]
    .filter(([one, { length }]) => length === 0 || !isVouchedFor.has(one))
    .sort(([, a], [, b]) => Number(a.length > 0) - Number(b.length > 0));
  const ways = new Map<Declaration, Declaration[]>();
  for (const [entry] of entries) {
    const reached = new Map(ways.has(entry) ? [] : [[entry, [entry]]]);
    for (const [caller, way] of reached) {
      ways.set(caller, way);
      for (const callee of calledBy.get(caller) ?? [])
        if (!ways.has(callee) && !reached.has(callee)) reached.set(callee, [...way, callee]);
    }
  }
  return ways;
}

export function onlyBeUsedBy(callers: OtherSide, { indirectly = false } = {}): Condition<Declaration> {
  const description = `only be called${indirectly ? ', directly or not,' : ''} by ${callers.description}`;
  return withNone(description, (scope, subjects) => {
    const usesOfSubject = usesOf(scope, subjects);
    const isCaller = (origin: Declaration): boolean =>
      withOwner(origin).some((one) => callers.includes(one, scope));
    const isAllowed = ({ origin, target }: Use, subject: Declaration): boolean =>
      (origin.owner !== undefined && (origin.owner === subject.owner || origin.owner === target.owner)) ||
      isCaller(origin);
    const refusedUsesOf = (subject: Declaration): Use[] =>
      usesOfSubject(subject).filter((one) => !isAllowed(one, subject));
    if (!indirectly) return (subject) => refusedUsesOf(subject).map((one) => useFinding(one));

    const importers = reachability(
      scope.context.dependencies.map((edge) => ({ ...edge, from: edge.to, to: edge.from })),
    );
    scope.restsOn.push(({ file }) => importers(file));
    const ways = waysAround(
      subjects.flatMap(refusedUsesOf).map(({ origin }) => origin),
      isCaller,
      scope,
    );
    return (subject) =>
      refusedUsesOf(subject).flatMap((one) => {
        const way = ways.get(one.origin);
        const details = way && way.length > 1 ? [`It is reached by ${way.map(labelOf).join(' -> ')}`] : [];
        return way ? [{ ...useFinding(one), details }] : [];
      });
  });
}
