// Knows which elements of a diagram lie inside which groups, and which provide which interfaces. So it can tell all
// the boxes that the end of an arrow stands for.
import { getOrCreate, lazy, memoize } from '../../core/collections.js';
import type { BoxWord, Element, Link } from '../../diagram/model.js';
import type { Binding } from './binding.js';
import type { Box } from './box.js';

const INTERFACE_KINDS = ['interface', 'circle', 'port', 'portin', 'portout'];

export class Nesting {
  private readonly providers = new Map<string, string[]>();
  private readonly withCode: ReadonlySet<string>;

  constructor(private readonly binding: Binding) {
    this.withCode = new Set(binding.boxes.map(({ element }) => element.id));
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

  /** The element's id, followed by the ids of the groups around it, from the inside out. */
  readonly selfAndGroups = memoize((id: string): readonly string[] => {
    const parent = this.element(id).parent;
    return parent === undefined ? [id] : [id, ...this.selfAndGroups(parent)];
  });

  /** Whether a component is that element, or is drawn inside it. */
  isWithin({ element }: Box, id: string): boolean {
    return this.selfAndGroups(element.id).includes(id);
  }

  /** Of an element and the groups around it, those that have this word. The innermost comes first. */
  markedWith(word: BoxWord, id: string): Element[] {
    return this.selfAndGroups(id)
      .map((one) => this.element(one))
      .filter(({ words }) => words.has(word));
  }

  /** PlantUML draws a bare name that nothing declares as an interface. */
  isInterface(id: string): boolean {
    const { kind } = this.element(id);
    return INTERFACE_KINDS.includes(kind) || (kind === 'name' && !this.withCode.has(id));
  }

  /** An interface's files belong to its providers. */
  bodies(id: string): string[] {
    return [id, ...(this.providers.get(id) ?? [])];
  }

  /**
   * An arrow counts as starting at this element if its tail is at one of these ids, such as that of a group around
   * it.
   */
  readonly tailsFor = memoize((id: string): ReadonlySet<string> => {
    const ids = this.bodies(id).flatMap(this.selfAndGroups);
    const ports = this.codelessInterfacesOf(ids).filter((port) => this.element(port).kind.startsWith('port'));
    return new Set([...ids, ...ports]);
  });

  /** An arrow counts as pointing at this element if its head is at one of these ids. */
  readonly headsFor = memoize((id: string): ReadonlySet<string> => {
    const ids = this.bodies(id).flatMap(this.selfAndGroups);
    return new Set([...ids, ...this.codelessInterfacesOf(ids)]);
  });

  /** The components that an arrow's tail or head stands for. */
  boxesAt(link: Link, end: 'from' | 'to'): readonly Box[] {
    return this.boxesByEnd(end).get(link[end]) ?? [];
  }

  belongTogether(a: string, b: string): boolean {
    const provides = (provider: string, provided: string): boolean =>
      (this.providers.get(provided) ?? []).some((id) => this.selfAndGroups(provider).includes(id));
    return provides(a, b) || provides(b, a) || this.bodies(a).some((id) => this.bodies(b).includes(id));
  }

  /** The component itself, and those that an interface joins it with. */
  companionsOf(box: Box): Box[] {
    const { id } = box.element;
    const candidates = this.providers.has(id) ? this.binding.boxes : [box, ...this.provided()];
    return candidates.filter(({ element }) => this.belongTogether(id, element.id));
  }

  private readonly boxesByEnd = memoize((end: 'from' | 'to') => {
    const idsOf = end === 'from' ? this.tailsFor : this.headsFor;
    const boxes = new Map<string, Box[]>();
    for (const box of this.binding.boxes)
      for (const id of idsOf(box.element.id)) getOrCreate(boxes, id, () => []).push(box);
    return boxes;
  });

  private readonly provided = lazy(() =>
    this.binding.boxes.filter(({ element }) => this.providers.has(element.id)),
  );

  private element(id: string): Element {
    return this.binding.elements.get(id)!;
  }

  private codelessInterfacesOf(ids: readonly string[]): string[] {
    return [...this.providers]
      .filter(
        ([id, providers]) => !this.withCode.has(id) && providers.some((provider) => ids.includes(provider)),
      )
      .map(([id]) => id);
  }
}
