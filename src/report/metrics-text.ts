// The text that `archfreeze metrics` prints.
import type { Metrics } from '../metrics/metrics.js';
import { paragraphs, type Style } from './style.js';
import { tableLines } from './table.js';

export function formatMetrics({ components, ccd, acd, racd, nccd, arv, grv }: Metrics, style: Style): string {
  const share = (value: number): string => value.toFixed(2);
  const [heading, ...rows] = tableLines([
    ['Component', 'Depends on', 'Ce', 'Ca', 'Instability', 'Abstractness', 'Distance', 'Visibility'],
    ...components.map((one) => [
      one.name,
      ...[one.dependsOn, one.ce, one.ca].map(String),
      ...[one.instability, one.abstractness, one.distance, one.visibility].map(share),
    ]),
  ]);
  return paragraphs([
    [style.bold(heading!), ...rows],
    [
      `Lakos: CCD ${ccd}, ACD ${share(acd)}, RACD ${share(racd)}, NCCD ${share(nccd)}`,
      `Dowalil: ARV ${share(arv)}, GRV ${share(grv)}`,
    ],
  ]);
}
