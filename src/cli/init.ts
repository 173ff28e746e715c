import { type Command, InvalidArgumentError, Option } from 'commander';
import { ArchfreezeError } from '../core/error.js';
import type { InitOptions, InitPlan } from '../init/plan.js';
import type { Project } from '../project/project.js';
import { formatDryRunEnd, formatInitPlan, formatNextSteps } from '../report/init-text.js';
import { deliver, openProject, type ProjectFlags, projectOptionsOf, withGraphFlags } from './options.js';
import { canAsk, print, printToStderr, terminalStyle } from './terminal.js';

interface InitFlags extends ProjectFlags, InitOptions {
  readonly from?: string;
  readonly yes?: boolean;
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

async function planFor(project: Project, flags: InitFlags): Promise<InitPlan> {
  if (flags.from === undefined) return (await import('../init/init.js')).planInit(project, flags);
  return (await import('../init/from/plan.js')).planFromConfig(project, flags.from, flags);
}

async function run(flags: InitFlags): Promise<void> {
  const { applyInit } = await import('../init/apply.js');
  const project = await openProject(projectOptionsOf(flags));
  const plan = await planFor(project, flags);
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
      (written ? formatNextSteps(plan, style) : formatDryRunEnd(plan)),
  );
}

export function defineInit(command: Command): void {
  withGraphFlags(command)
    .option('--store <dir>', 'the folder of the store (default: frozen)')
    .option('--depth <levels>', 'make a box of each folder this far below the root', parseDepth)
    .option('--as-is', 'draw every dependency, cycles too, and freeze nothing')
    .addOption(
      new Option('--from <file>', 'draw the rules of a dependency-cruiser or ESLint config').conflicts([
        'depth',
        'asIs',
      ]),
    )
    .option('--mermaid', 'write Mermaid, not PlantUML')
    .option('-y, --yes', 'write without asking')
    .option('--dry-run', 'show what would be written, and write nothing')
    .action(run);
}
