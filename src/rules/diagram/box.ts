// The type of a box: an element of a diagram that stands for code.
import type { Pattern } from '../../core/pattern.js';
import type { Element } from '../../diagram/model.js';
import type { BoxPattern } from './box-pattern.js';

/** An element that stands for code. */
export interface Box {
  readonly element: Element;
  readonly name: string;
  /** The patterns of the box. They already leave out what its exclusions match. */
  readonly patterns: readonly BoxPattern[];
  /** The patterns that stand after a `!`. */
  readonly exclusions?: readonly BoxPattern[];
  /** Whether it is an error if no file matches. */
  readonly required: boolean;
}

/** Such a box holds all that its patterns match, and takes nothing away from other boxes. */
export function isOverlapping({ element }: Box): boolean {
  return element.words.has('overlapping');
}

/** Its patterns as a diagram spells them, each once, and then its exclusions. */
export function patternTextsOf({ patterns, exclusions = [] }: Box): string[] {
  return [...new Set([...patterns.map(({ text }) => text), ...exclusions.map(({ text }) => `!${text}`)])];
}

/** Whether a pattern matches something in the project. */
export type Matches = (pattern: Pattern) => boolean;
