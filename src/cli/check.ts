import type { Command } from 'commander';
import { type CheckOptions, splitOptions } from '../check/options.js';
import { checkProjects } from '../check/projects/check-projects.js';
import { LOOSENING_KINDS, type LooseningKind, type Outcome, toCheckResult } from '../check/results.js';
import { ArchfreezeError } from '../core/error.js';
import { toJson } from '../report/json.js';
import { styleFor } from '../report/style.js';
import { formatText } from '../report/text.js';
import {
  listOf,
  pathArgument,
  type ProjectFlags,
  projectOptionsOf,
  TERMINAL_HOOKS,
  withRuleFlags,
} from './options.js';
import { clearScreen, print, printError, printToStderr, terminalStyle, writeOutput } from './terminal.js';
import { tuneFor } from './tuning.js';

interface CheckFlags extends ProjectFlags {
  readonly refreeze?: boolean;
  readonly reason?: string;
  readonly allowStoreCreation?: boolean;
  readonly allowStoreUpdate?: boolean;
  readonly failOnStale?: boolean;
  readonly since?: string;
  readonly accept?: LooseningKind[];
  readonly watch?: boolean;
  readonly recursive?: boolean;
}

type Format = (outcome: Outcome) => string;

const MACHINE_FORMATS: Record<string, () => Format | Promise<Format>> = {
  json: () => (outcome) => toJson(toCheckResult(outcome)),
  sarif: async () => (await import('../report/ci/sarif.js')).formatSarif,
  github: async () => (await import('../report/ci/github.js')).formatGithub,
  gitlab: async () => (await import('../report/ci/gitlab.js')).formatGitlab,
  junit: async () => (await import('../report/ci/junit.js')).formatJunit,
  markdown: async () => (await import('../report/ci/markdown.js')).formatMarkdown,
};

/** With --output the file gets the format, and the terminal still gets text. */
function show(
  outcome: Outcome,
  machineFormat: Format | undefined,
  { output, verbose = false }: CheckFlags,
  steps: readonly string[] = [],
): void {
  if (output !== undefined)
    writeOutput(output, machineFormat?.(outcome) ?? formatText(outcome, { style: styleFor(false), verbose }));
  print(
    machineFormat && output === undefined
      ? machineFormat(outcome)
      : formatText(outcome, { style: terminalStyle(), verbose, steps }),
  );
}

async function watch(options: CheckOptions, onOutcome: (outcome: Outcome) => void): Promise<void> {
  if (options.refreeze || options.allowStoreCreation || options.allowStoreUpdate) {
    throw new ArchfreezeError('--watch never writes the store.', 'Run the flag that writes it on its own.');
  }
  if (options.recursive)
    throw new ArchfreezeError(
      '--watch follows one project, so it cannot be --recursive.',
      'Start one for each project.',
    );
  tuneFor('long');
  const { Watcher } = await import('../check/watch.js');
  const framed =
    <T>(present: (value: T) => void) =>
    (value: T) => {
      clearScreen();
      present(value);
      printToStderr('Watching for changes. Ctrl+C stops.\n');
    };
  await new Watcher(...splitOptions(options), {
    onOutcome: framed(onOutcome),
    onError: framed(printError),
  }).start();
}

async function run(files: string[], flags: CheckFlags): Promise<void> {
  const { refreeze, reason, since, accept, allowStoreCreation, allowStoreUpdate, failOnStale } = flags;
  const options: CheckOptions = {
    ...projectOptionsOf(flags),
    ...{ refreeze, reason, since, accept, allowStoreCreation, allowStoreUpdate, failOnStale },
    files: files.map((file) => pathArgument(file, flags.root)),
    ruleIds: flags.rule,
    recursive: flags.recursive,
  };
  const machineFormat = await MACHINE_FORMATS[flags.format]?.();
  if (flags.watch) return watch(options, (outcome) => show(outcome, machineFormat, flags));
  const outcome = await checkProjects(options, TERMINAL_HOOKS);
  show(outcome, machineFormat, flags, machineFormat ? [] : await outcome.steps?.());
  process.exitCode = outcome.ok ? 0 : 1;
}

export function defineCheck(command: Command): void {
  withRuleFlags(command, ['text', ...Object.keys(MACHINE_FORMATS)])
    .argument('[file...]', 'judge only what these files, or the files in these folders, do')
    .option('--refreeze', "accept today's violations, and print the store's diff")
    .option('--reason <text>', 'with --refreeze: a comment for the entries that it adds')
    .option('--allow-store-creation', 'freeze the rules that have no store file yet')
    .option('--allow-store-update', 'remove fixed entries (default, unless CI is set)')
    .option('--no-allow-store-update', 'never write the store')
    .option('--fail-on-stale', 'fail when fixed entries remain in the store')
    .option('--since <ref>', 'also fail if the rules got looser since the merge base with a git ref')
    .option(
      '--accept <kinds>',
      `with --since: approve some of ${LOOSENING_KINDS.join(',')}`,
      listOf(LOOSENING_KINDS),
    )
    .option('--recursive', 'also check each project below the root, with its own config and store')
    .option('--watch', 'check again on every change')
    .option('--verbose', 'list every violation and warning')
    .action(run);
}
