// Searches for the uses that a subject makes.
import type { Declaration, Use, UseFilter } from '../../core/code.js';
import { lazy, memoize } from '../../core/collections.js';
import { type Condition, needingCode, withNone, withSome } from '../language/condition.js';
import { warnOfUnmatchedTarget } from '../language/evaluate.js';
import type { Scope, Subject } from '../language/predicate.js';
import { type Party, withOwner } from './targets.js';
import { useFinding } from './use-findings.js';

export type Verb = 'call' | 'access' | 'depend on';

function isDeclaration(subject: Subject): subject is Declaration {
  return 'qualifiedName' in subject;
}

/** A function that is passed on breaks a ban on calling it, but does not meet a demand to call it. */
export function counts(verb: Verb, { kind, target }: Use, isDemanded: boolean): boolean {
  if (verb !== 'call') return verb === 'depend on' || kind !== 'type';
  const isPassedOn = kind === 'access' && (target.kind === 'function' || target.kind === 'method');
  return kind === 'call' || kind === 'new' || (isPassedOn && !isDemanded);
}

/** `wrap(handler)` does what the handler does. */
export function bodiesOf(declaration: Declaration): Declaration[] {
  const inner = declaration.wrapper?.inner;
  return inner && inner !== declaration ? [declaration, inner] : [declaration];
}

/** A file makes all the uses in it. A declaration makes those of its members too, other than of itself. */
function madeBy(
  scope: Scope,
  subjects: readonly Subject[],
  filter: UseFilter,
  isWanted: (use: Use) => boolean,
): (subject: Subject) => Use[] {
  const chosen = new Set<Subject>(subjects.filter(isDeclaration).flatMap(bodiesOf));
  const origin = (one: Declaration): boolean => withOwner(one).some((holder) => chosen.has(holder));
  const usesIn = memoize((file: string) =>
    scope.code!.usesIn(file, chosen.size > 0 ? { ...filter, origin } : filter).filter(isWanted),
  );
  return (subject) =>
    isDeclaration(subject)
      ? usesIn(subject.file).filter(
          (use) => withOwner(use.origin).includes(subject) && !withOwner(use.target).includes(subject),
        )
      : usesIn(subject.file);
}

/** What a search needs to know of the other side of a use. */
export class Sought {
  /** Whether the project declares some of it. */
  readonly isOwn: boolean;
  private readonly own: readonly Declaration[];

  constructor(
    private readonly party: Party,
    private readonly scope: Scope,
  ) {
    const { code, context } = scope;
    const matchesIn = (file: string): Declaration[] =>
      code!.declarationsIn(file).filter((one) => this.mayBe(one));
    const files = context.graph.files;
    this.own = party.name === undefined ? [] : files.flatMap(matchesIn);
    this.isOwn =
      party.name === undefined ? files.some((file) => matchesIn(file).length > 0) : this.own.length > 0;
  }

  readonly memberName = memoize((name: string): boolean => {
    // A selection that matches nothing of the project's is about packages, whose members cannot be listed.
    const isOpen = !this.isOwn && this.party.name === undefined;
    return (
      isOpen ||
      name === this.party.name ||
      this.scope.code!.declarationsNamed(name).some((one) => this.mayBe(one))
    );
  });

  isUsedBy(use: Use): boolean {
    return this.matchesOf(use).length > 0;
  }

  /** Where a name is exported or comes from a package, a function that a file keeps to itself is only its namesake. */
  isMeantBy(use: Use): boolean {
    const matches = this.matchesOf(use);
    return matches.some(({ exported }) => exported) || (matches.length > 0 && !this.hasPublicBearer());
  }

  warnIfUnknown(isUsed: () => boolean): void {
    const { name, description } = this.party;
    const isKnown = this.isOwn || (name !== undefined && this.scope.code!.declarationsNamed(name).length > 0);
    if (!isKnown && !isUsed()) warnOfUnmatchedTarget(this.scope, description);
  }

  private readonly hasPublicBearer = lazy(
    () =>
      this.party.name !== undefined &&
      (this.own.some(({ exported }) => exported) || this.scope.code!.isImportedFromPackage(this.party.name)),
  );

  private matchesOf({ targets }: Use): Declaration[] {
    return targets.flatMap(withOwner).filter((one) => this.party.includes(one, this.scope));
  }

  private mayBe(candidate: Declaration): boolean {
    return (
      this.scope.code!.attempt(candidate, () =>
        withOwner(candidate).some((one) => this.party.includes(one, undefined)),
      ) ?? false
    );
  }
}

export function use<T extends Subject>(verb: Verb, party: Party): Condition<T> {
  const condition = withSome<T>(`${verb} ${party.description}`, (scope, subjects) => {
    const sought = new Sought(party, scope);
    const usesBy = madeBy(scope, subjects, { memberName: sought.memberName }, (one) => sought.isUsedBy(one));
    sought.warnIfUnknown(() => subjects.some((subject) => usesBy(subject).length > 0));
    return (subject, isDemanded) => {
      const uses = isDemanded && isDeclaration(subject) ? bodiesOf(subject).flatMap(usesBy) : usesBy(subject);
      return uses
        .filter((one) => counts(verb, one, isDemanded) && (!isDemanded || sought.isMeantBy(one)))
        .map((one) => useFinding(one));
    };
  });
  return needingCode(condition);
}

/** Whatever JavaScript itself declares may be called, and so may the members beside the caller. */
export function onlyCall<T extends Subject>(allowed: readonly Party[]): Condition<T> {
  const description = `only call ${allowed.map((party) => party.description).join(' or ')}`;
  const condition = withNone<T>(description, (scope, subjects) => {
    const isFree = ({ origin, targets }: Use): boolean =>
      targets.some(
        ({ isOfLanguage, owner }) => isOfLanguage || (owner !== undefined && owner === origin.owner),
      ) || targets.flatMap(withOwner).some((one) => allowed.some((party) => party.includes(one, scope)));
    const filter = { memberName: () => false, allCalls: true };
    const usesBy = madeBy(scope, subjects, filter, (one) => counts('call', one, false) && !isFree(one));
    return (subject) => usesBy(subject).map((one) => useFinding(one));
  });
  return needingCode(condition);
}

/** `others` are the classes that are not allowed. What is global, such as `Promise`, is none of them. */
export function onlyDependOn(description: string, others: Party): Condition<Declaration> {
  return withNone(`only depend on ${description}`, (scope, subjects) => {
    const isOther = (one: Declaration, within?: Scope): boolean =>
      one.file !== 'global' && others.includes(one, within);
    const memberName = memoize((name: string) =>
      scope.code!.declarationsNamed(name).some(({ owner }) => owner !== undefined && isOther(owner)),
    );
    const isWanted = ({ target, origin }: Use): boolean =>
      withOwner(target).some((one) => one !== origin.owner && isOther(one, scope));
    const usesBy = madeBy(scope, subjects, { memberName }, isWanted);
    return (subject) => usesBy(subject).map((one) => useFinding(one));
  });
}
