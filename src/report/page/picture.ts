import type { SurveyDiagram, SurveyEdge } from '../../app/survey/survey-data.js';
import { count } from '../../core/words.js';
import type { Details } from './details.js';
import { button, html, svg } from './dom.js';

const KINDS: Record<SurveyEdge['kind'], string> = {
  used: 'in use',
  unused: 'unused',
  unchecked: 'planned or not code',
  ban: 'ban',
  frozen: 'frozen debt',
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

export function pictureView(
  diagram: SurveyDiagram,
  template: HTMLTemplateElement,
  details: Details,
): HTMLElement {
  const { boxes, edges, imports } = diagram;
  const picture = document.importNode(template.content.querySelector('svg')!, true);
  const shapes = new Map([...picture.querySelectorAll('g[id]')].map((shape) => [shape.id, shape]));
  // Several diagrams share the page, and ids must be unique.
  for (const shape of shapes.values()) shape.removeAttribute('id');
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
    const holds = (box: number | undefined): boolean =>
      box !== undefined && (box === index || holds(boxes[box]!.parent));
    const touches = (row: (typeof imports)[number]): boolean => holds(row[4]) || holds(row[5]);
    // An arrow of the group around it may carry its imports.
    const related = (): string[] =>
      edges.flatMap(({ from, to, imports: carried }, at) =>
        holds(from) || holds(to) || carried.some((row) => touches(imports[row]!))
          ? [`edge-${at}`, `box-${from}`, `box-${to}`]
          : [],
      );
    makeChoosable(`box-${index}`, `${name}, ${count(files, 'file')}`, related, () =>
      details.show(name, imports.filter(touches), patterns.join(', ')),
    );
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
        ),
    );
  });
  picture.addEventListener('click', clear);
  picture.addEventListener('keydown', (event) => event.key === 'Escape' && clear());
  return html(
    'div',
    {},
    html('div', { class: 'tools' }, legend(diagram, picture), zoomButtons(picture)),
    html('div', { class: 'canvas' }, picture),
  );
}
