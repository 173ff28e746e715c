// The report's searchable list of all violations.
import { count } from '../../core/text.js';
import type { Survey } from '../../views/survey/survey-data.js';
import { badge, html, section } from './dom.js';
import { pagedList } from './paged-list.js';

function choice(
  label: string,
  options: readonly string[],
): { element: HTMLElement; select: HTMLSelectElement } {
  const select = html(
    'select',
    {},
    html('option', { value: '' }, 'all'),
    ...options.map((option) => html('option', { value: option }, option)),
  );
  return { element: html('label', {}, `${label} `, select), select };
}

export function violationsSection({ violations, texts }: Survey): HTMLElement {
  const search = html('input', { type: 'search', placeholder: 'File, component or message' });
  const status = choice('Status', [...new Set(violations.map((row) => row[1]))]);
  const rule = choice('Rule', [...new Set(violations.map((row) => texts[row[0]]!))]);
  const tally = html('p', { class: 'hint', role: 'status' });
  const results = html('div');
  const lowerTexts = texts.map((text) => text.toLowerCase());

  const update = (): void => {
    // Each word is searched once in each distinct text, not once in each row.
    const hits = search.value
      .toLowerCase()
      .split(/\s+/)
      .filter(Boolean)
      .map((word) => lowerTexts.map((text) => text.includes(word)));
    const found = violations.filter(
      ([id, state, file, , message, rest]) =>
        [state, ''].includes(status.select.value) &&
        [texts[id], ''].includes(rule.select.value) &&
        hits.every((hit) => hit[file] || hit[message] || hit[rest] || hit[id]),
    );
    tally.textContent = count(found.length, 'violation');
    results.replaceChildren(
      pagedList(found, ([id, state, file, line, message, rest]) => [
        badge(state),
        html('code', {}, `${texts[file]}:${line}`),
        html('span', {}, ` ${texts[message]}`),
        html('span', { class: 'more' }, `${texts[id]}: ${texts[file]}${texts[rest]}`),
      ]),
    );
  };
  for (const control of [search, status.select, rule.select]) control.addEventListener('input', update);
  update();
  return section(
    'violations',
    'All violations',
    html('div', { class: 'filters' }, html('label', {}, 'Search ', search), status.element, rule.element),
    tally,
    results,
  );
}
