// Decides which component a file or a package is in. If several patterns match it, the narrowest wins.
import { getOrCreate, memoize } from '../../core/collections.js';
import { type Dependency, moduleOf } from '../../core/graph.js';
import { isNarrower, isSubset } from '../../core/narrowing.js';
import { isOutside } from '../../core/paths.js';
import type { Pattern } from '../../core/pattern.js';
import type { Binding } from './binding.js';
import { type Box, isOverlapping } from './box.js';
import { type BoxPattern, FOR_DEVELOPMENT, standsForMany } from './box-pattern.js';
import type { Nesting } from './nesting.js';
import { indexByFolder } from './pattern-index.js';
import { type GuardedFolder, isPublicIn, PublicFiles } from './public-files.js';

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

/** All that decides what a file may use, and who may use it. There is one object for each combination. */
export interface Position {
  /** More than one is an ambiguity. */
  readonly components: readonly Component[];
  /** The overlapping boxes that hold it too. */
  readonly overlaps: readonly Component[];
  readonly all: readonly Component[];
  /** The folders of which it is no public file, innermost first. */
  readonly privateTo: readonly GuardedFolder[];
}

/** A step in the tree that keeps positions unique. */
interface PositionNode {
  position?: Position;
  readonly next: Map<Component | GuardedFolder, PositionNode>;
}

interface BoundPattern {
  readonly box: Box;
  readonly pattern: BoxPattern;
}

export type Import = Pick<Dependency, 'from' | 'to'> & Partial<Pick<Dependency, 'specifier'>>;

function newNode(): PositionNode {
  return { next: new Map() };
}

function idOf({ component }: Claim): string {
  return component.box.element.id;
}

export class Placement {
  /** Whether the box of a package depends on how it is imported, and by whom. */
  readonly looksAtImports: boolean;
  readonly publicFiles: PublicFiles;
  /** Exclusions too. */
  private readonly allPatterns: readonly BoxPattern[];
  private readonly exclusivePatternsAt: (target: string) => readonly BoundPattern[];
  private readonly overlappingPatternsAt?: (target: string) => readonly BoundPattern[];
  private readonly hasDevelopmentBox: boolean;
  /** Whether no box is overlapping, and none has public files. */
  private readonly isPlain: boolean;
  private readonly positions: PositionNode = { next: new Map() };
  private readonly components = new Map<Box, Map<string, Component>>();

  /** `pathOf` gives the path by which a file is placed. */
  constructor(
    private readonly binding: Binding,
    private readonly nesting: Nesting,
    private readonly pathOf: (target: string) => string | undefined,
  ) {
    const patterns = binding.boxes.flatMap((box) => box.patterns.map((pattern) => ({ box, pattern })));
    const overlapping = patterns.filter(({ box }) => isOverlapping(box));
    this.exclusivePatternsAt = indexByFolder(patterns.filter(({ box }) => !isOverlapping(box)));
    if (overlapping.length > 0) this.overlappingPatternsAt = indexByFolder(overlapping);
    this.allPatterns = binding.boxes.flatMap((box) => [...box.patterns, ...(box.exclusions ?? [])]);
    this.hasDevelopmentBox = this.allPatterns.some(({ kind }) => kind === 'dev');
    this.looksAtImports = this.hasDevelopmentBox || this.allPatterns.some(({ whole }) => whole);
    this.publicFiles = new PublicFiles(binding, nesting);
    this.isPlain = overlapping.length === 0 && !this.publicFiles.areDrawn();
  }

  /** The patterns that match, less those that another beats. More than one component is an ambiguity. */
  claimsOn(file: string): Claim[] {
    const target = this.pathOf(file);
    if (target === undefined) return [];
    const claims = this.matching(this.exclusivePatternsAt(target), target);
    if (claims.length < 2 && claims[0]?.pattern.kind !== 'file name') return claims;

    const ofKind = (...kinds: BoxPattern['kind'][]): Claim[] =>
      claims.filter(({ pattern }) => kinds.includes(pattern.kind));
    const placed = ofKind('place', 'tag');
    const byPlace = this.strongest(placed.length > 0 ? placed : ofKind('rest', 'dev'), target);
    // A file name wins over folders, but not over a pattern for some files of that very name.
    const byName = ofKind('file name')
      .filter((claim) => !placed.some((other) => this.isPartOf(other.pattern)(claim.pattern)))
      .flatMap((claim) => this.withinGroup(claim, [...byPlace, ...ofKind('file name')]));
    const first = [ofKind('test'), byName].find(({ length }) => length > 0);
    return first ? this.strongest(first, target) : byPlace;
  }

  /** The overlapping boxes that hold a file or package, each with the first of its patterns that does. */
  overlapsOn(file: string): Claim[] {
    const target = this.overlappingPatternsAt && this.pathOf(file);
    const claims = target === undefined ? [] : this.matching(this.overlappingPatternsAt!(target), target);
    return claims.filter(({ component }, at) => component.box !== claims[at - 1]?.component.box);
  }

  readonly positionOf = memoize((target: string): Position => {
    const claims = this.claimsOn(target);
    // In most diagrams, nearly every file is in one box and nothing else matters. That case has to be quick.
    if (claims.length === 1 && this.isPlain) return this.plainPositionOf(claims[0]!.component);
    const components = claims.map(({ component }) => component);
    const overlaps = this.overlappingPatternsAt
      ? this.overlapsOn(target).map(({ component }) => component)
      : [];
    const privateTo =
      components[0] && this.publicFiles.areDrawn() ? this.privateFolders(components[0], target) : [];
    let node = this.positions;
    for (const parts of [components, overlaps, privateTo])
      for (const part of parts) node = getOrCreate(node.next, part, newNode);
    return (node.position ??= { components, overlaps, all: [...components, ...overlaps], privateTo });
  });

  private readonly plainPositionOf = memoize((component: Component): Position => {
    const components = [component];
    return { components, overlaps: [], all: components, privateTo: [] };
  });

  /** The components that a file or package is in. Overlapping boxes do not count. */
  readonly componentsOf = (target: string): readonly Component[] => this.positionOf(target).components;

  /** The boxes that count a file among theirs: its first component, and each overlapping box that it is in. */
  holdersOf(file: string): Component[] {
    const { components, overlaps } = this.positionOf(file);
    return [...components.slice(0, 1), ...overlaps];
  }

  /** The text by which the target of an import is placed. For a package it may include the subpath. */
  addressOf({ from, to, specifier = '' }: Import): string {
    if (!this.looksAtImports || !isOutside(to) || to.endsWith(FOR_DEVELOPMENT)) return to;
    const module = moduleOf({ to, specifier });
    const isForDevelopment =
      this.hasDevelopmentBox &&
      to.startsWith('npm:') &&
      this.positionOf(from).all.length > 0 &&
      this.binding.catalog.isForDevelopment(from, to.slice('npm:'.length));
    return isForDevelopment ? module + FOR_DEVELOPMENT : module;
  }

  /** Whether some import of a package could be in a box. */
  mayHoldPartOf(target: string): boolean {
    const holds = ({ kind, whole }: BoxPattern): boolean =>
      (kind === 'dev' && target.startsWith('npm:')) || whole?.match(target) !== undefined;
    return this.allPatterns.some(holds);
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

  private matching(patterns: readonly BoundPattern[], target: string): Claim[] {
    const claims: Claim[] = [];
    for (const { box, pattern } of patterns) {
      const instance = pattern.match(target);
      if (instance !== undefined) claims.push({ component: this.componentFor(box, instance), pattern });
    }
    return claims;
  }

  private privateFolders({ box }: Component, file: string): GuardedFolder[] {
    const path = this.pathOf(file)!;
    return this.publicFiles.foldersAround(box, path).filter((folder) => !isPublicIn(folder, path));
  }

  private readonly isPartOf = memoize((inner: BoxPattern) =>
    memoize((outer: BoxPattern) => {
      const [part, whole] = [inner.asWritten ?? inner, outer.asWritten ?? outer];
      return inner.kind === 'place' && isSubset(part, whole) && !isSubset(whole, part);
    }),
  );

  /** The nearest group around it that has a pattern. */
  private readonly groupOf = memoize(({ element }: Box): Box | undefined =>
    this.nesting
      .selfAndGroups(element.id)
      .slice(1)
      .map((id) => this.binding.boxes.find((one) => one.element.id === id && !isOverlapping(one)))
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
      a !== b && (this.nesting.selfAndGroups(a).includes(b) || this.nesting.bodies(a).includes(b));
    if (isInside(inner, outer) || isInside(outer, inner)) return isInside(inner, outer);
    if (challenger.pattern.kind === 'file name') {
      const [isLocal, isOtherLocal] = [challenger, holder].map(
        ({ component }) => !!this.groupOf(component.box),
      );
      const [mine, theirs] = [challenger, holder].map(({ pattern }) => pattern.asWritten ?? pattern);
      if (this.narrowerThan(theirs!)(mine!)) return false;
      return this.narrowerThan(mine!)(theirs!) || (isLocal! && !isOtherLocal);
    }
    const placeOf = ({ pattern }: Claim): Pattern =>
      pattern.placeOf?.(target) ?? pattern.asWritten ?? pattern;
    return this.narrowerThan(placeOf(challenger))(placeOf(holder));
  }
}
