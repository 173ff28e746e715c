// The types for another tool's rules once they are translated: bans between sets of files. They depend neither on
// that tool nor on a diagram format.
import type { ArrowWord } from '../../diagram/model.js';

/** All that one of `include` matches, less what one of `exclude` does. It becomes one box. */
export interface PatternSet {
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  /** A name for the box, in case its patterns would give a poor one. */
  readonly name?: string;
}

/** The union of some sets. */
export type Selection = readonly PatternSet[];

export interface Ban {
  readonly from: Selection;
  readonly to: Selection;
  readonly words?: readonly ArrowWord[];
}

export interface NoCycles {
  readonly among: PatternSet;
  readonly countsAllImports: boolean;
}

/** The name of a rule in the other tool, and what it says about itself. */
export interface RuleHeading {
  readonly name: string;
  readonly reason?: string;
  readonly onlyWarns?: boolean;
}

export type DrawnRule = RuleHeading & { readonly parts: readonly (Ban | NoCycles)[] };

/** Thrown for a rule that no diagram says exactly. The message is the reason that the user reads. */
export class CannotDraw extends Error {}

/** A config is taken as it is, so a value of the wrong type shows as a TypeError when it is used. */
export function requireText(value: unknown, what: string): string {
  if (typeof value === 'string') return value;
  throw new TypeError(`${what} must be text, and is ${JSON.stringify(value)}`);
}

/** What a project holds, to test patterns on. */
export interface Codebase {
  /** Every file, source or not. */
  readonly files: readonly string[];
  readonly sources: readonly string[];
  /** The outside packages that are declared or imported. */
  readonly packages: readonly string[];
  /** The tags of each Nx project, by its folder. */
  projects(): ReadonlyMap<string, readonly string[]>;
}

const NEVER_BROKEN = 'No import can break it.';

export class Translation {
  readonly rules: DrawnRule[] = [];
  /** Where a drawn rule does not agree with the other tool in every case. */
  readonly differences = new Set<string>();
  /** The rule that makes unresolved imports fail, if there is one. */
  unresolvedRule?: string;
  private readonly refusals = new Map<string, { rule: string; reason: string }>();
  private pendingDifferences: string[] = [];

  constructor(readonly code: Codebase) {}

  /** Adds a rule whole, or not at all. */
  add(heading: RuleHeading, draw: () => (Ban | NoCycles)[]): void {
    requireText(heading.name, 'the name of a rule');
    if (heading.reason !== undefined) requireText(heading.reason, `the comment of ${heading.name}`);
    this.pendingDifferences = [];
    try {
      const parts = draw().filter((part) => 'among' in part || (part.from.length > 0 && part.to.length > 0));
      if (parts.length === 0) throw new CannotDraw(NEVER_BROKEN);
      this.rules.push({ ...heading, parts });
      for (const text of this.pendingDifferences) this.differences.add(`The rule "${heading.name}": ${text}`);
    } catch (error) {
      if (!(error instanceof CannotDraw)) throw error;
      this.leaveOut(heading.name, error.message);
    }
  }

  leaveOut(rule: string, reason: string): void {
    this.refusals.set(`${rule}\n${reason}`, { rule, reason });
  }

  /** ESLint may set one rule for several groups of files. It is not left out just because it says nothing about one. */
  get leftOut(): { rule: string; reason: string }[] {
    const isDrawn = (rule: string): boolean => this.rules.some(({ name }) => name === rule);
    return [...this.refusals.values()].filter(
      ({ rule, reason }) => reason !== NEVER_BROKEN || !isDrawn(rule),
    );
  }

  /** For the rule that is being added. It is reported only if the rule is drawn. */
  differs(text: string): void {
    this.pendingDifferences.push(text);
  }
}

/** A config of another tool, once it is loaded. */
export interface ForeignConfig {
  /** The name of the tool, which is also the id of the diagram if "architecture" is taken. */
  readonly tool: string;
  /** Globs for the files that the tool does not read. */
  readonly exclude: readonly string[];
  translate(into: Translation): void;
}

export interface ConfigFormat {
  /** Goes by the shape of what the file exports. */
  recognizes(exported: unknown): boolean;
  /** `file` is absolute. */
  read(exported: unknown, file: string, root: string): Promise<ForeignConfig>;
}
