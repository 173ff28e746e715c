// A new diagram, which can be written in either format.
import { labelText } from './mermaid/label.js';
import { nodeText } from './mermaid/writer.js';
import type { Diagram, NewBox } from './model.js';
import { boxText, groupOpening } from './plantuml/text.js';

export interface DrawnBox extends NewBox {
  readonly words: readonly string[];
}

export interface DrawnArrow {
  readonly from: string;
  readonly to: string;
  readonly word?: string;
  readonly isBan?: boolean;
}

export interface Drawing {
  readonly comments: readonly string[];
  readonly group?: Omit<DrawnBox, 'patterns'> & { readonly boxes: readonly DrawnBox[] };
  readonly boxes: readonly DrawnBox[];
  readonly arrows: readonly DrawnArrow[];
}

const withWords = (box: DrawnBox): NewBox => ({ ...box, patterns: [...box.patterns, ...box.words] });
const indented = (line: string): string => `  ${line}`;

function plantumlLines({ comments, group, boxes, arrows }: Drawing): string[] {
  const declare = (box: DrawnBox): string => boxText(withWords(box));
  return [
    '@startuml',
    ...comments.map((comment) => `' ${comment}`),
    'skinparam componentStyle rectangle',
    '',
    ...(group
      ? [groupOpening(group.id, group.name, group.words), ...group.boxes.map(declare).map(indented), '}']
      : []),
    ...boxes.map(declare),
    '',
    ...arrows.map(
      ({ from, to, word, isBan }) =>
        `${from} ${isBan ? '-[#red]-x' : '-->'} ${to}${word ? ` : <<${word}>>` : ''}`,
    ),
    '@enduml',
  ];
}

function mermaidLines({ comments, group, boxes, arrows }: Drawing): string[] {
  const declare = (box: DrawnBox): string => nodeText(withWords(box));
  const title = group && [labelText(group.name), ...group.words.map((word) => `«${word}»`)].join(' ');
  const statements = [
    ...comments.map((comment) => `%% ${comment}`),
    ...(group ? [`subgraph ${group.id}["${title}"]`, ...group.boxes.map(declare).map(indented), 'end'] : []),
    ...boxes.map(declare),
    ...arrows.map(
      ({ from, to, word, isBan }) => `${from} ${isBan ? '--x' : '-->'}${word ? `|«${word}»|` : ''} ${to}`,
    ),
  ];
  return ['flowchart TD', ...statements.map(indented)];
}

export function drawingText(drawing: Drawing, format: Diagram['format']): string {
  return `${(format === 'mermaid' ? mermaidLines : plantumlLines)(drawing).join('\n')}\n`;
}
