// The step of `sync` that removes the arrows which no import uses.
import { groupBy, sortedUnique } from '../core/collections.js';
import { formatPlace } from '../core/error.js';
import type { Graph } from '../core/graph.js';
import { foldersAbove, isWithin } from '../core/paths.js';
import { displayName, type Edit, type Link } from '../diagram/model.js';
import { DECLARED } from '../init/drawing.js';
import { type ImportsView, unusedArrows } from '../views/imports-view.js';
import type { EditedDiagram } from './edited-diagram.js';

/** `init` draws an arrow for a dependency between two packages that is declared, and not yet used. */
function isStillDeclared(link: Link, { architecture, files }: ImportsView): boolean {
  if (!link.notes.includes(DECLARED)) return false;
  const { catalog } = architecture.binding;
  const projectsAt = (end: 'from' | 'to'): string[] => {
    const boxes = architecture.nesting.boxesAt(link, end);
    const inside = files.filter((file) =>
      architecture.componentsOf(file).some(({ box }) => boxes.includes(box)),
    );
    return sortedUnique(inside.flatMap(foldersAbove));
  };
  const used = projectsAt('to');
  return projectsAt('from').some((user) => used.some((one) => catalog.projectsNeededBy(user).has(one)));
}

export function removeUnused(edited: EditedDiagram, view: ImportsView, graph: Graph): void {
  const { architecture } = view;
  const { links, elements, byFolderName } = architecture.binding;
  const guessing = graph.undeclared.filter(({ incompleteConfig }) => incompleteConfig);
  const blind = [...graph.damaged, ...[...graph.unresolved, ...guessing].map(({ from }) => from)];
  const inBlindFolders = view.files.filter((file) =>
    graph.blindFolders.some(({ folder }) => isWithin(file, folder)),
  );
  const away = [...graph.away].map(([path, absence]) => (absence === 'sparse' ? path : `${path}/file.ts`));
  const partlyRead = new Set(
    [...blind.filter((file) => view.files.includes(file)), ...inBlindFolders, ...away]
      .flatMap((file) => architecture.componentsOf(file))
      .map(({ box }) => box),
  );
  const title = ({ from, to }: Link): string =>
    [from, to].map((id) => displayName(elements.get(id)!)).join(' --> ');
  // An arrow within layers also carries the imports of the boxes above it.
  const mayBeInUse = new Set(
    [...partlyRead].flatMap((one) => architecture.routesOf(one).map(({ last }) => last)),
  );
  const asRead = new Map(links.map((link, at) => [link, edited.diagram.links[at]!]));
  const edits: Edit[] = [];
  let arrowsLeft = architecture.arrows.length;
  for (const [place, unused] of groupBy(
    unusedArrows(view).filter((link) => !isStillDeclared(link, view)),
    (link) => link.place,
  )) {
    // Where boxes are only mentioned, the arrow's line is what draws them.
    const drawnHere = byFolderName ? [...elements.values()].filter((element) => element.place === place) : [];
    const edit = unused.some((link) => mayBeInUse.has(link))
      ? { obstacle: 'some imports at its tail could not be read' }
      : arrowsLeft === unused.length && architecture.bans.length > 0
        ? { obstacle: 'with only bans left, all else would be permitted' }
        : edited.diagram.writer.removeLinks(
            place,
            unused.map((link) => asRead.get(link)!),
            drawnHere,
          );
    if ('obstacle' in edit) {
      edited.notes.push(
        `${title(unused[0]!)} seems unused, but stays: ${edit.obstacle} (${formatPlace(place)}).`,
      );
      continue;
    }
    edits.push(edit);
    arrowsLeft -= unused.length;
    for (const link of unused)
      edited.changes.push({ kind: 'unused', message: `Unused arrow ${title(link)} goes` });
  }
  edited.apply(edits);
}
