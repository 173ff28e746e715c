// The words of `layeredArchitecture()`. layer-check.ts does the checking.
import type { Declaration } from '../../core/code.js';
import type { Awaitable } from '../../core/collections.js';
import { ArchfreezeError } from '../../core/error.js';
import { compilePattern, compilePatterns, type Pattern } from '../../core/pattern.js';
import { phrase, type RuleDefinition } from '../../core/phrase.js';
import type { Evaluation, RuleContext } from '../../core/rule.js';
import { ArchRule } from '../arch-rule.js';
import { Selection } from '../language/chain.js';
import { exceptionOf } from './imports.js';
import { checkLayers, type Constraint, type Layering, layersByPattern } from './layer-check.js';
import { checkLayersByUses } from './layer-uses.js';

/** A path glob, a package identifier, an outside package, or a selection such as `classes().that().areAnnotatedWith('Controller')`. */
export type LayerContent = string | Selection<Declaration, unknown, unknown>;

/** What layered and onion architectures share. */
export abstract class LayeringRule extends ArchRule {
  /** @internal */
  protected readonly layering: Layering = {
    layers: [],
    constraints: [],
    exceptions: [],
    allOptional: false,
    judgesUnplaced: false,
  };

  /**
   * Lets any layer match no file.
   * @example withOptionalLayers()
   */
  withOptionalLayers(allOptional = true): this {
    return this.changed({ allOptional });
  }

  /**
   * Allows the imports from what matches one pattern to what matches the other.
   * @example ignoreDependency('src/web/health.ts', '..data..')
   */
  ignoreDependency(from: string, to: string): this {
    return this.changed({ exceptions: [...this.layering.exceptions, exceptionOf(from, to)] });
  }

  /**
   * Every file must be in a layer, but for those that match one of `except`.
   * @example ensureAllFilesAreContainedInArchitecture('./*.config.*')
   */
  ensureAllFilesAreContainedInArchitecture(...except: string[]): this {
    return this.changed({ completeExcept: except.map((text) => compilePattern(text)) });
  }

  /** Also judges imports from and to project files that are in no layer. */
  consideringAllDependencies(): this {
    return this.changed({ judgesUnplaced: true });
  }

  /** Judges only imports between layers. This is the default. */
  consideringOnlyDependenciesInLayers(): this {
    return this.changed({ judgesUnplaced: false });
  }

  /** @internal */
  override get definition(): RuleDefinition {
    const { layers, constraints, exceptions, judgesUnplaced, completeExcept } = this.layering;
    const textsOf = (patterns: readonly Pattern[]): string[] => patterns.map(({ text }) => text);
    const contents = layers.map(({ name, patterns, selections }) =>
      phrase(name, ...textsOf(patterns), ...selections.map((selection) => selection.phrase)),
    );
    const settings = [
      constraints,
      textsOf(exceptions.flat()),
      judgesUnplaced,
      completeExcept && textsOf(completeExcept),
    ];
    const patterns = [
      ...layers.flatMap((layer) => layer.patterns),
      ...exceptions.flat(),
      ...(completeExcept ?? []),
    ];
    return {
      type: 'structure',
      demand: 'keep to layers',
      whole: phrase(this.describe(), ...contents, ...settings),
      patterns: layers.some(({ selections }) => selections.length > 0) ? undefined : textsOf(patterns),
    };
  }

  /** @internal */
  protected changed(changes: Partial<Layering>): this {
    return this.copyWith({ layering: { ...this.layering, ...changes } });
  }

  /** @internal */
  protected withLayer(name: string, contents: readonly LayerContent[], optional = false): this {
    const selections = contents.filter((one) => one instanceof Selection);
    if (selections.some((one) => !one.isOfDeclarations))
      throw new ArchfreezeError(`The layer "${name}" is defined by files.`, 'Give their patterns instead.');
    const texts = contents.filter((one) => !(one instanceof Selection)) as string[];
    const patterns = selections.length > 0 && texts.length === 0 ? [] : compilePatterns(texts);
    return this.changed({ layers: [...this.layering.layers, { name, patterns, selections, optional }] });
  }

  /** @internal */
  protected async judge(layering: Layering, context: RuleContext): Promise<Evaluation> {
    const isByUses = layering.layers.some(({ selections }) => selections.length > 0);
    const evaluation = isByUses
      ? await checkLayersByUses(layering, this.definition, context)
      : { findings: checkLayers(layering, context) };
    const layersOf = layersByPattern(layering);
    return { ...evaluation, componentOf: (file) => layersOf(file)[0] };
  }

  /** @internal */
  protected layerNames(): string {
    return this.layering.layers.map(({ name }) => name).join(', ');
  }
}

export interface LayerDefinition {
  /**
   * Says what the layer holds: patterns, or selections of declarations.
   * @example definedBy('..web..')
   */
  definedBy(...contents: [LayerContent, ...LayerContent[]]): LayeredArchitecture;
}

export interface LayerConstraints {
  /** No other layer may import this layer. */
  mayNotBeAccessedByAnyLayer(): LayeredArchitecture;
  /**
   * Only these layers may import this layer.
   * @example mayOnlyBeAccessedByLayers('Service', 'Jobs')
   */
  mayOnlyBeAccessedByLayers(...layers: [string, ...string[]]): LayeredArchitecture;
  /** This layer may import no other layer. */
  mayNotAccessAnyLayer(): LayeredArchitecture;
  /**
   * This layer may import only these layers.
   * @example mayOnlyAccessLayers('Service', 'Jobs')
   */
  mayOnlyAccessLayers(...layers: [string, ...string[]]): LayeredArchitecture;
}

/** Named layers, and which may use which. */
export class LayeredArchitecture extends LayeringRule {
  /**
   * Adds a layer, which must match a file.
   * @example layer('Web')
   */
  layer(name: string): LayerDefinition {
    return { definedBy: (...contents) => this.withLayer(name, contents) };
  }

  /**
   * Adds a layer that may match no file.
   * @example optionalLayer('Web')
   */
  optionalLayer(name: string): LayerDefinition {
    return { definedBy: (...contents) => this.withLayer(name, contents, true) };
  }

  /**
   * Restricts what a layer uses, or is used by.
   * @example whereLayer('Web')
   */
  whereLayer(layer: string): LayerConstraints {
    const limit = (side: Constraint['side'], others: string[]): this =>
      this.changed({ constraints: [...this.layering.constraints, { layer, side, others }] });
    return {
      mayNotBeAccessedByAnyLayer: () => limit('be used by', []),
      mayOnlyBeAccessedByLayers: (...layers) => limit('be used by', layers),
      mayNotAccessAnyLayer: () => limit('use', []),
      mayOnlyAccessLayers: (...layers) => limit('use', layers),
    };
  }

  /** @internal */
  protected describe(): string {
    return `a layered architecture of ${this.layerNames()}`;
  }

  /** @internal */
  protected find(context: RuleContext): Awaitable<Evaluation> {
    return this.judge(this.layering, context);
  }
}
