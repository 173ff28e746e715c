// Defines the command line, runs the chosen command, and turns an error into a message and exit status 2.
import { Command, CommanderError } from 'commander';
import { ArchfreezeError } from '../core/error.js';
import { didYouMean, editDistance, nearest, printable } from '../core/text.js';
import { VERSION } from '../core/version.js';
import { statOf } from '../system/files.js';
import { defineCheck } from './check.js';
import { defineDebt } from './debt.js';
import { defineDiagram } from './diagram.js';
import { defineExplain } from './explain.js';
import { defineGraph } from './graph.js';
import { defineInit } from './init.js';
import { defineMetrics } from './metrics.js';
import { defineReplay } from './replay.js';
import { defineReport } from './report.js';
import { defineSync } from './sync.js';
import { print, printError, printToStderr } from './terminal.js';

const COMMANDS: readonly [
  name: string,
  define: (command: Command) => void,
  summary: string,
  examples: string[],
][] = [
  [
    'check',
    defineCheck,
    'check the code against the diagrams and rules (the default)',
    [
      '',
      '--refreeze --reason "legacy billing"',
      '--since origin/main --format github',
      'src/domain/order.ts',
    ],
  ],
  [
    'init',
    defineInit,
    'draw a diagram from the code, and freeze what goes against it',
    ['init', 'init --depth 2 --dry-run'],
  ],
  [
    'sync',
    defineSync,
    'print a patch that brings the diagram to the code',
    ['sync', 'sync --only unused --write'],
  ],
  [
    'explain',
    defineExplain,
    'say what a file or component may use, and why',
    ['explain src/domain/order.ts', 'explain Domain Storage'],
  ],
  ['debt', defineDebt, 'say what to fix first, and sum up the frozen violations', ['debt']],
  [
    'replay',
    defineReplay,
    'list the recent commits that the diagrams would have stopped',
    ['replay', 'replay --commits 50 --diagram stricter.puml'],
  ],
  [
    'report',
    defineReport,
    'write a page that shows the debt on the diagram',
    ['report --output report.html', 'report --format svg --output debt.svg'],
  ],
  [
    'metrics',
    defineMetrics,
    'measure coupling, abstractness and visibility',
    ['metrics', "metrics --slices 'src/features/(*)/**'"],
  ],
  ['graph', defineGraph, 'print the import graph', ['graph --format json']],
  ['diagram', defineDiagram, 'print how a diagram is read', ['diagram diagrams/architecture.puml']],
];

function examplesText(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((example) => `  archfreeze ${example}`.trimEnd()).join('\n')}`;
}

function createProgram(): Command {
  const program = new Command('archfreeze')
    .description(
      "Checks code against a PlantUML or Mermaid diagram. Today's violations can be frozen, so that only new ones fail.",
    )
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError('See "archfreeze --help".')
    .configureOutput({
      writeOut: print,
      writeErr: (text) => printToStderr(text.split('\n').map(printable).join('\n')),
    });
  for (const [name, define, summary, examples] of COMMANDS) {
    define(program
      .command(name, { isDefault: name === 'check' })
      .description(summary)
      .addHelpText('after', examplesText(examples)));
  }
  return program.addHelpText('after', () => {
    const checkFlags = /^Options:\n([^]*?)\n {2}-h, /m.exec(program.commands[0]!.helpInformation())?.[1];
    const exits = 'Exit status: 0 nothing new, 1 the code breaks a rule, 2 it could not check.';
    return `\nOptions of check:\n${checkFlags}\n${examplesText(['init', ...COMMANDS[0]![3], 'report --output report.html'])}\n\n${exits}`;
  });
}

/** "check" is the default command, so a misspelt one would be taken for a file, and its flags for those of a check. */
function refuseMisspeltCommand([word = '', ...others]: readonly string[]): void {
  const names = COMMANDS.map(([name]) => name);
  if (
    !/^[a-z]+$/i.test(word) ||
    [...names, 'help'].includes(word) ||
    editDistance(word, nearest(word, names)!) > 2
  )
    return;
  const root = others.join('\0').match(/(?:^|\0)--root[=\0]([^\0]*)/)?.[1];
  if (statOf(word) ?? (root !== undefined && statOf(`${root}/${word}`))) return;
  throw new ArchfreezeError(
    `There is no file or command "${word}".`,
    `${didYouMean(word, names)}See "archfreeze --help".`,
  );
}

function fail(error: unknown): void {
  // Commander has printed its own message.
  if (!(error instanceof CommanderError)) printError(error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}

// A promise of users' code that never settles would otherwise end the process with status 0.
function reportStall(): void {
  fail(
    new ArchfreezeError(
      'The config, a rule or the store waits for something that never comes.',
      'Fix its promises.',
    ),
  );
}

/** Resolves to the name of the command, if it ran to its end. */
export async function main(): Promise<string | undefined> {
  process.once('beforeExit', reportStall);
  process.on('uncaughtException', (error) => {
    fail(error);
    process.exit();
  });
  let finished: string | undefined;
  try {
    refuseMisspeltCommand(process.argv.slice(2));
    await createProgram()
      .hook('postAction', (_, command) => void (finished = command.name()))
      .parseAsync();
  } catch (error) {
    fail(error);
  }
  process.off('beforeExit', reportStall);
  return finished;
}
