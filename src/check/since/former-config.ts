// Runs the config of the merge base, as a check there would have.
import type { Config } from '../../config/config.js';
import { CONFIG_FILES, loadConfigFrom, parseJsonConfig } from '../../config/load.js';
import type { ModuleSource } from '../../config/modules.js';
import { configSources } from '../../project/config-sources.js';
import type { Project } from '../../project/project.js';
import type { Baseline } from './baseline.js';
import { UserFunctions } from './user-functions.js';

type UserFunction = (...args: never[]) => unknown;

export interface Configs {
  /** The file to name in a message: today's config, or else the one that is gone. */
  readonly file: string;
  readonly before: Config;
  /** Today's. Where the two are compared it was run again in the same way as the old one, so that its functions read alike. */
  readonly after: Config;
  /** Whether a function of the old config and one of today's do the same. */
  readonly isSameFunction: (before: UserFunction, after: UserFunction) => boolean;
}

function isCode(file: string | undefined): file is string {
  return file !== undefined && !file.endsWith('.json');
}

/** The configs to compare if the merge base had the same one as today. */
export function unchangedConfigs({ configFile = '.', fileConfig }: Project): Configs {
  return { file: configFile, before: fileConfig, after: fileConfig, isSameFunction: Object.is };
}

export async function loadConfigs(project: Project, baseline: Baseline): Promise<Configs> {
  const { root, configFile, fileConfig } = project;
  const oldFile = CONFIG_FILES.find((file) => baseline.readText(file) !== undefined);
  const file = configFile ?? oldFile ?? '';
  const isUnchanged = (source: string): boolean => baseline.readText(source) === project.readText(source);
  const asToday = { ...unchangedConfigs(project), file };
  if (oldFile === configFile && configSources(project).every(isUnchanged)) return asToday;
  if (!isCode(oldFile)) {
    const before = oldFile === undefined ? {} : parseJsonConfig(baseline.readText(oldFile)!, oldFile);
    return { ...asToday, before };
  }

  // A package of the workspace is the project's code too, and may have changed with the config.
  const isOwn = (path: string): boolean => baseline.code.has(path);
  const oldSource: ModuleSource = {
    isOwn,
    readText: baseline.readText,
    find: (path) => baseline.realPathOf(path),
  };
  const before = await loadConfigFrom(root, oldFile, oldSource);
  const after = isCode(configFile) ? await loadConfigFrom(root, configFile, { isOwn }) : undefined;
  const [oldFunctions, functions] = [
    new UserFunctions(before.modules),
    new UserFunctions(after?.modules ?? []),
  ];
  return {
    file,
    before: before.config,
    after: after?.config ?? fileConfig,
    // Today's may have more parts, as when one more rule is made by the same function.
    isSameFunction: (old, current) =>
      [...oldFunctions.partsOf(old)].every((part) => functions.partsOf(current).has(part)),
  };
}
