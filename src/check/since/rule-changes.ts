// What became of each rule of the merge base, and what it finds in today's code.
import { lazy } from '../../core/collections.js';
import { parseEntry } from '../../core/entry.js';
import { isAboveRoot, isSourceFile, isTestFile } from '../../core/paths.js';
import type { Finding, Rule, RuleContext } from '../../core/rule.js';
import type { Diagram } from '../../diagram/model.js';
import type { Project } from '../../project/project.js';
import { Architecture } from '../../rules/diagram/architecture.js';
import { type DiagramEvaluation, type DiagramRule, isDiagramRule } from '../../rules/diagram/diagram-rule.js';
import { findBreaches } from '../../rules/diagram/findings.js';
import { UNRESOLVED_RULE } from '../../rules/unresolved.js';
import { type Assessment, evaluateRule } from '../assess.js';
import type { Baseline } from './baseline.js';
import { looserValues } from './config-changes.js';
import { coverageLost, type DiagramChange, permitsGained } from './diagram-changes.js';
import { formerArchitecture, formerBinding, usesTags } from './former-architecture.js';
import { type Diagrams, type Probe, probeOf, probesForArrows } from './probes.js';
import { restrictionsLost } from './restrictions.js';

export interface Sides {
  readonly project: Project;
  readonly baseline: Baseline;
  /** Today's code under the settings of the merge base. */
  readonly former: Project;
  /** Today's rules, by id. */
  readonly assessments: ReadonlyMap<string, Assessment>;
}

export interface RuleChange {
  readonly id: string;
  readonly rule: Rule;
  /** The rule of today that it has become. */
  readonly successor?: Assessment;
  readonly context: RuleContext;
  readonly findings: readonly Finding[];
  readonly looser: readonly DiagramChange[];
}

function isSameDiagram(a: Diagram, b: Diagram, { baseline, project }: Sides): boolean {
  const isSameFile = (file: string, at: number): boolean =>
    file === b.files[at] && baseline.readText(file) === project.readText(file);
  // Tags are part of what a diagram says, and stand in other files.
  return !usesTags(a) && a.files.length === b.files.length && a.files.every(isSameFile);
}

function targetsOf({ files, dependencies }: RuleContext): Set<string> {
  const targets = new Set(files);
  for (const { to } of dependencies) targets.add(to);
  return targets;
}

/** Moved files, with the components that they had at their old place. */
function movedProbes(
  { before, after }: Diagrams,
  { context }: Assessment,
  baseline: Baseline,
): { judged: Probe[]; unread: Probe[] } {
  const [targets, read] = [lazy(() => targetsOf(context)), lazy(() => new Set(context.graph.files))];
  const moved = [...baseline.renames()].map(([origin, target]) => ({
    origin,
    target,
    then: before.componentsOf(origin),
    now: after.componentsOf(target),
  }));
  const wasJudged = (origin: string): boolean =>
    isSourceFile(origin) && (context.settings.tests === 'check' || !isTestFile(origin));
  const isCode = (target: string): boolean =>
    targets().has(target) ? !target.endsWith('.json') : isSourceFile(target) && !isAboveRoot(target);
  return {
    judged: moved.filter(({ target }) => targets().has(target)),
    unread: moved.filter(({ origin, target }) => wasJudged(origin) && isCode(target) && !read().has(target)),
  };
}

function weakerWords(rule: Rule, { settings }: Project, successor: Assessment): DiagramChange[] {
  const own = looserValues({ ...settings, ...rule.settings }, { ...settings, ...successor.rule.settings });
  const onlyWarns = rule.severity !== 'warning' && successor.rule.severity === 'warning';
  return [...own, ...(onlyWarns ? ['It only warns now.'] : [])].map((change) => ({
    message: `The rule "${successor.id}" is weaker. ${change}`,
  }));
}

function compareDiagram(id: string, rule: DiagramRule, successor: Assessment, sides: Sides): RuleChange {
  const { baseline, former, project } = sides;
  const context = former.contextFor(id, rule.settings);
  const after = (successor.evaluation as DiagramEvaluation).architecture;
  const diagram = rule.diagramIn(context);
  const { hiddenArrows, consider } = successor.context.settings;
  const isSame = isSameDiagram(diagram, after.binding.diagram, sides);
  const targets = lazy(() => targetsOf(successor.context));
  const before = isSame
    ? after
    : formerArchitecture(formerBinding(diagram, project, baseline), hiddenArrows, after, targets(), baseline);

  const diagrams = { before, after };
  const real = isSame ? [] : [...targets()].map((target) => probeOf(diagrams, target));
  const probes = isSame ? [] : probesForArrows(diagrams, real);
  const { judged, unread } = movedProbes(diagrams, successor, baseline);
  const looser = [
    ...weakerWords(rule, project, successor),
    ...coverageLost(diagrams, [...real, ...judged], unread, consider),
    ...(isSame ? [] : permitsGained(diagrams, probes, context.settings.consider)),
    ...(isSame ? [] : restrictionsLost(diagrams, probes)),
  ];
  const isSettled = ({ file, entry }: Finding): boolean =>
    isPlacement(entry) && after.componentsOf(file).length === 1;
  // Drawing a box for a file is how such a violation is fixed.
  const findings = findBreaches(before, context).findings.filter((finding) => !isSettled(finding));
  return { id, rule, successor, context, findings, looser };
}

function isPlacement(entry: string): boolean {
  return parseEntry(entry).target === undefined;
}

function diagramGone(id: string, rule: DiagramRule, { former, project, baseline }: Sides): RuleChange {
  const context = former.contextFor(id, rule.settings);
  const { hiddenArrows } = context.settings;
  const architecture = new Architecture(
    formerBinding(rule.diagramIn(context), project, baseline),
    hiddenArrows,
  );
  const looser = [{ message: `The diagram is gone, and with it the rule "${id}".` }];
  return { id, rule, context, findings: findBreaches(architecture, context).findings, looser };
}

/** A diagram lives on under its id or its file, or in a new rule that is no looser. */
function followDiagram(
  id: string,
  rule: DiagramRule,
  formerIds: ReadonlySet<string>,
  sides: Sides,
): RuleChange {
  const diagrams = [...sides.assessments.values()].filter((one) => isDiagramRule(one.rule));
  const file = sides.baseline.renames().get(rule.diagramFile) ?? rule.diagramFile;
  const heir =
    diagrams.find((one) => one.id === id) ??
    diagrams.find((one) => (one.rule as DiagramRule).diagramFile === file);
  if (heir) return compareDiagram(id, rule, heir, sides);
  const candidates = diagrams
    .filter((one) => !formerIds.has(one.id))
    .map((one) => compareDiagram(id, rule, one, sides));
  return candidates.find(({ looser }) => looser.length === 0) ?? diagramGone(id, rule, sides);
}

/** Such a rule is the same object on both sides, so it can only find more in another graph. */
async function followOtherRule(
  id: string,
  rule: Rule,
  { former, project, assessments }: Sides,
): Promise<RuleChange> {
  const successor = assessments.get(id);
  // Under the old aliases, each import of a new one would be unresolved.
  const judge = rule === UNRESOLVED_RULE || former.graph === project.graph ? project : former;
  const context = judge.contextFor(id, { ...rule.settings, allowEmpty: true });
  const known = judge === project ? successor?.evaluation : undefined;
  const { findings } = known ?? (await evaluateRule(rule, context));
  return { id, rule, successor, context, findings, looser: [] };
}

export async function followRules(rules: ReadonlyMap<string, Rule>, sides: Sides): Promise<RuleChange[]> {
  const ids = new Set(rules.keys());
  const changes: RuleChange[] = [];
  for (const [id, rule] of rules)
    changes.push(
      isDiagramRule(rule) ? followDiagram(id, rule, ids, sides) : await followOtherRule(id, rule, sides),
    );
  return changes;
}
