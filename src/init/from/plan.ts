// Plans `init --from`: loads another tool's config, and draws its rules.
import path from 'node:path';
import type { Config } from '../../config/config.js';
import { isRecord } from '../../core/collections.js';
import { ArchfreezeError, isArchfreezeError, messageOf } from '../../core/error.js';
import type { Warning } from '../../core/graph.js';
import { joinPath } from '../../core/paths.js';
import { printable } from '../../core/text.js';
import { Project } from '../../project/project.js';
import { MAIN_DIAGRAM_ID } from '../../project/rule-set.js';
import { Catalog } from '../../rules/diagram/catalog.js';
import { realPathOf, statOf, toProjectPath } from '../../system/files.js';
import { parseJsonObject } from '../../system/json.js';
import { obstaclesTo, placeTakenBy } from '../apply.js';
import { draftFile } from '../drafts.js';
import { freezeDrafts, newConfig, readCode } from '../freezing.js';
import type { InitOptions, InitPlan } from '../plan.js';
import { DEPENDENCY_CRUISER } from './cruiser.js';
import { drawRules } from './drawing.js';
import { ESLINT } from './eslint.js';
import { patternTexts } from './file-globs.js';
import { loadFile } from './load.js';
import { type Codebase, type ConfigFormat, type ForeignConfig, Translation } from './translation.js';

const FORMATS: readonly (readonly [name: RegExp, ConfigFormat])[] = [
  [/dependency-?cruiser|depcruise/, DEPENDENCY_CRUISER],
  [/eslint/, ESLINT],
];

const WHAT_IS_READ = 'Name the config file of dependency-cruiser or of ESLint.';

async function readConfig(absolute: string, file: string, root: string): Promise<ForeignConfig> {
  if (!statOf(absolute)?.isFile())
    throw new ArchfreezeError('There is no file of that name.', WHAT_IS_READ, { file });
  try {
    const exported = await loadFile(absolute);
    const [, format] =
      FORMATS.find(([name]) => name.test(path.basename(file))) ??
      FORMATS.find(([, one]) => one.recognizes(exported)) ??
      [];
    if (format && (isRecord(exported) || Array.isArray(exported)))
      return await format.read(exported, absolute, root);
  } catch (error) {
    if (isArchfreezeError(error)) throw error;
    const remedy = 'Install the packages that it needs, or fix it, and run again.';
    throw new ArchfreezeError(`The config cannot be loaded: ${messageOf(error).trim()}`, remedy, { file });
  }
  throw new ArchfreezeError('This is no config that init can read.', WHAT_IS_READ, { file });
}

function codebaseOf(project: Project): Codebase {
  const { graph } = readCode(project);
  const declared = [...new Set(['', ...graph.packages])].flatMap((folder) => {
    const file = joinPath(folder, 'package.json');
    const json = graph.present.has(file) ? parseJsonObject(project.readText(file) ?? '{}', file) : {};
    return Object.entries(json).flatMap(([key, names]) =>
      /ependencies$/.test(key) && isRecord(names) ? Object.keys(names) : [],
    );
  });
  const imported = graph.dependencies.flatMap(({ to }) =>
    to.startsWith('npm:') ? to.slice('npm:'.length) : [],
  );
  const catalog = new Catalog(graph, project.readText);
  const members = new Set(catalog.packages().map(({ name }) => name));
  return {
    files: [...graph.present],
    sources: graph.files,
    packages: [...new Set([...declared, ...imported])].filter((name) => !members.has(name)),
    projects: catalog.projects,
  };
}

function translate(config: ForeignConfig, file: string, code: Codebase): Translation {
  const translation = new Translation(code);
  try {
    config.translate(translation);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw new ArchfreezeError(
      `A rule is not in the form that ${config.tool} expects: ${messageOf(error)}.`,
      `Run ${config.tool}, which says where.`,
      { file },
    );
  }
  if (translation.rules.length > 0) return translation;
  const reasons = translation.leftOut.map(({ rule, reason }) => `${rule}: ${reason}`);
  if (translation.unresolvedRule !== undefined)
    reasons.push(
      `${translation.unresolvedRule}: It needs no diagram, only "unresolved": "fail" in the archfreeze config.`,
    );
  const remedy = [...reasons, 'Run "archfreeze init" without --from to draw a diagram from the code.'].join(
    ' ',
  );
  throw new ArchfreezeError('This has no rule that a diagram can say.', remedy, { file });
}

/** A config file that is there already is the team's own, so init only says what it lacks. */
function settingsToAdd(
  { config, configFile }: Project,
  { tool }: ForeignConfig,
  { unresolvedRule }: Translation,
): string[] {
  if (configFile === undefined) return [];
  return [
    ...(config.tests === 'check'
      ? []
      : [`${tool} judges tests too. For that, set "tests": "check" in ${configFile}.`]),
    ...(config.typeOnly === 'skip'
      ? [`${configFile} skips type-only imports, whatever the diagram says.`]
      : []),
    ...(unresolvedRule === undefined || config.unresolved === 'fail'
      ? []
      : [`${unresolvedRule}: Set "unresolved": "fail" in ${configFile}.`]),
  ];
}

export async function planFromConfig(
  opened: Project,
  given: string,
  options: InitOptions,
): Promise<InitPlan> {
  const { root } = opened;
  const absolute = path.join(
    realPathOf(path.resolve(given, '..')) ?? path.resolve(given, '..'),
    path.basename(given),
  );
  const file = toProjectPath(root, absolute);
  const foreign = await readConfig(absolute, file, root);
  const id = (await placeTakenBy(opened, MAIN_DIAGRAM_ID)) === undefined ? MAIN_DIAGRAM_ID : foreign.tool;
  const obstacles = await obstaclesTo(opened, [id], options);

  const settings: Config = {
    tests: 'check',
    ...(foreign.exclude.length > 0 && { exclude: patternTexts(foreign.exclude) }),
  };
  const project =
    opened.configFile === undefined
      ? await Project.open({ ...settings, ...opened.overrides, root, cache: false }, opened.hooks)
      : opened;
  const code = codebaseOf(project);
  const translation = translate(foreign, file, code);
  const unread = project === opened || opened.overrides.exclude ? [] : foreign.exclude;
  const drawing = drawRules(translation.rules, printable(file), code, unread);
  const config = newConfig(project, {
    ...settings,
    ...(translation.unresolvedRule !== undefined && { unresolved: 'fail' }),
  });
  const failsUnresolved =
    project.config.unresolved === 'fail' ||
    (config !== undefined && translation.unresolvedRule !== undefined);
  const plan = await freezeDrafts(
    project,
    [{ id, file: draftFile(id, options), drawing }],
    config,
    failsUnresolved,
  );
  const differences = [...translation.differences, ...settingsToAdd(project, foreign, translation)];
  return {
    ...plan,
    leftOut: translation.leftOut,
    warnings: [
      ...plan.warnings,
      ...differences.map((message): Warning => ({ code: 'inexact-rule', message, file })),
      ...obstacles,
    ],
  };
}
