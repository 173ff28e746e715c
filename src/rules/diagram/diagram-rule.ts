import { getOrCreate } from '../../core/collections.js';
import { entriesOf } from '../../core/entry.js';
import { formatPlace } from '../../core/error.js';
import type { Warning } from '../../core/graph.js';
import type { Evaluation, Finding, Rule, RuleContext } from '../../core/rule.js';
import type { Diagram } from '../../diagram/model.js';
import { Architecture } from './architecture.js';
import { bind, matcherFor, requireMatches } from './binding.js';
import { doubtfulAmong, judge } from './judge.js';
import { type Wording, wordRefusal } from './wording.js';

function unplacedFile(file: string): Finding {
  return {
    entry: `${file} in no component`,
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
    entry: `${file} in several components`,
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

export interface DiagramEvaluation extends Evaluation {
  readonly architecture: Architecture;
}

/** The arrows of a diagram are the only dependencies allowed between its components. */
export class DiagramRule implements Rule {
  readonly description: string;

  constructor(readonly diagram: Diagram) {
    this.description = `The code follows ${diagram.file}`;
  }

  architecture({ graph, settings }: Pick<RuleContext, 'graph' | 'settings'>): Architecture {
    return new Architecture(bind(this.diagram, matcherFor(graph)), settings.hiddenArrows);
  }

  evaluate(context: RuleContext): DiagramEvaluation {
    const { graph, settings, files } = context;
    const architecture = this.architecture(context);
    const { binding } = architecture;
    const warnings: Warning[] = [...binding.warnings, ...requireMatches(binding, graph, settings.allowEmpty)];
    const findings = importFindings(architecture, context);
    const unjudged = new Set<string>();
    for (const file of files) {
      const owners = architecture.ownersOf(file).length;
      if (owners > 1) findings.push(ambiguousFile(file, architecture));
      if (owners === 0) unjudged.add(file);
      if (owners === 0 && settings.consider !== 'diagram') findings.push(unplacedFile(file));
    }
    const uncovered = settings.consider === 'diagram' ? unjudged.size : 0;
    return { findings, warnings, unjudged, uncovered, inputs: this.diagram.files, architecture };
  }
}
