// Applies a rule's `because()` and `formattedBy()` to the message of a finding.
import type { Finding, Violation } from '../core/rule.js';

export interface RuleWording {
  readonly rule: string;
  readonly description: string;
  readonly reason?: string;
  readonly format?: (violation: Violation) => string;
}

/** A finding with its rule's reason and format. It has getters, since most findings are frozen and never shown. */
export class WordedFinding implements Finding {
  readonly entry: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly group?: string;
  readonly strict?: boolean;
  readonly onlyWarns?: boolean;
  private readonly formatted?: string;

  constructor(
    private readonly plain: Finding,
    private readonly wording: RuleWording,
  ) {
    const { entry, file, line, column } = plain;
    this.entry = entry;
    this.file = file;
    this.line = line;
    this.column = column;
    this.group = plain.group;
    this.strict = plain.strict;
    this.onlyWarns = plain.onlyWarns;
    // The user's function runs here and not in a getter, so that an error in it comes before the store is written.
    const { rule, format } = wording;
    if (format) this.formatted = String(format({ rule, entry, message: this.message, file, line, column }));
  }

  get message(): string {
    const { reason } = this.wording;
    return (
      this.formatted ??
      (reason === undefined ? this.plain.message : `${this.plain.message}, because ${reason}`)
    );
  }

  get formerEntries(): readonly string[] | undefined {
    return this.plain.formerEntries;
  }

  get remedy(): string | undefined {
    return this.plain.remedy;
  }

  get widerRemedy(): string | undefined {
    return this.plain.widerRemedy;
  }

  get details(): string[] {
    return [...(this.plain.details ?? []), `Rule: ${this.wording.description}`];
  }
}
