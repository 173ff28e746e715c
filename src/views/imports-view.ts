// The imports between the components of a diagram, each with its verdict. Explain, sync and the report read this.
import { runCheck } from '../check/check.js';
import type { RuleOutcome } from '../check/results.js';
import { entriesOf } from '../core/entry.js';
import type { Dependency } from '../core/graph.js';
import type { Link } from '../diagram/model.js';
import type { Project } from '../project/project.js';
import { type Architecture, arrowsBehind, FREE } from '../rules/diagram/architecture.js';
import type { Chain } from '../rules/diagram/chains.js';
import type { DiagramEvaluation, DiagramRule } from '../rules/diagram/diagram-rule.js';
import { entryOfChain } from '../rules/diagram/findings.js';
import { judge, type Ruling } from '../rules/diagram/judge.js';

export type ImportStatus = 'allowed' | 'new' | 'warning' | 'frozen' | 'ignored';

export interface JudgedImport {
  readonly dependency: Dependency;
  readonly ruling: Ruling;
  readonly status: ImportStatus;
  /** The entries that give it that status. Two imports of one file share an entry. */
  readonly entries: readonly string[];
}

export interface ImportsView {
  readonly ruleId: string;
  readonly architecture: Architecture;
  readonly files: readonly string[];
  readonly dependencies: readonly Dependency[];
  /** Also those in a tangle within one component, and a made-up one from end to end for each chain. */
  readonly imports: readonly JudgedImport[];
  readonly chains: readonly Chain[];
  readonly tangled: ReadonlySet<Dependency>;
}

export function importsViewOf(outcome: RuleOutcome): ImportsView {
  const { architecture, chains, tangles } = outcome.evaluation as DiagramEvaluation;
  const { files, dependencies, settings } = outcome.context;
  const fresh = new Set(outcome.new.map(({ entry }) => entry));
  const warned = new Set(outcome.warned.map(({ entry }) => entry));
  const frozen = new Set(outcome.frozen.map(({ entry }) => entry));
  const statusOf = (all: readonly string[]): Pick<JudgedImport, 'status' | 'entries'> => {
    for (const [status, set] of [
      ['new', fresh],
      ['warning', warned],
      ['frozen', frozen],
    ] as const) {
      const entries = all.filter((entry) => set.has(entry));
      if (entries.length > 0) return { status, entries };
    }
    return { status: 'ignored', entries: [] };
  };
  const tangled = new Set(tangles.map(({ dependency }) => dependency));
  // The diagram says nothing else about an import within an overlapping box.
  const rulingInTangle = (dependency: Dependency): Ruling | undefined => {
    const overlaps = tangled.has(dependency)
      ? architecture.placement.positionOf(dependency.from).overlaps
      : [];
    const from = overlaps.find(({ box }) => box.element.words.has('acyclic'));
    return (
      from && { allowed: true, from, to: from, permission: FREE, bans: [], onlyWarns: false, strict: false }
    );
  };
  const imports: JudgedImport[] = [];
  for (const dependency of dependencies) {
    const ruling = judge(architecture, dependency, settings.consider) ?? rulingInTangle(dependency);
    if (!ruling) continue;
    if (!ruling.allowed || tangled.has(dependency))
      imports.push({ dependency, ruling, ...statusOf(entriesOf(dependency)) });
    else if (ruling.from !== ruling.to) imports.push({ dependency, ruling, status: 'allowed', entries: [] });
  }
  for (const chain of chains) {
    const dependency = { ...chain.first, to: chain.path.at(-1)!, specifier: '' };
    imports.push({ dependency, ruling: chain.ruling, ...statusOf([entryOfChain(chain)]) });
  }
  return { ruleId: outcome.id, architecture, files, dependencies, imports, chains, tangled };
}

/** Checks one diagram without writing anything. */
export async function viewImports(project: Project, id: string, rule: DiagramRule): Promise<ImportsView> {
  const { rules } = await runCheck(project, {
    readOnly: true,
    ruleSet: { rules: new Map([[id, rule]]), warnings: [] },
  });
  return importsViewOf(rules[0]!);
}

/** Arrows between code that no import follows. One at a planned component is for code that is yet to come. */
export function unusedArrows({ architecture, imports }: ImportsView): Link[] {
  const permissions = new Set(
    imports.flatMap(({ ruling }) => (ruling.allowed || ruling.bypassed ? ruling.permission! : [])),
  );
  const used = new Set([...permissions].flatMap(arrowsBehind));
  const isBetweenCode = (link: Link): boolean =>
    (['from', 'to'] as const).every((end) => {
      const boxes = architecture.nesting.boxesAt(link, end);
      return boxes.length > 0 && boxes.every(({ required }) => required);
    });
  return architecture.arrows.filter((link) => !used.has(link) && !link.hidden && isBetweenCode(link));
}
