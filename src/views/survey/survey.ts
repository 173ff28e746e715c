// Gathers the data for `archfreeze report`: the diagrams, with the imports and the debt along each arrow.
import path from 'node:path';
import { planSteps } from '../../advice/plan.js';
import type { Step } from '../../advice/step.js';
import { runCheck } from '../../check/check.js';
import { getOrCreate, groupBy, sum } from '../../core/collections.js';
import { formatPlace } from '../../core/error.js';
import type { Finding } from '../../core/rule.js';
import { printable } from '../../core/text.js';
import { displayName, type Link } from '../../diagram/model.js';
import type { Project } from '../../project/project.js';
import { loadRules } from '../../project/rule-set.js';
import { patternTextsOf } from '../../rules/diagram/box.js';
import type { Component } from '../../rules/diagram/placement.js';
import { linksOf } from '../../rules/diagram/routes.js';
import { type ImportsView, importsViewOf, unusedArrows } from '../imports-view.js';
import { debtByOwner } from '../owners.js';
import { burnDown } from './burn-down.js';
import type {
  Status,
  Survey,
  SurveyBox,
  SurveyDiagram,
  SurveyEdge,
  SurveyImport,
  SurveyViolation,
} from './survey-data.js';

type Intern = (text: string) => number;

function boxesOf({ architecture, files }: ImportsView, indexes: ReadonlyMap<string, number>): SurveyBox[] {
  const { binding, placement } = architecture;
  const holders = files.flatMap((file) => placement.holdersOf(file));
  const filesOf = groupBy(holders, ({ box }) => box.element);
  const boxes = new Map(binding.boxes.map((box) => [box.element, box]));
  return [...binding.elements.values()].map((element) => ({
    name: printable(displayName(element)),
    parent: element.parent === undefined ? undefined : indexes.get(element.parent),
    patterns: boxes.has(element) ? patternTextsOf(boxes.get(element)!).map(printable) : [],
    files: filesOf.get(element)?.length ?? 0,
  }));
}

function surveyDiagram(view: ImportsView, steps: readonly Step[], intern: Intern): SurveyDiagram {
  const { binding, arrows, bans } = view.architecture;
  const indexes = new Map([...binding.elements.keys()].map((id, index) => [id, index]));
  const boxes = boxesOf(view, indexes);
  if (view.imports.some(({ ruling }) => !ruling.to))
    boxes.push({ name: 'Not drawn', patterns: [], files: 0 });
  const boxOf = (component: Component | undefined): number =>
    component ? indexes.get(component.box.element.id)! : boxes.length - 1;

  const inUse = new Set<Link>();
  const direct = new Map<Link, number[]>();
  // The imports that use an arrow only as one step of a path through layers.
  const passingThrough = new Map<Link, number[]>();
  const violations = new Map<string, Pick<SurveyEdge, 'from' | 'to' | 'kind'> & { imports: number[] }>();
  const imports = view.imports.map(({ dependency, ruling, status }, index): SurveyImport => {
    const [from, to] = [boxOf(ruling.from), boxOf(ruling.to)];
    // An import that goes past a box's public files is a violation, but it still uses its arrow.
    const routes = ruling.allowed || ruling.bypassed ? ruling.permission!.routes : [];
    for (const link of routes.flatMap(linksOf)) inUse.add(link);
    // An arrow for types counts only the imports that no plain arrow permits.
    const plain = routes.filter(({ typeOnly }) => !typeOnly);
    const paths = (plain.length > 0 ? plain : routes).map(linksOf);
    for (const link of new Set(paths.flat())) {
      const isDirect = paths.some((links) => links.length === 1 && links[0] === link);
      getOrCreate(isDirect ? direct : passingThrough, link, () => []).push(index);
    }
    if (status === 'new' || status === 'frozen' || status === 'warning')
      getOrCreate(violations, `${from} ${to} ${status}`, () => ({
        from,
        to,
        kind: status,
        imports: [],
      })).imports.push(index);
    return [intern(dependency.from), dependency.line, intern(dependency.to), status, from, to];
  });
  const unused = new Set(unusedArrows(view));
  const kindOf = (link: Link): SurveyEdge['kind'] => {
    if (link.kind === 'ban') return 'ban';
    if (unused.has(link)) return 'unused';
    // No import uses it, but one that is yet to come or could not be read may.
    if (!inUse.has(link)) return 'unchecked';
    return link.words.has('type-only') ? 'types' : 'used';
  };
  const drawn = [...arrows, ...bans].map((link): SurveyEdge => ({
    from: indexes.get(link.from)!,
    to: indexes.get(link.to)!,
    kind: kindOf(link),
    imports: direct.get(link) ?? [],
    passingThrough: passingThrough.get(link) ?? [],
    amount: direct.get(link)?.length ?? 0,
    steps: [],
  }));
  const broken = [...violations.values()].map((edge): SurveyEdge => {
    const entries = new Set(edge.imports.flatMap((at) => view.imports[at]!.entries));
    const clearsSome = ({ clears }: Step): boolean =>
      clears.some(({ rule, entry }) => rule === view.ruleId && entries.has(entry));
    return {
      ...edge,
      passingThrough: [],
      amount: entries.size,
      steps: steps.flatMap((step, at) => (clearsSome(step) ? at : [])),
    };
  });
  return {
    rule: printable(view.ruleId),
    file: printable(binding.diagram.file),
    boxes,
    edges: [...drawn, ...broken],
    imports,
  };
}

/**
 * Checks the project without writing anything. `isForPage` is false if only a picture is wanted, which needs no
 * steps.
 */
export async function surveyProject(
  project: Project,
  ruleIds: readonly string[] | undefined,
  { isForPage }: { isForPage: boolean },
): Promise<Survey> {
  const outcome = await runCheck(project, { readOnly: true, ruleIds });
  const frozen = outcome.rules.flatMap(({ id, frozen: findings }) =>
    [...new Map(findings.map(({ entry, file }) => [entry, file]))].map(([entry, file]) => ({
      rule: id,
      entry,
      file,
    })),
  );
  const steps = isForPage
    ? await planSteps(project, { rules: (await loadRules(project)).rules, entries: frozen })
    : [];
  const texts = new Map<string, number>();
  const intern: Intern = (text) => getOrCreate(texts, text, () => texts.size);
  const diagrams = outcome.rules
    .filter(({ evaluation }) => 'architecture' in evaluation)
    .map((rule) => surveyDiagram(importsViewOf(rule), steps, intern));
  const rowsOf = (id: string, status: Status, findings: readonly Finding[]): SurveyViolation[] =>
    findings.map(({ file, line, message, entry }) => [
      intern(id),
      status,
      intern(file),
      line,
      intern(message),
      // To keep the page small, the file is cut off the start of an entry. A leading space marks one that is whole.
      intern(entry.startsWith(file) ? entry.slice(file.length) : ` ${entry}`),
    ]);
  const violations = [
    ...outcome.rules.flatMap((rule) => rowsOf(rule.id, 'new', rule.new)),
    ...outcome.rules.flatMap((rule) => rowsOf(rule.id, 'warning', rule.warned)),
    ...outcome.rules.flatMap((rule) => rowsOf(rule.id, 'frozen', rule.frozen)),
    ...outcome.rules.flatMap((rule) => rowsOf(rule.id, 'ignored', rule.ignored)),
  ];
  return {
    title: printable(path.basename(project.root)),
    files: outcome.files,
    fixed: sum(outcome.rules.map(({ fixed }) => fixed.length)),
    texts: [...texts.keys()].map(printable),
    diagrams,
    violations,
    warnings: outcome.warnings.map(({ file, line, message }) =>
      printable(file === undefined ? message : `${formatPlace({ file, line })}: ${message}`),
    ),
    burnDown: isForPage ? burnDown(project) : { points: [] },
    steps: steps.map(({ message }) => printable(message)),
    owners: debtByOwner(
      project.root,
      frozen.map(({ file }) => file),
    ).map(({ owner, count }) => ({ owner: printable(owner), count })),
  };
}
