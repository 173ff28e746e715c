// The text that `archfreeze metrics` prints. docs/metrics.md explains each abbreviation, such as CCD and Ce.
import type { Metrics } from '../metrics/metrics.js';
import { paragraphs, type Style } from './style.js';
import { tableLines } from './table.js';

export function formatMetrics({ components, ccd, acd, racd, nccd, arv, grv }: Metrics, style: Style): string {
  const twoDecimals = (value: number): string => value.toFixed(2);
  const [heading, ...rows] = tableLines([
    ['Component', 'Depends on', 'Ce', 'Ca', 'Instability', 'Abstractness', 'Distance', 'Visibility'],
    ...components.map((one) => [
      one.name,
      ...[one.dependsOn, one.ce, one.ca].map(String),
      ...[one.instability, one.abstractness, one.distance, one.visibility].map(twoDecimals),
    ]),
  ]);
  return paragraphs([
    [style.bold(heading!), ...rows],
    [
      `Lakos: CCD ${ccd}, ACD ${twoDecimals(acd)}, RACD ${twoDecimals(racd)}, NCCD ${twoDecimals(nccd)}`,
      `Dowalil: ARV ${twoDecimals(arv)}, GRV ${twoDecimals(grv)}`,
    ],
  ]);
}
