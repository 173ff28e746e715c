// Plans a plain `init`, which draws diagrams from the order that it finds in the code.
import { ArchfreezeError } from '../core/error.js';
import type { Warning } from '../core/graph.js';
import type { Project } from '../project/project.js';
import { MAIN_DIAGRAM_ID } from '../project/rule-set.js';
import { refuseToOverwrite } from './apply.js';
import { draftsFor } from './drafts.js';
import { freezeDrafts, newConfig, readCode } from './freezing.js';
import { Inventory } from './inventory.js';
import { rulesInOtherTools } from './other-tools.js';
import type { InitOptions, InitPlan } from './plan.js';
import { forbidsSomething, sketchAll } from './sketches.js';

const NO_DESIGN =
  'No order was found in the code, so the diagram forbids nothing within it. Try --depth, or draw the boxes yourself.';

export async function planInit(project: Project, options: InitOptions): Promise<InitPlan> {
  await refuseToOverwrite(project, MAIN_DIAGRAM_ID);
  const context = readCode(project);
  if (context.files.length === 0)
    throw new ArchfreezeError(
      'All source files are tests.',
      'Set "tests": "check" in the config, or check --root.',
    );
  const code = new Inventory(context, { withOwnTools: options.depth !== undefined });
  const sketches = sketchAll(code, options);
  const drafts = draftsFor(sketches, code, options);
  for (const { id } of drafts) await refuseToOverwrite(project, id);

  const config = newConfig(project, { unresolved: 'fail' });
  const failsUnresolved = config !== undefined || project.config.unresolved === 'fail';
  const plan = await freezeDrafts(project, drafts, config, failsUnresolved, code);
  const noDesign: Warning[] = sketches.some(forbidsSomething)
    ? []
    : [{ code: 'no-design', message: NO_DESIGN, file: plan.diagram }];
  return { ...plan, warnings: [...plan.warnings, ...noDesign, ...rulesInOtherTools(project)] };
}
