// Makes a rule of a diagram, so that the check can run it like any other. Start reading this folder here.
import { ArchfreezeError } from '../../core/error.js';
import type { Evaluation, Rule, RuleContext } from '../../core/rule.js';
import type { Diagram } from '../../diagram/model.js';
import { readDiagram } from '../../diagram/reader.js';
import { ArchRule, type Runner } from '../arch-rule.js';
import { Architecture } from './architecture.js';
import { bind, matcherFor } from './binding.js';
import { Catalog } from './catalog.js';
import { requireABan, requireMatches, requireOwnFiles } from './sanity-checks.js';
import { type Breaches, findBreaches } from './findings.js';
import { idlePatternWarnings } from './idle-patterns.js';
import { idleWordWarnings } from './idle-words.js';
import { judge } from './judge.js';
import { unplacedWarnings } from './unplaced-warnings.js';

export interface DiagramEvaluation extends Evaluation, Pick<Breaches, 'chains' | 'tangles'> {
  readonly architecture: Architecture;
}

/** The arrows of a diagram are the only dependencies allowed between its components. */
export class DiagramRule extends ArchRule {
  /** Without a `diagram`, the file is read each time that the rule runs. */
  constructor(
    readonly diagramFile: string,
    private readonly diagram?: Diagram,
    runner?: Runner,
  ) {
    super(runner);
  }

  /** The same rule, with its reason, severity and settings, about another diagram. */
  withDiagram(diagram: Diagram): this {
    return this.copyWith({ diagramFile: diagram.file, diagram });
  }

  diagramIn({ readText }: Pick<RuleContext, 'readText'>): Diagram {
    if (this.diagram) return this.diagram;
    const file = this.diagramFile;
    const text = readText(file);
    if (text !== undefined) return readDiagram(file, text, readText);
    throw new ArchfreezeError('There is no such diagram.', 'Give its path from the root.', { file });
  }

  architecture(context: RuleContext): Architecture {
    const { graph, readText } = context;
    const binding = bind(this.diagramIn(context), matcherFor(graph), new Catalog(graph, readText));
    return new Architecture(binding, context.settings.hiddenArrows);
  }

  /** @internal */
  protected override get explainsItself(): boolean {
    return true;
  }

  protected describe(): string {
    return `the code should follow ${this.diagramFile}`;
  }

  protected async find(context: RuleContext): Promise<DiagramEvaluation> {
    const { graph, settings, files } = context;
    const architecture = this.architecture(context);
    const { binding } = architecture;
    const unmatched = requireMatches(binding, graph, settings.allowEmpty);
    if (!settings.allowEmpty) requireOwnFiles(architecture, context);
    requireABan(architecture);
    const exports = architecture.placement.publicFiles.areDrawn() ? await context.exports() : undefined;
    const breaches = findBreaches(architecture, context, exports);
    const isJudged = (from: string, to: string): boolean =>
      judge(architecture, { from, to, typeOnly: false }, settings.consider) !== undefined;
    const unplaced = files.filter((file) => architecture.placement.positionOf(file).all.length === 0);
    const uncovered = settings.consider === 'diagram' ? unplaced.length : 0;
    return {
      ...breaches,
      warnings: [
        ...breaches.warnings,
        ...binding.warnings,
        ...unmatched,
        ...idlePatternWarnings(architecture, graph),
        ...idleWordWarnings(architecture),
        ...(await unplacedWarnings(architecture, context, new Set(unplaced))),
      ],
      covers: ({ file, target }) =>
        architecture.placement.positionOf(file).overlaps.length > 0 ||
        !architecture.hasComponents ||
        (architecture.componentsOf(file).length > 0 &&
          (target === undefined || isJudged(file, target) || architecture.placement.mayHoldPartOf(target))),
      componentOf: architecture.componentNameOf,
      uncovered: architecture.hasComponents ? uncovered : undefined,
      inputs: [...binding.diagram.files, ...binding.catalog.inputs],
      architecture,
    };
  }
}

/** @internal Not by `instanceof`: the rules of a config file come from another copy of the class. */
export function isDiagramRule(rule: Rule | undefined): rule is DiagramRule {
  return rule !== undefined && 'diagramFile' in rule;
}
