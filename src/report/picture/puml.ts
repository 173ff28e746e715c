// Draws a diagram with its debt as PlantUML.
import { count } from '../../core/text.js';
import type { SurveyDiagram } from '../../views/survey/survey-data.js';
import { EDGE_LOOKS } from './edges.js';

/** Anything that PlantUML could take for markup, a macro or the end of the name becomes a code point. */
function plainName(text: string): string {
  return text.replace(
    /[^\p{L}\p{N} ,.]/gu,
    (character) => `<U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}>`,
  );
}

function declarations(diagram: SurveyDiagram, parent: number | undefined, indent: string): string[] {
  return diagram.boxes.flatMap((box, index) => {
    if (box.parent !== parent) return [];
    const inner = declarations(diagram, index, `${indent}  `);
    const title = `"${plainName(box.name)}${box.files > 0 ? `\\n${count(box.files, 'file')}` : ''}" as box${index}`;
    return inner.length > 0
      ? [`${indent}package ${title} {`, ...inner, `${indent}}`]
      : [`${indent}component ${title}`];
  });
}

/** A picture only: it has no patterns, so it is never taken for a rule. */
export function renderPuml(diagram: SurveyDiagram): string {
  const arrows = diagram.edges.map(({ from, to, kind, amount }) => {
    const { colour, line, label } = EDGE_LOOKS[kind];
    const look = [colour, ...(line === 'solid' ? [] : [line]), ...(kind === 'new' ? ['bold'] : [])].join(',');
    const text = label(amount);
    return `box${from} -[${look}]-${kind === 'ban' ? 'x' : '>'} box${to}${text === '' ? '' : ` : ${text}`}`;
  });
  return [
    '@startuml',
    'skinparam componentStyle rectangle',
    ...declarations(diagram, undefined, ''),
    '',
    ...arrows,
    '@enduml',
    '',
  ].join('\n');
}
