import fs from 'node:fs';
import path from 'node:path';
import { ArchfreezeError } from '../../core/error.js';
import type { Warning } from '../../core/graph.js';
import { folderOf, nameOf } from '../../core/paths.js';
import { readDiagram } from '../../diagram/reader.js';
import { type DiagramEvaluation, DiagramRule } from '../../rules/diagram/diagram-rule.js';
import { statOf } from '../../system/files.js';
import { writeAtomically } from '../../system/write.js';
import { runCheck } from '../check.js';
import type { Project } from '../project.js';
import type { RuleSet } from '../rule-set.js';
import { nameBoxes, type PlannedBox } from './boxes.js';
import { arrange, bundleArrows, diagramText } from './drawing.js';
import { findParts } from './folders.js';

const RULE_ID = 'architecture';
const DIAGRAM_FILE = `diagrams/${RULE_ID}.puml`;

export interface InitOptions {
  /** Make a box of each folder this many levels below the root. */
  readonly depth?: number;
  /** Draw every dependency, cycles too. */
  readonly asIs?: boolean;
}

export interface InitPlan {
  readonly diagram: string;
  readonly store: string;
  readonly text: string;
  readonly components: readonly { id: string; name: string; patterns: readonly string[]; files: number }[];
  readonly arrows: readonly { from: string; to: string }[];
  /** The entries that the store gets. */
  readonly frozen: readonly string[];
  /** How many files are in no box. */
  readonly uncovered: number;
  readonly warnings: readonly Warning[];
}

function ruleOf(text: string): DiagramRule {
  return new DiagramRule(
    DIAGRAM_FILE,
    readDiagram(DIAGRAM_FILE, text, () => undefined),
  );
}

function ruleSetOf(text: string): RuleSet {
  return { rules: new Map([[RULE_ID, ruleOf(text)]]), warnings: [] };
}

/** Counted by the diagram's own patterns, so that the arrows are those that the check will ask for. */
function importsBetween(boxes: readonly PlannedBox[], project: Project): number[][] {
  const context = project.contextFor(RULE_ID);
  const architecture = ruleOf(diagramText(boxes, [])).architecture(context);
  const indexes = new Map(boxes.map(({ id }, index) => [id, index]));
  const indexOf = (file: string): number | undefined =>
    indexes.get(architecture.ownersOf(file)[0]?.component.element.id ?? '');
  const weights = boxes.map(() => boxes.map(() => 0));
  const seen = new Set<string>();
  for (const dependency of context.dependencies) {
    const from = indexOf(dependency.from);
    const to = indexOf(dependency.to);
    if (from === undefined || to === undefined || from === to) continue;
    if (seen.size < seen.add(`${dependency.from}\0${dependency.to}`).size) weights[from]![to]!++;
  }
  return weights;
}

async function refuseToOverwrite({ root, ledger }: Project): Promise<void> {
  const hasDiagram = statOf(path.join(root, DIAGRAM_FILE)) !== undefined;
  if (!hasDiagram && (await ledger.read(RULE_ID)) === undefined) return;
  const remedy = hasDiagram
    ? 'Run "archfreeze sync" to bring it to the code, or delete it and its store to start again.'
    : 'Delete it to start again.';
  throw new ArchfreezeError('This exists already, and init never overwrites.', remedy, {
    file: hasDiagram ? DIAGRAM_FILE : ledger.placeOf(RULE_ID),
  });
}

export async function planInit(project: Project, { depth, asIs = false }: InitOptions): Promise<InitPlan> {
  await refuseToOverwrite(project);
  const { files, dependencies, graph } = project.contextFor(RULE_ID);
  if (files.length === 0)
    throw new ArchfreezeError(
      'All source files are tests.',
      'Set "tests": "check" in the config, or check --root.',
    );
  const manifests = [...graph.present].filter((file) => nameOf(file) === 'package.json');
  const parts = findParts(files, graph.packages.length > 0 ? graph.packages : manifests.map(folderOf), depth);
  const named = nameBoxes(parts, dependencies, {
    mayMerge: depth === undefined && graph.packages.length < 2,
  });
  const { boxes, arrows: plain } = arrange(named, importsBetween(named, project), asIs);
  const arrows = bundleArrows(boxes, plain);
  const text = diagramText(boxes, arrows);
  const outcome = await runCheck(project, { readOnly: true, ruleSet: ruleSetOf(text) });
  const rule = outcome.rules[0]!;
  const warnings = [...outcome.warnings];
  if (project.config.diagrams) {
    warnings.push({
      code: 'unlisted-diagram',
      message: `Make sure that "diagrams" names ${DIAGRAM_FILE}.`,
      file: project.configFile,
    });
  }
  return {
    diagram: DIAGRAM_FILE,
    store: rule.storePlace,
    text,
    components: boxes.map(({ id, name, patterns, files: size }) => ({ id, name, patterns, files: size })),
    arrows: arrows.map(([from, to]) => ({ from, to })),
    frozen: rule.new.map(({ entry }) => entry).sort(),
    uncovered: (rule.evaluation as DiagramEvaluation).unplaced,
    warnings,
  };
}

export async function applyInit(project: Project, { text, frozen }: InitPlan): Promise<void> {
  // Again, since the user may have taken a while to answer.
  await refuseToOverwrite(project);
  const file = path.join(project.root, DIAGRAM_FILE);
  writeAtomically([{ file, content: text }]);
  try {
    await project.ledger.commit([{ ruleId: RULE_ID, before: undefined, entries: frozen, moved: new Map() }]);
  } catch (error) {
    fs.rmSync(file, { force: true });
    throw error;
  }
}
