// Plans and applies `archfreeze sync`, which updates the diagrams to match the code.
import { memoize } from '../core/collections.js';
import { refusalByMermaid } from '../diagram/mermaid/limits.js';
import type { Project } from '../project/project.js';
import { loadDiagramRules } from '../project/rule-set.js';
import type { DiagramRule } from '../rules/diagram/diagram-rule.js';
import { type DecodedText, encode } from '../system/encoding.js';
import { onDisk, readDecoded } from '../system/files.js';
import { writeAtomically } from '../system/write.js';
import { viewImports } from '../views/imports-view.js';
import { type Change, type ChangeKind, EditedDiagram } from './edited-diagram.js';
import { followMoves } from './moved-patterns.js';
import { addArrows } from './new-arrows.js';
import { addBoxes, takeOutOfTheRest } from './new-boxes.js';
import { removeUnused } from './unused-arrows.js';

export interface DiagramSync {
  readonly file: string;
  readonly before: DecodedText;
  readonly after: string;
  readonly changes: readonly Change[];
  readonly notes: readonly string[];
}

/** Each kind of change sees the diagram as the one before left it. */
async function syncDiagram(
  project: Project,
  id: string,
  rule: DiagramRule,
  kinds: readonly ChangeKind[],
): Promise<DiagramSync> {
  const before = readDecoded(project.root, rule.diagramFile)!;
  const edited = new EditedDiagram(rule, before.text, project.readText);
  if (kinds.includes('moves')) followMoves(edited, project);
  if (kinds.includes('boxes')) addBoxes(edited, project);
  const viewOf = memoize((current: DiagramRule) => viewImports(project, id, current));
  // Even where nothing is to be changed by it, a diagram that cannot be checked is an error.
  await viewOf(edited.rule);
  // A folder that gets a box may use another one that has none, which then needs a box too.
  for (let text = ''; kinds.includes('boxes') && text !== edited.text;) {
    text = edited.text;
    takeOutOfTheRest(edited, await viewOf(edited.rule));
  }
  if (kinds.includes('arrows')) addArrows(edited, await viewOf(edited.rule));
  if (kinds.includes('unused')) removeUnused(edited, await viewOf(edited.rule), project.graph);
  const { text, changes, notes } = edited;
  const { format, links } = edited.rule.diagramIn(project);
  // A page of Markdown may have much other text.
  const chart = rule.diagramFile.endsWith('.mmd') ? text : '';
  const refusal =
    format === 'mermaid' && changes.length > 0 ? refusalByMermaid(links.length, chart) : undefined;
  return {
    file: rule.diagramFile,
    before,
    after: text,
    changes,
    notes: refusal === undefined ? notes : [...notes, refusal],
  };
}

export async function planSync(
  project: Project,
  kinds: readonly ChangeKind[],
  ruleIds?: readonly string[],
): Promise<DiagramSync[]> {
  const syncs: DiagramSync[] = [];
  for (const [id, rule] of await loadDiagramRules(project, ruleIds)) {
    // Two rules may share a file, which can take only one patch.
    if (syncs.some(({ file }) => file === rule.diagramFile)) continue;
    syncs.push(await syncDiagram(project, id, rule, kinds));
  }
  return syncs;
}

export function applySync({ root }: Project, syncs: readonly DiagramSync[]): void {
  const changed = syncs.filter(({ changes }) => changes.length > 0);
  writeAtomically(
    changed.map(({ file, before, after }) => ({
      file: onDisk(root, file),
      content: encode({ ...before, text: after }),
    })),
  );
}
