import { groupBy } from '../../core/collections.js';
import { formatPlace } from '../../core/error.js';
import type { Graph } from '../../core/graph.js';
import { isWithin } from '../../core/paths.js';
import { displayName, type Line, type Link } from '../../diagram/model.js';
import { type ImportsView, unusedArrows } from '../imports-view.js';
import type { Draft, Edit } from './draft.js';

function withoutHead(text: string, side: 'left' | 'right'): string {
  return side === 'left' ? text.replace(/(?<!<)<(?=[-.=])/, '') : text.replace(/(?<=[-.=])>(?!>)/, '');
}

/** Why the line of an unused arrow stays, if it does. */
function obstacle(draft: Draft, place: Line): string | undefined {
  if (!draft.owns(place)) return 'it is in an included file';
  if (/^\s*note\b.*\bon link\b/i.test(draft.lineAt(place.lastLine + 1))) return 'it has a note';
  return /\/'|'\//.test(draft.lineAt(place.line)) ? 'its line holds a comment' : undefined;
}

export function removeUnused(draft: Draft, view: ImportsView, graph: Graph): void {
  const { architecture } = view;
  const { links, elements, byFolderName } = architecture.binding;
  const guessing = graph.undeclared.filter(({ incompleteConfig }) => incompleteConfig);
  const blind = [...graph.damaged, ...[...graph.unresolved, ...guessing].map(({ from }) => from)];
  const inBlindFolders = view.files.filter((file) =>
    graph.blindFolders.some(({ folder }) => isWithin(file, folder)),
  );
  const away = [...graph.away].map(([path, absence]) => (absence === 'sparse' ? path : `${path}/file.ts`));
  const doubtful = new Set(
    [...blind.filter((file) => view.files.includes(file)), ...inBlindFolders, ...away]
      .flatMap((file) => architecture.ownersOf(file))
      .map(({ component }) => component),
  );
  const title = ({ from, to }: Link): string =>
    [from, to].map((id) => displayName(elements.get(id)!)).join(' --> ');
  const edits: Edit[] = [];
  for (const [place, unused] of groupBy(unusedArrows(view), (link) => link.place)) {
    const drawn = links.filter((link) => link.place === place);
    const isDoubtful = unused.some((link) =>
      architecture.componentsAt(link, 'from').some((component) => doubtful.has(component)),
    );
    const kept = draft.lineAt(place.line);
    const oneWay =
      unused.length < drawn.length ? withoutHead(kept, unused[0] === drawn[0] ? 'right' : 'left') : undefined;
    const reason = isDoubtful
      ? 'some imports at its tail could not be read'
      : oneWay === kept
        ? 'it is used the other way'
        : obstacle(draft, place);
    if (reason !== undefined) {
      draft.notes.push(`${title(unused[0]!)} seems unused, but stays: ${reason} (${formatPlace(place)}).`);
      continue;
    }
    // Where boxes are only mentioned, the arrow's line is what draws them.
    const drawnHere = byFolderName ? [...elements.values()].filter((element) => element.place === place) : [];
    const lines =
      oneWay === undefined ? drawnHere.map(({ id }) => `${draft.indentAt(place.line)}[${id}]`) : [oneWay];
    edits.push({
      line: place.line,
      count: oneWay === undefined ? place.lastLine - place.line + 1 : 1,
      lines,
    });
    for (const link of unused)
      draft.changes.push({ kind: 'unused', message: `Unused arrow ${title(link)} goes` });
  }
  draft.apply(edits);
}
