// The words of `onionArchitecture()`, which is checked as a set of layers.
import type { Awaitable } from '../../core/collections.js';
import type { Evaluation, RuleContext } from '../../core/rule.js';
import type { Constraint } from './layer-check.js';
import { type LayerContent, LayeringRule } from './layers.js';

/** From the centre outwards. Adapters are all in the ring after these. */
const RINGS = ['domain model', 'domain service', 'application service'] as const;

function ringOf(layer: string): number {
  const ring = RINGS.findIndex((name) => name === layer);
  return ring < 0 ? RINGS.length : ring;
}

/** Imports point only inwards, and adapters do not use each other. */
export class OnionArchitecture extends LayeringRule {
  /**
   * Names the domain models. They are the centre, and may use no other ring.
   * @example domainModels('..domain.model..')
   */
  domainModels(...contents: [LayerContent, ...LayerContent[]]): this {
    return this.withLayer(RINGS[0], contents);
  }

  /**
   * Names the domain services, which may use the domain models.
   * @example domainServices('..domain.service..')
   */
  domainServices(...contents: [LayerContent, ...LayerContent[]]): this {
    return this.withLayer(RINGS[1], contents);
  }

  /**
   * Names the application services, which may use the domain.
   * @example applicationServices('..application..')
   */
  applicationServices(...contents: [LayerContent, ...LayerContent[]]): this {
    return this.withLayer(RINGS[2], contents);
  }

  /**
   * Names an adapter. It may use every ring, and nothing may use it.
   * @example adapter('web', '..web..')
   */
  adapter(name: string, ...contents: [LayerContent, ...LayerContent[]]): this {
    return this.withLayer(`${name} adapter`, contents);
  }

  /** @internal */
  protected describe(): string {
    return `an onion architecture of ${this.layerNames()}`;
  }

  /** @internal */
  protected find(context: RuleContext): Awaitable<Evaluation> {
    const names = this.layering.layers.map(({ name }) => name);
    const constraints = names.map((layer): Constraint => ({
      layer,
      side: 'be used by',
      others: names.filter((other) => ringOf(other) > ringOf(layer)),
    }));
    return this.judge({ ...this.layering, constraints }, context);
  }
}
