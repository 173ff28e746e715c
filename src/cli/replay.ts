import { type Command, InvalidArgumentError } from 'commander';
import { formatReplay } from '../report/replay-text.js';
import { deliver, openProject, type ProjectFlags, projectOptionsOf, withDiagramFlags } from './options.js';

interface ReplayFlags extends ProjectFlags {
  readonly commits?: number;
}

function parseCommits(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number of commits, such as 200.');
}

async function run(flags: ReplayFlags): Promise<void> {
  const { replay } = await import('../replay/replay.js');
  const project = await openProject(projectOptionsOf(flags));
  const result = await replay(project, { commits: flags.commits, ruleIds: flags.rule });
  deliver(
    flags,
    () => ({ version: 1, ...result }),
    (style) => formatReplay(result, style, flags.verbose ?? false),
  );
}

export function defineReplay(command: Command): void {
  withDiagramFlags(command)
    .option('--commits <count>', 'how many of the latest commits to read (default: 200)', parseCommits)
    .option('--verbose', 'list every import of each commit')
    .action(run);
}
