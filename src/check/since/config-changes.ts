import type { Config } from '../../config/config.js';
import { CONFIG_FILES, parseJsonConfig } from '../../config/load.js';
import { isWithin, joinPath } from '../../core/paths.js';
import { listSome } from '../../core/text.js';
import { sourceFilter } from '../../graph/source-selection.js';
import { configSources } from '../../project/config-sources.js';
import { type Project, settingsOf } from '../../project/project.js';
import type { Baseline } from './baseline.js';
import { rulesAdded } from './code-config.js';
import { samplesOfGlobs } from './samples.js';

export interface ConfigComparison {
  /** The settings at the merge base, or today's where those cannot be read without running them. */
  readonly before: Config;
  readonly looser: readonly { message: string; file: string }[];
}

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
    (glob) => lost(samplesOfGlobs([glob])).length > 0,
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

function compareSettings(before: Config, project: Project, file: string): ConfigComparison {
  const { fileConfig: now, graph } = project;
  const messages = [
    ...looserValues(before, now),
    ...unreadNow(before, now, graph.present),
    ...aliasesLost(before, now, graph.present),
    ...packageTypesLost(before, now),
  ];
  return { before, looser: messages.map((message) => ({ message, file })) };
}

function uncomparable(file: string, what: string): ConfigComparison['looser'][number] {
  return { message: `${what} It is code, so it cannot be compared by meaning.`, file };
}

function compareCode(project: Project, baseline: Baseline, configFile: string): ConfigComparison {
  const { fileConfig } = project;
  const additions = (file: string): string[] | undefined => {
    const old = baseline.readText(file);
    return old === undefined ? undefined : rulesAdded(file, old, project.readText(file) ?? '');
  };
  const added = additions(configFile);
  const edited = configSources(project).filter(
    (file) => file !== configFile && additions(file)?.length !== 0,
  );
  const rules = Object.entries(fileConfig.rules ?? {}).filter(([id]) => !added?.includes(id));
  return {
    before: { ...fileConfig, rules: Object.fromEntries(rules) },
    looser: [
      ...(added ? [] : [uncomparable(configFile, 'The config has changed.')]),
      ...edited.map((file) => uncomparable(file, 'A file that the config imports has changed.')),
    ],
  };
}

export function compareConfig(project: Project, baseline: Baseline): ConfigComparison {
  const { configFile, fileConfig } = project;
  const oldFile = CONFIG_FILES.find((file) => baseline.readText(file) !== undefined);
  const file = configFile ?? oldFile ?? '';
  const isCode = (name: string | undefined): boolean => name !== undefined && !name.endsWith('.json');
  if (oldFile === configFile && isCode(configFile)) return compareCode(project, baseline, file);
  if (isCode(oldFile))
    return {
      before: fileConfig,
      looser: [uncomparable(file, 'The config has changed: it is renamed or gone.')],
    };

  // Today's config has been run, so its settings can be compared with plain ones whatever its kind.
  const before = oldFile === undefined ? {} : parseJsonConfig(baseline.readText(oldFile)!, oldFile);
  const { looser } = compareSettings(before, project, file);
  const matcher = fileConfig.lineMatcher ? [uncomparable(file, 'The config has a new "lineMatcher".')] : [];
  return { before, looser: [...looser, ...matcher] };
}
