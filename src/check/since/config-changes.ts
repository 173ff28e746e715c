// Finds the settings in the config that have become looser, such as "tests" going from "check" to "skip".
import type { Config } from '../../config/config.js';
import { isWithin, joinPath } from '../../core/paths.js';
import { listSome } from '../../core/text.js';
import type { LineMatcher } from '../../freeze/store.js';
import { sourceFilter } from '../../graph/source-selection.js';
import { settingsOf } from '../../project/project.js';
import type { Configs } from './former-config.js';
import { madeUpPathsForGlobs } from './made-up-paths.js';

/** Each setting's values, from the loosest to the strictest. */
const STRICTNESS: Record<string, readonly unknown[]> = {
  consider: ['diagram', 'project', 'all'],
  tests: ['skip', 'check'],
  typeOnly: ['skip', 'check'],
  granularity: ['file', 'symbol'],
  hiddenArrows: ['allow', 'layout'],
  unresolved: ['warn', 'fail'],
  allowEmpty: [true, false],
  allowStoreCreation: [true, false],
  allowStoreUpdate: [false, true],
  failOnStale: [false, true],
};

function valuesOf(config: Config): Record<string, unknown> {
  const {
    allowStoreCreation = false,
    allowStoreUpdate = true,
    failOnStale = false,
    unresolved = 'warn',
  } = config;
  return { ...settingsOf(config), allowStoreCreation, allowStoreUpdate, failOnStale, unresolved };
}

function unreadNow(before: Config, now: Config, present: Iterable<string>): string[] {
  const [wasRead, isRead] = [sourceFilter(before), sourceFilter(now)];
  const lost = (files: Iterable<string>): string[] =>
    [...files].filter((file) => wasRead(file) && !isRead(file));
  const files = lost(present);
  if (files.length > 0) return [`"include" and "exclude" now leave out ${listSome(files.sort())}.`];
  const globs = [...(now.exclude ?? []), ...(before.include ?? ['**'])].filter(
    (glob) => lost(madeUpPathsForGlobs([glob])).length > 0,
  );
  return globs.length > 0 ? [`"include" and "exclude" now leave out files to come: ${listSome(globs)}.`] : [];
}

export function looserValues(before: Config, now: Config): string[] {
  const [was, is] = [valuesOf(before), valuesOf(now)];
  return Object.keys(STRICTNESS)
    .filter((key) => STRICTNESS[key]!.indexOf(is[key]) < STRICTNESS[key]!.indexOf(was[key]))
    .map((key) => `"${key}" went from ${JSON.stringify(was[key])} to ${JSON.stringify(is[key])}.`);
}

/** An alias may go with its folder, follow it, or take another name. */
function aliasesLost(before: Config, now: Config, present: ReadonlySet<string>): string[] {
  const folderOf = (target: string): string => joinPath('', target.replace(/\/?\*.*/, ''));
  const current = new Set(
    Object.values(now.aliases ?? {})
      .flat()
      .map(folderOf),
  );
  const isLost = (folder: string): boolean =>
    !current.has(folder) &&
    [...present].some((file) => isWithin(file, folder) || file.startsWith(`${folder}.`));
  return Object.entries(before.aliases ?? {})
    .filter(([, targets]) => [targets].flat().map(folderOf).some(isLost))
    .map(([alias]) => `The alias "${alias}" is gone or leads elsewhere, so its imports may go unjudged.`);
}

function packageTypesLost(
  { packageTypes: before = 'none' }: Config,
  { packageTypes: now = 'none' }: Config,
): string[] {
  const isKept =
    before === 'none' ||
    now === 'all' ||
    (before !== 'all' && now !== 'none' && before.every((name) => now.includes(name)));
  return isKept ? [] : ['"packageTypes" lets rules read less.'];
}

/** A matcher can make an entry stand for any violation, so only its removal is sure to be stricter. */
function matcherChanged({ before, after, isSameFunction }: Configs): string[] {
  // Its methods are only compared here, and never called.
  type Methods = Partial<Record<keyof LineMatcher, (...args: never[]) => unknown>>;
  const [old, current]: (Methods | undefined)[] = [before.lineMatcher, after.lineMatcher];
  if (!current || current === old) return [];
  const isSame = (method: keyof LineMatcher): boolean =>
    old?.[method] && current[method]
      ? isSameFunction(old[method], current[method])
      : old?.[method] === current[method];
  if (isSame('matches') && isSame('key')) return [];
  return [
    `The "lineMatcher" ${old ? 'has changed' : 'is new'}, and what a function lets through cannot be compared.`,
  ];
}

/** `present` has the files of the project. */
export function looserSettings(configs: Configs, present: ReadonlySet<string>): string[] {
  const { before, after } = configs;
  return [
    ...looserValues(before, after),
    ...unreadNow(before, after, present),
    ...aliasesLost(before, after, present),
    ...packageTypesLost(before, after),
    ...matcherChanged(configs),
  ];
}
