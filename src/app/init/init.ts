import fs from 'node:fs';
import path from 'node:path';
import { groupBy, largestGroups, memoize } from '../../core/collections.js';
import { ArchfreezeError } from '../../core/error.js';
import type { Warning } from '../../core/graph.js';
import type { Rule } from '../../core/rule.js';
import { type Drawing, drawingText } from '../../diagram/drawing.js';
import { readDiagram } from '../../diagram/reader.js';
import { type DiagramEvaluation, DiagramRule } from '../../rules/diagram/diagram-rule.js';
import { UNRESOLVED_RULE, UNRESOLVED_RULE_ID } from '../../rules/unresolved.js';
import { statOf } from '../../system/files.js';
import { writeAtomically } from '../../system/write.js';
import { runCheck } from '../check.js';
import { CONFIG_FILES } from '../config/load.js';
import type { Project } from '../project.js';
import type { Outcome, RuleOutcome } from '../results.js';
import { MAIN_DIAGRAM_ID } from '../rule-set.js';
import { withEveryUse, withToolingKeptOut } from './amendments.js';
import { withAssets } from './assets.js';
import { blindnessOf } from './blindness.js';
import { Codebase } from './codebase.js';
import { draw, REST_ID, ruleIdOf } from './drawing.js';
import { forbidsSomething, type Sketch, sketchAll } from './sketches.js';

const CONFIG_FILE = CONFIG_FILES[0]!;

export interface InitOptions {
  /** Make a box of each folder this many levels below the root. */
  readonly depth?: number;
  /** Draw every dependency, cycles too. */
  readonly asIs?: boolean;
  readonly mermaid?: boolean;
}

export interface PlannedDiagram {
  readonly rule: string;
  readonly diagram: string;
  readonly store: string;
  readonly text: string;
  readonly components: readonly { id: string; name: string; patterns: readonly string[]; files: number }[];
  readonly arrows: readonly { from: string; to: string }[];
  readonly bans: readonly { from: string; to: string }[];
  /** The entries that the store gets. */
  readonly frozen: readonly string[];
  /** How many of them there are between which boxes, the most first. */
  readonly debt: readonly { between: string; entries: number }[];
}

/** Its own fields are those of the first diagram, which is of the whole. */
export interface InitPlan extends Omit<PlannedDiagram, 'rule' | 'bans' | 'debt'> {
  readonly diagrams: readonly PlannedDiagram[];
  /** The config file that is written, if there was none. */
  readonly config?: { readonly file: string; readonly text: string };
  readonly unresolved: {
    readonly imports: number;
    /** How many imports are meant for the project's own files. */
    readonly of: number;
    /** Whether a new one fails the check. */
    readonly fails: boolean;
    /** Set if init freezes them. */
    readonly store?: string;
    readonly frozen: readonly string[];
  };
  /** How many files are in no box but that for everything else. */
  readonly uncovered: number;
  readonly warnings: readonly Warning[];
}

interface Draft {
  readonly id: string;
  readonly file: string;
  readonly drawing: Drawing;
}

function textOf({ file, drawing }: Draft): string {
  return drawingText(drawing, file.endsWith('.mmd') ? 'mermaid' : 'plantuml');
}

function ruleOf(draft: Draft): DiagramRule {
  const diagram = readDiagram(draft.file, textOf(draft), () => undefined);
  return new DiagramRule(draft.file, diagram);
}

function check(project: Project, rules: readonly (readonly [string, Rule])[]): Promise<Outcome> {
  return runCheck(project, { readOnly: true, ruleSet: { rules: new Map(rules), warnings: [] } });
}

/** The place of a diagram or a store with that id, if there is one. */
async function placeTakenBy(
  { root, ledger, config, configFile }: Project,
  id: string,
): Promise<string | undefined> {
  const files = ['puml', 'mmd'].map((extension) => `diagrams/${id}.${extension}`);
  const file = files.find((one) => statOf(path.join(root, one), fs.lstatSync));
  if (file !== undefined) return file;
  if (Object.hasOwn(config.rules ?? {}, id)) return configFile;
  return (await ledger.read(id)) && ledger.placeOf(id);
}

async function refuseToOverwrite(project: Project, id: string): Promise<void> {
  const file = await placeTakenBy(project, id);
  if (file === undefined) return;
  if (file === project.configFile)
    throw new ArchfreezeError(
      `A rule here has the id "${id}", which init needs.`,
      'Rename it and its store.',
      { file },
    );
  const remedy = file.startsWith('diagrams/')
    ? 'Run "archfreeze sync" to bring it to the code, or delete it and its store to start again.'
    : 'Delete it to start again.';
  throw new ArchfreezeError('This exists already, and init never overwrites.', remedy, { file });
}

async function draftsFor(
  project: Project,
  sketches: readonly Sketch[],
  code: Codebase,
  options: InitOptions,
): Promise<Draft[]> {
  const drafts: Draft[] = [];
  for (const sketch of sketches) {
    const wanted = ruleIdOf(sketch).toLowerCase();
    let id = wanted;
    for (let number = 2; drafts.some((draft) => draft.id === id); number++) id = `${wanted}-${number}`;
    await refuseToOverwrite(project, id);
    const file = `diagrams/${id}.${options.mermaid ? 'mmd' : 'puml'}`;
    const read = memoize((drawing: Drawing) => ruleOf({ id, file, drawing }).architecture(code.context));
    const bare = draw(sketch, code);
    const whole = withAssets(bare, read(bare), sketch.scope, code);
    drafts.push({
      id,
      file,
      drawing: (options.asIs ? withEveryUse : withToolingKeptOut)(whole, read(whole), code),
    });
  }
  return drafts;
}

function planned(draft: Draft, outcome: RuleOutcome): PlannedDiagram {
  const { group, boxes, arrows } = draft.drawing;
  const { architecture } = outcome.evaluation as DiagramEvaluation;
  const filesIn = groupBy(
    outcome.context.files,
    (file) => architecture.ownersOf(file)[0]?.component.element.id,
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

export async function planInit(project: Project, options: InitOptions): Promise<InitPlan> {
  await refuseToOverwrite(project, MAIN_DIAGRAM_ID);
  const context = project.contextFor(MAIN_DIAGRAM_ID);
  if (context.files.length === 0)
    throw new ArchfreezeError(
      'All source files are tests.',
      'Set "tests": "check" in the config, or check --root.',
    );
  const code = new Codebase(context, { withOwnTools: options.depth !== undefined });
  const sketches = sketchAll(code, options);
  const drafts = await draftsFor(project, sketches, code, options);
  const config = newConfig(project);
  const fails = config !== undefined || project.config.unresolved === 'fail';
  // A store that is there already is the team's own.
  const freezesUnresolved = fails && !(await project.ledger.read(UNRESOLVED_RULE_ID));
  const outcome = await check(project, [
    ...drafts.map((draft) => [draft.id, ruleOf(draft)] as const),
    ...(freezesUnresolved ? [[UNRESOLVED_RULE_ID, UNRESOLVED_RULE] as const] : []),
  ]);
  const diagrams = drafts.map((draft, at) => planned(draft, outcome.rules[at]!));
  const unresolved = outcome.rules[drafts.length];
  const blindness = blindnessOf(code);
  const warnings = [
    ...blindness.warnings,
    ...outcome.warnings.filter((one) => !blindness.warnings.some((other) => other.message === one.message)),
  ];
  if (!sketches.some(forbidsSomething)) {
    const message =
      'No order was found in the code, so the diagram forbids nothing within it. Try --depth, or draw the boxes yourself.';
    warnings.push({ code: 'no-design', message, file: drafts[0]!.file });
  }
  if (project.config.diagrams) {
    const message = `Make sure that "diagrams" names ${drafts.map(({ file }) => file).join(', ')}.`;
    warnings.push({ code: 'unlisted-diagram', message, file: project.configFile });
  }
  const { diagram, store, text, components, arrows, frozen } = diagrams[0]!;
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
      imports: blindness.imports,
      of: blindness.of,
      fails,
      store: unresolved?.storePlace,
      frozen: [...new Set(unresolved?.new.map(({ entry }) => entry))].sort(),
    },
    uncovered: components.find(({ id }) => id === REST_ID)!.files,
    warnings,
  };
}

export async function applyInit(project: Project, { diagrams, config, unresolved }: InitPlan): Promise<void> {
  // Again, since the user may have taken a while to answer.
  for (const { rule } of diagrams) await refuseToOverwrite(project, rule);
  const texts = [...diagrams.map(({ diagram: file, text }) => ({ file, text })), ...(config ? [config] : [])];
  const writes = texts.map(({ file, text }) => ({ file: path.join(project.root, file), content: text }));
  const stores = [...diagrams, ...(unresolved.store ? [{ rule: UNRESOLVED_RULE_ID, ...unresolved }] : [])];
  writeAtomically(writes);
  try {
    await project.ledger.commit(
      stores.map(({ rule, frozen }) => ({
        ruleId: rule,
        before: undefined,
        entries: frozen,
        moved: new Map(),
      })),
    );
  } catch (error) {
    for (const { file } of writes) fs.rmSync(file, { force: true });
    throw error;
  }
}
