// The options of init, and the plan that it makes. The plan is also what `init --format json` prints.
import type { Warning } from '../core/graph.js';

export interface InitOptions {
  /** Make a box of each folder this many levels below the root. */
  readonly depth?: number;
  /** Draw every dependency, cycles too. */
  readonly asIs?: boolean;
  readonly mermaid?: boolean;
  /** Nothing will be written, so diagrams that exist are not in the way. */
  readonly dryRun?: boolean;
}

export interface PlannedDiagram {
  readonly rule: string;
  readonly diagram: string;
  readonly store: string;
  readonly text: string;
  readonly components: readonly { id: string; name: string; patterns: readonly string[]; files: number }[];
  readonly arrows: readonly { from: string; to: string }[];
  readonly bans: readonly { from: string; to: string }[];
  /** The ids of the boxes whose files only warn, and those of the bans that only warn. */
  readonly onlyWarns: { readonly components: readonly string[]; readonly bans: PlannedDiagram['bans'] };
  /** The entries that the store gets. */
  readonly frozen: readonly string[];
  /** How many of them there are between which boxes, the most first. */
  readonly debt: readonly { between: string; entries: number }[];
}

/** Its own fields are those of the first diagram, which is of the whole. */
export interface InitPlan extends Omit<PlannedDiagram, 'rule' | 'bans' | 'onlyWarns' | 'debt'> {
  readonly diagrams: readonly PlannedDiagram[];
  /** The config file that is written, if there was none. */
  readonly config?: { readonly file: string; readonly text: string };
  readonly unresolved: {
    readonly imports: number;
    /** How many imports are meant for the project's own files. */
    readonly of: number;
    /** Whether a new one fails the check. */
    readonly fails: boolean;
    /** Set if init freezes them. */
    readonly store?: string;
    readonly frozen: readonly string[];
  };
  /** How many files are in no box but that for everything else. */
  readonly uncovered: number;
  /** How many recent commits were read, and how many of them these diagrams stop or warn of. Unset without history. */
  readonly replay?: { readonly commits: number; readonly stopped: number; readonly warned: number };
  /** Whether too few commits were there to tell what the team keeps to. Unset for `--from`. */
  readonly hasLittleHistory?: boolean;
  /** Set by `--from`: the other tool's rules that are not in the diagram. */
  readonly leftOut?: readonly { rule: string; reason: string }[];
  readonly warnings: readonly Warning[];
}
