import { getOrCreate, groupBy, lazy, memoize } from '../../core/collections.js';
import { isNarrower } from '../../core/narrowing.js';
import type { Pattern } from '../../core/pattern.js';
import type { RuleSettings } from '../../core/rule.js';
import type { Element, Link } from '../../diagram/model.js';
import type { Binding, Component } from './binding.js';

/** A component, or one of the many that a `(*)` box stands for. There is one object for each. */
export interface Owner {
  readonly component: Component;
  /** What `(*)` matched, or "". */
  readonly instance: string;
  readonly name: string;
}

export interface Claim {
  readonly owner: Owner;
  readonly pattern: Pattern;
}

export interface Permission {
  readonly level: 'none' | 'types' | 'all';
  /** The arrows that give it. None where a component uses itself. */
  readonly links: readonly Link[];
}

const INTERFACE_KINDS = ['interface', 'circle', 'port', 'portin', 'portout'];
const OWN_CODE: Permission = { level: 'all', links: [] };

/** What a diagram means: which box a file is in, and what each box may use. */
export class Architecture {
  /** The links that permit something. */
  readonly arrows: readonly Link[];
  private readonly arrowsFrom: ReadonlyMap<string, readonly Link[]>;
  private readonly patterns: readonly { component: Component; pattern: Pattern }[];
  private readonly providers = new Map<string, string[]>();
  private readonly withCode: ReadonlySet<string>;
  private readonly owners = new Map<Component, Map<string, Owner>>();
  private readonly permissions = new Map<Owner, Map<Owner, Permission>>();

  constructor(
    readonly binding: Binding,
    hiddenArrows: RuleSettings['hiddenArrows'],
  ) {
    const counting = binding.links.filter(({ hidden }) => !hidden || hiddenArrows === 'allow');
    this.arrows = counting.filter(({ kind }) => kind !== 'line');
    this.arrowsFrom = groupBy(this.arrows, ({ from }) => from);
    this.patterns = binding.components.flatMap((component) =>
      component.patterns.map((pattern) => ({ component, pattern })),
    );
    this.withCode = new Set(binding.components.map(({ element }) => element.id));
    const provide = (id: string, provider: string): void => {
      if (this.isInterface(id) && !this.isInterface(provider))
        getOrCreate(this.providers, id, () => []).push(provider);
    };
    for (const { kind, hidden, from, to } of binding.links) {
      if (kind !== 'line' || hidden) continue;
      provide(from, to);
      provide(to, from);
    }
    for (const { id, kind, parent } of binding.elements.values())
      if (kind.startsWith('port') && parent) provide(id, parent);
  }

  /** The patterns that match, less those that a narrower one beats. More than one owner is an ambiguity. */
  claimsOn(target: string): Claim[] {
    const claims: Claim[] = [];
    this.patterns.forEach(({ component, pattern }) => {
      const instance = pattern.match(target);
      if (instance !== undefined) claims.push({ owner: this.ownerFor(component, instance), pattern });
    });
    if (claims.length < 2) return claims;
    const winners = claims.filter(
      (claim) => !claims.some((other) => other !== claim && this.beats(other, claim)),
    );
    const standing = winners.length > 0 ? winners : claims;
    return standing.filter(
      (claim, at) => standing.findIndex(({ owner }) => owner.component === claim.owner.component) === at,
    );
  }

  /** All files of one owner get the same list, and so do all files of none. */
  readonly ownersOf = memoize((target: string): readonly Owner[] => {
    const claims = this.claimsOn(target);
    return claims.length > 1 ? claims.map(({ owner }) => owner) : this.listOf(claims[0]?.owner);
  });

  private readonly listOf = memoize((owner: Owner | undefined): readonly Owner[] => (owner ? [owner] : []));

  permission(from: Owner, to: Owner): Permission {
    if (from === to) return OWN_CODE;
    const known = getOrCreate(this.permissions, from, () => new Map<Owner, Permission>());
    return getOrCreate(known, to, () => this.decide(from, to));
  }

  /** For whole boxes. Within a `(*)` box, it is what one of the many may do with another. */
  permissionBetween(from: Component, to: Component): Permission {
    const isMany = from === to && from.patterns.some(({ text }) => text.includes('(*'));
    return this.permission(
      this.ownerFor(from, isMany ? 'one' : ''),
      this.ownerFor(to, isMany ? 'another' : ''),
    );
  }

  /** The arrows that start at a component, or at anything that stands for it. */
  arrowsOf(component: Component): Link[] {
    return [...this.actingAs(component.element.id)].flatMap((id) => this.arrowsFrom.get(id) ?? []);
  }

  /** The component itself, and those that an interface joins it with. */
  companionsOf(component: Component): Component[] {
    const { id } = component.element;
    const candidates = this.providers.has(id) ? this.binding.components : [component, ...this.provided()];
    return candidates.filter(({ element }) => this.belongTogether(id, element.id));
  }

  private readonly provided = lazy(() =>
    this.binding.components.filter(({ element }) => this.providers.has(element.id)),
  );

  /** Links between two components that look like permission but are none. */
  idleLinks(from: Component, to: Component): Link[] {
    const [starts, ends] = [this.lineage(from.element.id), this.lineage(to.element.id)];
    const joins = (a: string, b: string): boolean => starts.includes(a) && ends.includes(b);
    return this.binding.links.filter((link) =>
      link.kind === 'line'
        ? joins(link.from, link.to) || joins(link.to, link.from)
        : link.hidden && joins(link.from, link.to),
    );
  }

  /** The components that an arrow's tail or head stands for. */
  componentsAt(link: Link, end: 'from' | 'to'): Component[] {
    const idsOf = end === 'from' ? this.actingAs : this.reachedThrough;
    return this.binding.components.filter(({ element }) => idsOf(element.id).has(link[end]));
  }

  /** The id and those of the groups around it. */
  readonly lineage = memoize((id: string): readonly string[] => {
    const parent = this.element(id).parent;
    return parent === undefined ? [id] : [id, ...this.lineage(parent)];
  });

  private element(id: string): Element {
    return this.binding.elements.get(id)!;
  }

  /** PlantUML draws a bare name that nothing declares as an interface. */
  private isInterface(id: string): boolean {
    const { kind } = this.element(id);
    return INTERFACE_KINDS.includes(kind) || (kind === 'name' && !this.withCode.has(id));
  }

  private ownerFor(component: Component, instance: string): Owner {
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

  private readonly narrowerThan = memoize((inner: Pattern) =>
    memoize((outer: Pattern) => isNarrower(inner, outer)),
  );

  private beats(challenger: Claim, holder: Claim): boolean {
    const [inner, outer] = [challenger.owner.component.element.id, holder.owner.component.element.id];
    const isInside = (a: string, b: string): boolean =>
      a !== b && (this.lineage(a).includes(b) || this.bodies(a).includes(b));
    if (isInside(inner, outer) || isInside(outer, inner)) return isInside(inner, outer);
    return this.narrowerThan(challenger.pattern)(holder.pattern);
  }

  /** An interface's files belong to its providers. */
  private bodies(id: string): string[] {
    return [id, ...(this.providers.get(id) ?? [])];
  }

  private codelessInterfacesOf(ids: readonly string[]): string[] {
    return [...this.providers]
      .filter(
        ([id, providers]) => !this.withCode.has(id) && providers.some((provider) => ids.includes(provider)),
      )
      .map(([id]) => id);
  }

  private readonly actingAs = memoize((id: string): ReadonlySet<string> => {
    const ids = this.bodies(id).flatMap(this.lineage);
    const ports = this.codelessInterfacesOf(ids).filter((port) => this.element(port).kind.startsWith('port'));
    return new Set([...ids, ...ports]);
  });

  /** The ids at which an arrow may point to reach an element. */
  readonly reachedThrough = memoize((id: string): ReadonlySet<string> => {
    const ids = this.bodies(id).flatMap(this.lineage);
    return new Set([...ids, ...this.codelessInterfacesOf(ids)]);
  });

  private belongTogether(a: string, b: string): boolean {
    const provides = (provider: string, provided: string): boolean =>
      (this.providers.get(provided) ?? []).some((id) => this.lineage(provider).includes(id));
    return provides(a, b) || provides(b, a) || this.bodies(a).some((id) => this.bodies(b).includes(id));
  }

  private decide(from: Owner, to: Owner): Permission {
    const [fromId, toId] = [from.component.element.id, to.component.element.id];
    let links = this.arrowsOf(from.component).filter((link) => this.reachedThrough(toId).has(link.to));
    if (this.belongTogether(fromId, toId)) {
      if (from.instance === to.instance || from.instance === '' || to.instance === '') return OWN_CODE;
      // Two of the many in one box need an arrow from it to itself, or to its interface.
      links = links.filter((link) => link.from === link.to || this.isInterface(link.to));
    }
    if (links.length === 0) return { level: 'none', links };
    return { level: links.every(({ typeOnly }) => typeOnly) ? 'types' : 'all', links };
  }
}
