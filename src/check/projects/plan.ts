// Decides which projects one run checks, and which files and rules in each.
import path from 'node:path';
import { mayBeRoot } from '../../config/load.js';
import { compareText } from '../../core/collections.js';
import { ArchfreezeError } from '../../core/error.js';
import { folderOf, isSourceFile, isWithin, nameOf } from '../../core/paths.js';
import { listProject } from '../../graph/listing.js';
import type { Project } from '../../project/project.js';
import { isRoot, projectsBelow } from '../../project/roots.js';
import { onDisk, realPathOf, statOf, toProjectPath, upwardsFrom } from '../../system/files.js';
import { isLinkedWorktree } from '../../system/git.js';
import type { RunOptions } from '../options.js';

/** What is to be checked in one project. Without `files` or `ruleIds`, that is all of them. */
export interface ProjectRun {
  /** The project's folder, as a path from the top root. For the top project it is "". */
  readonly folder: string;
  /** Absolute paths, or paths from the top root if this is that project. */
  readonly files?: string[];
  readonly ruleIds?: readonly string[];
}

/** The projects that a path lies in, other than the top one and those around that. The nearest comes first. */
function otherProjectsAround(top: Project, absolute: string): string[] {
  const folders: string[] = [];
  const start = statOf(absolute)?.isDirectory() ? absolute : path.dirname(absolute);
  for (const folder of upwardsFrom(start)) {
    const relative = toProjectPath(top.root, folder);
    if (relative === '' || nameOf(relative) === '..' || nameOf(relative) === 'node_modules') break;
    if (isRoot(folder)) folders.push(relative);
    // What lies around a worktree is another checkout.
    if (isLinkedWorktree(folder)) break;
  }
  return folders.filter((folder) => !/(?:^|\/)node_modules\//.test(`${folder}/`));
}

/** Also those that the top project's config excludes, since they have settings of their own. */
function allProjectsBelow({ root }: Project): string[] {
  const files = [...listProject(root).files];
  return projectsBelow(root, files, files.filter(isSourceFile));
}

function runsForFiles(
  top: Project,
  names: readonly string[],
  below: readonly string[],
  hasRules: boolean,
): ProjectRun[] {
  const filesByProject = new Map<string, string[]>();
  const add = (folder: string, file: string): void => {
    filesByProject.set(folder, [...(filesByProject.get(folder) ?? []), file]);
  };
  const hasSourceAt = (file: string): boolean => top.graph.files.some((source) => isWithin(source, file));
  for (const name of names) {
    const absolute = realPathOf(onDisk(top.root, toProjectPath(top.root, name)));
    const file = absolute && toProjectPath(top.root, absolute);
    const around = absolute === undefined ? [] : otherProjectsAround(top, absolute);
    const within =
      file === undefined ? [] : below.filter((folder) => folder !== file && isWithin(folder, file));
    for (const folder of around) add(folder, absolute!);
    for (const folder of within) add(folder, onDisk(top.root, folder));
    // The top project may have a say too, such as on the imports between two packages.
    if (around.length + within.length === 0 || (hasRules && hasSourceAt(file!))) add('', name);
  }
  return [...filesByProject]
    .sort(([a], [b]) => compareText(a, b))
    .map(([folder, files]) => ({ folder, files }));
}

/** The id "packages/a/architecture" is for that project. A plain id is for the top one, if that takes part. */
function withRules(runs: readonly ProjectRun[], ids: readonly string[]): ProjectRun[] {
  const hasTop = runs.some(({ folder }) => folder === '');
  const isFor = (id: string, { folder }: ProjectRun): boolean =>
    folderOf(id) === folder || (!hasTop && folderOf(id) === '');
  const unknown = ids.find((id) => !runs.some((run) => isFor(id, run)));
  if (unknown !== undefined) {
    const remedy = `${folderOf(unknown)} is not among the projects of this run. For a project below the root, add --recursive.`;
    throw new ArchfreezeError(`There is no rule "${unknown}".`, remedy);
  }
  return runs
    .map((run) => ({ ...run, ruleIds: ids.filter((id) => isFor(id, run)).map(nameOf) }))
    .filter(({ ruleIds }) => ruleIds.length > 0);
}

export function planRuns(top: Project, { files, ruleIds, recursive }: RunOptions): ProjectRun[] {
  const { diagrams, rules } = top.overrides;
  const hasOwnRules = diagrams !== undefined || rules !== undefined;
  // Who names a diagram wants to try that one alone.
  if (!recursive && (hasOwnRules || !files?.length))
    return [{ folder: '', files: files && [...files], ruleIds }];

  const below = recursive ? allProjectsBelow(top) : [];
  const hasRules = hasOwnRules || mayBeRoot(top.root);
  const whole = (): string[] => [
    ...(below.length === 0 || hasOwnRules || isRoot(top.root) ? [''] : []),
    ...below,
  ];
  const runs = files?.length
    ? runsForFiles(top, files, below, hasRules)
    : whole().map((folder) => ({ folder }));
  return ruleIds?.length ? withRules(runs, ruleIds) : runs;
}
