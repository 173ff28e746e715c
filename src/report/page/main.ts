// The script of the HTML report starts here. It runs in the browser, and builds the page from the data that is
// embedded in it.
import { count, formatNumber } from '../../core/text.js';
import type { Survey, SurveyDiagram } from '../../views/survey/survey-data.js';
import { burnDownSection } from './burn-down.js';
import { Details } from './details.js';
import { button, html, section } from './dom.js';
import { matrixView } from './matrix.js';
import { pagedList } from './paged-list.js';
import { pictureView } from './picture.js';
import { violationsSection } from './violations.js';

const survey = JSON.parse(document.getElementById('survey')!.textContent) as Survey;
const templates = document.querySelectorAll<HTMLTemplateElement>('template.picture');

interface DiagramSection {
  readonly element: HTMLElement;
  markStep(step: number): void;
}

function diagramSection(diagram: SurveyDiagram, index: number): DiagramSection {
  const details = new Details(diagram, survey.texts);
  const picture = pictureView(diagram, templates[index]!, details);
  const views = [picture.element, matrixView(diagram, details)];
  const show = (chosen: number): void => showOne(views, switches, chosen);
  const switches = ['Diagram', 'Matrix'].map((label, at) => button(label, () => show(at)));
  show(0);
  const stage = html('div', { class: 'stage' }, html('div', { class: 'views' }, ...views), details.element);
  return {
    element: section(
      `diagram-${index}`,
      diagram.file,
      html('div', { class: 'switches' }, ...switches),
      stage,
    ),
    markStep(step) {
      show(0);
      picture.markStep(step);
    },
  };
}

function showOne(views: readonly HTMLElement[], switches: readonly HTMLElement[], chosen: number): void {
  views.forEach((view, at) => (view.hidden = at !== chosen));
  switches.forEach((node, at) => node.setAttribute('aria-pressed', String(at === chosen)));
}

const diagrams = survey.diagrams.map(diagramSection);
const diagramSwitches = survey.diagrams.map(({ rule }, at) => button(rule, () => showDiagram(at)));

function showDiagram(chosen: number): void {
  showOne(
    diagrams.map(({ element }) => element),
    diagramSwitches,
    chosen,
  );
}

function chooseStep(step: number): void {
  const chosen = survey.diagrams.findIndex(({ edges }) => edges.some(({ steps }) => steps.includes(step)));
  if (chosen < 0) return;
  showDiagram(chosen);
  diagrams[chosen]!.markStep(step);
  diagrams[chosen]!.element.scrollIntoView({ block: 'nearest' });
}

function adviceSections(): HTMLElement[] {
  const steps = survey.steps.map((message, at) =>
    html(
      'li',
      {},
      button(message, () => chooseStep(at)),
    ),
  );
  const owners = survey.owners.map(({ owner, count: amount }) =>
    html('li', {}, html('strong', {}, formatNumber(amount)), ` ${owner}`),
  );
  const hint = html('p', { class: 'hint' }, 'Take them in this order. Choose one to mark its arrows.');
  return [
    ...(steps.length > 0
      ? [section('steps', 'What to fix first', hint, html('ol', { class: 'steps' }, ...steps))]
      : []),
    ...(owners.length > 0
      ? [section('owners', 'Debt by owner', html('ul', { class: 'figures' }, ...owners))]
      : []),
  ];
}

function header(): HTMLElement {
  const amountOf = (status: string): number => survey.violations.filter((row) => row[1] === status).length;
  const figures: [string, number][] = [
    ['new', amountOf('new')],
    ['frozen', amountOf('frozen')],
    ['fixed', survey.fixed],
    ['files', survey.files],
  ];
  const links = [
    ['#violations', 'All violations'],
    ['#burn-down', 'Burn-down'],
  ] as const;
  return html(
    'header',
    {},
    html('h1', {}, survey.title),
    html(
      'ul',
      { class: 'figures' },
      ...figures.map(([name, amount]) =>
        html('li', { class: amount > 0 ? name : '' }, html('strong', {}, formatNumber(amount)), ` ${name}`),
      ),
    ),
    html('nav', {}, ...links.map(([href, label]) => html('a', { href }, label))),
  );
}

const warnings =
  survey.warnings.length > 0
    ? [
        section(
          'warnings',
          count(survey.warnings.length, 'warning'),
          pagedList(survey.warnings, (text) => [text]),
        ),
      ]
    : [];
showDiagram(
  Math.max(
    0,
    survey.diagrams.findIndex(({ rule }) => rule === 'architecture'),
  ),
);
document.body.append(
  header(),
  html(
    'main',
    {},
    ...adviceSections(),
    ...(diagrams.length > 1
      ? [
          html(
            'div',
            { class: 'switches diagrams', role: 'group', 'aria-label': 'Diagrams' },
            ...diagramSwitches,
          ),
        ]
      : []),
    ...diagrams.map(({ element }) => element),
    burnDownSection(survey.burnDown),
    violationsSection(survey),
    ...warnings,
  ),
);
