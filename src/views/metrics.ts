// Gathers the data for `archfreeze metrics`, by dividing the code into components or slices and counting what each
// has.
import { compareText, getOrCreate } from '../core/collections.js';
import { ArchfreezeError } from '../core/error.js';
import { computeMetrics, type MeasuredComponent, type Metrics } from '../metrics/metrics.js';
import type { Project } from '../project/project.js';
import { loadOneDiagram } from '../project/rule-set.js';
import type { DiagramEvaluation } from '../rules/diagram/diagram-rule.js';
import { slicePattern } from '../rules/structure/slices.js';

interface Partition {
  readonly description: string;
  /** What stands for a file's part, and that part's name. */
  partOf(file: string): { readonly name: string } | undefined;
}

function bySlices(text: string): Partition {
  const pattern = slicePattern(text);
  const slices = new Map<string, { name: string }>();
  return {
    description: text,
    partOf(file) {
      const name = pattern.match(file);
      return name ? getOrCreate(slices, name, () => ({ name })) : undefined;
    },
  };
}

async function byDiagram(project: Project, ruleIds: readonly string[] | undefined): Promise<Partition> {
  const [id, rule] = await loadOneDiagram(project, ruleIds);
  const { architecture } = (await rule.evaluate(project.contextFor(id, rule.settings))) as DiagramEvaluation;
  return {
    description: `a component of ${rule.diagramFile}`,
    partOf: (file) => architecture.componentsOf(file)[0],
  };
}

export async function measure(
  project: Project,
  slices: string | undefined,
  ruleIds?: readonly string[],
): Promise<Metrics> {
  const partition = slices === undefined ? await byDiagram(project, ruleIds) : bySlices(slices);
  const context = project.contextFor('metrics');
  const parts = new Map<object, MeasuredComponent>();
  const partsByFile = new Map<string, MeasuredComponent>();
  for (const file of context.files) {
    const key = partition.partOf(file);
    if (key)
      partsByFile.set(
        file,
        getOrCreate(parts, key, () => ({ name: key.name, uses: new Set(), declarations: [] })),
      );
  }
  if (parts.size === 0)
    throw new ArchfreezeError(`No file matches ${partition.description}.`, 'Fix the pattern.');
  for (const { from, to } of context.dependencies) {
    const used = parts.get(partition.partOf(to) ?? {});
    if (used && used !== partsByFile.get(from)) partsByFile.get(from)?.uses.add(used);
  }
  const code = await context.code();
  for (const [file, part] of partsByFile)
    part.declarations.push(...code.declarationsIn(file).filter(({ topLevel }) => topLevel));
  return computeMetrics([...parts.values()].sort((a, b) => compareText(a.name, b.name)));
}
