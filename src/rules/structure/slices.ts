// The words and the checks of `slices()`, a rule on sibling folders such as features.
import { lazy, memoize } from '../../core/collections.js';
import { ArchfreezeError } from '../../core/error.js';
import { compilePattern, type Pattern } from '../../core/pattern.js';
import { phrase, type RuleDefinition } from '../../core/phrase.js';
import type { Evaluation, Finding, RuleContext } from '../../core/rule.js';
import { aboutNothing, ArchRule, type Runner } from '../arch-rule.js';
import { forEachCrossing } from '../crossings.js';
import { withoutOnlyNamed } from '../../core/graph.js';
import { cycleFindings, type Step } from './cycles.js';
import { type Exception, exceptionOf, importFindings, whileImported, without } from './imports.js';

/** @internal */
export function slicePattern(text: string): Pattern {
  const pattern = compilePattern(text);
  if (text.includes('(*')) return pattern;
  const remedy = 'Mark the part that names a slice with (*), as in src/features/(*)/**.';
  throw new ArchfreezeError(`"${text}" does not say where one slice ends and the next begins.`, remedy);
}

interface Demand {
  readonly description: string;
  findings(steps: readonly Step[]): Finding[];
}

const FREE_OF_CYCLES: Demand = {
  description: 'be free of cycles',
  findings: (steps) => cycleFindings(steps, ({ from, to }) => `${from} uses ${to} within a cycle`),
};

const INDEPENDENT: Demand = {
  description: 'not depend on each other',
  findings: (steps) =>
    steps.flatMap(({ from, to, dependency }) => {
      const message = `Slice ${from} may not use slice ${to}`;
      return importFindings(dependency, { message, group: message });
    }),
};

/** A rule on the imports between slices. */
class SlicesRule extends ArchRule {
  private readonly exceptions: readonly Exception[] = [];

  /** @internal */
  constructor(
    private readonly pattern: Pattern,
    private readonly demand: Demand,
    runner: Runner,
  ) {
    super(runner);
  }

  /**
   * Leaves out the imports from what matches one pattern to what matches the other.
   * @example ignoreDependency('src/web/health.ts', '..data..')
   */
  ignoreDependency(from: string, to: string): this {
    return this.copyWith({ exceptions: [...this.exceptions, exceptionOf(from, to)] });
  }

  /** @internal */
  override get definition(): RuleDefinition {
    const patterns = [this.pattern, ...this.exceptions.flat()].map(({ text }) => text);
    const demand = this.demand.description;
    return { type: 'structure', demand, whole: phrase(demand, ...patterns), patterns };
  }

  /** @internal */
  protected describe(): string {
    return `slices matching ${this.pattern.text} should ${this.demand.description}`;
  }

  /** @internal */
  protected find(context: RuleContext): Evaluation {
    const sliceOf = memoize((file: string) => this.pattern.match(file) ?? '');
    if (!context.settings.allowEmpty && !context.files.some(sliceOf)) {
      throw aboutNothing(context, `no file matches ${this.pattern.text}`);
    }
    const steps: Step[] = [];
    const counted =
      this.demand === FREE_OF_CYCLES ? withoutOnlyNamed(context.dependencies) : context.dependencies;
    forEachCrossing(without(this.exceptions, counted), sliceOf, (dependency, from, to) => {
      if (from && to) steps.push({ from, to, dependency });
    });
    const findings = this.demand.findings(steps);
    const componentOf = (file: string): string | undefined => sliceOf(file) || undefined;
    if (this.demand !== FREE_OF_CYCLES) return { findings, componentOf };
    // The way back may start in any file of a slice, also in one that is not checked out.
    const sliced = lazy(() => [
      ...context.files.filter(sliceOf),
      ...[...context.graph.away.keys()].filter((path) => sliceOf(`${path}/file.ts`)),
    ]);
    return { findings, componentOf, restsOn: whileImported(context.dependencies, sliced) };
  }
}

interface SlicesShould {
  /** No slice leads back to itself through others. */
  beFreeOfCycles(): SlicesRule;
  /** No slice imports another. */
  notDependOnEachOther(): SlicesRule;
}

export interface Slices {
  /**
   * Makes one slice for each text that `(*)` matches. The pattern may also be an identifier such as
   * `..features.(*)..`.
   * @example matching('src/features/(*)')
   */
  matching(pattern: string): {
    /** Goes on to say what the slices must do. */
    should(): SlicesShould;
  };
}

/** @internal */
export function slicesRunBy(runner: Runner): Slices {
  return {
    matching(text) {
      const pattern = slicePattern(text);
      return {
        should: () => ({
          beFreeOfCycles: () => new SlicesRule(pattern, FREE_OF_CYCLES, runner),
          notDependOnEachOther: () => new SlicesRule(pattern, INDEPENDENT, runner),
        }),
      };
    },
  };
}
