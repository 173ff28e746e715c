// Splits the text of a diagram into lines, and refuses text that is too long or too deeply nested.
import { ArchfreezeError } from '../core/error.js';
import { LIMITS, megabytes } from '../core/limits.js';
import { formatNumber, splitLines } from '../core/text.js';
import type { Line } from './model.js';

export function refuseIfLong(line: Line): void {
  if (line.text.length <= LIMITS.diagramLineLength) return;
  const problem = `The line is longer than ${formatNumber(LIMITS.diagramLineLength)} characters.`;
  throw new ArchfreezeError(problem, 'Break it up, or move it to a file that is not included.', line);
}

export function refuseIfDeep(depth: number, place: Line): void {
  if (depth <= LIMITS.nesting) return;
  throw new ArchfreezeError(`Groups are nested more than ${LIMITS.nesting} deep.`, 'Flatten them.', place);
}

export function sourceLines(file: string, text: string, format: 'PlantUML' | 'Mermaid'): Line[] {
  if (text.length > LIMITS.diagramBytes) {
    const problem = `The diagram is larger than ${megabytes(LIMITS.diagramBytes)}.`;
    throw new ArchfreezeError(problem, 'Split it into several diagrams.', { file });
  }
  if (text.includes('\0') || /^\s*<(?:\?xml|svg)/.test(text)) {
    const remedy = `If it is a picture of the diagram, put the ${format} source in its place.`;
    throw new ArchfreezeError(`This is not ${format} text.`, remedy, { file, line: 1 });
  }
  return splitLines(text).map((raw, index) => ({
    file,
    line: index + 1,
    lastLine: index + 1,
    // Editors and web pages leave these behind, and nobody sees them.
    text: raw.replace(/[\u200b\ufeff]/g, '').replace(/[\u00a0\t]/g, ' '),
  }));
}
