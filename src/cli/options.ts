// The flags that several commands share.
import fs from 'node:fs';
import path from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Hooks, Project, type ProjectOptions } from '../project/project.js';
import { toJson } from '../report/json.js';
import { type Style, styleFor } from '../report/style.js';
import { print, showProgress, showReading, terminalStyle, writeOutput } from './terminal.js';
import { tuneFor } from './tuning.js';

export interface OutputFlags {
  readonly format: string;
  readonly output?: string;
}

export interface ProjectFlags extends OutputFlags {
  readonly root?: string;
  readonly cache?: boolean;
  readonly diagram?: string[];
  readonly rule?: string[];
  readonly store?: string;
  readonly consider?: ProjectOptions['consider'];
  readonly verbose?: boolean;
}

function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Parses "a,b", and may repeat. */
export function listOf<T extends string>(choices: readonly T[]): (value: string, earlier?: T[]) => T[] {
  return (value, earlier = []) => {
    const items = value.split(',').map((item) => item.trim() as T);
    if (items.every((item) => choices.includes(item))) return [...earlier, ...items];
    throw new InvalidArgumentError(`Choose from ${choices.join(', ')}.`);
  };
}

export function withOutputFlags(command: Command, formats: readonly string[] = ['text', 'json']): Command {
  return command
    .option('--root <dir>', 'the project (default: the nearest folder upward with a config or diagrams)')
    .addOption(new Option('--format <name>', 'the form of the output').choices(formats).default(formats[0]))
    .option('--output <file>', 'write the output to a file');
}

export function withGraphFlags(command: Command, formats?: readonly string[]): Command {
  return withOutputFlags(command, formats).option('--no-cache', 'neither read nor write the cache');
}

export function withDiagramFlags(command: Command, formats?: readonly string[]): Command {
  return withGraphFlags(command, formats)
    .option('--diagram <file>', 'use this instead of diagrams/*.{puml,mmd} (repeats)', repeated)
    .option('--rule <id>', 'only this rule (repeats)', repeated);
}

export function withRuleFlags(command: Command, formats?: readonly string[]): Command {
  return withDiagramFlags(command, formats)
    .option('--store <dir>', 'the folder of the store (default: frozen)')
    .addOption(
      new Option('--consider <scope>', 'what is judged besides what is drawn (default: diagram)').choices([
        'diagram',
        'project',
        'all',
      ]),
    );
}

/** A path as the shell completes it, if that exists. Otherwise it starts from the root. */
export function pathArgument(written: string, root?: string): string {
  const isUnderRoot = root !== undefined && fs.existsSync(path.resolve(root, written));
  return !isUnderRoot && fs.existsSync(written)
    ? fs.realpathSync(path.dirname(path.resolve(written))) + path.sep + path.basename(path.resolve(written))
    : written;
}

export function projectOptionsOf({ root, cache, diagram, store, consider }: ProjectFlags): ProjectOptions {
  return { root, cache, diagrams: diagram?.map((file) => pathArgument(file, root)), store, consider };
}

export const TERMINAL_HOOKS: Hooks = {
  onProgress: showReading,
  onStep: showProgress,
  onLongRun: () => tuneFor('long'),
};

export function openProject(options: ProjectOptions): Promise<Project> {
  return Project.open(options, TERMINAL_HOOKS);
}

/** Prints text or JSON, or writes it to the output file. */
export function deliver(
  { format, output }: OutputFlags,
  json: () => unknown,
  text: (style: Style) => string,
): void {
  const content =
    format === 'json' ? toJson(json()) : text(output === undefined ? terminalStyle() : styleFor(false));
  if (output === undefined) print(content);
  else writeOutput(output, content);
}
