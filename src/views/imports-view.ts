// The imports between the components of a diagram, each with its verdict. Explain, sync and the report read this.
import { runCheck } from '../check/check.js';
import type { RuleOutcome } from '../check/results.js';
import { entriesOf } from '../core/entry.js';
import type { Dependency } from '../core/graph.js';
import type { Link } from '../diagram/model.js';
import type { Project } from '../project/project.js';
import { type Architecture, arrowsBehind } from '../rules/diagram/architecture.js';
import type { Chain } from '../rules/diagram/chains.js';
import type { DiagramEvaluation, DiagramRule } from '../rules/diagram/diagram-rule.js';
import { entryOfChain } from '../rules/diagram/findings.js';
import { judge, type Verdict } from '../rules/diagram/judge.js';

export type ImportStatus = 'allowed' | 'new' | 'frozen' | 'ignored';

export interface JudgedImport {
  readonly dependency: Dependency;
  readonly verdict: Verdict;
  readonly status: ImportStatus;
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
  const frozen = new Set(outcome.frozen.map(({ entry }) => entry));
  const statusOf = (entries: readonly string[]): ImportStatus => {
    const isIn = (set: ReadonlySet<string>): boolean => entries.some((entry) => set.has(entry));
    return isIn(fresh) ? 'new' : isIn(frozen) ? 'frozen' : 'ignored';
  };
  const tangled = new Set(tangles.map(({ dependency }) => dependency));
  const imports: JudgedImport[] = [];
  for (const dependency of dependencies) {
    const verdict = judge(architecture, dependency, settings.consider);
    if (!verdict) continue;
    if (!verdict.allowed || tangled.has(dependency))
      imports.push({ dependency, verdict, status: statusOf(entriesOf(dependency)) });
    else if (verdict.from !== verdict.to) imports.push({ dependency, verdict, status: 'allowed' });
  }
  for (const chain of chains) {
    const dependency = { ...chain.first, to: chain.path.at(-1)!, specifier: '' };
    imports.push({ dependency, verdict: chain.verdict, status: statusOf([entryOfChain(chain)]) });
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
  const permissions = new Set(imports.flatMap(({ verdict }) => (verdict.allowed ? verdict.permission! : [])));
  const used = new Set([...permissions].flatMap(arrowsBehind));
  const isBetweenCode = (link: Link): boolean =>
    (['from', 'to'] as const).every((end) => {
      const components = architecture.nesting.componentsAt(link, end);
      return components.length > 0 && components.every(({ required }) => required);
    });
  return architecture.arrows.filter((link) => !used.has(link) && !link.hidden && isBetweenCode(link));
}
