// The diagram of the merge base, as it would judge today's code.
import { lazy } from '../../core/collections.js';
import { isSourceFile } from '../../core/paths.js';
import type { RuleSettings } from '../../core/rule.js';
import type { Diagram } from '../../diagram/model.js';
import type { Project } from '../../project/project.js';
import { Architecture } from '../../rules/diagram/architecture.js';
import { bind, type Binding, matcherFor } from '../../rules/diagram/binding.js';
import type { Matches } from '../../rules/diagram/box.js';
import { Catalog } from '../../rules/diagram/catalog.js';
import type { Component } from '../../rules/diagram/placement.js';
import type { Baseline } from './baseline.js';

/** Patterns of the merge base match its files, which may have moved since, and projects have the tags that they had. */
export function formerBinding(diagram: Diagram, { graph, readText }: Project, baseline: Baseline): Binding {
  const matchesToday = matcherFor(graph);
  const sources = lazy(() => [...baseline.files()].filter(isSourceFile));
  const matches: Matches = (pattern) =>
    matchesToday(pattern) || sources().some((file) => pattern.match(file) !== undefined);
  const readThen = (file: string): string | undefined =>
    baseline.formerText(baseline.origins().get(file) ?? file) ?? readText(file);
  const catalog = usesTags(diagram)
    ? new Catalog(graph, readThen, new Set([...baseline.files(), ...graph.present]))
    : new Catalog(graph, readText);
  return bind(diagram, matches, catalog);
}

export function usesTags({ elements }: Diagram): boolean {
  return elements.some(({ patterns }) => patterns.some((text) => text.startsWith('tag:')));
}

function patternsOf({ binding }: Architecture): Set<string> {
  return new Set(binding.boxes.flatMap(({ patterns }) => patterns.map(({ text }) => text)));
}

function fileOfReplacedPattern(
  { box, instance }: Component,
  before: Architecture,
  patterns: ReadonlySet<string>,
  baseline: Baseline,
): string | undefined {
  const old = before.binding.boxes.find(({ element }) => element.id === box.element.id);
  const replaced = old?.patterns.filter(({ text }) => !patterns.has(text)) ?? [];
  if (replaced.length === 0) return undefined;
  return [...baseline.files()].find(
    (file) =>
      replaced.some((pattern) => pattern.match(file) === instance) &&
      before.placement.claimsOn(file)[0]?.component.box === old,
  );
}

/** Where a pattern followed its folder to a new place, files count as not moved. */
export function formerArchitecture(
  binding: Binding,
  hiddenArrows: RuleSettings['hiddenArrows'],
  today: Architecture,
  files: Iterable<string>,
  baseline: Baseline,
): Architecture {
  const formerPaths = new Map<string, string>();
  const before = new Architecture(binding, hiddenArrows, (target) => formerPaths.get(target) ?? target);
  const [oldPatterns, patterns] = [patternsOf(before), patternsOf(today)];
  const underNewPatterns = [...files]
    .filter((file) => !baseline.files().has(file))
    .flatMap((file) =>
      today.placement
        .claimsOn(file)
        .slice(0, 1)
        .map((claim) => ({ file, ...claim })),
    )
    .filter(({ pattern }) => !oldPatterns.has(pattern.text));
  const idOf = ({ box }: Component): string => box.element.id;

  const examples = new Map<Component, string | undefined>();
  for (const { file, component } of underNewPatterns) {
    const origin = baseline.origins().get(file);
    const [old] = origin === undefined ? [] : before.placement.claimsOn(origin);
    if (!old || (patterns.has(old.pattern.text) && idOf(old.component) !== idOf(component))) continue;
    formerPaths.set(file, origin!);
    examples.set(component, origin);
  }
  // Other files there are new to the moved folder, or changed too much to be known again.
  for (const { file, component } of underNewPatterns.filter((one) => !formerPaths.has(one.file))) {
    if (!examples.has(component))
      examples.set(component, fileOfReplacedPattern(component, before, patterns, baseline));
    const example = examples.get(component);
    if (example !== undefined) formerPaths.set(file, example);
  }
  return before;
}
