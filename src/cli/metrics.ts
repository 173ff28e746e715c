import type { Command } from 'commander';
import { formatMetrics } from '../report/metrics-text.js';
import { deliver, openProject, type ProjectFlags, projectOptionsOf, withDiagramFlags } from './options.js';

async function run(flags: ProjectFlags & { slices?: string }): Promise<void> {
  const { measure } = await import('../views/metrics.js');
  const metrics = await measure(await openProject(projectOptionsOf(flags)), flags.slices, flags.rule);
  deliver(
    flags,
    () => metrics,
    (style) => formatMetrics(metrics, style),
  );
}

export function defineMetrics(command: Command): void {
  withDiagramFlags(command)
    .option('--slices <pattern>', "measure slices such as 'src/(*)/**' instead of a diagram's components")
    .action(run);
}
