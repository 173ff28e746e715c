// Runs one check of one project. Start reading at `runCheck`, at the end of this file.
import { memoize } from '../core/collections.js';
import type { Warning } from '../core/graph.js';
import type { Finding } from '../core/rule.js';
import { splitLines } from '../core/text.js';
import type { StoreSet, StoreChange } from '../freeze/store-set.js';
import type { Project } from '../project/project.js';
import { loadRules, type RuleSet, selectRules } from '../project/rule-set.js';
import { prefixInWorkTree } from '../system/git.js';
import { type Assessment, judgeTogether } from './assess.js';
import { Assessor } from './assessor.js';
import { selectFiles } from './file-arguments.js';
import { importWarnings } from './import-warnings.js';
import { orphanWarnings, unusedPatternWarning } from './leftovers.js';
import type { InternalRunOptions } from './options.js';
import type { Loosening, Outcome, ReportedUnknown, RuleOutcome, StoreWrite } from './results.js';
import {
  freezesAll,
  changeFor,
  describeWrite,
  keptAsUnknown,
  type StorePolicy,
  storePolicy,
} from './store-policy.js';

function outcomeOf(
  assessment: Assessment,
  storeSet: StoreSet,
  policy: StorePolicy,
  only?: ReadonlySet<string>,
): RuleOutcome {
  const { id, rule, context, evaluation, reconciliation, ignored } = assessment;
  const accepted = freezesAll(assessment, policy);
  const findings = only ? assessment.findings.filter(({ file }) => only.has(file)) : assessment.findings;
  const isFrozen = ({ entry, strict }: Finding): boolean =>
    !strict && (accepted || reconciliation.frozen.has(entry));
  const unfrozen = findings.filter((finding) => !isFrozen(finding));
  const onlyWarns = (finding: Finding): boolean => rule.severity === 'warning' || finding.onlyWarns === true;
  return {
    id,
    description: rule.description,
    storePlace: storeSet.placeOf(id),
    hasStore: assessment.stored !== undefined,
    new: unfrozen.filter((finding) => !onlyWarns(finding)),
    warned: unfrozen.filter(onlyWarns),
    frozen: findings.filter(isFrozen),
    ignored,
    fixed: reconciliation.fixed,
    unknown: keptAsUnknown(assessment, policy).filter(
      (one): one is ReportedUnknown => one.reason !== 'not-asked',
    ),
    hints: assessment.hints,
    context,
    evaluation,
  };
}

function leftoverWarnings(
  project: Project,
  { rules }: RuleSet,
  { ignorePatterns, usedPatterns }: Assessor,
): Warning[] {
  const unused = ignorePatterns.filter((pattern) => !usedPatterns.has(pattern));
  return [...unused.map(unusedPatternWarning), ...orphanWarnings(project, new Set(rules.keys()))];
}

/** What a run has found, before the gate is asked and before anything is written. */
interface Judgement {
  readonly assessor: Assessor;
  readonly assessments: readonly Assessment[];
  /** The files that the run was asked about, if not all. */
  readonly only?: ReadonlySet<string>;
  readonly warnings: readonly Warning[];
  readonly importWarningCounts: Outcome['importWarningCounts'];
}

async function judgeRules(
  project: Project,
  ruleSet: RuleSet,
  policy: StorePolicy,
  options: InternalRunOptions,
): Promise<Judgement> {
  const chosen = selectRules(ruleSet.rules, options.ruleIds);
  const ofArguments: Warning[] = [];
  const only = options.files?.length ? selectFiles(project, options.files, ofArguments) : undefined;
  const assessor = await Assessor.start(project, { policy, only, standIns: ruleSet.standIns });
  await judgeTogether(project, chosen);
  const assessments: Assessment[] = [];
  for (const [id, rule] of chosen) assessments.push(await assessor.assess(id, rule));

  const ofImports = importWarnings(project, assessor.blindSpots, assessments, only);
  const hasAllRules = chosen.length === ruleSet.rules.size && !options.ruleSet && !project.overrides.diagrams;
  const warnings = ruleSet.warnings.concat(
    ofArguments,
    assessments.flatMap((assessment) => assessment.warnings),
    ofImports.warnings,
    hasAllRules ? leftoverWarnings(project, ruleSet, assessor) : [],
  );
  return { assessor, assessments, only, warnings, importWarningCounts: ofImports.counts };
}

/** The gate covers all rules and files, so it first runs the rules that `--rule` has left out. */
async function runGate(
  project: Project,
  { assessor, assessments }: Judgement,
  { ruleSet, policy, changes }: { ruleSet: RuleSet; policy: StorePolicy; changes: readonly StoreChange[] },
  { since, accept }: InternalRunOptions,
): Promise<Loosening[] | undefined> {
  if (since === undefined) return undefined;
  const all = [...assessments];
  for (const [id, rule] of ruleSet.rules)
    if (!assessments.some((done) => done.id === id)) all.push(await assessor.assess(id, rule));
  const outcomes = all.map((assessment) => outcomeOf(assessment, project.storeSet, policy));
  const { findLoosenings } = await import('./since/since.js');
  return findLoosenings(
    project,
    { assessments: all, outcomes, changes, history: assessor.history },
    { since, accept },
  );
}

function sourceLinesOf(project: Project): Outcome['sourceLine'] {
  const { present } = project.graph;
  const linesOf = memoize((file: string) =>
    present.has(file) ? splitLines(project.readText(file) ?? '') : [],
  );
  return (file, line) => linesOf(file)[line - 1];
}

/** Whether the check passes. Fixed entries fail it only under --fail-on-stale, and only if this run may not remove them. */
function decide(
  rules: readonly RuleOutcome[],
  loosened: readonly Loosening[] | undefined,
  policy: StorePolicy,
  { failOnStale = false }: Project['config'],
): Pick<Outcome, 'ok' | 'failsOnStale'> {
  const keepsFixedEntries = !policy.update && !policy.refreeze && rules.some(({ fixed }) => fixed.length > 0);
  const failsOnStale = keepsFixedEntries && failOnStale;
  const breaksRule = rules.some((rule) => rule.new.length > 0);
  const isLooser = loosened?.some(({ accepted }) => !accepted) ?? false;
  return { ok: !breaksRule && !failsOnStale && !isLooser, failsOnStale };
}

async function writeStores(storeSet: StoreSet, changes: readonly StoreChange[]): Promise<StoreWrite[]> {
  if (changes.length > 0) await storeSet.commit(changes);
  return changes.map((change) => describeWrite(change, storeSet));
}

export async function runCheck(project: Project, options: InternalRunOptions): Promise<Outcome> {
  const { storeSet, config } = project;
  const { refreeze = false, readOnly = false, reason } = options;
  const policy = storePolicy(config, refreeze, readOnly);

  // 1. Run the rules, and sort their violations into new and frozen ones.
  const ruleSet = options.ruleSet ?? (await loadRules(project));
  const judgement = await judgeRules(project, ruleSet, policy, options);
  const { assessments, only } = judgement;
  const rules = assessments.map((assessment) => outcomeOf(assessment, storeSet, policy, only));

  // 2. Work out how the stores would change.
  const changes = assessments.flatMap((assessment) => changeFor(assessment, policy, { only, reason }) ?? []);

  // 3. With --since, find out whether the rules have become looser.
  const loosened = await runGate(project, judgement, { ruleSet, policy, changes }, options);

  // 4. Write the stores, but only if the check passes.
  const { ok, failsOnStale } = decide(rules, loosened, policy, config);
  const writes = ok ? await writeStores(storeSet, changes) : [];

  return {
    ok,
    files: only?.size ?? project.graph.files.length,
    refrozen: policy.refreeze,
    rules,
    warnings: judgement.warnings,
    importWarningCounts: judgement.importWarningCounts,
    hasAnyStore: rules.some(({ hasStore }) => hasStore) || storeSet.ruleIds().length > 0,
    writes,
    failsOnStale,
    loosened,
    repositoryPrefix: prefixInWorkTree(project.root),
    sourceLine: sourceLinesOf(project),
  };
}
