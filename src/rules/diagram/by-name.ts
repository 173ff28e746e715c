// Matches the boxes of a diagram that has no patterns with folders or packages, by their names.
import { firstResult } from '../../core/collections.js';
import { isWithin, joinPath, nameOf } from '../../core/paths.js';
import { compilePattern } from '../../core/pattern.js';
import { displayName, type Element, type Link } from '../../diagram/model.js';
import { literalPattern } from '../../diagram/spelling.js';
import type { Box, Matches } from './box.js';
import type { BoxPattern } from './box-pattern.js';
import type { Catalog, WorkspacePackage } from './catalog.js';

const NAMES_A_FOLDER = ['component', 'name', 'package', 'usecase', 'folder'];

function folderPattern(name: string, { place }: Element): BoxPattern {
  const literal = name.replace(/[*?{}|\\]/g, '_').replace(/^\.?\/|\/$/g, '');
  return {
    ...compilePattern(/^[\w-]+$/.test(name) ? `..${name}..` : `**/${literal}/**`, place),
    kind: 'place',
  };
}

/** In full, without its scope, or by its folder: by the first of these that fits only one. */
function packageCalled(text: string, catalog: Catalog): WorkspacePackage | undefined {
  const spellings: ((one: WorkspacePackage) => string | undefined)[] = [
    ({ name }) => name,
    ({ name }) => name?.replace(/^@[^/]+\//, ''),
    ({ folder }) => folder,
    ({ folder }) => nameOf(folder),
  ];
  return firstResult(spellings, (spell) => {
    const [only, second] = catalog.packages().filter((one) => spell(one) === text);
    return second ? undefined : only;
  });
}

function packagePattern(
  { folder }: WorkspacePackage,
  { place }: Element,
  matches: Matches,
): BoxPattern | undefined {
  return [joinPath(folder, 'src'), folder]
    .map((base): BoxPattern => ({
      ...compilePattern(`${literalPattern(base) || '.'}/**`, place),
      kind: 'place',
    }))
    .find(matches);
}

function boxOf(element: Element, pattern: BoxPattern): Box {
  return {
    element,
    name: displayName(element),
    patterns: [pattern],
    required: !element.words.has('planned'),
  };
}

/** A box names a folder, or else a package. One that names neither is an error later on. */
export function boxesByName(
  elements: readonly Element[],
  links: readonly Link[],
  matches: Matches,
  catalog: Catalog,
): Box[] {
  const groups = new Set(elements.map(({ parent }) => parent));
  const lollipops = new Set(
    links.flatMap(({ kind, from, to }) => (kind === 'line' ? [from, to] : kind === 'socket' ? [to] : [])),
  );
  return elements.flatMap((element) => {
    const isGroup = groups.has(element.id);
    if (element.kind === 'interface' || (isGroup && element.kind !== 'component')) return [];
    const names = [displayName(element), element.id];
    const candidates = names.map((text) => folderPattern(text, element));
    const asPackage = (): BoxPattern | undefined => {
      const named = firstResult(names, (text) => packageCalled(text, catalog));
      return named && packagePattern(named, element, matches);
    };
    const found = candidates.find(matches) ?? asPackage();
    const isCode =
      NAMES_A_FOLDER.includes(element.kind) &&
      !isGroup &&
      !(element.kind === 'name' && lollipops.has(element.id));
    return found || isCode ? [boxOf(element, found ?? candidates[0]!)] : [];
  });
}

/** The label, its first line, that as a folder would spell it ("📦 Beacon Node" is beacon-node), and the id. */
function namesOfNode(element: Element): string[] {
  const first = element.name.split('\n')[0]!.replace(/^[^\p{L}\p{N}@._]+/u, '');
  const names = [displayName(element), first, first.toLowerCase().replace(/\s+/g, '-'), element.id];
  return [...new Set(names)].filter((name) => /[\p{L}\p{N}]/u.test(name) && name.length < 200);
}

/** A node names a package, or else a folder. One that names neither is decoration. */
export function nodesByName(elements: readonly Element[], matches: Matches, catalog: Catalog): Box[] {
  const groups = new Set(elements.map(({ parent }) => parent));
  const nodes = elements.filter(({ id }) => !groups.has(id));
  const packages = new Map(
    nodes.map((node) => [node, firstResult(namesOfNode(node), (text) => packageCalled(text, catalog))]),
  );
  const drawn = [...packages.values()].flatMap((one) => one?.folder || []);
  // A chart of packages also shows outside ones, which often give their name to a folder that wraps them.
  const outsidePackages = (pattern: BoxPattern): BoxPattern => ({
    ...pattern,
    match: (file) => (drawn.some((folder) => isWithin(file, folder)) ? undefined : pattern.match(file)),
  });
  return nodes.flatMap((node) => {
    const named = packages.get(node);
    const folders = namesOfNode(node).map((text) => outsidePackages(folderPattern(text, node)));
    const found = named ? packagePattern(named, node, matches) : folders.find(matches);
    const pattern = found ?? (node.words.has('planned') ? folders[0] : undefined);
    return pattern ? [boxOf(node, pattern)] : [];
  });
}
