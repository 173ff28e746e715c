import { type Command, InvalidArgumentError } from 'commander';
import { ArchfreezeError } from '../core/error.js';
import type { InitOptions } from '../init/plan.js';
import { formatInitPlan, formatNextSteps } from '../report/init-text.js';
import { deliver, openProject, type ProjectFlags, projectOptionsOf, withGraphFlags } from './options.js';
import { canAsk, print, printToStderr, terminalStyle } from './terminal.js';

interface InitFlags extends ProjectFlags, InitOptions {
  readonly yes?: boolean;
  readonly dryRun?: boolean;
}

function parseDepth(text: string): number {
  if (/^[1-9]\d?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1 to 99; src/web has the depth 2.');
}

async function confirm(question: string): Promise<boolean> {
  const { createInterface } = await import('node:readline');
  const lines = createInterface({ input: process.stdin, output: process.stdout });
  const answer = await new Promise<string>((resolve) =>
    lines.once('close', () => resolve('')).question(question, resolve),
  );
  lines.close();
  return /^\s*y(?:es)?\s*$/i.test(answer);
}

async function run(flags: InitFlags): Promise<void> {
  const { planInit } = await import('../init/init.js');
  const { applyInit } = await import('../init/apply.js');
  const project = await openProject(projectOptionsOf(flags));
  const plan = await planInit(project, flags);
  const mustAsk = !flags.yes && !flags.dryRun;
  if (mustAsk) {
    const isForReading = flags.format === 'text' && flags.output === undefined;
    if (isForReading) print(formatInitPlan(plan, terminalStyle(), { withTexts: true }));
    if (!isForReading || !canAsk())
      throw new ArchfreezeError(
        'Nothing was written: there is no terminal to ask on.',
        'Add --yes to write, or --dry-run only to look.',
      );
    if (!(await confirm('\nWrite these files? [y/N] '))) return printToStderr('Nothing was written.\n');
  }
  const written = !flags.dryRun;
  if (written) await applyInit(project, plan);
  deliver(
    flags,
    () => ({ version: 1, written, ...plan }),
    (style) =>
      (mustAsk ? '' : formatInitPlan(plan, style, { withTexts: !written })) +
      (written ? formatNextSteps(plan, style) : '\nNothing was written. Add --yes to write.\n'),
  );
}

export function defineInit(command: Command): void {
  withGraphFlags(command)
    .option('--store <dir>', 'the folder of the store (default: frozen)')
    .option('--depth <levels>', 'make a box of each folder this far below the root', parseDepth)
    .option('--as-is', 'draw every dependency, cycles too, and freeze nothing')
    .option('--mermaid', 'write Mermaid, not PlantUML')
    .option('-y, --yes', 'write without asking')
    .option('--dry-run', 'show what would be written, and write nothing')
    .action(run);
}
