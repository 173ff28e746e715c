// Turns each design into a draft: a drawing with an id and a file name, which is not written yet.
import { memoize } from '../core/collections.js';
import { type Drawing, drawingText } from '../diagram/drawing.js';
import { readDiagram } from '../diagram/reader.js';
import { DiagramRule } from '../rules/diagram/diagram-rule.js';
import { withEveryUse, withToolingKeptOut } from './touch-ups.js';
import { withAssets } from './assets.js';
import { draw, ruleIdOf } from './drawing.js';
import type { Inventory } from './inventory.js';
import type { InitOptions } from './plan.js';
import type { Design } from './designs.js';

export interface Draft {
  readonly id: string;
  readonly file: string;
  readonly drawing: Drawing;
}

export function draftFile(id: string, { mermaid }: InitOptions): string {
  return `diagrams/${id}.${mermaid ? 'mmd' : 'puml'}`;
}

export function textOf({ file, drawing }: Draft): string {
  return drawingText(drawing, file.endsWith('.mmd') ? 'mermaid' : 'plantuml');
}

export function ruleOf(draft: Draft): DiagramRule {
  const readNoIncludes = (): undefined => undefined;
  const diagram = readDiagram(draft.file, textOf(draft), readNoIncludes);
  return new DiagramRule(draft.file, diagram);
}

function finishedDrawing(
  design: Design,
  place: Omit<Draft, 'drawing'>,
  code: Inventory,
  { asIs }: InitOptions,
): Drawing {
  // Each later step needs to know which box a check would put each file into.
  const architectureOf = memoize((drawing: Drawing) =>
    ruleOf({ ...place, drawing }).architecture(code.context),
  );
  const layers = draw(design, code);
  const withAssetBox = withAssets(layers, architectureOf(layers), design.scope, code);
  return asIs
    ? withEveryUse(withAssetBox, architectureOf(withAssetBox), code)
    : withToolingKeptOut(withAssetBox, architectureOf(withAssetBox), code);
}

export function draftsFor(designs: readonly Design[], code: Inventory, options: InitOptions): Draft[] {
  const drafts: Draft[] = [];
  for (const design of designs) {
    const wanted = ruleIdOf(design).toLowerCase();
    let id = wanted;
    for (let number = 2; drafts.some((draft) => draft.id === id); number++) id = `${wanted}-${number}`;
    const file = draftFile(id, options);
    drafts.push({ id, file, drawing: finishedDrawing(design, { id, file }, code, options) });
  }
  return drafts;
}
