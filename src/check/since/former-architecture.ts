// Prepares the diagram of the merge base so that it can judge today's code.
//
// Say that src/db was renamed to src/storage, and the pattern of its box was changed to match. The old diagram knows
// only src/db/**, so it is shown each of those files under its old path.
import { lazy, memoize } from '../../core/collections.js';
import { fixedPart } from '../../core/narrowing.js';
import { foldersAbove, isSourceFile } from '../../core/paths.js';
import type { RuleSettings } from '../../core/rule.js';
import type { Diagram } from '../../diagram/model.js';
import type { Project } from '../../project/project.js';
import { Architecture } from '../../rules/diagram/architecture.js';
import { bind, type Binding, matcherFor } from '../../rules/diagram/binding.js';
import type { Matches } from '../../rules/diagram/box.js';
import type { BoxPattern } from '../../rules/diagram/box-pattern.js';
import { Catalog } from '../../rules/diagram/catalog.js';
import type { Component } from '../../rules/diagram/placement.js';
import type { Baseline } from './baseline.js';
import type { Diagrams } from './samples.js';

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

/** An old file that this component's box held by a pattern which the box no longer has. */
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

/** The folder of a pattern such as `src/money/**`, if it has a box now and had no file at the merge base. */
function newFolderFinder(
  oldPatterns: ReadonlySet<string>,
  baseline: Baseline,
): (pattern: BoxPattern) => string | undefined {
  const oldFolders = lazy(() => new Set([...baseline.files()].flatMap(foldersAbove)));
  return memoize(({ kind, text, outside, shapes: [shape] }: BoxPattern) => {
    if (kind !== 'place' || outside || oldPatterns.has(text) || shape![0] === '**') return undefined;
    const folder = fixedPart(shape!).join('/').replace(/\\(.)/g, '$1');
    return folder === '' || oldFolders().has(folder) ? undefined : folder;
  });
}

/**
 * Where a pattern followed its folder to a new place, files count as not moved. A new folder that got a box of its
 * own counts as new code, and not as a part of the old box around it, such as that for everything else.
 */
export function formerArchitecture(
  binding: Binding,
  hiddenArrows: RuleSettings['hiddenArrows'],
  today: Architecture,
  files: Iterable<string>,
  baseline: Baseline,
): Pick<Diagrams, 'before' | 'isInNewFolder'> {
  const asDrawn = new Architecture(binding, hiddenArrows);
  const [oldPatterns, patterns] = [patternsOf(asDrawn), patternsOf(today)];
  const formerPaths = new Map<string, string>();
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
    const [old] = origin === undefined ? [] : asDrawn.placement.claimsOn(origin);
    if (!old || (patterns.has(old.pattern.text) && idOf(old.component) !== idOf(component))) continue;
    formerPaths.set(file, origin!);
    examples.set(component, origin);
  }
  // Other files there are new to the moved folder, or changed too much to be known again.
  for (const { file, component } of underNewPatterns.filter((one) => !formerPaths.has(one.file))) {
    if (!examples.has(component))
      examples.set(component, fileOfReplacedPattern(component, asDrawn, patterns, baseline));
    const example = examples.get(component);
    if (example !== undefined) formerPaths.set(file, example);
  }

  const newFolderOf = newFolderFinder(oldPatterns, baseline);
  const isInNewFolder = memoize((target: string): boolean => {
    const [claim] = formerPaths.has(target) ? [] : today.placement.claimsOn(target);
    const folder = claim && newFolderOf(claim.pattern);
    if (folder === undefined || !target.startsWith(`${folder}/`)) return false;
    // A file that only moved within its old box is still that box's code.
    const origin = baseline.origins().get(target);
    const [oldComponent] = origin === undefined ? [] : asDrawn.componentsOf(origin);
    return !oldComponent || oldComponent !== asDrawn.componentsOf(target)[0];
  });
  const pathOf = (target: string): string | undefined =>
    isInNewFolder(target) ? undefined : (formerPaths.get(target) ?? target);
  return { before: new Architecture(binding, hiddenArrows, pathOf), isInNewFolder };
}
