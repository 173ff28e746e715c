// Finds the calls and accesses that a declaration makes, for conditions such as `call` and `access`.
import type { CodeModel, Declaration, Use, UseFilter } from '../../core/code.js';
import { getOrCreate, lazy, memoize } from '../../core/collections.js';
import { type Condition, needingCode, withNone, withSome } from '../language/condition.js';
import type { Scope, Subject } from '../language/predicate.js';
import { type OtherSide, withOwner } from './targets.js';
import { useFinding } from './use-findings.js';

export type Verb = 'call' | 'access' | 'depend on';

/** In `process.env` or `console.log`, a local variable of that name is something else. */
const GLOBAL_OBJECT =
  /^(?:globalThis|window|document|process|console|import|Date|Math|JSON|Object|Promise)(?:\.|$)/;

const ANSWERS = new WeakMap<CodeModel, Map<string, unknown>>();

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
export class UseQuery {
  constructor(
    private readonly otherSide: OtherSide,
    private readonly scope: Scope,
  ) {}

  get filter(): UseFilter {
    const { name } = this.otherSide;
    return {
      memberName: this.memberName,
      allAliases: true,
      targetName: name === undefined ? undefined : this.memberName,
      spelling: name === undefined ? undefined : { name, isDecided: (use) => this.isDecided(use) },
    };
  }

  readonly memberName = memoize((name: string): boolean => {
    if (this.otherSide.name !== undefined)
      return name === this.otherSide.name || this.ownMemberNames().has(name);
    // A selection that matches nothing of the project's is about packages, whose members cannot be listed.
    return !this.selectsOwn() || this.scope.code!.declarationsNamed(name).some((one) => this.mayBe(one));
  });

  isUsedBy(use: Use): boolean {
    return this.matchesOf(use).length > 0;
  }

  /** Where a name is exported or comes from a package, a function that a file keeps to itself is only its namesake. */
  isMeantBy(use: Use): boolean {
    const matches = this.matchesOf(use);
    return matches.some(({ exported }) => exported) || (matches.length > 0 && !this.hasPublicBearer());
  }

  noteIfUnknown(isUsed: () => boolean): void {
    if (!this.once('isKnown', () => this.isKnown()) && !isUsed())
      this.scope.unmatched.push(this.otherSide.description);
  }

  /** A rule that goes file by file asks the same about its target for each file. */
  private once<T>(question: string, answer: () => T): T {
    const { otherSide, scope } = this;
    if (otherSide.name === undefined) return answer();
    if (!ANSWERS.has(scope.code!)) ANSWERS.set(scope.code!, new Map());
    return getOrCreate(ANSWERS.get(scope.code!)!, `${question} ${otherSide.description}`, answer) as T;
  }

  private isKnown(): boolean {
    const { name, objectName } = this.otherSide;
    const code = this.scope.code!;
    if (name === undefined) return this.selectsOwn();
    if (this.own().length > 0) return true;
    const members = code.declarationsNamed(name);
    if (objectName === undefined) return members.length > 0;
    // For `Crud.save`, it is not enough that some other class has a method "save".
    const objects = code.declarationsNamed(objectName.slice(objectName.lastIndexOf('.') + 1));
    if (members.some((one) => this.otherSide.includes(one, undefined))) return true;
    return objects.some((one) => members.length > 0 || code.unknownSupertypeOf(one) !== undefined);
  }

  /** For a use of which only the names are known. A package cannot inherit from a class of the project. */
  private isDecided(use: Use): boolean {
    const { objectName } = this.otherSide;
    if (this.isUsedBy(use)) return true;
    const isOwnClass =
      objectName !== undefined && this.scope.code!.ownDeclarationsNamed(objectName).length > 0;
    return isOwnClass && use.objectNames().classes.length > 0;
  }

  /** The project's declarations that a name stands for. */
  private readonly own = lazy(() =>
    this.scope.code!.ownDeclarationsNamed(this.otherSide.name!).filter((one) => this.mayBe(one)),
  );

  /** A use of a member counts as a use of its class. */
  private readonly ownMemberNames = lazy(() =>
    this.once('memberNames', () => {
      const owners = this.scope
        .code!.declarationsNamed(this.otherSide.name!)
        .filter((one) => this.otherSide.includes(one, undefined));
      return new Set(owners.flatMap(({ members }) => members.map(({ name }) => name)));
    }),
  );

  private readonly selectsOwn = lazy(() => {
    const { code, context } = this.scope;
    return context.graph.files.some((file) => code!.declarationsIn(file).some((one) => this.mayBe(one)));
  });

  private readonly hasPublicBearer = lazy(
    () =>
      this.otherSide.name !== undefined &&
      (this.own().some(({ exported }) => exported) ||
        this.scope.code!.isImportedFromPackage(this.otherSide.name)),
  );

  private matchesOf(use: Use): Declaration[] {
    const declared = use.targets.flatMap(withOwner).filter((one) => this.otherSide.includes(one, this.scope));
    if (declared.length > 0) return declared;
    const members = use.targets.filter(({ name }) => name === this.otherSide.name);
    return members.length > 0 && this.isOnObject(use) ? members : [];
  }

  /** `UserRepo.remove` also means a method that UserRepo inherits, and `cache.flush` one of what `cache` holds. */
  private isOnObject(use: Use): boolean {
    const { objectName } = this.otherSide;
    if (objectName === undefined) return false;
    const { variables, classes } = use.objectNames();
    const isWritten = (variable: string): boolean =>
      variable === objectName || variable.endsWith(`.${objectName}`);
    return classes.includes(objectName) || (!GLOBAL_OBJECT.test(objectName) && variables.some(isWritten));
  }

  private mayBe(candidate: Declaration): boolean {
    return (
      this.scope.code!.attempt(candidate, () =>
        withOwner(candidate).some((one) => this.otherSide.includes(one, undefined)),
      ) ?? false
    );
  }
}

export function use<T extends Subject>(verb: Verb, otherSide: OtherSide): Condition<T> {
  const condition = withSome<T>(`${verb} ${otherSide.description}`, (scope, subjects) => {
    const sought = new UseQuery(otherSide, scope);
    const usesBy = madeBy(scope, subjects, sought.filter, (one) => sought.isUsedBy(one));
    sought.noteIfUnknown(() => subjects.some((subject) => usesBy(subject).length > 0));
    return (subject, isDemanded) => {
      const uses = isDemanded && isDeclaration(subject) ? bodiesOf(subject).flatMap(usesBy) : usesBy(subject);
      return uses
        .filter((one) => counts(verb, one, isDemanded) && (!isDemanded || sought.isMeantBy(one)))
        .map((one) => useFinding(one));
    };
  });
  // Which members a selection may mean depends on all declarations of the project.
  return needingCode(condition, { isLocal: otherSide.name !== undefined });
}

/** Whatever JavaScript itself declares may be called, and so may the members beside the caller. */
export function onlyCall<T extends Subject>(allowed: readonly OtherSide[]): Condition<T> {
  const description = `only call ${allowed.map((otherSide) => otherSide.description).join(' or ')}`;
  const condition = withNone<T>(description, (scope, subjects) => {
    const isFree = ({ origin, targets }: Use): boolean =>
      targets.some(
        ({ isOfLanguage, owner }) => isOfLanguage || (owner !== undefined && owner === origin.owner),
      ) ||
      targets.flatMap(withOwner).some((one) => allowed.some((otherSide) => otherSide.includes(one, scope)));
    const filter = { memberName: () => false, allCalls: true };
    const usesBy = madeBy(scope, subjects, filter, (one) => counts('call', one, false) && !isFree(one));
    return (subject) => usesBy(subject).map((one) => useFinding(one));
  });
  return needingCode(condition, { isLocal: true });
}

/** `others` are the classes that are not allowed. What is global, such as `Promise`, is none of them. */
export function onlyDependOn(description: string, others: OtherSide): Condition<Declaration> {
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
