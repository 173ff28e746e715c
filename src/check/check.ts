import { memoize } from '../core/collections.js';
import { ArchfreezeError } from '../core/error.js';
import type { Warning } from '../core/graph.js';
import type { Finding } from '../core/rule.js';
import { splitLines } from '../core/text.js';
import type { Ledger, StoreChange } from '../freeze/ledger.js';
import type { Project, ProjectOptions } from '../project/project.js';
import { loadRules, type RuleSet, selectRules } from '../project/rule-set.js';
import { prefixInWorkTree } from '../system/git.js';
import { type Assessment, judgeTogether } from './assess.js';
import { Assessor } from './assessor.js';
import { selectFiles } from './file-arguments.js';
import { importWarnings } from './import-warnings.js';
import { orphanWarnings, unusedPatternWarning } from './leftovers.js';
import type { Loosening, LooseningKind, Outcome, ReportedUnknown, RuleOutcome } from './results.js';
import {
  accepts,
  changeFor,
  describeWrite,
  keptAsUnknown,
  type StorePolicy,
  storePolicy,
} from './store-policy.js';

export interface RunOptions {
  /** Judge only what these files, or the files in these folders, do. Paths start from the root. */
  files?: readonly string[];
  /** Run only the rules with these ids. */
  ruleIds?: readonly string[];
  /** Also check each project below the root, with its own config and store. */
  recursive?: boolean;
  /** Make the store equal today's violations. */
  refreeze?: boolean;
  /** With `refreeze`: a comment for the entries that it adds. */
  reason?: string;
  /** Also fail if the rules are looser than at the merge base with this git ref. */
  since?: string;
  /** With `since`: the kinds of loosening that are approved. */
  accept?: readonly LooseningKind[];
}

export interface CheckOptions extends ProjectOptions, RunOptions {}

export interface InternalRunOptions extends RunOptions {
  /** Never write the store. */
  readonly readOnly?: boolean;
  /** Run these instead of the project's. */
  readonly ruleSet?: RuleSet;
}

function refuseContradictions({ refreeze, reason, since, accept, allowStoreUpdate }: CheckOptions): void {
  const refuse = (problem: string, remedy: string): never => {
    throw new ArchfreezeError(problem, remedy);
  };
  if (refreeze && allowStoreUpdate === false)
    refuse(
      '--refreeze writes the store, and --no-allow-store-update forbids that.',
      'Leave one of them out.',
    );
  if (reason !== undefined && !refreeze)
    refuse('--reason is for the entries that --refreeze adds.', 'Add --refreeze.');
  if (reason?.trim() === '')
    refuse('The --reason is empty.', 'Say why the debt is accepted, or leave it out.');
  if (accept?.length && since === undefined)
    refuse('--accept approves what --since finds.', 'Add --since REF.');
  if (refreeze && since !== undefined)
    refuse('--since judges the store that --refreeze is about to change.', 'Run one after the other.');
}

function outcomeOf(
  assessment: Assessment,
  ledger: Ledger,
  policy: StorePolicy,
  only?: ReadonlySet<string>,
): RuleOutcome {
  const { id, rule, context, evaluation, reconciliation, ignored } = assessment;
  const accepted = accepts(assessment, policy);
  const findings = only ? assessment.findings.filter(({ file }) => only.has(file)) : assessment.findings;
  const isFrozen = ({ entry, strict }: Finding): boolean =>
    !strict && (accepted || reconciliation.frozen.has(entry));
  const unfrozen = findings.filter((finding) => !isFrozen(finding));
  const onlyWarns = (finding: Finding): boolean => rule.severity === 'warning' || finding.onlyWarns === true;
  return {
    id,
    description: rule.description,
    storePlace: ledger.placeOf(id),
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
  readonly doubtfulImports: Outcome['doubtfulImports'];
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
  return { assessor, assessments, only, warnings, doubtfulImports: ofImports.counts };
}

/** The gate is about all rules and files, also where the check is not. */
async function runGate(
  project: Project,
  { assessor, assessments }: Judgement,
  { ruleSet, policy, changes }: { ruleSet: RuleSet; policy: StorePolicy; changes: readonly StoreChange[] },
  options: { since: string; accept?: readonly LooseningKind[] },
): Promise<Loosening[]> {
  const all = [...assessments];
  for (const [id, rule] of ruleSet.rules)
    if (!assessments.some((done) => done.id === id)) all.push(await assessor.assess(id, rule));
  const outcomes = all.map((assessment) => outcomeOf(assessment, project.ledger, policy));
  const { findLoosenings } = await import('./since/since.js');
  return findLoosenings(project, { assessments: all, outcomes, changes, history: assessor.history }, options);
}

function sourceLinesOf(project: Project): Outcome['sourceLine'] {
  const { present } = project.graph;
  const linesOf = memoize((file: string) =>
    present.has(file) ? splitLines(project.readText(file) ?? '') : [],
  );
  return (file, line) => linesOf(file)[line - 1];
}

/** Judges the code, asks the gate if `since` is given, and updates the store if both pass. */
export async function runCheck(project: Project, options: InternalRunOptions): Promise<Outcome> {
  const { ledger, config } = project;
  const { refreeze = false, readOnly = false, reason, since, accept } = options;
  const policy = storePolicy(config, refreeze, readOnly);
  const ruleSet = options.ruleSet ?? (await loadRules(project));

  const judgement = await judgeRules(project, ruleSet, policy, options);
  const { assessments, only } = judgement;
  const rules = assessments.map((assessment) => outcomeOf(assessment, ledger, policy, only));
  const changes = assessments.flatMap((assessment) => changeFor(assessment, policy, { only, reason }) ?? []);

  const loosened =
    since === undefined
      ? undefined
      : await runGate(project, judgement, { ruleSet, policy, changes }, { since, accept });

  const keepsFixedEntries = !policy.update && !policy.refreeze && rules.some(({ fixed }) => fixed.length > 0);
  const failsOnStale = keepsFixedEntries && (config.failOnStale ?? false);
  const breaksRule = rules.some((rule) => rule.new.length > 0);
  const ok = !breaksRule && !failsOnStale && !loosened?.some(({ accepted }) => !accepted);

  const written = ok ? changes : [];
  if (written.length > 0) await ledger.commit(written);
  return {
    ok,
    files: only?.size ?? project.graph.files.length,
    refrozen: policy.refreeze,
    rules,
    warnings: judgement.warnings,
    doubtfulImports: judgement.doubtfulImports,
    hasAnyStore: rules.some(({ hasStore }) => hasStore) || ledger.ruleIds().length > 0,
    writes: written.map((change) => describeWrite(change, ledger)),
    failsOnStale,
    loosened,
    repositoryPrefix: prefixInWorkTree(project.root),
    sourceLine: sourceLinesOf(project),
  };
}

export function splitOptions(options: CheckOptions): [ProjectOptions, RunOptions] {
  refuseContradictions(options);
  const { files, ruleIds, recursive, refreeze, reason, since, accept, ...projectOptions } = options;
  return [projectOptions, { files, ruleIds, recursive, refreeze, reason, since, accept }];
}
