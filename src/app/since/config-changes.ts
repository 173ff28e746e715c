import { isArchfreezeError } from '../../core/error.js';
import { listSome, splitLines } from '../../core/words.js';
import { sourceFilter } from '../../graph/source-selection.js';
import type { Config } from '../config/config.js';
import { CONFIG_FILES, parseJsonConfig } from '../config/load.js';
import { configSources } from '../config/sources.js';
import { type Project, settingsOf } from '../project.js';
import type { Baseline } from './baseline.js';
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
  allowEmpty: [true, false],
  allowStoreCreation: [true, false],
  allowStoreUpdate: [false, true],
  failOnStale: [false, true],
};

function valuesOf(config: Config): Record<string, unknown> {
  const { allowStoreCreation = false, allowStoreUpdate = true, failOnStale = false } = config;
  return { ...settingsOf(config), allowStoreCreation, allowStoreUpdate, failOnStale };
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

function looserSettings(before: Config, now: Config, present: Iterable<string>): string[] {
  const [was, is] = [valuesOf(before), valuesOf(now)];
  const keys = Object.keys(STRICTNESS).filter(
    (key) => STRICTNESS[key]!.indexOf(is[key]) < STRICTNESS[key]!.indexOf(was[key]),
  );
  const targets = (config: Config, alias: string): string => [config.aliases?.[alias] ?? []].flat().join();
  const aliases = Object.keys(before.aliases ?? {}).filter(
    (alias) => targets(before, alias) !== targets(now, alias),
  );
  return [
    ...keys.map((key) => `"${key}" went from ${JSON.stringify(was[key])} to ${JSON.stringify(is[key])}.`),
    ...unreadNow(before, now, present),
    ...aliases.map(
      (alias) => `The alias "${alias}" is gone or leads elsewhere, so its imports may go unjudged.`,
    ),
  ];
}

export function compareConfig(project: Project, baseline: Baseline): ConfigComparison {
  const { configFile, fileConfig } = project;
  const oldFile = CONFIG_FILES.find((file) => baseline.files.has(file));
  const file = configFile ?? oldFile ?? '';
  const changed = (place: string, what: string): ConfigComparison['looser'][number] => ({
    message: `${what} It is code, so it cannot be compared by meaning.`,
    file: place,
  });

  if ([oldFile, configFile].some((name) => name !== undefined && !name.endsWith('.json'))) {
    if (oldFile !== configFile)
      return {
        before: fileConfig,
        looser: [changed(file, 'The config has changed: it is new, renamed or gone.')],
      };
    const comparable = (text: string | undefined): string => splitLines(text ?? '').join('\n');
    const edited = configSources(project).filter(
      (source) => comparable(baseline.readText(source)) !== comparable(project.readText(source)),
    );
    return {
      before: fileConfig,
      looser: edited.map((source) =>
        changed(
          source,
          source === file ? 'The config has changed.' : 'A file that the config imports has changed.',
        ),
      ),
    };
  }
  try {
    const before = oldFile === undefined ? {} : parseJsonConfig(baseline.readText(oldFile)!, oldFile);
    return {
      before,
      looser: looserSettings(before, fileConfig, project.graph.present).map((message) => ({ message, file })),
    };
  } catch (error) {
    if (!isArchfreezeError(error)) throw error;
    return {
      before: fileConfig,
      looser: [{ message: `The config has changed, and the old one cannot be read: ${error.problem}`, file }],
    };
  }
}
