// Checks the code against drafts that are not written yet, and plans to freeze what they find.
import { runCheck } from '../check/check.js';
import type { RuleOutcome } from '../check/results.js';
import type { Config } from '../config/config.js';
import { CONFIG_FILES } from '../config/load.js';
import { groupBy, largestGroups } from '../core/collections.js';
import { ArchfreezeError, isArchfreezeError } from '../core/error.js';
import type { Warning } from '../core/graph.js';
import { folderOf } from '../core/paths.js';
import type { Rule, RuleContext } from '../core/rule.js';
import type { DrawnArrow } from '../diagram/drawing.js';
import { refusalByMermaid } from '../diagram/mermaid/limits.js';
import type { Project } from '../project/project.js';
import { MAIN_DIAGRAM_ID } from '../project/rule-set.js';
import type { DiagramEvaluation } from '../rules/diagram/diagram-rule.js';
import { UNRESOLVED_RULE, UNRESOLVED_RULE_ID } from '../rules/unresolved.js';
import { unresolvedShareOf } from './unresolved-share.js';
import { type Draft, ruleOf, textOf } from './drafts.js';
import { REST_ID } from './drawing.js';
import { Inventory } from './inventory.js';
import type { InitPlan, PlannedDiagram } from './plan.js';
import { isSideFolder } from './side-files.js';

const CONFIG_FILE = CONFIG_FILES[0]!;

function planned(draft: Draft, outcome: RuleOutcome): PlannedDiagram {
  const { group, boxes, arrows } = draft.drawing;
  const { architecture } = outcome.evaluation as DiagramEvaluation;
  const holders = outcome.context.files.flatMap((file) => architecture.placement.holdersOf(file));
  const filesIn = groupBy(holders, ({ box }) => box.element.id);
  // On a dry run, a store of that name may exist and have some of the entries.
  const all = [...outcome.new, ...outcome.warned, ...outcome.frozen];
  const findings = [...new Map(all.map((finding) => [finding.entry, finding])).values()];
  const drawn = [...(group?.boxes ?? []), ...boxes];
  const bans = arrows.filter(({ isBan }) => isBan);
  const warns = ({ words }: { words?: readonly string[] }): boolean => words?.includes('warn') ?? false;
  const ends = ({ from, to }: DrawnArrow): { from: string; to: string } => ({ from, to });
  return {
    rule: draft.id,
    diagram: draft.file,
    store: outcome.storePlace,
    text: textOf(draft),
    components: drawn.map(({ id, name, patterns }) => ({
      id,
      name,
      patterns,
      files: filesIn.get(id)?.length ?? 0,
    })),
    arrows: arrows.filter(({ isBan }) => !isBan).map(ends),
    bans: bans.map(ends),
    onlyWarns: { components: drawn.filter(warns).map(({ id }) => id), bans: bans.filter(warns).map(ends) },
    frozen: findings.map(({ entry }) => entry).sort(),
    debt: largestGroups(findings, ({ group: between = '' }) => between).map(([between, { length }]) => ({
      between,
      entries: length,
    })),
  };
}

/** Undefined if the project has a config file. */
export function newConfig(
  { configFile, overrides: { store } }: Project,
  settings: Config,
): InitPlan['config'] {
  if (configFile !== undefined) return undefined;
  return { file: CONFIG_FILE, text: `${JSON.stringify({ ...settings, store }, undefined, 2)}\n` };
}

/** A first run is where a fixture that is broken on purpose comes to light. */
export function readCode(project: Project): RuleContext {
  try {
    return project.contextFor(MAIN_DIAGRAM_ID);
  } catch (error) {
    if (!isArchfreezeError(error) || error.remedy.includes('"exclude"')) throw error;
    if (!isSideFolder(folderOf(error.file ?? ''))) throw error;
    const remedy = `${error.remedy} If it is a fixture, list its folder under "exclude" in ${project.configFile ?? CONFIG_FILE}.`;
    throw new ArchfreezeError(error.problem, remedy, { file: error.file!, line: error.line });
  }
}

function unlisted({ config, configFile }: Project, drafts: readonly Draft[]): Warning[] {
  const message = `Make sure that "diagrams" names ${drafts.map(({ file }) => file).join(', ')}.`;
  return config.diagrams ? [{ code: 'unlisted-diagram', message, file: configFile }] : [];
}

function tooLarge(draft: Draft): Warning[] {
  const { file, drawing } = draft;
  const message = file.endsWith('.mmd') ? refusalByMermaid(drawing.arrows.length, textOf(draft)) : undefined;
  return message === undefined ? [] : [{ code: 'too-large-to-draw', message, file }];
}

/** `fails` says whether an unresolved import is to fail the check. */
export async function freezeDrafts(
  project: Project,
  drafts: readonly Draft[],
  config: InitPlan['config'],
  fails: boolean,
  code = new Inventory(readCode(project), { withOwnTools: false }),
): Promise<InitPlan> {
  const rules = new Map<string, Rule>(drafts.map((draft) => [draft.id, ruleOf(draft)]));
  // A store that is there already is the team's own.
  if (fails && !(await project.storeSet.read(UNRESOLVED_RULE_ID)))
    rules.set(UNRESOLVED_RULE_ID, UNRESOLVED_RULE);
  const outcome = await runCheck(project, { readOnly: true, ruleSet: { rules, warnings: [] } });

  const diagrams = drafts.map((draft, at) => planned(draft, outcome.rules[at]!));
  const { diagram, store, text, components, arrows, frozen } = diagrams[0]!;
  const unresolved = outcome.rules[drafts.length];
  const { warnings: ofUnresolved, ...counts } = unresolvedShareOf(code);
  const said = new Set(ofUnresolved.map(({ message }) => message));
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
    uncovered: components.find(({ id }) => id === REST_ID)?.files ?? 0,
    warnings: [
      ...ofUnresolved,
      ...unlisted(project, drafts),
      ...drafts.flatMap(tooLarge),
      ...outcome.warnings.filter(({ message }) => !said.has(message)),
    ],
  };
}
