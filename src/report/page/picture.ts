// The report's view of the diagram, with its controls for zooming and for hiding arrows.
import { largestGroups } from '../../core/collections.js';
import { count } from '../../core/text.js';
import type { SurveyDiagram, SurveyEdge, SurveyImport } from '../../views/survey/survey-data.js';
import type { Details } from './details.js';
import { button, html, svg } from './dom.js';
import { holds, neighboursView } from './neighbours.js';

// With more, the names in the whole picture are too small to read.
const MOST_READABLE_BOXES = 40;
const WHOLE = -1;
/** The picture would be unreadable with more arrows of debt at once. */
const MOST_DEBT_ARROWS = 8;

const KINDS: Record<SurveyEdge['kind'], string> = {
  used: 'in use',
  types: 'types only',
  unused: 'unused',
  unchecked: 'planned or not code',
  ban: 'ban',
  frozen: 'frozen debt',
  warning: 'warning',
  new: 'new violation',
};

function legend({ edges }: SurveyDiagram, picture: Element): HTMLElement {
  const items = Object.entries(KINDS).flatMap(([kind, words]) => {
    const amount = edges.filter((edge) => edge.kind === kind).length;
    if (amount === 0) return [];
    const toggle = html('input', { type: 'checkbox', checked: '' });
    toggle.addEventListener('change', () => picture.classList.toggle(`without-${kind}`, !toggle.checked));
    const sample = svg(
      'svg',
      { class: `sample ${kind}`, width: 34, height: 10, 'aria-hidden': 'true' },
      svg('path', { d: 'M0 5H34' }),
    );
    return [html('label', {}, toggle, sample, `${words} (${count(amount, 'arrow')})`)];
  });
  return html('div', { class: 'legend' }, ...items);
}

/** Hides all but the largest arrows of debt, until the reader asks for them. */
function smallDebtSwitch({ edges }: SurveyDiagram, picture: Element): HTMLElement[] {
  const smaller = edges
    .filter(({ kind }) => kind === 'frozen')
    .sort((a, b) => b.amount - a.amount)
    .slice(MOST_DEBT_ARROWS);
  if (smaller.length === 0) return [];
  for (const edge of smaller) shapeOf(picture, edges.indexOf(edge))?.classList.add('small');
  picture.classList.add('without-small');
  const toggle = html('input', { type: 'checkbox' });
  toggle.addEventListener('change', () => picture.classList.toggle('without-small', !toggle.checked));
  return [html('label', {}, toggle, ` also the ${count(smaller.length, 'smaller arrow')} of debt`)];
}

function shapeOf(picture: Element, edge: number): Element | null {
  return picture.querySelector(`[data-id="edge-${edge}"]`);
}

function zoomButtons(picture: SVGSVGElement): HTMLElement {
  const zoom = (factor: number): void => {
    picture.style.width = `${picture.getBoundingClientRect().width * factor}px`;
    picture.classList.add('zoomed');
  };
  const fit = (): void => {
    picture.style.width = '';
    picture.classList.remove('zoomed');
  };
  return html(
    'div',
    { class: 'zoom' },
    button('Zoom in', () => zoom(1.4)),
    button('Zoom out', () => zoom(1 / 1.4)),
    button('Fit', fit),
  );
}

function wholePicture(
  diagram: SurveyDiagram,
  template: HTMLTemplateElement,
  details: Details,
  narrowTo: (box: number) => void,
): SVGSVGElement {
  const { boxes, edges, imports } = diagram;
  const picture = document.importNode(template.content.querySelector('svg')!, true);
  const shapes = new Map([...picture.querySelectorAll('g[id]')].map((shape) => [shape.id, shape]));
  // Several diagrams share the page, and ids must be unique.
  for (const [id, shape] of shapes) {
    shape.removeAttribute('id');
    shape.setAttribute('data-id', id);
  }
  picture.setAttribute('role', 'group');
  picture.setAttribute('aria-label', `The diagram ${diagram.file}`);

  const clear = (): void => {
    picture.classList.remove('has-choice');
    for (const shape of shapes.values()) shape.classList.remove('chosen', 'related');
  };
  const makeChoosable = (
    id: string,
    label: string,
    related: () => readonly string[],
    show: () => void,
  ): void => {
    const shape = shapes.get(id);
    if (!shape) return;
    for (const [name, value] of Object.entries({ tabindex: '0', role: 'button', 'aria-label': label }))
      shape.setAttribute(name, value);
    const choose = (event: Event): void => {
      event.preventDefault();
      event.stopPropagation();
      clear();
      picture.classList.add('has-choice');
      shape.classList.add('chosen');
      for (const other of related()) shapes.get(other)?.classList.add('related');
      show();
    };
    shape.addEventListener('click', choose);
    shape.addEventListener(
      'keydown',
      (event) => ['Enter', ' '].includes((event as KeyboardEvent).key) && choose(event),
    );
  };

  boxes.forEach(({ name, patterns, files }, index) => {
    const isOwn = (box: number): boolean => holds(diagram, index, box);
    const touches = (row: (typeof imports)[number]): boolean => isOwn(row[4]) || isOwn(row[5]);
    // An arrow of the group around it may carry its imports.
    const related = (): string[] =>
      edges.flatMap(({ from, to, imports: direct, passingThrough }, at) =>
        isOwn(from) || isOwn(to) || [...direct, ...passingThrough].some((row) => touches(imports[row]!))
          ? [`edge-${at}`, `box-${from}`, `box-${to}`]
          : [],
      );
    makeChoosable(`box-${index}`, `${name}, ${count(files, 'file')}`, related, () =>
      details.show(name, imports.filter(touches), patterns.join(', ')),
    );
    shapes.get(`box-${index}`)?.addEventListener('dblclick', () => narrowTo(index));
  });
  edges.forEach((edge, index) => {
    const title = `${boxes[edge.from]!.name} → ${boxes[edge.to]!.name}, ${KINDS[edge.kind]}`;
    const line = shapes.get(`edge-${index}`)?.querySelector('path');
    // A thin line is hard to hit.
    line?.before(svg('path', { class: 'hit', d: line.getAttribute('d') ?? '' }));
    makeChoosable(
      `edge-${index}`,
      `${title}, ${count(edge.imports.length, 'import')}`,
      () => [`box-${edge.from}`, `box-${edge.to}`],
      () =>
        details.show(
          title,
          edge.imports.map((at) => imports[at]!),
          edge.kind === 'frozen' ? `${count(edge.amount, 'entry', 'entries')} in the store` : '',
          edge.passingThrough.map((at) => imports[at]!),
        ),
    );
  });
  picture.addEventListener('click', clear);
  picture.addEventListener('keydown', (event) => event.key === 'Escape' && clear());
  return picture;
}

/** The box with the most new violations, or else frozen ones, or else imports. */
function busiestBox({ boxes, imports }: SurveyDiagram): number {
  const withStatus = (status: string): SurveyImport[] => imports.filter((row) => row[3] === status);
  const rows = [withStatus('new'), withStatus('frozen')].find(({ length }) => length > 0) ?? imports;
  const [busiest] = largestGroups(rows, (row) => String(row[4]));
  return busiest ? Number(busiest[0]) : boxes.findIndex(({ patterns }) => patterns.length > 0);
}

export function pictureView(
  diagram: SurveyDiagram,
  template: HTMLTemplateElement,
  details: Details,
): { element: HTMLElement; markStep(step: number): void } {
  const options = diagram.boxes
    .map(({ name }, index) => html('option', { value: index }, name))
    .sort((a, b) => a.text.localeCompare(b.text));
  const choice = html('select', {}, html('option', { value: WHOLE }, 'the whole diagram'), ...options);
  const canvas = html('div', { class: 'canvas' });
  const show = (box: number): void => {
    choice.value = String(box);
    tools.hidden = box !== WHOLE;
    canvas.replaceChildren(box === WHOLE ? picture : neighboursView(diagram, box, details, narrowTo));
    canvas.scrollTo(0, 0);
  };
  const narrowTo = (box: number): void => {
    show(box);
    // What had the focus is gone.
    choice.focus();
  };
  const picture = wholePicture(diagram, template, details, narrowTo);
  const tools = html(
    'div',
    { class: 'tools' },
    legend(diagram, picture),
    ...smallDebtSwitch(diagram, picture),
    zoomButtons(picture),
  );
  choice.addEventListener('change', () => show(Number(choice.value)));
  show(diagram.boxes.length > MOST_READABLE_BOXES ? busiestBox(diagram) : WHOLE);
  const hint = html(
    'span',
    { class: 'hint' },
    'Choose or double-click a box to see only it and its neighbours.',
  );
  const markStep = (step: number): void => {
    show(WHOLE);
    for (const shape of picture.querySelectorAll('.chosen, .related'))
      shape.classList.remove('chosen', 'related');
    picture.classList.add('has-choice');
    diagram.edges.forEach(({ from, to, steps }, at) => {
      if (!steps.includes(step)) return;
      shapeOf(picture, at)?.classList.add('chosen');
      for (const box of [from, to]) picture.querySelector(`[data-id="box-${box}"]`)?.classList.add('related');
    });
  };
  const chooser = html('div', { class: 'tools' }, html('label', {}, 'Show ', choice), hint);
  return { element: html('div', {}, chooser, tools, canvas), markStep };
}
