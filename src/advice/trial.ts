// Judges the diagrams on a graph that has been changed in memory. Nothing here reads the store or writes a file.
import { groupBy, lazy } from '../core/collections.js';
import { isArchfreezeError } from '../core/error.js';
import type { Dependency, Graph } from '../core/graph.js';
import type { RuleContext } from '../core/rule.js';
import type { Project } from '../project/project.js';
import type { DiagramEvaluation, DiagramRule } from '../rules/diagram/diagram-rule.js';
import { judge } from '../rules/diagram/judge.js';
import type { Change, RuleEntry } from './step.js';

export interface JudgedDiagram {
  readonly id: string;
  readonly rule: DiagramRule;
  readonly context: RuleContext;
  readonly evaluation: DiagramEvaluation;
  readonly entries: ReadonlySet<string>;
}

function changedGraph(graph: Graph, { removed, added, newFile }: Change): Graph {
  const gone = new Set(removed);
  const dependencies = graph.dependencies.filter((dependency) => !gone.has(dependency)).concat(added);
  if (!newFile) return { ...graph, dependencies };
  const withNewFile = (files: Iterable<string>): string[] => [
    ...[...files].filter((file) => !newFile.isMoved || file !== newFile.source),
    newFile.path,
  ];
  return {
    ...graph,
    dependencies,
    files: withNewFile(graph.files).sort(),
    present: new Set(withNewFile(graph.present)),
  };
}

/** A graph, and what each diagram finds in it. */
export class Trial {
  private constructor(
    readonly project: Project,
    readonly diagrams: readonly JudgedDiagram[],
    /** For each file that exists only in the graph, the one that has its text. */
    private readonly sources: ReadonlyMap<string, string>,
  ) {}

  static async of(
    project: Project,
    rules: readonly (readonly [string, DiagramRule])[],
    sources: ReadonlyMap<string, string> = new Map(),
  ): Promise<Trial> {
    const diagrams: JudgedDiagram[] = [];
    for (const [id, rule] of rules) {
      const readText = (file: string): string | undefined => project.readText(sources.get(file) ?? file);
      const context = { ...project.contextFor(id, rule.settings), readText };
      const evaluation = (await rule.evaluate(context)) as DiagramEvaluation;
      diagrams.push({
        id,
        rule,
        context,
        evaluation,
        entries: new Set(evaluation.findings.map(({ entry }) => entry)),
      });
    }
    return new Trial(project, diagrams, sources);
  }

  private readonly byImporter = lazy(() => groupBy(this.project.graph.dependencies, ({ from }) => from));
  private readonly byTarget = lazy(() => groupBy(this.project.graph.dependencies, ({ to }) => to));

  importsOf(file: string): readonly Dependency[] {
    return this.byImporter().get(file) ?? [];
  }

  importsInto(file: string): readonly Dependency[] {
    return this.byTarget().get(file) ?? [];
  }

  /** A quick look at one import. Only `after` also knows of cycles and chains. */
  permits(dependency: Dependency): boolean {
    return this.diagrams.every(
      ({ evaluation, context }) =>
        judge(evaluation.architecture, dependency, context.settings.consider)?.allowed !== false,
    );
  }

  /** Code that leaves all boxes of a diagram is not fixed. It is only no longer judged. */
  staysDrawn(file: string, newPath: string): boolean {
    return this.diagrams.every(
      ({ evaluation: { architecture } }) =>
        architecture.componentsOf(file).length === 0 || architecture.componentsOf(newPath).length > 0,
    );
  }

  /** Undefined if the change adds a violation, or breaks a diagram, as when it takes the last file out of a box. */
  async after(change: Change): Promise<{ trial: Trial; cleared: RuleEntry[] } | undefined> {
    const { newFile } = change;
    const sources = newFile ? new Map([...this.sources, [newFile.path, newFile.source]]) : this.sources;
    const project = this.project.withGraph(changedGraph(this.project.graph, change));
    let trial: Trial;
    try {
      trial = await Trial.of(
        project,
        this.diagrams.map(({ id, rule }) => [id, rule]),
        sources,
      );
    } catch (error) {
      if (isArchfreezeError(error)) return undefined;
      throw error;
    }
    const cleared: RuleEntry[] = [];
    for (const [at, before] of this.diagrams.entries()) {
      const { entries } = trial.diagrams[at]!;
      for (const entry of entries) if (!before.entries.has(entry)) return undefined;
      for (const entry of before.entries) if (!entries.has(entry)) cleared.push({ rule: before.id, entry });
    }
    return { trial, cleared };
  }
}
