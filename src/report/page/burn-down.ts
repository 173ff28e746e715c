// The report's chart of the store's size over time.
import { count, formatNumber } from '../../core/text.js';
import type { BurnDown } from '../../views/survey/survey-data.js';
import { html, section, svg } from './dom.js';

const [WIDTH, HEIGHT, LEFT, BOTTOM, TOP] = [640, 200, 56, 176, 12];

function dayOf(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(0, 10);
}

export function burnDownSection({ points, missing }: BurnDown): HTMLElement {
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last) return section('burn-down', 'Burn-down', html('p', { class: 'hint' }, missing ?? ''));
  const most = Math.max(1, ...points.map(([, entries]) => entries));
  const span = last[0] - first[0];
  // Rebased commits can be out of order in time, or all at one time.
  const isInOrder = span > 0 && points.every(([time], at) => at === 0 || time >= points[at - 1]![0]);
  const x = (at: number): number =>
    LEFT +
    (WIDTH - LEFT - 24) *
      (isInOrder ? (points[at]![0] - first[0]) / span : at / Math.max(1, points.length - 1));
  const y = (entries: number): number => BOTTOM - ((BOTTOM - TOP) * entries) / most;
  const steps = points
    .map(([, entries], at) => (at === 0 ? `M${x(0)} ${y(entries)}` : `H${x(at)}V${y(entries)}`))
    .join('');
  const words = `From ${count(first[1], 'entry', 'entries')} on ${dayOf(first[0])} to ${formatNumber(last[1])} on ${dayOf(last[0])}, in ${count(points.length, 'commit')}.`;
  const chart = svg(
    'svg',
    { class: 'chart', viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'img', 'aria-label': words },
    svg('path', { class: 'axis', d: `M${LEFT} ${TOP}V${BOTTOM}H${WIDTH}` }),
    svg('path', { class: 'line', d: `${steps}H${WIDTH}` }),
    ...points.map(([time, entries], at) =>
      svg(
        'circle',
        { cx: x(at), cy: y(entries), r: 2.5 },
        svg('title', {}, `${dayOf(time)}: ${formatNumber(entries)}`),
      ),
    ),
    ...[0, most].map((entries) =>
      svg('text', { x: LEFT - 6, y: y(entries) + 4, 'text-anchor': 'end' }, formatNumber(entries)),
    ),
    svg('text', { x: LEFT, y: HEIGHT - 6 }, dayOf(first[0])),
    svg('text', { x: WIDTH, y: HEIGHT - 6, 'text-anchor': 'end' }, dayOf(last[0])),
  );
  return section('burn-down', 'Burn-down', html('p', { class: 'hint' }, words), chart);
}
