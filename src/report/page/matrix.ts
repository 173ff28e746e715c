import type { SurveyDiagram, SurveyImport } from '../../app/survey/survey-data.js';
import { groupBy } from '../../core/collections.js';
import { count, formatNumber } from '../../core/words.js';
import type { Details } from './details.js';
import { button, html } from './dom.js';

const MARKS = { new: '!', frozen: '*', ignored: '~', allowed: '' } as const;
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

export function matrixView({ boxes, imports }: SurveyDiagram, details: Details): HTMLElement {
  const cells = groupBy(imports, (row) => `${row[4]} ${row[5]}`);
  const used = new Set(imports.map((row) => row[5]));
  const shown = boxes.flatMap((box, index) =>
    box.patterns.length > 0 || used.has(index) ? [{ ...box, index }] : [],
  );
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
        ...shown.map(({ name }) => html('th', { scope: 'col' }, html('span', {}, name))),
      ),
    ),
    html(
      'tbody',
      {},
      ...shown.map((from) =>
        html(
          'tr',
          {},
          html('th', { scope: 'row' }, from.name),
          ...shown.map((to) =>
            cellOf(`${from.name} → ${to.name}`, cells.get(`${from.index} ${to.index}`), details),
          ),
        ),
      ),
    ),
  );
  moveByArrowKeys(table);
  const hint =
    'Each row imports from the columns. A cell with ! has new violations, with * frozen ones, with ~ ignored ones. Arrow keys move between cells.';
  return html('div', {}, html('p', { class: 'hint' }, hint), html('div', { class: 'canvas' }, table));
}
