// Draws a diagram with its debt as Mermaid.
import { groupBy } from '../../core/collections.js';
import { count, shorten } from '../../core/text.js';
import type { SurveyDiagram, SurveyEdge } from '../../views/survey/survey-data.js';
import { EDGE_LOOKS, edgesToDraw } from './edges.js';

const LINES: Record<SurveyEdge['kind'], string> = {
  used: '-->',
  types: '-.->',
  unused: '-.->',
  unchecked: '-->',
  ban: '--x',
  frozen: '-.->',
  warning: '-.->',
  new: '==>',
};

/** Anything that Mermaid, Markdown or HTML could take for markup becomes an entity. */
function plainName(text: string): string {
  return shorten(text, 60).replace(/[^\p{L}\p{N} ,./-]/gu, (character) => `#${character.codePointAt(0)};`);
}

function declarations(diagram: SurveyDiagram, parent: number | undefined, indent: string): string[] {
  return diagram.boxes.flatMap((box, index) => {
    if (box.parent !== parent) return [];
    const inner = declarations(diagram, index, `${indent}  `);
    const files = box.files > 0 ? `${inner.length > 0 ? ', ' : '<br>'}${count(box.files, 'file')}` : '';
    const node = `box${index}["${plainName(box.name)}${files}"]`;
    return inner.length > 0 ? [`${indent}subgraph ${node}`, ...inner, `${indent}end`] : [indent + node];
  });
}

/** In a fence, as a comment takes it. A picture only: it has no patterns, so it is never taken for a rule. */
export function renderMermaid(diagram: SurveyDiagram): string {
  const { shown, note } = edgesToDraw(diagram);
  const arrows = shown.map(({ from, to, kind, amount }) => {
    const text = EDGE_LOOKS[kind].label(amount);
    return `  box${from} ${LINES[kind]}${text === '' ? '' : `|"${text}"|`} box${to}`;
  });
  const styles = [...groupBy(shown.keys(), (at) => shown[at]!.kind)].map(([kind, numbers]) => {
    const { colour, width } = EDGE_LOOKS[kind];
    return `  linkStyle ${numbers.join(',')} stroke:${colour},stroke-width:${width}px`;
  });
  const chart = ['flowchart TD', ...declarations(diagram, undefined, '  '), ...arrows, ...styles];
  return ['```mermaid', ...chart, '```', ...(note ? ['', note] : []), ''].join('\n');
}
