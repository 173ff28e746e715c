import type { Pattern } from '../../core/pattern.js';
import type { Element } from '../../diagram/model.js';
import type { BoxPattern } from './box-pattern.js';

/** An element that stands for code. */
export interface Box {
  readonly element: Element;
  readonly name: string;
  readonly patterns: readonly BoxPattern[];
  /** Whether it is an error if no file matches. */
  readonly required: boolean;
}

/** Whether a pattern matches something in the project. */
export type Matches = (pattern: Pattern) => boolean;
