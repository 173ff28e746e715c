// Binds a diagram's elements to code.
import { groupBy, lazy } from '../../core/collections.js';
import { ArchfreezeError } from '../../core/error.js';
import { awayAround, type Graph, sparseFiles, type Warning } from '../../core/graph.js';
import { fixedPart } from '../../core/narrowing.js';
import { folderOf, foldersAbove, isOutside, isSourceFile, nameOf } from '../../core/paths.js';
import { compilePattern, type Pattern } from '../../core/pattern.js';
import { didYouMean, nearest } from '../../core/words.js';
import { type Diagram, displayName, type Element, type Link } from '../../diagram/model.js';

/** An element that stands for code. */
export interface Component {
  readonly element: Element;
  readonly name: string;
  readonly patterns: readonly Pattern[];
  /** Whether it is an error if no file matches. */
  readonly required: boolean;
}

export interface Binding {
  readonly diagram: Diagram;
  readonly elements: ReadonlyMap<string, Element>;
  readonly components: readonly Component[];
  /** With titles at their ends replaced by ids. */
  readonly links: readonly Link[];
  /** Whether the components are named after folders, for lack of patterns. */
  readonly byFolderName: boolean;
  readonly warnings: readonly Warning[];
}

/** Whether a pattern matches something in the project. */
export type Matches = (pattern: Pattern) => boolean;

const NAMES_A_FOLDER = ['component', 'name', 'package', 'usecase', 'folder'];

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

function byPatterns(elements: readonly Element[], matches: Matches): Component[] {
  return elements.flatMap((element) => {
    const compile = (text: string): Pattern => compilePattern(text, element.place);
    const possible = element.possiblePatterns
      .map(compile)
      .filter((pattern) => element.planned || matches(pattern));
    const patterns = [...element.patterns.map(compile), ...possible];
    return patterns.length > 0
      ? [{ element, name: displayName(element), patterns, required: !element.planned }]
      : [];
  });
}

function folderPattern(name: string, element: Element): Pattern {
  const literal = name.replace(/[*?{}|\\]/g, '_');
  return compilePattern(/^[\w-]+$/.test(name) ? `..${name}..` : `**/${literal}/**`, element.place);
}

function byFolderNames(elements: readonly Element[], links: readonly Link[], matches: Matches): Component[] {
  const groups = new Set(elements.map(({ parent }) => parent));
  const lollipops = new Set(
    links.flatMap(({ kind, from, to }) => (kind === 'line' ? [from, to] : kind === 'socket' ? [to] : [])),
  );
  return elements.flatMap((element) => {
    const isGroup = groups.has(element.id);
    if (element.kind === 'interface' || (isGroup && element.kind !== 'component')) return [];
    const name = displayName(element);
    const candidates = [name, element.id].map((text) => folderPattern(text, element));
    const found = candidates.find(matches);
    const isCode =
      NAMES_A_FOLDER.includes(element.kind) &&
      !isGroup &&
      !(element.kind === 'name' && lollipops.has(element.id));
    return found || isCode
      ? [{ element, name, patterns: [found ?? candidates[0]!], required: !element.planned }]
      : [];
  });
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

export function bind(diagram: Diagram, matches: Matches): Binding {
  const { elements, links } = resolveTitles(diagram);
  const patterned = byPatterns(elements, matches);
  const byFolderName = patterned.length === 0;
  return {
    diagram,
    elements: new Map(elements.map((element) => [element.id, element])),
    components: byFolderName ? byFolderNames(elements, links, matches) : patterned,
    links,
    byFolderName,
    warnings: byFolderName ? diagram.warnings : [...diagram.warnings, ...undeclaredWarnings(elements)],
  };
}

function suggestFolder(pattern: Pattern, graph: Graph): string {
  const away = awayAround(graph, fixedPart(pattern.shapes[0]!).join('/'));
  if (away) return `${away} is not checked out, or is a link to nothing. `;
  const folders = [
    ...new Set([...new Set(graph.files.map(folderOf))].flatMap((folder) => foldersAbove(`${folder}/.`))),
  ];
  const shape = pattern.shapes[0]!;
  const folder = nearest(fixedPart(shape).join('/'), shape[0] === '**' ? folders.map(nameOf) : folders);
  return folder === undefined ? '' : `The nearest folder is ${folder}. `;
}

/** Throws if the diagram would check nothing, or less than it seems to. Returns what is only doubtful. */
export function requireMatches(binding: Binding, graph: Graph, allowEmpty: boolean): Warning[] {
  const { components, diagram } = binding;
  if (components.every(({ patterns }) => patterns.every(({ outside }) => outside))) {
    const remedy = 'Bind a box to code, as in [Web] <<src/web/**>>.';
    throw new ArchfreezeError('The diagram has no component.', remedy, { file: diagram.file, line: 1 });
  }
  const matches = matcherFor(graph);
  return components.flatMap(({ element, name, patterns, required }) => {
    const unmatched =
      required && !allowEmpty ? patterns.filter((pattern) => !pattern.outside && !matches(pattern)) : [];
    if (unmatched.length === patterns.length) {
      const problem = `${name} matches no file: ${patterns.map(({ text }) => text).join(', ')}`;
      const remedy = `${suggestFolder(patterns[0]!, graph)}Mend the ${binding.byFolderName ? 'name' : 'pattern'}, or add <<planned>> if the code is yet to come.`;
      throw new ArchfreezeError(problem, remedy, element.place);
    }
    const { file, line } = element.place;
    return unmatched.map(({ text }) => ({
      code: 'unmatched-pattern',
      message: `${text} of ${name} matches no file.`,
      file,
      line,
    }));
  });
}
