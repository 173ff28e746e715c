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

/** A box, an interface or a group. */
export interface Element {
  /** The alias, else the name. */
  readonly id: string;
  name: string;
  /** The PlantUML keyword, or "name" for a bare word that only an arrow mentions. */
  kind: string;
  readonly patterns: string[];
  /** Stereotypes such as `Node.js`: patterns if a file matches them, else decoration. */
  readonly possiblePatterns: string[];
  planned: boolean;
  parent?: string;
  declared: boolean;
  place: Line;
}

export interface Link {
  readonly from: string;
  readonly to: string;
  /** A socket is `--(`; a line has no head. */
  readonly kind: 'arrow' | 'socket' | 'line';
  readonly hidden: boolean;
  readonly typeOnly: boolean;
  readonly place: Line;
}

export interface Diagram {
  readonly file: string;
  readonly elements: readonly Element[];
  /** An arrow with two heads is two links. */
  readonly links: readonly Link[];
  /** The file itself and all that it includes. */
  readonly files: readonly string[];
  readonly warnings: readonly Warning[];
}

/** Reading goes on after a line it cannot read, since a file that is no component diagram is not an error. */
export interface Reading {
  readonly diagram: Diagram;
  readonly unreadable: readonly ArchfreezeError[];
  /** Whether a line that could not be read holds what looks like a pattern. */
  readonly hidesPatterns: boolean;
}

export type Statement =
  | { type: 'element'; id: string; name: string; kind: string; stereotypes: string[]; opensGroup: boolean }
  | { type: 'link'; ends: readonly [End, End]; heads: Heads; hidden: boolean; typeOnly: boolean }
  | { type: 'note'; id: string }
  | { type: 'open' | 'close' | 'nothing' };

export interface End {
  readonly id: string;
  readonly kind: string;
}

/** What each end of a link carries. */
export type Heads = readonly [left: Link['kind'], right: Link['kind']];

/** A name on one line, without PlantUML's line breaks. */
export function displayName(element: Element): string {
  return (
    element.name
      .replace(/\\[nlrt]/g, ' ')
      .replace(/\s+/g, ' ')
      .trim() || element.id
  );
}
