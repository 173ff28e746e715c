// The report's dependency matrix, which counts the imports between each pair of boxes.
import { groupBy } from '../../core/collections.js';
import { count, formatNumber } from '../../core/text.js';
import type { SurveyBox, SurveyDiagram, SurveyImport } from '../../views/survey/survey-data.js';
import type { Details } from './details.js';
import { button, html } from './dom.js';

// With more, only a corner is on the screen, and it should not be an empty one.
const MOST_IN_DRAWN_ORDER = 24;
const MARKS = { new: '!', warning: '?', frozen: '*', ignored: '~', allowed: '' } as const;
const STEPS: Record<string, readonly [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

function cellOf(title: string, imports: readonly SurveyImport[] | undefined, details: Details): HTMLElement {
  if (!imports) return html('td');
  const worst = (Object.keys(MARKS) as (keyof typeof MARKS)[]).find((status) =>
    imports.some((row) => row[3] === status),
  )!;
  const choice = button(formatNumber(imports.length) + MARKS[worst], () => details.show(title, imports));
  choice.tabIndex = -1;
  choice.title = `${title}: ${count(imports.length, 'import')}, ${worst}`;
  choice.setAttribute('aria-label', choice.title);
  return html('td', { class: worst }, choice);
}

/** The table is one stop for Tab; arrow keys go to the next cell that has imports. */
function moveByArrowKeys(table: HTMLTableElement): void {
  table.querySelector('button')?.setAttribute('tabindex', '0');
  table.addEventListener('keydown', (event) => {
    const step = STEPS[event.key];
    const cell = (event.target as Element).closest('td');
    if (!step || !cell) return;
    event.preventDefault();
    const all = [...table.querySelectorAll('button')];
    const own = cell.querySelector('button')!;
    const inLine =
      step[0] === 0 ? all : all.filter((other) => other.closest('td')!.cellIndex === cell.cellIndex);
    const next = inLine[inLine.indexOf(own) + step[0] + step[1]];
    if (!next) return;
    [own.tabIndex, next.tabIndex] = [-1, 0];
    next.focus();
  });
}

/** The rows or the columns, given the box of each cell that has imports. Of many, the fullest come first. */
function linesOf(boxes: readonly SurveyBox[], cells: readonly number[]): { name: string; index: number }[] {
  const cellsOf = groupBy(cells, (index) => index);
  const lines = boxes.flatMap(({ name }, index) => (cellsOf.has(index) ? [{ name, index }] : []));
  if (boxes.length <= MOST_IN_DRAWN_ORDER) return lines;
  return lines.sort((a, b) => cellsOf.get(b.index)!.length - cellsOf.get(a.index)!.length);
}

export function matrixView({ boxes, imports }: SurveyDiagram, details: Details): HTMLElement {
  const cells = groupBy(imports, (row) => `${row[4]} ${row[5]}`);
  const filled = [...cells.values()].map(([first]) => first!);
  const [users, used] = [
    linesOf(
      boxes,
      filled.map((row) => row[4]),
    ),
    linesOf(
      boxes,
      filled.map((row) => row[5]),
    ),
  ];
  if (users.length === 0) return html('p', { class: 'hint' }, 'No box imports from another.');
  const table = html(
    'table',
    { class: 'matrix' },
    html(
      'thead',
      {},
      html(
        'tr',
        {},
        html('td'),
        ...used.map(({ name }) => html('th', { scope: 'col' }, html('span', {}, name))),
      ),
    ),
    html(
      'tbody',
      {},
      ...users.map((from) =>
        html(
          'tr',
          {},
          html('th', { scope: 'row' }, html('span', {}, from.name)),
          ...used.map((to) =>
            cellOf(`${from.name} → ${to.name}`, cells.get(`${from.index} ${to.index}`), details),
          ),
        ),
      ),
    ),
  );
  moveByArrowKeys(table);
  const hint =
    'Each row imports from the columns; empty ones are left out. A cell with ! has new violations, with ? warnings, with * frozen ones, with ~ ignored ones. Arrow keys move between cells.';
  return html('div', {}, html('p', { class: 'hint' }, hint), html('div', { class: 'canvas' }, table));
}
