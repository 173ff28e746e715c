// The step of `sync` that gives a new folder a box.
import { getOrCreate, memoize } from '../core/collections.js';
import { folderOf, foldersAbove, nameOf } from '../core/paths.js';
import type { Edit, Element } from '../diagram/model.js';
import { claimId, literalPattern, safeName } from '../diagram/spelling.js';
import { NEW_FOLDER } from '../init/drawing.js';
import { isSideFolder } from '../init/side-files.js';
import type { Project } from '../project/project.js';
import type { Architecture } from '../rules/diagram/architecture.js';
import type { Box } from '../rules/diagram/box.js';
import { isCatchAll, ownFolderFinder } from '../rules/diagram/catch-all.js';
import type { Component } from '../rules/diagram/placement.js';
import type { ImportsView } from '../views/imports-view.js';
import type { EditedDiagram } from './edited-diagram.js';

interface NewFolder {
  readonly folder: string;
  /** A component whose folder lies beside it. */
  readonly neighbour?: Element;
}

/** Folders with no file in any component. A diagram may be about a part of the code, so they must lie beside a component. */
function newFolders(files: readonly string[], architecture: Architecture, anywhere: boolean): NewFolder[] {
  const componentsIn = new Map<string, Set<Component | undefined>>();
  for (const file of files) {
    for (const folder of foldersAbove(file))
      getOrCreate(componentsIn, folder, () => new Set()).add(architecture.componentsOf(file)[0]);
  }
  const neighbours = new Map<string, Element>();
  const uncovered = new Set<string>();
  for (const file of files) {
    const [component] = architecture.componentsOf(file);
    const whole = foldersAbove(file).findLast((folder) => componentsIn.get(folder)!.size === 1);
    if (component) neighbours.set(folderOf(whole ?? file), component.box.element);
    else if (whole !== undefined && !isSideFolder(folderOf(file))) uncovered.add(whole);
  }
  return [...uncovered]
    .map((folder) => ({ folder, neighbour: neighbours.get(folderOf(folder)) }))
    .filter(({ neighbour }) => anywhere || neighbour);
}

/** Whether a box beside this one would take on the arrows or the words of a group. */
function isInMeaningfulGroup({ nesting, binding }: Architecture, { id }: Element): boolean {
  const groups = nesting.selfAndGroups(id).slice(1);
  return (
    groups.some((group) => binding.elements.get(group)!.words.size > 0) ||
    binding.links.some(({ from, to }) => groups.includes(from) || groups.includes(to))
  );
}

export function addBoxes(edited: EditedDiagram, project: Project): void {
  const context = project.contextFor('sync', edited.rule.settings);
  const architecture = edited.rule.architecture(context);
  const { byFolderName } = architecture.binding;
  if (!architecture.hasComponents) return;
  // A chart of packages says nothing of the folders beside their sources.
  if (byFolderName && architecture.binding.boxes.some(({ patterns }) => patterns[0]!.shapes[0]![0] !== '**'))
    return;
  const anywhere = context.settings.consider !== 'diagram';
  // Then all that the diagram is about has a box.
  if (!anywhere && architecture.binding.boxes.some((one) => isCatchAll(architecture, one))) return;
  const folders = newFolders(context.files, architecture, anywhere);
  const apart = folders.map(({ folder, neighbour }) => ({
    folder,
    neighbour: neighbour && !isInMeaningfulGroup(architecture, neighbour) ? neighbour : undefined,
  }));
  drawBoxes(edited, architecture, apart);
}

/** An arrow at the box for everything else would open a way to all that it may use, so a folder that comes into use gets its own. */
export function takeOutOfTheRest(edited: EditedDiagram, { architecture, imports, files }: ImportsView): void {
  const isRest = memoize((box: Box) => isCatchAll(architecture, box));
  const fresh = imports.filter(
    ({ status, ruling: { to, bans } }) =>
      (status === 'new' || status === 'warning') &&
      to &&
      isRest(to.box) &&
      bans.every(({ words, notes }) => words.has('warn') || notes.includes(NEW_FOLDER)),
  );
  if (fresh.length === 0) return;
  const ownFolderOf = ownFolderFinder(architecture, files);
  const folders = new Map<string, NewFolder>();
  for (const { dependency, ruling } of fresh) {
    const folder = ownFolderOf(dependency.to);
    if (folder !== undefined && !isSideFolder(folder) && !folders.has(folder))
      folders.set(folder, { folder, neighbour: ruling.from.box.element });
  }
  drawBoxes(edited, architecture, [...folders.values()]);
}

function drawBoxes(edited: EditedDiagram, { binding }: Architecture, folders: readonly NewFolder[]): void {
  const { elements, byFolderName } = binding;
  const taken = new Set([...elements.values()].flatMap(({ id, name }) => [id, name]));
  const edits: Edit[] = [];
  for (const { folder, neighbour } of folders) {
    const own = safeName(nameOf(folder));
    if (byFolderName && (own !== nameOf(folder) || taken.has(own))) continue;
    const name = taken.has(own) ? safeName(folder) : own;
    const pattern = `${literalPattern(folder)}/**`;
    const added = { id: claimId(name, taken), name, patterns: byFolderName ? [] : [pattern] };
    edits.push(edited.diagram.writer.addBox(added, neighbour));
    taken.add(name);
    edited.changes.push({ kind: 'boxes', message: `New box ${name} for ${pattern}` });
  }
  edited.apply(edits);
}
