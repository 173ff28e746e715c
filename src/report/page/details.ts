import { count, formatNumber } from '../../core/text.js';
import type { Status, SurveyDiagram, SurveyImport } from '../../views/survey/survey-data.js';
import { badge, button, html } from './dom.js';
import { pagedList } from './paged-list.js';

const URGENCY: readonly Status[] = ['new', 'warning', 'frozen', 'ignored', 'allowed'];

/** The panel that lists the imports behind what was chosen. */
export class Details {
  readonly element = html('aside', {
    class: 'details',
    tabindex: 0,
    'aria-label': 'Imports behind the choice',
  });
  private readonly heading = html('h3', { 'aria-live': 'polite' }, 'Choose a box, an arrow or a cell');
  private readonly body = html(
    'div',
    {},
    html('p', { class: 'hint' }, 'The imports behind it are listed here.'),
  );

  constructor(
    private readonly diagram: SurveyDiagram,
    private readonly texts: readonly string[],
  ) {
    this.element.append(this.heading, this.body);
  }

  show(
    title: string,
    imports: readonly SurveyImport[],
    subtitle = '',
    passingThrough: readonly SurveyImport[] = [],
  ): void {
    const { boxes } = this.diagram;
    const groups = URGENCY.map((status) => imports.filter((row) => row[3] === status));
    const counts = groups.flatMap((rows, at) =>
      rows.length > 0 ? [`${formatNumber(rows.length)} ${URGENCY[at]}`] : [],
    );
    this.heading.textContent = `${title}: ${count(imports.length, 'import')}`;
    this.body.replaceChildren(
      html('p', { class: 'hint' }, [subtitle, counts.join(', ')].filter(Boolean).join(' · ')),
      ...(passingThrough.length > 0
        ? [
            button(`Add the ${count(passingThrough.length, 'import')} on longer paths through it`, () =>
              this.show(title, [...imports, ...passingThrough]),
            ),
          ]
        : []),
      pagedList(groups.flat(), ([file, line, target, status, from, to]) => [
        badge(status),
        html('code', {}, `${this.texts[file]}:${line}`),
        html(
          'span',
          { class: 'more' },
          `imports ${this.texts[target]} (${boxes[from]!.name} → ${boxes[to]!.name})`,
        ),
      ]),
    );
    this.element.scrollTop = 0;
  }
}
