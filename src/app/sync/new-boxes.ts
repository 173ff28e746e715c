import { getOrCreate } from '../../core/collections.js';
import { folderOf, foldersAbove, nameOf } from '../../core/paths.js';
import type { Element } from '../../diagram/model.js';
import { boxText, claimId, literalPattern, safeName } from '../../diagram/writer.js';
import type { Architecture, Owner } from '../../rules/diagram/architecture.js';
import { isSideFolder } from '../init/folders.js';
import type { Project } from '../project.js';
import type { Draft, Edit } from './draft.js';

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

/** Beside its neighbour, unless the arrows of a group would then stand for it too. */
function placeFor(
  draft: Draft,
  architecture: Architecture,
  neighbour: Element | undefined,
): { line: number; indent: string } {
  const atEnd = { line: draft.end, indent: '' };
  if (!neighbour?.declared || !draft.owns(neighbour.place)) return atEnd;
  const { text, line, lastLine } = neighbour.place;
  const groups = architecture.lineage(neighbour.id).slice(1);
  const inherits = architecture.binding.links.some(
    ({ from, to }) => groups.includes(from) || groups.includes(to),
  );
  const goesOn =
    /[[{]$/.test(text) ||
    /^\s*(?:\{|note\s+(?:left|right|top|bottom)\s*(?::|$))/i.test(draft.lineAt(lastLine + 1));
  return inherits || goesOn ? atEnd : { line: lastLine + 1, indent: draft.indentAt(line) };
}

export function addBoxes(draft: Draft, project: Project): void {
  const context = project.contextFor('sync', draft.rule.settings);
  const architecture = draft.rule.architecture(context);
  const { elements, byFolderName } = architecture.binding;
  const taken = new Set([...elements.values()].flatMap(({ id, name }) => [id, name]));
  const edits: Edit[] = [];
  for (const { folder, neighbour } of newFolders(
    context.files,
    architecture,
    context.settings.consider !== 'diagram',
  )) {
    const own = safeName(nameOf(folder));
    if (byFolderName && (own !== nameOf(folder) || taken.has(own))) continue;
    const name = taken.has(own) ? safeName(folder) : own;
    const pattern = `${literalPattern(folder)}/**`;
    const { line, indent } = placeFor(draft, architecture, neighbour);
    edits.push({
      line,
      count: 0,
      lines: [
        indent +
          (byFolderName ? `[${name}]` : boxText({ id: claimId(name, taken), name, patterns: [pattern] })),
      ],
    });
    taken.add(name);
    draft.changes.push({ kind: 'boxes', message: `New box ${name} for ${pattern}` });
  }
  draft.apply(edits);
}
