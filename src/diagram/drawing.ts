// Describes a new diagram, as init draws it, and writes it out as PlantUML or as Mermaid.
import { labelText } from './mermaid/label.js';
import { nodeText } from './mermaid/writer.js';
import type { Diagram, NewBox } from './model.js';
import { boxText, groupOpening, plainText, stereotypeText } from './plantuml/text.js';

export interface DrawnBox extends NewBox {
  readonly words: readonly string[];
  readonly note?: string;
}

export interface DrawnArrow {
  readonly from: string;
  readonly to: string;
  readonly words?: readonly string[];
  readonly label?: string;
  readonly isBan?: boolean;
}

export interface Drawing {
  readonly comments: readonly string[];
  readonly group?: Omit<DrawnBox, 'patterns'> & { readonly boxes: readonly DrawnBox[] };
  readonly boxes: readonly DrawnBox[];
  readonly arrows: readonly DrawnArrow[];
  /** Whether arrows run from left to right, and not downward. */
  readonly isSideways?: boolean;
}

const withWords = (box: DrawnBox): NewBox => ({ ...box, patterns: [...box.patterns, ...box.words] });
const indented = (line: string): string => `  ${line}`;

// A label that is longer than this pushes the boxes apart.
const LABEL_WIDTH = 40;

/** The lines of somebody's text. */
function wrapped(text = ''): string[] {
  const words = text.split(/[\s\p{Cc}]+/u).filter(Boolean);
  const lines: string[] = [];
  for (const word of words) {
    const fits = lines.length > 0 && lines.at(-1)!.length + word.length < LABEL_WIDTH;
    lines.push(fits ? `${lines.pop()} ${word}` : word);
  }
  return lines;
}

/** In a Mermaid label, we read these as a stereotype or a tag even where they are written as entities. */
function withOtherBrackets(text = ''): string {
  return text.replace(/(?:<+(?=\S)|«)([^<>«»]*)(?:>+|»)/g, '‹$1›').replace(/<(?=\S)|«/g, '‹');
}

function plantumlArrow({ from, to, words = [], label, isBan }: DrawnArrow): string {
  const lines = [words.map(stereotypeText).join(' '), ...wrapped(label).map(plainText)].filter(Boolean);
  return `${from} ${isBan ? '-[#red]-x' : '-->'} ${to}${lines.length > 0 ? ` : ${lines.join('\\n')}` : ''}`;
}

function mermaidArrow({ from, to, words = [], label, isBan }: DrawnArrow): string {
  const lines = [
    words.map((word) => `«${word}»`).join(' '),
    ...wrapped(withOtherBrackets(label)).map(labelText),
  ].filter(Boolean);
  const text = label ? `"${lines.join('<br>')}"` : lines.join('');
  return `${from} ${isBan ? '--x' : '-->'}${lines.length > 0 ? `|${text}|` : ''} ${to}`;
}

/** Somebody's text must not turn into a directive for Mermaid or for us. */
function mermaidComment(line: string): string {
  return `%% ${line.replace(/%+(?=%)|(?<=archfreeze)\s*:/gi, '')}`;
}

function plantumlLines({ comments, group, boxes, arrows, isSideways }: Drawing): string[] {
  const declare = (box: DrawnBox): string => boxText(withWords(box));
  return [
    '@startuml',
    ...comments.map((comment) => `' ${comment}`),
    'skinparam componentStyle rectangle',
    ...(isSideways ? ['left to right direction'] : []),
    '',
    ...(group
      ? [groupOpening(group.id, group.name, group.words), ...group.boxes.map(declare).map(indented), '}']
      : []),
    ...boxes.map(declare),
    ...boxes.flatMap(({ id, note }) =>
      note ? `note bottom of ${id} : ${wrapped(note).map(plainText).join('\\n')}` : [],
    ),
    '',
    ...arrows.map(plantumlArrow),
    '@enduml',
  ];
}

function mermaidLines({ comments, group, boxes, arrows, isSideways }: Drawing): string[] {
  const declare = (box: DrawnBox): string => nodeText(withWords(box));
  const title = group && [labelText(group.name), ...group.words.map((word) => `«${word}»`)].join(' ');
  const statements = [
    ...comments.map((comment) => `%% ${comment}`),
    ...(group ? [`subgraph ${group.id}["${title}"]`, ...group.boxes.map(declare).map(indented), 'end'] : []),
    ...boxes.flatMap((box) => [...wrapped(box.note).map(mermaidComment), declare(box)]),
    ...arrows.map(mermaidArrow),
  ];
  return [`flowchart ${isSideways ? 'LR' : 'TD'}`, ...statements.map(indented)];
}

export function drawingText(drawing: Drawing, format: Diagram['format']): string {
  return `${(format === 'mermaid' ? mermaidLines : plantumlLines)(drawing).join('\n')}\n`;
}
