// Plans a plain `archfreeze init`, which draws diagrams from the order that it finds in the code and its history.
//
// The steps, and the files that do them:
//   1. Tell the product's files from tests and tooling, and note which import which (inventory.ts).
//   2. Decide which diagrams to draw (designs.ts). For each, divide the code into parts (division.ts), and put the
//      parts in order (order.ts). A part is code that may become a box, and the result is a `Design`.
//   3. Give each design its names and arrows (drawing.ts), and its file (drafts.ts).
//   4. Check the code against the drafts, to find what has to be frozen (freezing.ts).
//
// Nothing is written until apply.ts gets the plan.
import { ArchfreezeError, isArchfreezeError } from '../core/error.js';
import type { Warning } from '../core/graph.js';
import { formatNumber } from '../core/text.js';
import type { Project } from '../project/project.js';
import { MAIN_DIAGRAM_ID } from '../project/rule-set.js';
import { DEFAULT_COMMITS, readRecentImports, type RecentImports } from '../replay/recent-imports.js';
import { replayDiagrams } from '../replay/replay.js';
import { obstaclesTo } from './apply.js';
import { namesOf } from './box-names.js';
import { type Draft, draftFile, draftsFor, ruleOf } from './drafts.js';
import { freezeDrafts, newConfig, readCode } from './freezing.js';
import { Inventory } from './inventory.js';
import { rulesInOtherTools } from './other-tools.js';
import type { InitOptions, InitPlan } from './plan.js';
import { drawRuntimes, RUNTIMES_ID } from './browser-and-server.js';
import { forbidsSomething, MOST_DIAGRAMS, type Design, designAll } from './designs.js';

/** A box of tangled folders that holds this share of the code is worth a warning. */
const SHARE_OF_A_LARGE_TANGLE = 0.4;

function historyOf(project: Project): RecentImports | undefined {
  try {
    return readRecentImports(project, DEFAULT_COMMITS);
  } catch (error) {
    if (isArchfreezeError(error)) return undefined;
    throw error;
  }
}

function allDrafts(designs: readonly Design[], code: Inventory, options: InitOptions): Draft[] {
  const runtimes = options.depth === undefined && !options.asIs ? drawRuntimes(code) : undefined;
  if (!runtimes) return draftsFor(designs, code, options);
  const last = { id: RUNTIMES_ID, file: draftFile(RUNTIMES_ID, options), drawing: runtimes };
  return [...draftsFor(designs.slice(0, MOST_DIAGRAMS - 1), code, options), last];
}

/** Says where the diagrams forbid next to nothing. */
function noDesignWarnings(designs: readonly Design[], code: Inventory, drafts: readonly Draft[]): Warning[] {
  const remedy = 'Try --depth, or draw the boxes yourself.';
  if (!designs.some(forbidsSomething)) {
    const message = `No order was found in the code, so the diagram forbids nothing within it. ${remedy}`;
    return [{ code: 'no-design', message, file: drafts[0]!.file }];
  }
  return designs.slice(0, drafts.length).flatMap(({ layers }, at) =>
    layers.parts
      .filter(({ siblings, folders }) => (siblings ? siblings === 'joined' : folders.length > 1))
      .filter(({ files }) => files.length >= code.size * SHARE_OF_A_LARGE_TANGLE)
      .filter(({ folders }) => !designs.some(({ scope }) => folders.includes(scope)))
      .map((part) => ({
        code: 'no-design',
        message: `The box "${namesOf(layers).get(part)}" holds ${formatNumber(part.files.length)} of ${formatNumber(code.size)} files. No order was found among its folders, so they may all use each other. ${remedy}`,
        file: drafts[at]!.file,
      })),
  );
}

async function replayOf(
  project: Project,
  history: RecentImports,
  drafts: readonly Draft[],
): Promise<InitPlan['replay']> {
  const { commits, stopped, warned } = await replayDiagrams(
    project,
    history,
    drafts.map((draft) => [draft.id, ruleOf(draft)]),
  );
  return { commits, stopped: stopped.length, warned: warned.length };
}

export async function planInit(project: Project, options: InitOptions): Promise<InitPlan> {
  // Before the work, so that a second run is refused at once.
  await obstaclesTo(project, [MAIN_DIAGRAM_ID], options);
  const context = readCode(project);
  if (context.files.length === 0)
    throw new ArchfreezeError(
      'All source files are tests.',
      'Set "tests": "check" in the config, or check --root.',
    );
  const history = historyOf(project);
  const code = new Inventory(context, { withOwnTools: options.depth !== undefined, history });
  const designs = designAll(code, options);
  const drafts = allDrafts(designs, code, options);
  const obstacles = await obstaclesTo(
    project,
    drafts.map(({ id }) => id),
    options,
  );

  const config = newConfig(project, { unresolved: 'fail' });
  const failsUnresolved = config !== undefined || project.config.unresolved === 'fail';
  const plan = await freezeDrafts(project, drafts, config, failsUnresolved, code);
  const hasEarlierCommits = history !== undefined && history.commits.length > 1;
  return {
    ...plan,
    replay: hasEarlierCommits ? await replayOf(project, history, drafts) : undefined,
    hasLittleHistory: !code.habits.areKnown,
    warnings: [
      ...plan.warnings,
      ...noDesignWarnings(designs, code, drafts),
      ...rulesInOtherTools(project),
      ...obstacles,
    ],
  };
}
