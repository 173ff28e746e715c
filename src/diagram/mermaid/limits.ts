// Mermaid shows an error in the place of a chart that is larger than its settings allow. GitHub keeps the defaults.
import { formatNumber } from '../../core/text.js';

const MOST_EDGES = 500;
const MOST_CHARACTERS = 50_000;

/** A sentence that says why Mermaid would not draw a chart, or undefined if it would. */
export function refusalByMermaid(edges: number, text: string): string | undefined {
  const refusal = (size: number, most: number, unit: string): string =>
    `This chart has ${formatNumber(size)} ${unit}, and Mermaid draws at most ${formatNumber(most)}. It is checked all the same. To see it, use PlantUML or fewer boxes.`;
  if (edges > MOST_EDGES) return refusal(edges, MOST_EDGES, 'arrows');
  return text.length > MOST_CHARACTERS ? refusal(text.length, MOST_CHARACTERS, 'characters') : undefined;
}
