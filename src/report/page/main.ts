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

function diagramSection(diagram: SurveyDiagram, index: number): HTMLElement {
  const details = new Details(diagram, survey.texts);
  const views = [pictureView(diagram, templates[index]!, details), matrixView(diagram, details)];
  const show = (chosen: number): void => {
    views.forEach((view, at) => (view.hidden = at !== chosen));
    switches.forEach((node, at) => node.setAttribute('aria-pressed', String(at === chosen)));
  };
  const switches = ['Diagram', 'Matrix'].map((label, at) => button(label, () => show(at)));
  show(0);
  const stage = html('div', { class: 'stage' }, html('div', { class: 'views' }, ...views), details.element);
  return section(`diagram-${index}`, diagram.file, html('div', { class: 'switches' }, ...switches), stage);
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
document.body.append(
  header(),
  html(
    'main',
    {},
    ...survey.diagrams.map(diagramSection),
    burnDownSection(survey.burnDown),
    violationsSection(survey),
    ...warnings,
  ),
);
