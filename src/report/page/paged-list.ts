import { formatNumber } from '../../core/text.js';
import { button, html } from './dom.js';

const PAGE = 100;

/** Only a page of rows at a time is in the document, which keeps 50,000 of them quick. */
export function pagedList<T>(items: readonly T[], row: (item: T) => (Node | string)[]): HTMLElement {
  const list = html('ul', { class: 'rows' });
  const showMore = (): void => {
    const shown = list.children.length;
    list.append(...items.slice(shown, shown + PAGE).map((item) => html('li', {}, ...row(item))));
    const left = items.length - list.children.length;
    more.textContent = `Show more (${formatNumber(left)} left)`;
    more.hidden = left === 0;
  };
  const more = button('', showMore);
  showMore();
  return html('div', {}, list, more);
}
