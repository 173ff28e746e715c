// Which box a file or a package is in.
import { getOrCreate, memoize } from '../../core/collections.js';
import { type Dependency, moduleOf } from '../../core/graph.js';
import { isNarrower } from '../../core/narrowing.js';
import { isOutside } from '../../core/paths.js';
import type { Pattern } from '../../core/pattern.js';
import type { Binding, Component } from './binding.js';
import { ANY_DEV_PACKAGE, type BoxPattern, standsForMany } from './box-pattern.js';
import type { Nesting } from './nesting.js';

/** A component, or one of the many that a `(*)` box stands for. There is one object for each. */
export interface Owner {
  readonly component: Component;
  /** What `(*)` matched, or "". */
  readonly instance: string;
  readonly name: string;
}

export interface Claim {
  readonly owner: Owner;
  readonly pattern: BoxPattern;
}

export type Import = Pick<Dependency, 'from' | 'to'> & Partial<Pick<Dependency, 'specifier'>>;

function idOf({ owner }: Claim): string {
  return owner.component.element.id;
}

/** `*.spec.router.ts` is narrower than `*.router.ts`, since the latter matches all that it does. */
function isNarrowerName(inner: Pattern, outer: Pattern): boolean {
  const covers = (a: Pattern, b: Pattern): boolean =>
    a.match(b.text.replace(/\(\*\)|\*/g, '~')) !== undefined;
  return covers(outer, inner) && !covers(inner, outer);
}

export class Placement {
  /** Whether the box of a package depends on how it is imported, and by whom. */
  readonly looksAtImports: boolean;
  private readonly patterns: readonly { component: Component; pattern: BoxPattern }[];
  private readonly owners = new Map<Component, Map<string, Owner>>();

  /** `pathOf` gives the path by which a file is placed. */
  constructor(
    private readonly binding: Binding,
    private readonly nesting: Nesting,
    private readonly pathOf: (target: string) => string,
  ) {
    this.patterns = binding.components.flatMap((component) =>
      component.patterns.map((pattern) => ({ component, pattern })),
    );
    this.looksAtImports = this.patterns.some(({ pattern }) => pattern.kind === 'dev' || pattern.whole);
  }

  /** The patterns that match, less those that another beats. More than one owner is an ambiguity. */
  claimsOn(file: string): Claim[] {
    const target = this.pathOf(file);
    const claims: Claim[] = [];
    this.patterns.forEach(({ component, pattern }) => {
      const instance = pattern.match(target);
      if (instance !== undefined) claims.push({ owner: this.ownerFor(component, instance), pattern });
    });
    if (claims.length < 2 && claims[0]?.pattern.kind !== 'file name') return claims;

    const ofKind = (...kinds: BoxPattern['kind'][]): Claim[] =>
      claims.filter(({ pattern }) => kinds.includes(pattern.kind));
    const placed = ofKind('place', 'tag');
    const byPlace = this.strongest(placed.length > 0 ? placed : ofKind('rest', 'dev'), target);
    const byName = ofKind('file name').flatMap((claim) =>
      this.withinGroup(claim, [...byPlace, ...ofKind('file name')]),
    );
    const first = [ofKind('test'), byName].find(({ length }) => length > 0);
    return first ? this.strongest(first, target) : byPlace;
  }

  /** All files of one owner get the same list, and so do all files of none. */
  readonly ownersOf = memoize((target: string): readonly Owner[] => {
    const claims = this.claimsOn(target);
    return claims.length > 1 ? claims.map(({ owner }) => owner) : this.listOf(claims[0]?.owner);
  });

  /** What to ask `ownersOf` for the target of an import. */
  addressOf({ from, to, specifier = '' }: Import): string {
    if (!this.looksAtImports || !isOutside(to)) return to;
    const module = moduleOf({ to, specifier });
    const isForDevelopment =
      this.ownersOf(module).length === 0 &&
      this.ownersOf(ANY_DEV_PACKAGE).length > 0 &&
      to.startsWith('npm:') &&
      this.ownersOf(from).length > 0 &&
      this.binding.catalog.isForDevelopment(from, to.slice('npm:'.length));
    return isForDevelopment ? ANY_DEV_PACKAGE : module;
  }

  /** Whether some import of a package could be in a box. */
  mayHoldPartOf(target: string): boolean {
    const holds = ({ kind, whole }: BoxPattern): boolean =>
      (kind === 'dev' && target.startsWith('npm:')) || whole?.match(target) !== undefined;
    return this.patterns.some(({ pattern }) => holds(pattern));
  }

  ownerFor(component: Component, instance: string): Owner {
    const instances = getOrCreate(this.owners, component, () => new Map<string, Owner>());
    let owner = instances.get(instance);
    if (!owner) {
      owner = {
        component,
        instance,
        name: instance === '' ? component.name : `${component.name} (${instance})`,
      };
      instances.set(instance, owner);
    }
    return owner;
  }

  /** File names within a `(*)` group are one component for each of the group's. */
  isMany(component: Component): boolean {
    const group = component.patterns.some(({ kind }) => kind === 'file name') && this.groupOf(component);
    return component.patterns.some(standsForMany) || (group ? this.isMany(group) : false);
  }

  private readonly listOf = memoize((owner: Owner | undefined): readonly Owner[] => (owner ? [owner] : []));

  /** The nearest group around it that has a pattern. */
  private readonly groupOf = memoize(({ element }: Component): Component | undefined =>
    this.nesting
      .lineage(element.id)
      .slice(1)
      .map((id) => this.binding.components.find((one) => one.element.id === id))
      .find(Boolean),
  );

  private withinGroup(claim: Claim, others: readonly Claim[]): Claim[] {
    const { component, instance } = claim.owner;
    const group = this.groupOf(component);
    if (!group) return [claim];
    const holder = others.find((other) =>
      other.pattern.kind === 'file name'
        ? other.owner.component === group
        : this.nesting.isWithin(other.owner.component, group.element.id),
    );
    return holder ? [{ ...claim, owner: this.ownerFor(component, instance || holder.owner.instance) }] : [];
  }

  private strongest(claims: readonly Claim[], target: string): Claim[] {
    const winners = claims.filter(
      (claim) => !claims.some((other) => other !== claim && this.beats(other, claim, target)),
    );
    const standing = winners.length > 0 ? winners : claims;
    return standing.filter(
      (claim, at) => standing.findIndex(({ owner }) => owner.component === claim.owner.component) === at,
    );
  }

  private readonly narrowerThan = memoize((inner: Pattern) =>
    memoize((outer: Pattern) => isNarrower(inner, outer)),
  );

  private beats(challenger: Claim, holder: Claim, target: string): boolean {
    const [inner, outer] = [idOf(challenger), idOf(holder)];
    const isInside = (a: string, b: string): boolean =>
      a !== b && (this.nesting.lineage(a).includes(b) || this.nesting.bodies(a).includes(b));
    if (isInside(inner, outer) || isInside(outer, inner)) return isInside(inner, outer);
    if (challenger.pattern.kind === 'file name') {
      const [isLocal, isOtherLocal] = [challenger, holder].map(
        ({ owner }) => !!this.groupOf(owner.component),
      );
      if (isNarrowerName(holder.pattern, challenger.pattern)) return false;
      return isNarrowerName(challenger.pattern, holder.pattern) || (isLocal! && !isOtherLocal);
    }
    const placeOf = ({ pattern }: Claim): Pattern => pattern.placeOf?.(target) ?? pattern;
    return this.narrowerThan(placeOf(challenger))(placeOf(holder));
  }
}
