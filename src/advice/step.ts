// A step is one change to the code that clears violations, such as moving a file.
import type { Dependency } from '../core/graph.js';

/** Of two steps that clear as many entries, the earlier kind comes first, since it is less work. */
export const STEP_KINDS = [
  'import-type',
  'change-import',
  'move-file',
  'move-declaration',
  'remove-import',
] as const;

export interface RuleEntry {
  readonly rule: string;
  readonly entry: string;
}

export interface Step {
  readonly kind: (typeof STEP_KINDS)[number];
  readonly file: string;
  readonly message: string;
  readonly clears: readonly RuleEntry[];
}

/** What a step does to the graph. */
export interface Change {
  readonly removed: readonly Dependency[];
  readonly added: readonly Dependency[];
  /** The file that comes into being, and the one that its code comes from. */
  readonly newFile?: { readonly path: string; readonly source: string; readonly isMoved: boolean };
}

/** A step that looks promising, and has yet to be tried against all diagrams. */
export interface Proposal extends Pick<Step, 'kind' | 'file'> {
  /** The start of the message, such as "Move a.ts to src/ui/". */
  readonly action: string;
  readonly change: Change;
  /** How many entries it should clear. */
  readonly estimate: number;
}
