// Follows one diagram from the merge base to today, even if it was renamed, and collects the ways in which it has
// become looser. It also runs the old diagram on today's code.
import { lazy } from '../../core/collections.js';
import { parseEntry } from '../../core/entry.js';
import { moduleOf } from '../../core/graph.js';
import { isAboveRoot, isOutside, isSourceFile, isTestFile } from '../../core/paths.js';
import type { Pattern } from '../../core/pattern.js';
import type { Finding, RuleContext } from '../../core/rule.js';
import type { Diagram } from '../../diagram/model.js';
import { Architecture } from '../../rules/diagram/architecture.js';
import { type DiagramEvaluation, type DiagramRule, isDiagramRule } from '../../rules/diagram/diagram-rule.js';
import { findBreaches } from '../../rules/diagram/findings.js';
import type { Assessment } from '../assess.js';
import { newDetours } from './detours.js';
import { coverageLost, permitsGained } from './diagram-changes.js';
import { formerArchitecture, formerBinding, usesTags } from './former-architecture.js';
import { PatternEffects } from './pattern-effects.js';
import { type Diagrams, type Sample, sampleOf, samplesForArrows } from './samples.js';
import { restrictionsLost } from './restrictions.js';
import { type RuleChange, type Sides, weakerWords } from './rule-change.js';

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

/** Whether another diagram has a moved file in another component than before, and so judges the move. */
function isJudgedElsewhere(origin: string, target: string, own: Assessment, { assessments }: Sides): boolean {
  return [...assessments.values()].some((other) => {
    if (other === own || !isDiagramRule(other.rule) || other.rule.severity === 'warning') return false;
    const { componentsOf } = (other.evaluation as DiagramEvaluation).architecture;
    return componentsOf(target).some((component) => !componentsOf(origin).includes(component));
  });
}

/** Moved files, with the components that they had at their old place. */
function movedSamples(
  { before, after }: Diagrams,
  successor: Assessment,
  sides: Sides,
): { judged: Sample[]; unread: Sample[] } {
  const { context } = successor;
  const [targets, read] = [lazy(() => targetsOf(context)), lazy(() => new Set(context.graph.files))];
  const moved = [...sides.baseline.renames()].map(([origin, target]) => ({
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
    judged: moved.filter(
      ({ origin, target }) => targets().has(target) && !isJudgedElsewhere(origin, target, successor, sides),
    ),
    unread: moved.filter(({ origin, target }) => wasJudged(origin) && isCode(target) && !read().has(target)),
  };
}

/** Gives a test for whether the last import of a package went with this change. A box that nothing ever used is a ban. */
function retiredPackages(
  { graph }: RuleContext,
  { baseline: { code } }: Sides,
): (pattern: Pattern) => boolean {
  const packagesIn = (dependencies: RuleContext['dependencies']): string[] => [
    ...new Set(dependencies.filter(({ to }) => isOutside(to)).map(moduleOf)),
  ];
  const usedNow = lazy(() => packagesIn(graph.dependencies));
  const usedThen = lazy(() => {
    const changed = [...code.files()].filter((file) => isSourceFile(file) && code.hasChanged(file));
    code.preload(changed);
    return packagesIn(changed.flatMap((file) => code.importsOf(file)?.dependencies ?? []));
  });
  return (pattern) => {
    const matches = (module: string): boolean => pattern.match(module) !== undefined;
    return !usedNow().some(matches) && usedThen().some(matches);
  };
}

function compareDiagram(id: string, rule: DiagramRule, successor: Assessment, sides: Sides): RuleChange {
  const { baseline, former, project } = sides;
  const context = former.contextFor(id, rule.settings);
  const after = (successor.evaluation as DiagramEvaluation).architecture;
  const diagram = rule.diagramIn(context);
  const { hiddenArrows, consider } = successor.context.settings;
  const isSame = isSameDiagram(diagram, after.binding.diagram, sides);
  const targets = lazy(() => targetsOf(successor.context));
  const { before, isInNewFolder } = isSame
    ? { before: after, isInNewFolder: () => false }
    : formerArchitecture(formerBinding(diagram, project, baseline), hiddenArrows, after, targets(), baseline);

  const diagrams: Diagrams = { before, after, isInNewFolder };
  const real = isSame ? [] : [...targets()].map((target) => sampleOf(diagrams, target));
  const { judged, unread } = movedSamples(diagrams, successor, sides);
  const isRetired = isSame ? () => false : retiredPackages(context, sides);
  const effects = new PatternEffects(project, baseline);
  const hasGone = (pattern: Pattern): boolean =>
    pattern.outside
      ? isRetired(pattern)
      : effects.matchedThen(pattern.text) && !effects.matchesToday(pattern.text);
  const samples = isSame ? [] : samplesForArrows(diagrams, real, hasGone);
  const looser = [
    ...weakerWords(rule, project, successor),
    ...coverageLost(diagrams, { real: [...real, ...judged], unread }, consider, isRetired),
    ...(isSame ? [] : permitsGained(diagrams, samples, context.settings.consider)),
    ...(isSame ? [] : restrictionsLost(diagrams, samples, effects)),
  ];
  // A change of scope is reported as that, and so is a file that has left its box.
  const mayHaveDetours =
    looser.length === 0 && context.settings.consider === 'diagram' && rule.severity !== 'warning';
  if (mayHaveDetours) looser.push(...newDetours(after, successor.context, baseline));

  // Drawing a box for a file is how it is fixed that the file, or the target of its import, is in no component.
  const isSettled = ({ file, entry }: Finding): boolean => {
    const { target } = parseEntry(entry);
    return target === undefined ? after.componentsOf(file).length === 1 : diagrams.isInNewFolder(target);
  };
  const findings = findBreaches(before, context).findings.filter((finding) => !isSettled(finding));
  return { id, rule, successor, context, findings, looser };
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

/** The successor of an old diagram is the one with the same id or file, or else a new diagram that is no looser. */
export function followDiagram(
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
