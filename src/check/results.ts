// The result of a check: in full as `Outcome`, for the output formats, and as the public JSON, `CheckResult`.
import type { Warning } from '../core/graph.js';
import type { Evaluation, Finding, RuleContext, Violation } from '../core/rule.js';
import type { UnknownEntry, UnknownReason } from '../core/verdict.js';

export const LOOSENING_KINDS = ['store', 'diagram', 'ignore', 'config'] as const;
export type LooseningKind = (typeof LOOSENING_KINDS)[number];

/** One way in which the rules are looser than at the commit given as `since`. */
export interface Loosening {
  readonly kind: LooseningKind;
  readonly message: string;
  readonly file: string;
  readonly line?: number;
  /** Whether its kind was accepted, so that it does not fail the check. */
  readonly accepted: boolean;
}

/** The result of a check, as `--format json` prints it. */
export interface CheckResult {
  readonly version: 1;
  readonly ok: boolean;
  /** How many source files were read. */
  readonly files: number;
  readonly new: readonly Violation[];
  readonly frozen: readonly Violation[];
  readonly fixed: readonly { readonly rule: string; readonly entry: string }[];
  /** Entries that have no violation, and stay since nothing proves them fixed. `file` is where the cause lies. */
  readonly unknown: readonly {
    readonly rule: string;
    readonly entry: string;
    readonly reason: UnknownReason;
    readonly file: string;
  }[];
  readonly warnings: readonly Warning[];
  /** This is set only if `since` was given. */
  readonly loosened?: readonly Loosening[];
}

export type ReportedUnknown = UnknownEntry & { readonly reason: UnknownReason };

export interface RuleOutcome {
  readonly id: string;
  readonly description: string;
  /** The store file of this rule. */
  readonly storePlace: string;
  readonly hasStore: boolean;
  /** The violations that fail the check. */
  readonly new: readonly Finding[];
  /** The violations that are not frozen, but only warn. */
  readonly warned: readonly Finding[];
  readonly frozen: readonly Finding[];
  readonly ignored: readonly Finding[];
  readonly fixed: readonly string[];
  readonly unknown: readonly ReportedUnknown[];
  /** For a new violation that looks like moved debt, the sentence that says why it is not. The key is its entry. */
  readonly hints: ReadonlyMap<string, string>;
  readonly context: RuleContext;
  readonly evaluation: Evaluation;
}

/** A store file that a run wrote. */
export interface StoreWrite {
  readonly place: string;
  readonly added: number;
  readonly removed: number;
  readonly moved: number;
  texts(): { readonly before: string; readonly after: string };
}

/** All that a check found, for the formats to choose from. */
export interface Outcome {
  readonly ok: boolean;
  readonly files: number;
  readonly refrozen: boolean;
  readonly rules: readonly RuleOutcome[];
  readonly warnings: readonly Warning[];
  /** How many imports the warnings `unresolved-import` and `undeclared-package` are about. */
  readonly importWarningCounts: { readonly unresolved: number; readonly undeclared: number };
  /** Whether any rule of the project has a store, chosen for this run or not. */
  readonly hasAnyStore: boolean;
  readonly writes: readonly StoreWrite[];
  /** Whether fixed entries remain in the store and fail the check. */
  readonly failsOnStale: boolean;
  readonly loosened?: readonly Loosening[];
  /** The folders of the projects among the sources that this run left out, for want of `recursive`. */
  readonly uncheckedProjects?: readonly string[];
  /** The steps that would clear new violations. Only the text for a terminal has them. */
  readonly steps?: () => Promise<readonly string[]>;
  /** Whether it is of several projects, because of `recursive`. */
  readonly isRecursive?: boolean;
  /** The path from the top of the repository to the root, with a closing "/", or "". */
  readonly repositoryPrefix: string;
  sourceLine(file: string, line: number): string | undefined;
}

export function toCheckResult(outcome: Outcome): CheckResult {
  const violations = ({ id: rule }: RuleOutcome, findings: readonly Finding[]): Violation[] =>
    findings.map(({ entry, message, file, line, column }) => ({ rule, entry, message, file, line, column }));
  const advisory = outcome.rules.flatMap((rule) =>
    violations(rule, rule.warned).map((violation) => ({ code: 'rule-warning', ...violation })),
  );
  return {
    version: 1,
    ok: outcome.ok,
    files: outcome.files,
    new: outcome.rules.flatMap((rule) => violations(rule, rule.new)),
    frozen: outcome.rules.flatMap((rule) => violations(rule, rule.frozen)),
    fixed: outcome.rules.flatMap(({ id, fixed }) => fixed.map((entry) => ({ rule: id, entry }))),
    unknown: outcome.rules.flatMap(({ id, unknown }) =>
      unknown.map(({ entry, reason, file }) => ({ rule: id, entry, reason, file })),
    ),
    warnings: [...outcome.warnings, ...advisory],
    ...(outcome.loosened && { loosened: outcome.loosened }),
  };
}

/** @internal The diagrams, their includes and the store files that an outcome came from. */
export function inputsOf({ rules }: Outcome): string[] {
  return rules.flatMap(({ storePlace, evaluation }) => [storePlace, ...(evaluation.inputs ?? [])]);
}
