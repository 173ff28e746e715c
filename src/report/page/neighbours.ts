// The picture narrowed to one box: those that use it on the left, and those that it uses on the right.
import { getOrCreate } from '../../core/collections.js';
import { count, formatNumber } from '../../core/text.js';
import type { SurveyDiagram, SurveyEdge, SurveyImport } from '../../views/survey/survey-data.js';
import type { Details } from './details.js';
import { button, html } from './dom.js';

interface Neighbour {
  readonly box: number;
  readonly imports: SurveyImport[];
  /** The arrows and bans that are drawn right between the two. */
  readonly drawn: SurveyEdge['kind'][];
}

type Side = 'users' | 'used';

const URGENCY = ['new', 'warning', 'frozen', 'used', 'types', 'ban', 'unused', 'unchecked'] as const;

/** Whether a box is the group, or lies in it. */
export function holds({ boxes }: SurveyDiagram, group: number, box: number | undefined): boolean {
  let current = box;
  while (current !== undefined && current !== group) current = boxes[current]!.parent;
  return current === group;
}

function amountOf({ imports }: Neighbour, status: string): number {
  // Two imports of one file are one entry of the store.
  return new Set(imports.filter((row) => row[3] === status).map(([file, , target]) => `${file} ${target}`))
    .size;
}

function kindOf(neighbour: Neighbour): SurveyEdge['kind'] {
  const broken = (['new', 'warning', 'frozen'] as const).find((status) => amountOf(neighbour, status) > 0);
  return (
    broken ?? (neighbour.imports.length > 0 ? 'used' : neighbour.drawn.includes('ban') ? 'ban' : 'unused')
  );
}

function wordsFor(neighbour: Neighbour): string {
  const kind = kindOf(neighbour);
  if (neighbour.imports.length === 0) return kind;
  const imports = count(neighbour.imports.length, 'import');
  return kind === 'used' ? imports : `${imports}, ${formatNumber(amountOf(neighbour, kind))} ${kind}`;
}

/** By the imports, so that those along a path of layers or an arrow of a group are there too. The worst first. */
function neighboursOf(diagram: SurveyDiagram, centre: number, side: Side): Neighbour[] {
  const found = new Map<number, Neighbour>();
  const at = (from: number, to: number): Neighbour | undefined => {
    const [own, other] = side === 'users' ? [to, from] : [from, to];
    // What the many of one box do with each other is shown once.
    const isInner = holds(diagram, centre, other) && (side === 'users' || other !== centre);
    if (isInner || !holds(diagram, centre, own)) return undefined;
    return getOrCreate(found, other, () => ({ box: other, imports: [], drawn: [] }));
  };
  for (const row of diagram.imports) at(row[4], row[5])?.imports.push(row);
  for (const { from, to, kind } of diagram.edges)
    if (kind === 'ban' || kind === 'unused') at(from, to)?.drawn.push(kind);
  const urgency = (neighbour: Neighbour): number => URGENCY.indexOf(kindOf(neighbour));
  return [...found.values()].sort((a, b) => urgency(a) - urgency(b) || b.imports.length - a.imports.length);
}

export function neighboursView(
  diagram: SurveyDiagram,
  centre: number,
  details: Details,
  narrowTo: (box: number) => void,
): HTMLElement {
  const { name, files, patterns } = diagram.boxes[centre]!;
  const column = (side: Side, heading: string): HTMLElement => {
    const rows = neighboursOf(diagram, centre, side).map((neighbour) => {
      const other = diagram.boxes[neighbour.box]!.name;
      const title = side === 'users' ? `${other} → ${name}` : `${name} → ${other}`;
      const box = button(other, () => narrowTo(neighbour.box));
      const arrow = button(wordsFor(neighbour), () => details.show(title, neighbour.imports));
      box.className = 'box';
      arrow.className = `arrow ${kindOf(neighbour)}`;
      arrow.setAttribute('aria-label', `${title}: ${wordsFor(neighbour)}`);
      return html('li', {}, ...(side === 'users' ? [box, arrow] : [arrow, box]));
    });
    return html(
      'div',
      {},
      html('p', { class: 'hint' }, `${heading} ${count(rows.length, 'box', 'boxes')}`),
      html('ul', {}, ...rows),
    );
  };
  const about = [...(files > 0 ? [count(files, 'file')] : []), ...patterns].map((text) =>
    html('span', { class: 'more' }, text),
  );
  return html(
    'div',
    { class: 'neighbours', role: 'group', 'aria-label': `${name} and its neighbours` },
    column('users', 'Used by'),
    html('div', { class: 'centre' }, html('div', {}, html('strong', {}, name), ...about)),
    column('used', 'Uses'),
  );
}
