// The types of a diagram once it is read: its elements, arrows and words. They are the same for PlantUML and Mermaid.
import type { ArchfreezeError } from '../core/error.js';
import type { Warning } from '../core/graph.js';

export interface SourcePlace {
  readonly file: string;
  readonly line: number;
}

/** One statement's worth of text, after comments are gone and continued lines are joined. */
export interface Line extends SourcePlace {
  readonly text: string;
  readonly lastLine: number;
}

export type BoxWord = 'planned' | 'strict' | 'layers' | 'acyclic' | 'overlapping' | 'all-imports' | 'warn';
export type ArrowWord =
  | 'type-only'
  | 'same'
  | 'forbidden'
  | 'indirect'
  | 'strict'
  | 'except-type-only'
  | 'except-same'
  | 'all-imports'
  | 'warn';

/** Anything that is drawn and has a name. One that stands for code is a box. */
export interface Element {
  /** The alias, else the name. */
  readonly id: string;
  name: string;
  /** The PlantUML keyword, "name" for a bare word that only an arrow mentions, or "node" in a flowchart. */
  kind: string;
  readonly patterns: string[];
  /** Stereotypes such as `Node.js`: patterns if a file matches them, else decoration. */
  readonly possiblePatterns: string[];
  /** What follows the `!` of `<<!src/db/types.ts>>`. */
  readonly exclusions: string[];
  /** What follows the `public:` of `<<public:index.ts>>`. */
  readonly publicFiles: string[];
  readonly words: Set<BoxWord>;
  readonly notes: string[];
  parent?: string;
  declared: boolean;
  /** Whether it is drawn with room for others, even if that is empty. */
  isGroup?: boolean;
  place: Line;
}

export interface Link {
  readonly from: string;
  readonly to: string;
  /** A socket is `--(`; a line has no head. */
  readonly kind: 'arrow' | 'socket' | 'line' | 'ban';
  readonly hidden: boolean;
  readonly words: ReadonlySet<ArrowWord>;
  /** The label without its stereotypes, and the notes on the link. */
  readonly notes: string[];
  readonly place: Line;
}

export interface NewBox {
  readonly id: string;
  readonly name: string;
  readonly patterns: readonly string[];
}

/** Replaces `count` lines from `line` on. */
export interface Edit {
  readonly line: number;
  readonly count: number;
  readonly lines: readonly string[];
}

/** How a diagram is written back. Each format's reader gives one for the text that it has read. */
export interface DiagramWriter {
  /** A box that is bound to code, for messages. */
  readonly exampleBox: string;
  /** The line that turns all arrows round, in a format whose charts are often drawn from the used to the user. */
  readonly reversal?: string;
  /** How a word such as "planned" is written. */
  wordText(word: string): string;
  arrowText(from: Element, to: Element, words?: readonly ArrowWord[]): string;
  addArrows(pairs: readonly (readonly [from: Element, to: Element])[]): Edit;
  /** Beside the neighbour, where that is safe. */
  addBox(box: NewBox, neighbour: Element | undefined): Edit;
  /** Undefined if it has to be done by hand. */
  replacePattern(element: Element, from: string, to: string): Edit | undefined;
  /** Takes some of one statement's links out, and leaves the boxes in `keep` drawn. Or says why it cannot. */
  removeLinks(place: Line, links: readonly Link[], keep: readonly Element[]): Edit | { obstacle: string };
}

export interface Diagram {
  readonly file: string;
  readonly format: 'plantuml' | 'mermaid';
  /** Whether an element that names no code is decoration, and not a mistake, where no element has a pattern. */
  readonly hasDecoration: boolean;
  readonly elements: readonly Element[];
  /** An arrow with two heads is two links. Each goes from the user to the used. */
  readonly links: readonly Link[];
  /** The file itself and all that it includes. */
  readonly files: readonly string[];
  readonly warnings: readonly Warning[];
  readonly writer: DiagramWriter;
}

/** Reading goes on after a line it cannot read, since a file that is no component diagram is not an error. */
export interface ParsedDiagram {
  readonly diagram: Diagram;
  readonly unreadable: readonly ArchfreezeError[];
  /** Whether a line that could not be read holds what looks like a pattern. */
  readonly hidesPatterns: boolean;
}

export type ReadText = (file: string) => string | undefined;

/** What each end of a link carries. */
export type Heads = readonly [left: Link['kind'], right: Link['kind']];

/** Text on one line, without PlantUML's line breaks. */
export function oneLine(text: string): string {
  return text
    .replace(/\\[nlrt]/g, ' ')
    .replace(/&#(\d{2,3});/g, (_, code: string) => String.fromCodePoint(Number(code)))
    .replace(/\s+/g, ' ')
    .trim();
}

export function displayName(element: Element): string {
  return oneLine(element.name) || element.id;
}

export function isPermit({ kind }: Link): boolean {
  return kind === 'arrow' || kind === 'socket';
}
