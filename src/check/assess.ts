// Runs one rule, and sorts its violations into ignored, frozen and new ones. It also sorts the store's other entries
// into fixed and unknown ones.
import { compareText } from '../core/collections.js';
import { blame, isArchfreezeError } from '../core/error.js';
import type { Warning } from '../core/graph.js';
import type { Evaluation, Finding, Rule, RuleContext } from '../core/rule.js';
import { findIgnored, type IgnorePattern } from '../freeze/ignore-patterns.js';
import { matchStore, reconcile, type Reconciliation } from '../freeze/reconcile.js';
import type { StoreContent } from '../freeze/store-text.js';
import type { Project } from '../project/project.js';
import { type Follower, placesOf } from './follower.js';
import { requireTargets } from './moved-targets.js';
import { type Evidence, Verdicts } from './verdict/verdict.js';

export interface Assessment {
  readonly id: string;
  readonly rule: Rule;
  readonly context: RuleContext;
  readonly evaluation: Evaluation;
  /** The violations that are not ignored. An entry that occurs in several places has one, for its first place. */
  readonly findings: readonly Finding[];
  readonly ignored: readonly Finding[];
  readonly stored: StoreContent | undefined;
  readonly reconciliation: Reconciliation;
  /** For a new violation that looks like moved debt, the sentence that says why it is not. The key is its entry. */
  readonly hints: ReadonlyMap<string, string>;
  readonly warnings: readonly Warning[];
}

export interface AssessOptions extends Pick<Evidence, 'blindSpots' | 'history' | 'only' | 'standIn'> {
  readonly ignorePatterns: readonly IgnorePattern[];
  readonly usedPatterns: Set<IgnorePattern>;
  readonly stored: StoreContent | undefined;
  readonly follower: Follower;
}

/** Where findings share an entry, one that fails goes before one that warns, and then a strict one before a plain one. */
function weightOf({ onlyWarns, strict }: Finding): number {
  return (onlyWarns ? 0 : 2) + (strict ? 1 : 0);
}

/** In the order of their places. Of the weightiest findings of each entry, the first. */
export function firstOfEachEntry(findings: readonly Finding[]): Finding[] {
  const sorted = findings.toSorted(
    (a, b) =>
      compareText(a.file, b.file) || a.line - b.line || a.column - b.column || compareText(a.entry, b.entry),
  );
  const chosen = new Map<string, Finding>();
  for (const finding of sorted) {
    const rival = chosen.get(finding.entry);
    if (!rival || weightOf(finding) > weightOf(rival)) chosen.set(finding.entry, finding);
  }
  return [...chosen.values()];
}

/** Lets the rules that go file by file share one pass over the code. Each then finds its results ready. */
export async function judgeTogether(
  project: Project,
  rules: readonly (readonly [string, Rule])[],
): Promise<void> {
  const contexts = rules
    .filter(([, rule]) => rule.fileJob !== undefined)
    .map(([id, rule]) => [rule, project.contextFor(id, rule.settings)] as const);
  const jobs = contexts.flatMap(([rule, context]) => rule.fileJob!(context) ?? []);
  try {
    if (jobs.length > 1) await (await contexts[0]![1].results()).perFile(jobs);
  } catch (error) {
    // Run on its own, the rule that failed gets the blame.
    if (isArchfreezeError(error)) throw error;
  }
}

export async function evaluateRule(rule: Rule, context: RuleContext): Promise<Evaluation> {
  try {
    return await rule.evaluate(context);
  } catch (error) {
    const [culprit, remedy] =
      (error as Error | null)?.name === 'CompilerFailure'
        ? [`For the rule "${context.ruleId}", the compiler`, 'That is no fault of the rule.']
        : [`The rule "${context.ruleId}"`, 'Fix its predicates and conditions.'];
    throw blame(error, culprit, `${remedy} The store is as it was. ARCHFREEZE_DEBUG=1 shows where.`);
  }
}

/** An evaluation from the cache lacks what it takes to explain a lost entry. */
async function withEvidence(evaluation: Evaluation, entries: readonly string[]): Promise<Evaluation> {
  if (!evaluation.evidence) return evaluation;
  const found = new Set(evaluation.findings.map(({ entry }) => entry));
  if (entries.every((entry) => found.has(entry))) return evaluation;
  const { restsOn, declares } = await evaluation.evidence();
  return { ...evaluation, restsOn, declares };
}

/** By violation, the entries in which an earlier release named the same use by another of its possible targets. */
function formerEntriesOf(
  fresh: readonly string[],
  findings: readonly Finding[],
  lost: readonly string[],
): Map<string, string[]> {
  const [isFresh, isLost] = [new Set(fresh), new Set(lost)];
  const candidates = findings.filter(({ entry, formerEntries }) => formerEntries && isFresh.has(entry));
  const origins = candidates.map(
    ({ entry, formerEntries }) => [entry, formerEntries!.filter((one) => isLost.has(one))] as const,
  );
  return new Map(origins.filter(([, entries]) => entries.length > 0));
}

export async function assess(
  project: Project,
  id: string,
  rule: Rule,
  options: AssessOptions,
): Promise<Assessment> {
  const { stored, history } = options;
  const context = project.contextFor(id, rule.settings);
  const evaluation = await withEvidence(await evaluateRule(rule, context), stored?.entries ?? []);
  const all = firstOfEachEntry(evaluation.findings);
  const ignored = findIgnored(
    all.map(({ entry }) => entry),
    options.ignorePatterns,
    options.usedPatterns,
  );
  const findings = ignored.size > 0 ? all.filter(({ entry }) => !ignored.has(entry)) : all;
  const entries = stored?.entries ?? [];
  let hints: Assessment['hints'] = new Map();
  const matching = await matchStore({
    actual: findings.map(({ entry }) => entry),
    stored: entries,
    matcher: project.config.lineMatcher,
    async findMoves(fresh, lost) {
      const question = { fresh: placesOf(fresh, findings), stored: entries, lost, evaluation };
      const found = await options.follower.follow(id, question);
      hints = found.hints;
      return new Map([...found.origins, ...formerEntriesOf(fresh, evaluation.findings, lost)]);
    },
  });
  requireTargets(id, rule, context, matching.unmatched, history);
  const verdicts = new Verdicts({ ...options, project, rule, context, evaluation }, matching.unmatched);
  const hasNew = findings.length > matching.frozen.size;
  const untraced = hasNew ? verdicts.goneFiles().find((file) => !history.renames([]).has(file)) : undefined;
  return {
    id,
    rule,
    context,
    evaluation,
    findings,
    ignored: all.filter(({ entry }) => ignored.has(entry)),
    stored,
    reconciliation: reconcile(matching, verdicts),
    hints,
    warnings: [
      ...(evaluation.warnings ?? []),
      ...(untraced === undefined ? [] : history.excuseFor(untraced)),
    ],
  };
}
