// The gate (`--since REF`) fails a change that makes the rules looser than they were at the merge base with REF.
//
// Say that a branch adds the import web/cart.ts -> db/pool.ts, and the arrow "Web --> Db" to let it pass. The gate
// finds that in two ways:
//   1. It compares the old rules with the new ones, and sees that Web may now use Db.
//   2. It runs the old rules on today's code, and sees a violation that today's check does not report.
//
// The first way catches an arrow that no import uses yet. The second catches whatever hides a violation, such as a
// changed alias. In this folder, "former", "then" and "before" all mean "at the merge base".
import { groupBy } from '../../core/collections.js';
import { ArchfreezeError, isArchfreezeError } from '../../core/error.js';
import { count, listSome } from '../../core/text.js';
import { type IgnorePattern, readIgnorePatterns } from '../../freeze/ignore-patterns.js';
import type { StoreChange } from '../../freeze/store-set.js';
import type { Project } from '../../project/project.js';
import { isDiagramRule } from '../../rules/diagram/diagram-rule.js';
import type { Assessment } from '../assess.js';
import { Follower } from '../follower.js';
import type { History } from '../history.js';
import { type Loosening, LOOSENING_KINDS, type LooseningKind, type RuleOutcome } from '../results.js';
import { Baseline } from './baseline.js';
import { looserSettings } from './config-changes.js';
import { followConfigRule } from './config-rule-changes.js';
import { followDiagram } from './diagram-rule-changes.js';
import { type Configs, loadConfigs, unchangedConfigs } from './former-config.js';
import { formerGraph } from './former-graph.js';
import { formerRoot } from './former-root.js';
import { formerEntries, formerRules } from './former-rules.js';
import { findMergeBase } from './merge-base.js';
import type { RuleChange } from './rule-change.js';
import { edgeOf, type HiddenViolation, hiddenViolationsOf } from './hidden-violations.js';
import { entriesGained } from './store-changes.js';

/** What today's check has found, for all rules and files. */
export interface Today {
  readonly assessments: readonly Assessment[];
  readonly outcomes: readonly RuleOutcome[];
  readonly changes: readonly StoreChange[];
  readonly history: History;
}

type Found = Omit<Loosening, 'accepted'>;

const LET_THROUGH_BY: Record<LooseningKind, string> = {
  store: 'The store covers',
  diagram: 'The diagram lets through',
  ignore: 'The ignore patterns hide',
  config: 'The config, or the settings for resolving imports, hide',
};

class Gate {
  readonly found: Found[] = [];

  constructor(
    private readonly project: Project,
    private readonly today: Today,
    private readonly accept: readonly LooseningKind[],
  ) {}

  async compareWith(ref: string): Promise<void> {
    const { project } = this;
    const base = findMergeBase(project.root, ref);
    const root = await this.attempt('config', () => formerRoot(project, base));
    if (root === undefined) return;
    const baseline = new Baseline(project, base, root);
    const configs = await this.compareSettings(baseline);
    const settings = { ...configs.before, ...project.overrides };

    const ignorePatterns = await this.attempt('ignore', () => readIgnorePatterns(baseline.readText));
    this.compareIgnorePatterns(ignorePatterns ?? []);
    const changes = await this.compareRules(baseline, configs);
    const follower = new Follower(project, this.today.history, {
      top: base.top,
      id: base.commit,
      code: baseline.code,
    });
    const entriesThen = async (id: string): Promise<readonly string[]> =>
      (await this.attempt('store', () => formerEntries(project, baseline, settings, id))) ?? [];

    const hidden: HiddenViolation[] = [];
    for (const change of changes) {
      const filters = {
        ignorePatterns: ignorePatterns ?? [],
        stored: await entriesThen(change.id),
        matcher: settings.lineMatcher,
        follower,
      };
      for (const violation of await hiddenViolationsOf(change, filters, this.today.outcomes))
        hidden.push(violation);
    }
    const objections =
      changes.length > 0 ? new Set(hidden.map(({ finding }) => edgeOf(finding.entry))) : undefined;
    const formerIdOf = (id: string): string =>
      changes.find(({ successor }) => successor?.id === id)?.id ?? id;
    await this.compareStores(formerIdOf, entriesThen, objections, follower);
    this.reportHiddenViolations(hidden);
  }

  /**
   * Reads something of the merge base. If that fails, the check exits with 2, unless this kind of change is accepted.
   */
  private async attempt<T>(kind: LooseningKind, read: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await read();
    } catch (error) {
      if (!isArchfreezeError(error)) throw error;
      const place = error.file === undefined ? undefined : { file: error.file, line: error.line };
      const message = `This cannot be compared with the merge base. There: ${error.problem}`;
      if (!this.accept.includes(kind)) {
        const remedy = `Have a lead review the change, and approve it with --accept ${kind}.`;
        throw new ArchfreezeError(message, remedy, place);
      }
      const file = error.file ?? '.';
      if (!this.found.some((known) => known.file === file && known.message === message))
        this.found.push({ kind, message, file });
      return undefined;
    }
  }

  private async compareSettings(baseline: Baseline): Promise<Configs> {
    const { project } = this;
    const configs =
      (await this.attempt('config', () => loadConfigs(project, baseline))) ?? unchangedConfigs(project);
    for (const message of looserSettings(configs, project.graph.present))
      this.found.push({ kind: 'config', message, file: configs.file });
    return configs;
  }

  private compareIgnorePatterns(before: readonly IgnorePattern[]): void {
    const known = new Set(before.map(({ expression }) => String(expression)));
    for (const { expression, text, file, line } of readIgnorePatterns(this.project.readText)) {
      if (!known.has(String(expression)))
        this.found.push({ kind: 'ignore', message: `The ignore pattern "${text}" is new.`, file, line });
    }
  }

  private async compareRules(baseline: Baseline, configs: Configs): Promise<RuleChange[]> {
    const { project } = this;
    const fileConfig = configs.before;
    const graph = await this.attempt('config', () =>
      formerGraph(project, baseline, { ...fileConfig, ...project.overrides }),
    );
    const former = project.withFileConfig(fileConfig, graph ?? project.graph);
    const assessments = new Map(this.today.assessments.map((assessment) => [assessment.id, assessment]));
    const sides = { project, baseline, configs, former, assessments };
    const rules = await this.attempt('diagram', () => {
      // This throws for a diagram that may have been there without git knowing.
      for (const { evaluation } of assessments.values())
        for (const file of evaluation.inputs ?? []) baseline.readText(file);
      return formerRules(project, baseline, fileConfig);
    });

    const ids = new Set(rules?.keys());
    const changes: RuleChange[] = [];
    for (const [id, rule] of rules ?? []) {
      const kind = isDiagramRule(rule) ? 'diagram' : 'config';
      const change = await this.attempt(kind, () =>
        isDiagramRule(rule) ? followDiagram(id, rule, ids, sides) : followConfigRule(id, rule, ids, sides),
      );
      if (!change) continue;
      changes.push(change);
      const drawn = change.successor?.rule ?? rule;
      const file = isDiagramRule(drawn) ? drawn.diagramFile : configs.file;
      for (const { message, place } of change.looser)
        this.found.push({ kind, message, file: place?.file ?? file, line: place?.line });
    }
    return changes;
  }

  private async compareStores(
    formerIdOf: (id: string) => string,
    entriesThen: (id: string) => Promise<readonly string[]>,
    objections: ReadonlySet<string> | undefined,
    follower: Follower,
  ): Promise<void> {
    const { storeSet, configFile = '.' } = this.project;
    const { assessments, changes } = this.today;
    if (storeSet.folder === undefined) {
      const message = 'A custom store is not in git, so it may have gained entries unseen.';
      this.found.push({ kind: 'store', message, file: configFile });
      return;
    }
    for (const id of new Set([...assessments.map((one) => one.id), ...storeSet.ruleIds()])) {
      const assessment = assessments.find((one) => one.id === id);
      const stored = assessment ? assessment.stored : await storeSet.read(id).catch(() => undefined);
      const now = stored?.entries ?? changes.find(({ ruleId }) => ruleId === id)?.entries ?? [];
      if (now.length === 0) continue;
      const formerId = formerIdOf(id);
      const sides = { formerId, then: await entriesThen(formerId), now, assessment };
      const message = await entriesGained(sides, objections, follower);
      if (message) this.found.push({ kind: 'store', message, file: storeSet.placeOf(id) });
    }
  }

  /**
   * A looser store, diagram or ignore file has been reported already, so the violations that it hides are not
   * repeated.
   */
  private reportHiddenViolations(hidden: readonly HiddenViolation[]): void {
    for (const [kind, some] of groupBy(hidden, (violation) => violation.kind)) {
      if (kind !== 'config' && this.found.some((known) => known.kind === kind)) continue;
      const entries = [...new Set(some.map(({ finding }) => finding.entry))];
      const { file, line } = some[0]!.finding;
      const message = `${LET_THROUGH_BY[kind]} ${count(entries.length, 'violation')} that the merge base would report: ${listSome(entries, 10)}`;
      this.found.push({ kind, message, file, line });
    }
  }
}

export async function findLoosenings(
  project: Project,
  today: Today,
  { since, accept = [] }: { since: string; accept?: readonly LooseningKind[] },
): Promise<Loosening[]> {
  const gate = new Gate(project, today, accept);
  await gate.compareWith(since);
  const inOrder = LOOSENING_KINDS.flatMap((kind) => gate.found.filter((found) => found.kind === kind));
  return inOrder.map((loosening) => ({ ...loosening, accepted: accept.includes(loosening.kind) }));
}
