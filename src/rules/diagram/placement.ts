// Which component a file or a package is in.
import { getOrCreate, memoize } from '../../core/collections.js';
import { type Dependency, moduleOf } from '../../core/graph.js';
import { isNarrower } from '../../core/narrowing.js';
import { isOutside } from '../../core/paths.js';
import type { Pattern } from '../../core/pattern.js';
import type { Binding } from './binding.js';
import type { Box } from './box.js';
import { ANY_DEV_PACKAGE, type BoxPattern, standsForMany } from './box-pattern.js';
import type { Nesting } from './nesting.js';

/** The code of one box, or one of the many that a `(*)` box stands for. There is one object for each. */
export interface Component {
  readonly box: Box;
  /** What `(*)` matched, or "". */
  readonly instance: string;
  readonly name: string;
}

export interface Claim {
  readonly component: Component;
  readonly pattern: BoxPattern;
}

export type Import = Pick<Dependency, 'from' | 'to'> & Partial<Pick<Dependency, 'specifier'>>;

function idOf({ component }: Claim): string {
  return component.box.element.id;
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
  private readonly patterns: readonly { box: Box; pattern: BoxPattern }[];
  private readonly components = new Map<Box, Map<string, Component>>();

  /** `pathOf` gives the path by which a file is placed. */
  constructor(
    private readonly binding: Binding,
    private readonly nesting: Nesting,
    private readonly pathOf: (target: string) => string | undefined,
  ) {
    this.patterns = binding.boxes.flatMap((box) => box.patterns.map((pattern) => ({ box, pattern })));
    this.looksAtImports = this.patterns.some(({ pattern }) => pattern.kind === 'dev' || pattern.whole);
  }

  /** The patterns that match, less those that another beats. More than one component is an ambiguity. */
  claimsOn(file: string): Claim[] {
    const target = this.pathOf(file);
    if (target === undefined) return [];
    const claims: Claim[] = [];
    this.patterns.forEach(({ box, pattern }) => {
      const instance = pattern.match(target);
      if (instance !== undefined) claims.push({ component: this.componentFor(box, instance), pattern });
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

  /** All files of one component get the same list, and so do all files of none. */
  readonly componentsOf = memoize((target: string): readonly Component[] => {
    const claims = this.claimsOn(target);
    return claims.length > 1 ? claims.map(({ component }) => component) : this.listOf(claims[0]?.component);
  });

  /** What to ask `componentsOf` for the target of an import. */
  addressOf({ from, to, specifier = '' }: Import): string {
    if (!this.looksAtImports || !isOutside(to)) return to;
    const module = moduleOf({ to, specifier });
    const isForDevelopment =
      this.componentsOf(module).length === 0 &&
      this.componentsOf(ANY_DEV_PACKAGE).length > 0 &&
      to.startsWith('npm:') &&
      this.componentsOf(from).length > 0 &&
      this.binding.catalog.isForDevelopment(from, to.slice('npm:'.length));
    return isForDevelopment ? ANY_DEV_PACKAGE : module;
  }

  /** Whether some import of a package could be in a box. */
  mayHoldPartOf(target: string): boolean {
    const holds = ({ kind, whole }: BoxPattern): boolean =>
      (kind === 'dev' && target.startsWith('npm:')) || whole?.match(target) !== undefined;
    return this.patterns.some(({ pattern }) => holds(pattern));
  }

  componentFor(box: Box, instance: string): Component {
    const instances = getOrCreate(this.components, box, () => new Map<string, Component>());
    let component = instances.get(instance);
    if (!component) {
      component = {
        box,
        instance,
        name: instance === '' ? box.name : `${box.name} (${instance})`,
      };
      instances.set(instance, component);
    }
    return component;
  }

  /** File names within a `(*)` group are one component for each of the group's. */
  isMany(box: Box): boolean {
    const group = box.patterns.some(({ kind }) => kind === 'file name') && this.groupOf(box);
    return box.patterns.some(standsForMany) || (group ? this.isMany(group) : false);
  }

  private readonly listOf = memoize((component: Component | undefined): readonly Component[] =>
    component ? [component] : [],
  );

  /** The nearest group around it that has a pattern. */
  private readonly groupOf = memoize(({ element }: Box): Box | undefined =>
    this.nesting
      .lineage(element.id)
      .slice(1)
      .map((id) => this.binding.boxes.find((one) => one.element.id === id))
      .find(Boolean),
  );

  private withinGroup(claim: Claim, others: readonly Claim[]): Claim[] {
    const { box, instance } = claim.component;
    const group = this.groupOf(box);
    if (!group) return [claim];
    const holder = others.find((other) =>
      other.pattern.kind === 'file name'
        ? other.component.box === group
        : this.nesting.isWithin(other.component.box, group.element.id),
    );
    return holder
      ? [{ ...claim, component: this.componentFor(box, instance || holder.component.instance) }]
      : [];
  }

  private strongest(claims: readonly Claim[], target: string): Claim[] {
    const winners = claims.filter(
      (claim) => !claims.some((other) => other !== claim && this.beats(other, claim, target)),
    );
    const standing = winners.length > 0 ? winners : claims;
    return standing.filter(
      (claim, at) => standing.findIndex(({ component }) => component.box === claim.component.box) === at,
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
        ({ component }) => !!this.groupOf(component.box),
      );
      if (isNarrowerName(holder.pattern, challenger.pattern)) return false;
      return isNarrowerName(challenger.pattern, holder.pattern) || (isLocal! && !isOtherLocal);
    }
    const placeOf = ({ pattern }: Claim): Pattern => pattern.placeOf?.(target) ?? pattern;
    return this.narrowerThan(placeOf(challenger))(placeOf(holder));
  }
}
