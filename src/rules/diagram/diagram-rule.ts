import { getOrCreate } from '../../core/collections.js';
import { entriesOf, printEntry } from '../../core/entry.js';
import { ArchfreezeError, formatPlace } from '../../core/error.js';
import type { Warning } from '../../core/graph.js';
import type { Evaluation, Finding, Rule, RuleContext } from '../../core/rule.js';
import type { Diagram } from '../../diagram/model.js';
import { readDiagram } from '../../diagram/reader.js';
import { ArchRule } from '../arch-rule.js';
import { Architecture } from './architecture.js';
import { bind, matcherFor, requireMatches } from './binding.js';
import { doubtfulAmong, judge } from './judge.js';
import { type Wording, wordRefusal } from './wording.js';

function unplacedFile(file: string): Finding {
  return {
    entry: printEntry({ file, words: 'in no component' }),
    message: 'This file is in no component',
    file,
    line: 1,
    column: 1,
    remedy: 'Move the file into a component, or draw one for it.',
    group: 'Files in no component',
  };
}

function ambiguousFile(file: string, architecture: Architecture): Finding {
  const claims = architecture.claimsOn(file);
  return {
    entry: printEntry({ file, words: 'in several components' }),
    message: `This file is in several components: ${claims.map(({ owner }) => owner.name).join(', ')}`,
    file,
    line: 1,
    column: 1,
    details: claims.map(
      ({ owner, pattern }) =>
        `${owner.name} has ${pattern.text} (${formatPlace(owner.component.element.place)})`,
    ),
    remedy: 'Narrow one of the patterns, or draw one component inside the other.',
    group: 'Files in several components',
  };
}

function importFindings(architecture: Architecture, { dependencies, settings }: RuleContext): Finding[] {
  const findings: Finding[] = [];
  // Thousands of findings share a few texts.
  const wordings = new Map<unknown, Wording>();
  for (const dependency of doubtfulAmong(architecture, dependencies, settings.consider)) {
    const verdict = judge(architecture, dependency, settings.consider);
    if (!verdict || verdict.allowed) continue;
    const key = verdict.permission ?? `${verdict.from.name}\0${dependency.to}`;
    const { message, details, remedy, group } = getOrCreate(wordings, key, () =>
      wordRefusal(architecture, verdict, dependency.to),
    );
    const { from: file, line, column } = dependency;
    for (const entry of entriesOf(dependency, { skipTypes: verdict.permission?.level === 'types' })) {
      findings.push({ entry, message, file, line, column, details, remedy, group });
    }
  }
  return findings;
}

export function diagramFindings(architecture: Architecture, context: RuleContext): Finding[] {
  const findings = importFindings(architecture, context);
  for (const file of context.files) {
    const owners = architecture.ownersOf(file).length;
    if (owners > 1) findings.push(ambiguousFile(file, architecture));
    if (owners === 0 && context.settings.consider !== 'diagram') findings.push(unplacedFile(file));
  }
  return findings;
}

export interface DiagramEvaluation extends Evaluation {
  readonly architecture: Architecture;
  /** How many files are in no component. */
  readonly unplaced: number;
}

/** The arrows of a diagram are the only dependencies allowed between its components. */
export class DiagramRule extends ArchRule {
  /** Without a `diagram`, the file is read each time that the rule runs. */
  constructor(
    readonly diagramFile: string,
    private readonly diagram?: Diagram,
  ) {
    super();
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
    const binding = bind(this.diagramIn(context), matcherFor(context.graph));
    return new Architecture(binding, context.settings.hiddenArrows);
  }

  /** @internal */
  protected override get explainsItself(): boolean {
    return true;
  }

  protected describe(): string {
    return `the code should follow ${this.diagramFile}`;
  }

  protected find(context: RuleContext): DiagramEvaluation {
    const { graph, settings, files } = context;
    const architecture = this.architecture(context);
    const { binding } = architecture;
    const warnings: Warning[] = [...binding.warnings, ...requireMatches(binding, graph, settings.allowEmpty)];
    const findings = diagramFindings(architecture, context);
    const unplaced = files.filter((file) => architecture.ownersOf(file).length === 0);
    return {
      findings,
      warnings,
      covers: ({ file, target }) =>
        target === undefined
          ? architecture.ownersOf(file).length > 0
          : judge(architecture, { from: file, to: target, typeOnly: false }, settings.consider) !== undefined,
      unplaced: unplaced.length,
      uncovered: settings.consider === 'diagram' ? unplaced.length : 0,
      inputs: binding.diagram.files,
      architecture,
    };
  }
}

/** @internal Not by `instanceof`: the rules of a config file come from another copy of the class. */
export function isDiagramRule(rule: Rule | undefined): rule is DiagramRule {
  return rule !== undefined && 'diagramFile' in rule;
}

/** The rule that the code follows a PlantUML diagram, given by its path from the root. */
export function diagram(file: string): ArchRule {
  return new DiagramRule(file);
}
