// Turns the elements of a diagram into boxes, by compiling their patterns or by matching their names with folders.
import { firstIndexFrom, groupBy, lazy } from '../../core/collections.js';
import { type Graph, sparseFiles, type Warning } from '../../core/graph.js';
import { fixedPart } from '../../core/narrowing.js';
import { isOutside, isSourceFile } from '../../core/paths.js';
import type { Pattern } from '../../core/pattern.js';
import { didYouMean } from '../../core/text.js';
import {
  type Diagram,
  displayName,
  type Element,
  type Link,
  type ParsedDiagram,
  type ReadText,
} from '../../diagram/model.js';
import type { Box, Matches } from './box.js';
import { type BoxPattern, boxPatterns, leavingOut } from './box-pattern.js';
import { boxesByName, nodesByName } from './by-name.js';
import { Catalog } from './catalog.js';

export interface Binding {
  readonly diagram: Diagram;
  readonly elements: ReadonlyMap<string, Element>;
  readonly boxes: readonly Box[];
  /** The links, whose ends are ids even where the diagram names a box by its title. */
  readonly links: readonly Link[];
  /** Whether the boxes are named after folders or packages, for lack of patterns. */
  readonly byFolderName: boolean;
  readonly catalog: Catalog;
  readonly warnings: readonly Warning[];
}

/** Patterns match what was read, what that imports (assets, excluded files), what a sparse checkout leaves out, and what is generated. */
export function matcherFor(graph: Graph): Matches {
  const imported = lazy(() =>
    [...new Set(graph.dependencies.map(({ to }) => to))].filter((to) => !isOutside(to)),
  );
  const leftOut = sparseFiles(graph.away).filter(isSourceFile);
  const isGenerated = ({ text, shapes: [shape] }: Pattern): boolean =>
    text.includes('/') && shape![0] !== '**' && graph.isGenerated(fixedPart(shape!).join('/'));
  return (pattern) => {
    const matches = (file: string): boolean => pattern.match(file) !== undefined;
    // Most patterns match the first file of their folder, which saves trying all the files before it.
    const likeliest =
      graph.files[firstIndexFrom(graph.files, `${fixedPart(pattern.shapes[0] ?? []).join('/')}/`)];
    if (likeliest !== undefined && matches(likeliest)) return true;
    return (
      graph.files.some(matches) || imported().some(matches) || leftOut.some(matches) || isGenerated(pattern)
    );
  };
}

function resolveTitles(diagram: Diagram): { elements: Element[]; links: Link[] } {
  const titled = groupBy(
    diagram.elements.filter(({ declared, id, name }) => declared && id !== name),
    ({ name }) => name,
  );
  const ids = new Map<string, string>();
  for (const { id, declared } of diagram.elements) {
    const [only, second] = titled.get(id) ?? [];
    if (!declared && only && !second) ids.set(id, only.id);
  }
  return {
    elements: diagram.elements.filter(({ id }) => !ids.has(id)),
    links: diagram.links.map((link) => ({
      ...link,
      from: ids.get(link.from) ?? link.from,
      to: ids.get(link.to) ?? link.to,
    })),
  };
}

function byPatterns(elements: readonly Element[], matches: Matches, catalog: Catalog): Box[] {
  return elements.flatMap((element) => {
    const compile = (text: string): BoxPattern[] => boxPatterns(text, element.place, catalog);
    const required = !element.words.has('planned');
    const possible = element.possiblePatterns
      .flatMap(compile)
      .filter((pattern) => !required || matches(pattern));
    const patterns = [...element.patterns.flatMap(compile), ...possible];
    return patterns.length > 0 ? [{ element, name: displayName(element), patterns, required }] : [];
  });
}

function withExclusions(box: Box, catalog: Catalog): Box {
  const { exclusions: texts, place } = box.element;
  const exclusions = texts.flatMap((text) => boxPatterns(text, place, catalog));
  return { ...box, exclusions, patterns: box.patterns.map((pattern) => leavingOut(exclusions, pattern)) };
}

function decorationWarnings(elements: readonly Element[], boxes: readonly Box[]): Warning[] {
  const meaningful = new Set([
    ...elements.map(({ parent }) => parent),
    ...boxes.map(({ element }) => element.id),
  ]);
  return elements
    .filter(({ id }) => !meaningful.has(id))
    .map((element) => ({
      code: 'undeclared-name',
      message: `"${displayName(element)}" names no workspace package and no folder, so it stands for no code.`,
      file: element.place.file,
      line: element.place.line,
    }));
}

function undeclaredWarnings(elements: readonly Element[]): Warning[] {
  const declared = elements.filter((element) => element.declared).map(({ id }) => id);
  return elements
    .filter((element) => !element.declared)
    .map(({ id, place }, index) => ({
      code: 'undeclared-name',
      message:
        `"${id}" is declared nowhere, so it stands for no code. ${index < 50 ? didYouMean(id, declared) : ''}`.trim(),
      file: place.file,
      line: place.line,
    }));
}

export function bind(diagram: Diagram, matches: Matches, catalog: Catalog): Binding {
  const { elements, links } = resolveTitles(diagram);
  const bound = (boxes: Box[], byFolderName: boolean, warnings: Warning[]): Binding => ({
    diagram,
    elements: new Map(elements.map((element) => [element.id, element])),
    boxes: boxes.map((box) => withExclusions(box, catalog)),
    links,
    byFolderName,
    catalog,
    warnings: [...diagram.warnings, ...warnings],
  });
  const patterned = byPatterns(elements, matches, catalog);
  if (patterned.length > 0) return bound(patterned, false, undeclaredWarnings(elements));
  if (!diagram.hasDecoration) return bound(boxesByName(elements, links, matches, catalog), true, []);
  const nodes = nodesByName(elements, matches, catalog);
  return bound(nodes, true, decorationWarnings(elements, nodes));
}

export function hasPatterns({ diagram, hidesPatterns }: ParsedDiagram): boolean {
  return Boolean(hidesPatterns) || diagram.elements.some(({ patterns }) => patterns.length > 0);
}

/** Whether a diagram without patterns names a folder or a package. If not, it is a mere picture. */
export function namesCode({ diagram }: ParsedDiagram, graph: Graph, readText: ReadText): boolean {
  const matches = matcherFor(graph);
  const { boxes } = bind(diagram, matches, new Catalog(graph, readText));
  return boxes.some(({ patterns }) => patterns.some(matches));
}
