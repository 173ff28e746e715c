import type { Command } from 'commander';
import { formatGraph } from '../report/inspect-text.js';
import { viewGraph } from '../views/inspect.js';
import { deliver, openProject, type ProjectFlags, projectOptionsOf, withGraphFlags } from './options.js';

export function defineGraph(command: Command): void {
  withGraphFlags(command).action(async (flags: ProjectFlags) => {
    const graph = viewGraph(await openProject(projectOptionsOf(flags)));
    deliver(
      flags,
      () => graph,
      (style) => formatGraph(graph, style),
    );
  });
}
