import { sortedUnique } from '../core/collections.js';
import { ArchfreezeError } from '../core/error.js';
import type { Dependency } from '../core/graph.js';
import { isOutside } from '../core/paths.js';
import { didYouMean } from '../core/words.js';
import { displayName, type Element, type Link } from '../diagram/model.js';
import type { Architecture } from '../rules/diagram/architecture.js';
import type { Component } from '../rules/diagram/binding.js';
import { judge } from '../rules/diagram/judge.js';
import { allowedNames } from '../rules/diagram/wording.js';
import { type ImportStatus, type ImportsView, viewImports } from './imports-view.js';
import type { Project } from './project.js';
import { loadDiagramRules } from './rule-set.js';

export interface BoxExplanation {
  readonly name: string;
  /** For a file, only the one that puts it there. */
  readonly patterns: readonly string[];
  readonly file: string;
  readonly line: number;
  readonly mayUse: readonly string[];
  readonly mayBeUsedBy: readonly string[];
}

export interface SubjectExplanation {
  readonly name: string;
  readonly kind: 'file' | 'package' | 'component';
  /** How many files of it the rule judges. */
  readonly files: number;
  readonly components: readonly BoxExplanation[];
}

export interface PairExplanation {
  readonly verdict: 'allowed' | 'types-only' | 'forbidden' | 'not-judged';
  readonly arrows: readonly { text: string; file: string; line: number }[];
  readonly imports: readonly { file: string; line: number; target: string; status: ImportStatus }[];
}

export interface Explanation {
  readonly rule: string;
  readonly from: SubjectExplanation;
  readonly to?: SubjectExplanation;
  readonly pair?: PairExplanation;
}

/** What the user typed, and the path that it would be. */
export interface Named {
  readonly text: string;
  readonly path: string;
}

interface Subject {
  readonly explanation: SubjectExplanation;
  readonly components: readonly Component[];
  /** Set for a file or package. */
  readonly target?: string;
  covers(target: string): boolean;
}

function describeBox(
  architecture: Architecture,
  component: Component,
  name = component.name,
  patterns = component.patterns,
): BoxExplanation {
  const { file, line } = component.element.place;
  const users = architecture.arrows.filter((link) =>
    architecture.componentsAt(link, 'to').includes(component),
  );
  const mayBeUsedBy = sortedUnique(
    users.map(({ from }) => displayName(architecture.binding.elements.get(from)!)),
  );
  return {
    name,
    patterns: patterns.map(({ text }) => text),
    file,
    line,
    mayUse: allowedNames(architecture, component),
    mayBeUsedBy,
  };
}

function findSubject(
  { text, path }: Named,
  { architecture, files }: ImportsView,
  project: Project,
): Subject | undefined {
  const elements = [...architecture.binding.elements.values()];
  const isNamed = (compare: (name: string) => boolean): Element | undefined =>
    elements.find((element) => compare(element.id) || compare(displayName(element)));
  const element =
    isNamed((name) => name === text) ?? isNamed((name) => name.toLowerCase() === text.toLowerCase());
  const components = architecture.binding.components.filter(
    (one) => element && architecture.lineage(one.element.id).includes(element.id),
  );
  if (element && components.length > 0) {
    const covers = (target: string): boolean =>
      architecture.ownersOf(target).some(({ component }) => components.includes(component));
    const boxes = components.map((component) => describeBox(architecture, component));
    return {
      explanation: {
        name: displayName(element),
        kind: 'component',
        files: files.filter(covers).length,
        components: boxes,
      },
      components,
      covers,
    };
  }
  const target = isOutside(text) ? text : path;
  if (!isOutside(target) && !project.graph.present.has(target)) return undefined;
  const claims = architecture.claimsOn(target);
  const boxes = claims.map(({ owner, pattern }) =>
    describeBox(architecture, owner.component, owner.name, [pattern]),
  );
  return {
    explanation: {
      name: target,
      kind: isOutside(target) ? 'package' : 'file',
      files: Number(files.includes(target)),
      components: boxes,
    },
    components: claims.map(({ owner }) => owner.component),
    target,
    covers: (other) => other === target,
  };
}

function permissionBetween(
  from: Subject,
  to: Subject,
  { architecture }: ImportsView,
  project: Project,
): { verdict: PairExplanation['verdict']; links: readonly Link[] } {
  if (from.components.length === 0 || to.components.length === 0) {
    const { consider } = project.settings;
    const isJudged =
      from.components.length > 0 &&
      (consider === 'all' || (consider === 'project' && !isOutside(to.target!)));
    return { verdict: isJudged ? 'forbidden' : 'not-judged', links: [] };
  }
  const permissions =
    from.target !== undefined && to.target !== undefined
      ? [judge(architecture, { from: from.target, to: to.target, typeOnly: true }, 'diagram')!.permission!]
      : from.components.flatMap((user) =>
          to.components.map((used) => architecture.permissionBetween(user, used)),
        );
  const has = (level: string): boolean => permissions.some((permission) => permission.level === level);
  return {
    verdict: has('none') ? 'forbidden' : has('types') ? 'types-only' : 'allowed',
    links: [...new Set(permissions.flatMap(({ links }) => links))],
  };
}

function explainPair(from: Subject, to: Subject, view: ImportsView, project: Project): PairExplanation {
  const { verdict, links } = permissionBetween(from, to, view, project);
  const statuses = new Map<Dependency, ImportStatus>(
    view.imports.map(({ dependency, status }) => [dependency, status]),
  );
  const between = view.dependencies.filter((edge) => from.covers(edge.from) && to.covers(edge.to));
  return {
    verdict,
    arrows: links.map(({ place: { text, file, line } }) => ({ text, file, line })),
    imports: between.map((edge) => ({
      file: edge.from,
      line: edge.line,
      target: edge.to,
      status: statuses.get(edge) ?? 'allowed',
    })),
  };
}

/** One explanation for each diagram that knows what is named. */
export async function explain(
  project: Project,
  names: readonly Named[],
  ruleIds?: readonly string[],
): Promise<Explanation[]> {
  const explanations: Explanation[] = [];
  const known: string[] = [];
  let unknown = names[0]!;
  for (const [id, rule] of await loadDiagramRules(project, ruleIds)) {
    const view = await viewImports(project, id, rule);
    const subjects = names.map((name) => findSubject(name, view, project));
    const [from, to] = subjects;
    known.push(...view.architecture.binding.components.map(({ name }) => name));
    if (!from || subjects.includes(undefined)) unknown = names[subjects.indexOf(undefined)]!;
    else
      explanations.push({
        rule: id,
        from: from.explanation,
        ...(to && { to: to.explanation, pair: explainPair(from, to, view, project) }),
      });
  }
  if (explanations.length > 0) return explanations;
  const candidates = /[/.]/.test(unknown.text) ? project.graph.files.slice(0, 5000) : known;
  const remedy = `${didYouMean(unknown.text, candidates)}Name a file, a component, or a package as npm:NAME.`;
  throw new ArchfreezeError(`"${unknown.text}" is neither a file nor a component.`, remedy);
}
