import type { Command } from 'commander';
import { formatDebt } from '../report/debt-text.js';
import { deliver, openProject, type ProjectFlags, projectOptionsOf, withRuleFlags } from './options.js';

async function run(flags: ProjectFlags): Promise<void> {
  const { summarizeDebt } = await import('../views/debt.js');
  const debt = await summarizeDebt(await openProject(projectOptionsOf(flags)), flags.rule);
  deliver(
    flags,
    () => ({ version: 1, ...debt }),
    (style) => formatDebt(debt, style, flags.verbose ?? false),
  );
}

export function defineDebt(command: Command): void {
  withRuleFlags(command).option('--verbose', 'list every pair and file').action(run);
}
