import { runCheck } from '../check/check.js';
import type { RuleOutcome } from '../check/results.js';
import { CONFIG_FILES } from '../config/load.js';
import { groupBy, largestGroups } from '../core/collections.js';
import { ArchfreezeError, isArchfreezeError } from '../core/error.js';
import type { Warning } from '../core/graph.js';
import { folderOf } from '../core/paths.js';
import type { Rule, RuleContext } from '../core/rule.js';
import type { Project } from '../project/project.js';
import { MAIN_DIAGRAM_ID } from '../project/rule-set.js';
import type { DiagramEvaluation } from '../rules/diagram/diagram-rule.js';
import { UNRESOLVED_RULE, UNRESOLVED_RULE_ID } from '../rules/unresolved.js';
import { refuseToOverwrite } from './apply.js';
import { blindnessOf } from './blindness.js';
import { type Draft, draftsFor, ruleOf, textOf } from './drafts.js';
import { REST_ID } from './drawing.js';
import { Inventory } from './inventory.js';
import type { InitOptions, InitPlan, PlannedDiagram } from './plan.js';
import { isSideFolder } from './side.js';
import { forbidsSomething, type Sketch, sketchAll } from './sketches.js';

const CONFIG_FILE = CONFIG_FILES[0]!;

function planned(draft: Draft, outcome: RuleOutcome): PlannedDiagram {
  const { group, boxes, arrows } = draft.drawing;
  const { architecture } = outcome.evaluation as DiagramEvaluation;
  const filesIn = groupBy(
    outcome.context.files,
    (file) => architecture.componentsOf(file)[0]?.box.element.id,
  );
  const findings = [...new Map(outcome.new.map((finding) => [finding.entry, finding])).values()];
  return {
    rule: draft.id,
    diagram: draft.file,
    store: outcome.storePlace,
    text: textOf(draft),
    components: [...(group?.boxes ?? []), ...boxes].map(({ id, name, patterns }) => ({
      id,
      name,
      patterns,
      files: filesIn.get(id)?.length ?? 0,
    })),
    arrows: arrows.filter(({ isBan }) => !isBan).map(({ from, to }) => ({ from, to })),
    bans: arrows.filter(({ isBan }) => isBan).map(({ from, to }) => ({ from, to })),
    frozen: findings.map(({ entry }) => entry).sort(),
    debt: largestGroups(findings, ({ group: between = '' }) => between).map(([between, { length }]) => ({
      between,
      entries: length,
    })),
  };
}

function newConfig({ configFile, overrides: { store } }: Project): InitPlan['config'] {
  if (configFile !== undefined) return undefined;
  return { file: CONFIG_FILE, text: `${JSON.stringify({ unresolved: 'fail', store }, undefined, 2)}\n` };
}

/** A first run is where a fixture that is broken on purpose comes to light. */
function readCode(project: Project): RuleContext {
  try {
    return project.contextFor(MAIN_DIAGRAM_ID);
  } catch (error) {
    if (!isArchfreezeError(error) || !isSideFolder(folderOf(error.file ?? ''))) throw error;
    const remedy = `${error.remedy} If it is a fixture, list its folder under "exclude" in ${project.configFile ?? CONFIG_FILE}.`;
    throw new ArchfreezeError(error.problem, remedy, { file: error.file!, line: error.line });
  }
}

function doubtsAbout(
  { config, configFile }: Project,
  sketches: readonly Sketch[],
  drafts: readonly Draft[],
): Warning[] {
  const files = drafts.map(({ file }) => file);
  const warnings: Warning[] = [];
  if (!sketches.some(forbidsSomething)) {
    const message =
      'No order was found in the code, so the diagram forbids nothing within it. Try --depth, or draw the boxes yourself.';
    warnings.push({ code: 'no-design', message, file: files[0] });
  }
  if (config.diagrams) {
    const message = `Make sure that "diagrams" names ${files.join(', ')}.`;
    warnings.push({ code: 'unlisted-diagram', message, file: configFile });
  }
  return warnings;
}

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

  const config = newConfig(project);
  const fails = config !== undefined || project.config.unresolved === 'fail';
  const rules = new Map<string, Rule>(drafts.map((draft) => [draft.id, ruleOf(draft)]));
  // A store that is there already is the team's own.
  if (fails && !(await project.ledger.read(UNRESOLVED_RULE_ID)))
    rules.set(UNRESOLVED_RULE_ID, UNRESOLVED_RULE);
  const outcome = await runCheck(project, { readOnly: true, ruleSet: { rules, warnings: [] } });

  const diagrams = drafts.map((draft, at) => planned(draft, outcome.rules[at]!));
  const { diagram, store, text, components, arrows, frozen } = diagrams[0]!;
  const unresolved = outcome.rules[drafts.length];
  const { warnings: blind, ...counts } = blindnessOf(code);
  const said = new Set(blind.map(({ message }) => message));
  return {
    diagram,
    store,
    text,
    components,
    arrows,
    frozen,
    diagrams,
    config,
    unresolved: {
      ...counts,
      fails,
      store: unresolved?.storePlace,
      frozen: [...new Set(unresolved?.new.map(({ entry }) => entry))].sort(),
    },
    uncovered: components.find(({ id }) => id === REST_ID)!.files,
    warnings: [
      ...blind,
      ...doubtsAbout(project, sketches, drafts),
      ...outcome.warnings.filter(({ message }) => !said.has(message)),
    ],
  };
}
