// The interface that every rule has, diagrams included: what it is given, and the findings that it returns.
import type { CodeModel, CodeResults, FileJob } from './code.js';
import type { Awaitable } from './collections.js';
import type { Entry } from './entry.js';
import type { Dependency, Graph, Warning } from './graph.js';
import type { RuleDefinition } from './phrase.js';

/** @internal What `explain` says of a violation with `onlyWarns`. */
export const ONLY_WARNS = 'A violation only warns, and does not fail the check.';

/** One thing that breaks a rule. */
export interface Finding {
  /** What the store holds for it. It starts with the file, and has no line number. */
  readonly entry: string;
  readonly message: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** Lines that explain the message. */
  readonly details?: readonly string[];
  readonly remedy?: string;
  /** A remedy that would fix this finding too. Where another finding needs it anyway, this one's own is not shown. */
  readonly widerRemedy?: string;
  /** The heading under which many findings are summed up, such as a pair of components. */
  readonly group?: string;
  /** What an earlier release may have written into the store for it. */
  readonly formerEntries?: readonly string[];
  /** Whether it is never frozen. */
  readonly strict?: boolean;
  /** Whether it is reported as a warning, and fails no check. */
  readonly onlyWarns?: boolean;
}

export interface Evaluation {
  readonly findings: readonly Finding[];
  readonly warnings?: readonly Warning[];
  /** Files that the rule could not judge in full, for lack of types. */
  readonly undecided?: ReadonlySet<string>;
  /** Whether the rule has a say on an entry's file and target. Default: on all that it was given. */
  readonly covers?: (entry: Entry) => boolean;
  /** For a rule that looks beyond an entry's own file: the others that could hide its violation. */
  readonly restsOn?: (entry: Entry) => Iterable<string>;
  /** For a rule whose entries name declarations: whether a file has one. If not, it may have been renamed. */
  readonly declares?: (file: string, name: string) => boolean;
  /** For an evaluation from the cache: gives these two, which need the compiler. Only a lost entry calls for them. */
  readonly evidence?: () => Promise<Pick<Evaluation, 'restsOn' | 'declares'>>;
  /** The targets that the rule names and that match nothing. */
  readonly unmatchedTargets?: readonly string[];
  /** The name of the component, layer or slice that a file is in. Debt follows moved code only within one. */
  readonly componentOf?: (file: string) => string | undefined;
  /** For a rule with subjects: those that it is about, as an entry would name them. */
  readonly subjects?: () => ReadonlySet<string>;
  /** How many files are in no component and so went unjudged. */
  readonly uncovered?: number;
  /** The files other than sources that the rule was read from. */
  readonly inputs?: readonly string[];
}

/** The settings that change what a rule finds. */
export interface RuleSettings {
  readonly consider: 'diagram' | 'project' | 'all';
  readonly tests: 'skip' | 'check';
  readonly typeOnly: 'check' | 'skip';
  readonly granularity: 'file' | 'symbol';
  readonly hiddenArrows: 'layout' | 'allow';
  readonly allowEmpty: boolean;
}

/** What files import and export, by name. */
export interface ExportTable {
  namesTaken(file: string, target: string): string[];
  /** Whether a file exports anything that it takes from this module. */
  reExports(file: string, specifier: string): boolean;
  /** The name under which a file exports what another file exports as `wanted.name`, if it does. */
  exportedAs(file: string, wanted: { readonly file: string; readonly name: string }): string | undefined;
}

export interface RuleContext {
  readonly ruleId: string;
  readonly graph: Graph;
  readonly settings: RuleSettings;
  /** The files to judge: without tests, unless the settings or the rule ask for them. */
  readonly files: readonly string[];
  /** The imports of those files, except the ones that the settings skip. */
  readonly dependencies: readonly Dependency[];
  /** Loads the compiler on first use. */
  code(): Promise<CodeModel>;
  /** The way to the compiler for the rules whose results can be cached. */
  results(): Promise<CodeResults>;
  /** Parses a file when it is first asked about. */
  exports(): Promise<ExportTable>;
  /** The text of a file, by its path from the root. */
  readonly readText: (file: string) => string | undefined;
}

export interface Rule {
  readonly description: string;
  readonly severity?: 'error' | 'warning';
  /** Overrides the project's settings for this rule. */
  readonly settings?: Partial<RuleSettings>;
  /** What it says, for comparing it with an earlier version. A diagram is compared by other means. */
  readonly definition?: RuleDefinition;
  /** Set if it can judge file by file, together with other such rules. `evaluate` then finds its results ready. */
  fileJob?(context: RuleContext): FileJob | undefined;
  evaluate(context: RuleContext): Awaitable<Evaluation>;
}

/** A finding of a named rule. */
export interface Violation {
  readonly rule: string;
  /** The line that the store holds for it. */
  readonly entry: string;
  readonly message: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}
