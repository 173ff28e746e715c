// Turns each design into a draft: a diagram with an id, a file name and its text, which is not written yet.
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
  const diagram = readDiagram(draft.file, textOf(draft), () => undefined);
  return new DiagramRule(draft.file, diagram);
}

export function draftsFor(designs: readonly Design[], code: Inventory, options: InitOptions): Draft[] {
  const drafts: Draft[] = [];
  for (const design of designs) {
    const wanted = ruleIdOf(design).toLowerCase();
    let id = wanted;
    for (let number = 2; drafts.some((draft) => draft.id === id); number++) id = `${wanted}-${number}`;
    const file = draftFile(id, options);
    const read = memoize((drawing: Drawing) => ruleOf({ id, file, drawing }).architecture(code.context));
    const bare = draw(design, code);
    const whole = withAssets(bare, read(bare), design.scope, code);
    drafts.push({
      id,
      file,
      drawing: (options.asIs ? withEveryUse : withToolingKeptOut)(whole, read(whole), code),
    });
  }
  return drafts;
}
