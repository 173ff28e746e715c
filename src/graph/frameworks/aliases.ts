// Converts an alias, as one tool or another writes it, into a function from a specifier to its target.
import path from 'node:path';
import { Fields, listOf, Unknown, type Value } from '../config/value.js';
import type { Alias } from './framework.js';
import type { ToolContext } from './tool-context.js';

export function pathTarget(projectPath: string): string {
  return `./${projectPath}`;
}

/** For the key itself and for what is below it. A "*" in the key stands for the one in each target. */
export function keyAlias(key: string, targets: readonly string[]): Alias {
  const [start = '', end] = key.split('*');
  if (end !== undefined) {
    return (specifier) =>
      specifier.length >= key.length - 1 && specifier.startsWith(start) && specifier.endsWith(end)
        ? targets.map((target) =>
            target.replace('*', () => specifier.slice(start.length, specifier.length - end.length)),
          )
        : undefined;
  }
  const folder = key.endsWith('/') ? key : `${key}/`;
  return (specifier) => {
    if (specifier === key) return targets;
    return specifier.startsWith(folder)
      ? targets.map((target) => `${target.replace(/\/$/, '')}/${specifier.slice(folder.length)}`)
      : undefined;
  };
}

export function exactAlias(key: string, targets: readonly string[]): Alias {
  return (specifier) => (specifier === key ? targets : undefined);
}

export interface AliasStyle {
  /** Where relative targets start. By default, that is the folder in which the tool was found. */
  readonly base?: string;
  /** Whether "src/ui" is a path. To a bundler it is a package's name. */
  readonly barePaths?: boolean;
  /** What a key means, where it is more than a name. */
  readonly readKey?: (key: string) => RegExp | undefined;
}

function targetOf(context: ToolContext, written: string, { base, barePaths }: AliasStyle): string {
  const isPath =
    written.startsWith('.') || path.isAbsolute(written) || (barePaths && !/^[~@#$]/.test(written));
  return isPath ? pathTarget(context.locate(written, base)) + (/[\\/]$/.test(written) ? '/' : '') : written;
}

function noteUnknown(context: ToolContext, unknown: Unknown, alias?: string): void {
  const what = alias === undefined ? 'Some aliases here' : `The alias "${alias}"`;
  context.gaps.push({
    ...unknown.place(),
    hides: 'alias',
    alias,
    problem: `${what} cannot be read without running this file`,
  });
}

function oneAlias(context: ToolContext, key: Value, value: Value, style: AliasStyle): Alias[] {
  if (key instanceof Unknown) noteUnknown(context, key);
  // With false, webpack leaves a module out.
  if ((typeof key !== 'string' && !(key instanceof RegExp)) || listOf(value).length === 0) return [];
  const unknown = listOf(value).find((item) => item instanceof Unknown);
  if (unknown) noteUnknown(context, unknown, String(key));
  const targets = listOf(value).flatMap((item) =>
    typeof item === 'string' ? [targetOf(context, item, style)] : [],
  );
  const form = key instanceof RegExp ? key : style.readKey?.(key);
  if (!form) return [keyAlias(String(key), targets)];
  return [
    (specifier) =>
      specifier.search(form) < 0 ? undefined : targets.map((target) => specifier.replace(form, target)),
  ];
}

/** An object of names and targets, or a list of `{ find, replacement }` or `{ name, alias }`. */
export function readAliases(context: ToolContext, value: Value, style: AliasStyle = {}): Alias[] {
  return listOf(value).flatMap((item) => {
    const unknown = item instanceof Fields ? item.rest : item;
    if (unknown instanceof Unknown) noteUnknown(context, unknown);
    if (!(item instanceof Fields)) return [];
    if (item.has('find') && item.has('replacement'))
      return oneAlias(context, item.get('find'), item.get('replacement'), style);
    if (Array.isArray(value) && item.has('alias'))
      return oneAlias(context, item.get('name'), item.get('alias'), style);
    return [...item].flatMap(([key, target]) => oneAlias(context, key, target, style));
  });
}
