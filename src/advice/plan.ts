// Finds the few steps that clear the most entries. Each is tried on the graph that the steps before it have left.
import { compareText } from '../core/collections.js';
import type { Dependency } from '../core/graph.js';
import { count } from '../core/text.js';
import { CodeTable } from '../graph/outline/code-table.js';
import { codeOnDisk } from '../project/code-table.js';
import type { Project } from '../project/project.js';
import { isDiagramRule, type DiagramRule } from '../rules/diagram/diagram-rule.js';
import type { Rule } from '../core/rule.js';
import { proposeCuts } from './cycle-steps.js';
import { proposeImportType, proposeOtherImports } from './import-steps.js';
import { Layout } from './layout.js';
import { proposeDeclarationMoves, proposeFileMove } from './move-steps.js';
import { ImportDebt, type Situation } from './proposals.js';
import { type Proposal, type RuleEntry, type Step, STEP_KINDS } from './step.js';
import { Trial } from './trial.js';

const MOST_STEPS = 5;
/** Each trial judges all imports against all diagrams, so a large project gets fewer trials. */
const MOST_TRIALS = 15;
const FEWEST_TRIALS = 6;
const IMPORTS_IN_ALL_TRIALS = 1_000_000;
/** Only the files with the most entries are parsed. */
const MOST_TARGETS = 30;
const MOST_IMPORTERS = 100;

/** The kinds that need files to be parsed come last, and leave out the files that have too few entries to make the list. */
function proposalsIn(situation: Situation, mostSteps: number): Proposal[] {
  const { trial, debt } = situation;
  const targets = debt.busiest('target', MOST_TARGETS);
  const importers = debt.busiest('file', MOST_IMPORTERS);
  const proposals = [...new Set([...targets, ...importers])].flatMap((file) =>
    proposeFileMove(file, situation),
  );
  const lastOnTheList = (): Proposal | undefined => proposals.sort(byPromise)[mostSteps - 1];
  const mayMakeTheList = (kind: Step['kind'], file: string, imports: readonly Dependency[]): boolean => {
    const last = lastOnTheList();
    return !last || byPromise({ kind, action: file, estimate: debt.countOf(imports) }, last) < 0;
  };
  for (const file of importers) {
    if (mayMakeTheList('import-type', file, trial.importsOf(file)))
      proposals.push(...proposeImportType(file, situation));
    if (mayMakeTheList('change-import', file, trial.importsOf(file)))
      proposals.push(...proposeOtherImports(file, situation));
  }
  for (const file of targets)
    if (mayMakeTheList('move-declaration', file, trial.importsInto(file)))
      proposals.push(...proposeDeclarationMoves(file, situation));
  return proposals;
}

type Ranked = Pick<Proposal, 'kind' | 'action' | 'estimate'>;

function byPromise(a: Ranked, b: Ranked): number {
  return (
    b.estimate - a.estimate ||
    STEP_KINDS.indexOf(a.kind) - STEP_KINDS.indexOf(b.kind) ||
    compareText(a.action, b.action)
  );
}

/** Whether an earlier step has changed the code that a proposal was made for. */
function clashes(proposal: Proposal, { file, change }: Proposal): boolean {
  const { newFile, removed, added } = proposal.change;
  const mentions = (imports: Proposal['change']['added'], path: string | undefined): boolean =>
    imports.some(({ from, to }) => from === path || to === path);
  const gone = new Set(change.removed);
  return (
    (newFile !== undefined &&
      (newFile.path === change.newFile?.path ||
        mentions(change.added, newFile.source) ||
        mentions(change.removed, newFile.source))) ||
    (change.newFile !== undefined && (mentions(removed, file) || mentions(added, file))) ||
    removed.some((dependency) => gone.has(dependency))
  );
}

function keyOf({ rule, entry }: RuleEntry): string {
  return `${rule}\0${entry}`;
}

export interface PlanOptions {
  /** All rules of the project. A step adds no violation to any diagram among them. */
  readonly rules: ReadonlyMap<string, Rule>;
  /** The entries to clear. */
  readonly entries: readonly RuleEntry[];
  readonly mostSteps?: number;
  readonly withCuts?: boolean;
}

export async function planSteps(project: Project, options: PlanOptions): Promise<Step[]> {
  const { rules, entries, mostSteps = MOST_STEPS, withCuts = true } = options;
  const diagrams = [...rules].filter((one): one is [string, DiagramRule] => isDiagramRule(one[1]));
  if (!entries.some(({ rule }) => isDiagramRule(rules.get(rule)))) return [];
  let trial = await Trial.of(project, diagrams);
  const found = new Map(trial.diagrams.map((diagram) => [diagram.id, diagram.entries]));
  const open = entries.filter(({ rule, entry }) => found.get(rule)?.has(entry));
  const wanted = new Set(open.map(keyOf));

  let proposals = proposalsIn(
    {
      trial,
      code: new CodeTable(codeOnDisk(project)),
      layout: new Layout(trial),
      debt: new ImportDebt(open),
    },
    mostSteps,
  );
  let cuts = withCuts ? proposeCuts(trial) : [];
  const affordable = IMPORTS_IN_ALL_TRIALS / (project.graph.dependencies.length * diagrams.length);
  const mostTrials = Math.max(FEWEST_TRIALS, Math.min(MOST_TRIALS, affordable));
  const steps: Step[] = [];
  const taken: Proposal[] = [];
  for (let trials = 0; trials < mostTrials && steps.length < mostSteps; trials++) {
    const [next] = [...proposals, ...cuts].filter(({ estimate }) => estimate > 0).sort(byPromise);
    if (!next) break;
    proposals = proposals.filter((other) => other !== next);
    cuts = cuts.filter((other) => other !== next);
    const result = await trial.after(next.change);
    const clears = result?.cleared.filter((one) => wanted.has(keyOf(one))) ?? [];
    if (!result || clears.length === 0) continue;
    // An estimate was too high, so another step may be better. This one goes back in line with its true count.
    if (
      clears.length < next.estimate &&
      [...proposals, ...cuts].some(({ estimate }) => estimate > clears.length)
    ) {
      proposals.push({ ...next, estimate: clears.length });
      continue;
    }
    const message = `${next.action}: clears ${count(clears.length, 'entry', 'entries')}, adds none.`;
    steps.push({ kind: next.kind, file: next.file, message, clears });
    taken.push(next);
    trial = result.trial;
    proposals = proposals.filter((other) => !clashes(other, next));
    // A step should not name a file that exists only after another step.
    const newFiles = new Set(taken.map(({ change }) => change.newFile?.path));
    if (withCuts)
      cuts = proposeCuts(trial).filter(
        ({ change }) => !change.removed.some(({ from, to }) => newFiles.has(from) || newFiles.has(to)),
      );
  }
  return steps;
}
