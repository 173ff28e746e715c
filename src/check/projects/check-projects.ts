// Checks the top project, and those others that --recursive or a FILE argument brings in.
import { isArchfreezeError } from '../../core/error.js';
import { joinPath } from '../../core/paths.js';
import { splitLines } from '../../core/text.js';
import { type Hooks, Project, type ProjectOptions } from '../../project/project.js';
import { projectsBelow } from '../../project/roots.js';
import { onDisk, readText } from '../../system/files.js';
import { prefixInWorkTree } from '../../system/git.js';
import { runCheck } from '../check.js';
import { type CheckOptions, type RunOptions, splitOptions } from '../options.js';
import { selectFiles } from '../file-arguments.js';
import type { Outcome } from '../results.js';
import { errorSeenFromTop, joinOutcomes, seenFromTop } from './outcomes.js';
import { planRuns, type ProjectRun } from './plan.js';

/** Another project has its own diagrams, store and settings. It shares only what says how this run behaves. */
function optionsForOthers(options: ProjectOptions): ProjectOptions {
  const { cache, consider, allowStoreCreation, allowStoreUpdate, failOnStale } = options;
  return { cache, consider, allowStoreCreation, allowStoreUpdate, failOnStale };
}

async function checkSeveral(
  top: Project,
  runs: readonly ProjectRun[],
  options: RunOptions,
  ofOthers: ProjectOptions,
): Promise<Outcome> {
  const outcomes: Outcome[] = [];
  const judged = new Set<string>();
  for (const { folder, files, ruleIds } of runs) {
    try {
      const project =
        folder === '' ? top : await Project.open({ ...ofOthers, root: onDisk(top.root, folder) }, top.hooks);
      outcomes.push(seenFromTop(await runCheck(project, { ...options, files, ruleIds }), folder, project));
      for (const file of files ? selectFiles(project, files, []) : project.graph.files)
        judged.add(joinPath(folder, file));
    } catch (error) {
      throw folder !== '' && isArchfreezeError(error) ? errorSeenFromTop(error, folder) : error;
    }
  }
  const outcome = joinOutcomes(outcomes, {
    files: judged.size,
    repositoryPrefix: prefixInWorkTree(top.root),
    sourceLine: (file, line) => splitLines(readText(top.root, file) ?? '')[line - 1],
  });
  return { ...outcome, isRecursive: options.recursive };
}

function withSteps(outcome: Outcome, project: Project): Outcome {
  if (outcome.rules.every((rule) => rule.new.length === 0)) return outcome;
  return {
    ...outcome,
    steps: async () => (await import('../steps.js')).stepsForNewViolations(outcome, project),
  };
}

export async function checkProjects(options: CheckOptions, hooks?: Hooks): Promise<Outcome> {
  const [projectOptions, runOptions] = splitOptions(options);
  const { recursive, files, since, accept } = runOptions;
  const top = await Project.open(projectOptions, hooks);
  const runs = planRuns(top, runOptions);
  const isTopAlone = runs.length === 1 && runs[0]!.folder === '';
  const outcome = isTopAlone
    ? withSteps(await runCheck(top, runOptions), top)
    : await checkSeveral(top, runs, runOptions, optionsForOthers(projectOptions));

  if (recursive && since !== undefined) {
    const { withLostProjects } = await import('../since/lost-projects.js');
    return withLostProjects(outcome, top, { since, accept });
  }
  if (recursive || files?.length) return outcome;
  return { ...outcome, uncheckedProjects: projectsBelow(top.root, top.graph.present, top.graph.files) };
}
