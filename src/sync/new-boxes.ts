import { getOrCreate, memoize } from '../core/collections.js';
import { isNarrower } from '../core/narrowing.js';
import { folderOf, foldersAbove, nameOf } from '../core/paths.js';
import type { Element } from '../diagram/model.js';
import { claimId, type Edit, literalPattern, safeName } from '../diagram/writer.js';
import { isSideFolder } from '../init/side.js';
import type { Project } from '../project/project.js';
import type { Architecture } from '../rules/diagram/architecture.js';
import type { Component } from '../rules/diagram/binding.js';
import type { Owner } from '../rules/diagram/placement.js';
import type { ImportsView } from '../views/imports-view.js';
import type { Draft } from './draft.js';

interface NewFolder {
  readonly folder: string;
  /** A component whose folder lies beside it. */
  readonly neighbour?: Element;
}

/** Folders with no file in any component. A diagram may be about a part of the code, so they must lie beside a component. */
function newFolders(files: readonly string[], architecture: Architecture, anywhere: boolean): NewFolder[] {
  const ownersIn = new Map<string, Set<Owner | undefined>>();
  for (const file of files) {
    for (const folder of foldersAbove(file))
      getOrCreate(ownersIn, folder, () => new Set()).add(architecture.ownersOf(file)[0]);
  }
  const neighbours = new Map<string, Element>();
  const uncovered = new Set<string>();
  for (const file of files) {
    const [owner] = architecture.ownersOf(file);
    const whole = foldersAbove(file).findLast((folder) => ownersIn.get(folder)!.size === 1);
    if (owner) neighbours.set(folderOf(whole ?? file), owner.component.element);
    else if (whole !== undefined && !isSideFolder(folderOf(file))) uncovered.add(whole);
  }
  return [...uncovered]
    .map((folder) => ({ folder, neighbour: neighbours.get(folderOf(folder)) }))
    .filter(({ neighbour }) => anywhere || neighbour);
}

/** Whether a box beside this one would take on the arrows or the words of a group. */
function isInMeaningfulGroup({ nesting, binding }: Architecture, { id }: Element): boolean {
  const groups = nesting.lineage(id).slice(1);
  return (
    groups.some((group) => binding.elements.get(group)!.words.size > 0) ||
    binding.links.some(({ from, to }) => groups.includes(from) || groups.includes(to))
  );
}

export function addBoxes(draft: Draft, project: Project): void {
  const context = project.contextFor('sync', draft.rule.settings);
  const architecture = draft.rule.architecture(context);
  const { byFolderName } = architecture.binding;
  // A chart of packages says nothing of the folders beside their sources.
  if (
    byFolderName &&
    architecture.binding.components.some(({ patterns }) => patterns[0]!.shapes[0]![0] !== '**')
  )
    return;
  const anywhere = context.settings.consider !== 'diagram';
  // Then all that the diagram is about has a box.
  if (!anywhere && architecture.binding.components.some((one) => takesTheRest(architecture, one))) return;
  const folders = newFolders(context.files, architecture, anywhere);
  const apart = folders.map(({ folder, neighbour }) => ({
    folder,
    neighbour: neighbour && !isInMeaningfulGroup(architecture, neighbour) ? neighbour : undefined,
  }));
  drawBoxes(draft, architecture, apart);
}

/** `./**`, or a planned box that lies around the others. */
function takesTheRest({ binding }: Architecture, { patterns: [first], required }: Component): boolean {
  const isAround = binding.components.some(({ patterns }) => patterns.some((one) => isNarrower(one, first!)));
  return first!.kind === 'rest' || (!required && isAround);
}

/** An arrow at the box for everything else would open a way to all that it may use, so a folder that comes into use gets its own. */
export function takeOutOfTheRest(draft: Draft, { architecture, imports, files }: ImportsView): void {
  const isRest = memoize((component: Component) => takesTheRest(architecture, component));
  const fresh = imports.filter(
    ({ status, verdict: { to, permission } }) =>
      status === 'new' && to && isRest(to.component) && !permission!.bans[0],
  );
  if (fresh.length === 0) return;
  const taken = new Set(
    files
      .filter((file) => architecture.ownersOf(file).some(({ component }) => !isRest(component)))
      .flatMap(foldersAbove),
  );
  const folders = new Map<string, NewFolder>();
  for (const { dependency, verdict } of fresh) {
    const isInRest = (folder: string): boolean =>
      !taken.has(folder) &&
      architecture.ownersOf(`${folder}/file.ts`)[0]?.component === verdict.to!.component;
    const folder = foldersAbove(dependency.to).findLast(isInRest);
    if (folder !== undefined && !isSideFolder(folder) && !folders.has(folder))
      folders.set(folder, { folder, neighbour: verdict.from.component.element });
  }
  drawBoxes(draft, architecture, [...folders.values()]);
}

function drawBoxes(draft: Draft, { binding }: Architecture, folders: readonly NewFolder[]): void {
  const { elements, byFolderName } = binding;
  const taken = new Set([...elements.values()].flatMap(({ id, name }) => [id, name]));
  const edits: Edit[] = [];
  for (const { folder, neighbour } of folders) {
    const own = safeName(nameOf(folder));
    if (byFolderName && (own !== nameOf(folder) || taken.has(own))) continue;
    const name = taken.has(own) ? safeName(folder) : own;
    const pattern = `${literalPattern(folder)}/**`;
    const box = { id: claimId(name, taken), name, patterns: byFolderName ? [] : [pattern] };
    edits.push(draft.diagram.writer.addBox(box, neighbour));
    taken.add(name);
    draft.changes.push({ kind: 'boxes', message: `New box ${name} for ${pattern}` });
  }
  draft.apply(edits);
}
