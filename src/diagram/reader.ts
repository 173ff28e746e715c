// Reads a diagram file, with the reader for its format.
import { splitLines } from '../core/text.js';
import { chartsIn } from './mermaid/charts.js';
import { chartHoldsPatterns, readMermaid } from './mermaid/reader.js';
import type { Diagram, ParsedDiagram, ReadText } from './model.js';
import { readPlantUml } from './plantuml/reader.js';
import { holdsPattern } from './stereotype.js';

/** Markdown may hold either format. It is PlantUML's unless it has a flowchart that has as good a claim. */
function isMermaid(file: string, text: string): boolean {
  if (/\.(?:mmd|mermaid)$/i.test(file)) return true;
  if (!/\.(?:mdx?|markdown)$/i.test(file)) return false;
  if (!/^\s*@startuml/im.test(text)) return true;
  const charts = chartsIn(file, text);
  if (charts.some(chartHoldsPatterns)) return true;
  return charts.length > 0 && !splitLines(text).some((line) => holdsPattern(line.slice(0, 1000)));
}

/** Reads as much as it can. `readText` gives the files that the diagram includes. */
export function readLeniently(file: string, text: string, readText: ReadText): ParsedDiagram {
  return isMermaid(file, text) ? readMermaid(file, text) : readPlantUml(file, text, readText);
}

export function readDiagram(file: string, text: string, readText: ReadText): Diagram {
  const { diagram, unreadable } = readLeniently(file, text, readText);
  if (unreadable[0]) throw unreadable[0];
  return diagram;
}
