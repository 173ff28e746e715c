// The base class of all public rules. It has the methods that can end any rule, such as `because()` and `check()`.
import { ArchfreezeError } from '../core/error.js';
import type { Evaluation, Rule, RuleContext, RuleSettings, Violation } from '../core/rule.js';
import { WordedFinding } from './worded-finding.js';

export interface RuleCheckOptions {
  /** Default: the nearest folder upward that has a config file or `diagrams/*.{puml,mmd}`. */
  root?: string;
  /** Whether to keep what this process has read of the project, as far as that has not changed. Default on. */
  reuseProject?: boolean;
}

/** Rules know nothing of projects or stores, so the library hands each one the way to run it. */
export type Runner = (rule: Rule, options: RuleCheckOptions) => Promise<void>;

interface Adjustments {
  readonly description?: string;
  readonly reason?: string;
  readonly severity?: 'warning';
  readonly settings?: Partial<RuleSettings>;
  readonly format?: (violation: Violation) => string;
}

/** A finished rule: put it under `rules` in the config, or `check()` it in a test. Methods return a changed copy. */
export abstract class ArchRule {
  private readonly adjustments: Adjustments = {};

  /** @internal Only a rule that no user gets hold of has no runner. */
  constructor(private readonly runner?: Runner) {}

  /** @internal */
  protected abstract describe(): string;
  /** @internal */
  protected abstract find(context: RuleContext): Evaluation | Promise<Evaluation>;

  /** @internal Whether its findings say enough without the rule's description. */
  protected get explainsItself(): boolean {
    return false;
  }

  /** The rule in words. */
  get description(): string {
    return this.adjustments.description ?? this.describe();
  }

  /** @internal */
  get severity(): Rule['severity'] {
    return this.adjustments.severity;
  }

  /** @internal */
  get settings(): Rule['settings'] {
    return this.adjustments.settings;
  }

  /** @internal */
  get definition(): Rule['definition'] {
    return undefined;
  }

  /**
   * Adds a reason to the message of each violation.
   * @example because('the domain also runs in batch jobs')
   */
  because(reason: string): this {
    return this.adjusted({ reason });
  }

  /**
   * Replaces the rule's description.
   * @example as('the domain stays pure')
   */
  as(description: string): this {
    return this.adjusted({ description });
  }

  /** Makes the rule report its violations without failing the check. */
  asWarning(): this {
    return this.adjusted({ severity: 'warning' });
  }

  /**
   * Lets the rule have no subjects, which is otherwise an error.
   * @example allowEmptyShould()
   */
  allowEmptyShould(allowEmpty = true): this {
    return this.adjusted({ settings: { ...this.settings, allowEmpty } });
  }

  /** Judges test files too, whatever the config says. */
  includingTests(): this {
    return this.adjusted({ settings: { ...this.settings, tests: 'check' } });
  }

  /** Leaves type-only imports out, whatever the config says. */
  ignoringTypeImports(): this {
    return this.adjusted({ settings: { ...this.settings, typeOnly: 'skip' } });
  }

  /**
   * Lets your function write the message of each violation. Entries in the store do not change.
   * @example formattedBy(({ message }) => `${message}. Ask the platform team.`)
   */
  formattedBy(format: (violation: Violation) => string): this {
    return this.adjusted({ format });
  }

  /**
   * Rejects with a readable error if the code breaks the rule. Nothing is frozen; see `freeze`.
   * @example check({ root: 'packages/api' })
   */
  check(options: RuleCheckOptions = {}): Promise<void> {
    return this.runner!(this, options);
  }

  /** @internal */
  async evaluate(context: RuleContext): Promise<Evaluation> {
    const evaluation = await this.find(context);
    const { description, reason, format } = this.adjustments;
    if (this.explainsItself && (description ?? reason ?? format) === undefined) return evaluation;
    const wording = { rule: context.ruleId, description: this.description, reason, format };
    return {
      ...evaluation,
      findings: evaluation.findings.map((finding) => new WordedFinding(finding, wording)),
    };
  }

  /** @internal */
  protected copyWith(fields: object): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this) as object) as this, this, fields);
  }

  private adjusted(changes: Adjustments): this {
    return this.copyWith({ adjustments: { ...this.adjustments, ...changes } });
  }
}

/** @internal */
export function aboutNothing({ ruleId }: RuleContext, cause: string): ArchfreezeError {
  const remedy = 'Fix its patterns or names, or add .allowEmptyShould() if the code is yet to come.';
  return new ArchfreezeError(`The rule "${ruleId}" is about nothing: ${cause}.`, remedy);
}
