import type { Command } from 'commander';
import { formatExplanations } from '../report/explain-text.js';
import { toProjectPath } from '../system/files.js';
import {
  deliver,
  openProject,
  pathArgument,
  type ProjectFlags,
  projectOptionsOf,
  withRuleFlags,
} from './options.js';

async function run(from: string, to: string | undefined, flags: ProjectFlags): Promise<void> {
  const { explain } = await import('../views/explain.js');
  const project = await openProject(projectOptionsOf(flags));
  const names = (to === undefined ? [from] : [from, to]).map((text) => ({
    text,
    path: toProjectPath(project.root, pathArgument(text, flags.root)),
  }));
  const explanations = await explain(project, names, flags.rule);
  deliver(
    flags,
    () => ({ version: 1, explanations }),
    (style) => formatExplanations(explanations, style, flags.verbose ?? false),
  );
}

export function defineExplain(command: Command): void {
  withRuleFlags(command)
    .argument('<from>', 'a file, written or not, or a component')
    .argument('[to]', 'a file, a component or a package such as npm:pg')
    .option('--verbose', 'list every import')
    .action(run);
}
