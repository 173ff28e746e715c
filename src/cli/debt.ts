import type { Command } from 'commander';
import { formatDebt } from '../report/debt-text.js';
import { deliver, openProject, type ProjectFlags, projectOptionsOf, withRuleFlags } from './options.js';

async function run(flags: ProjectFlags): Promise<void> {
  const { findGrowingPairs, summarizeDebt } = await import('../views/debt.js');
  const project = await openProject(projectOptionsOf(flags));
  const debt = await summarizeDebt(project, flags.rule);
  // Only the text says which pairs grow, and finding them reads git's history.
  const growing = flags.format === 'json' ? [] : await findGrowingPairs(project, debt.pairs);
  deliver(
    flags,
    () => ({ version: 1, ...debt }),
    (style) => formatDebt(debt, growing, style, flags.verbose ?? false),
  );
}

export function defineDebt(command: Command): void {
  withRuleFlags(command).option('--verbose', 'list every pair and file').action(run);
}
