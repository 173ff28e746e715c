import type { Command } from 'commander';
import { formatDiagram } from '../report/inspect-text.js';
import { viewDiagram } from '../views/inspect.js';
import { deliver, pathArgument, type ProjectFlags, withOutputFlags } from './options.js';

export function defineDiagram(command: Command): void {
  withOutputFlags(command)
    .argument('<file>', 'a PlantUML, Mermaid or Markdown file')
    .action((file: string, flags: ProjectFlags) => {
      const diagram = viewDiagram(flags.root, pathArgument(file, flags.root));
      deliver(
        flags,
        () => diagram,
        (style) => formatDiagram(diagram, style),
      );
    });
}
