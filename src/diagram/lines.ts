import { ArchfreezeError } from '../core/error.js';
import type { Warning } from '../core/graph.js';
import { LIMITS, megabytes } from '../core/limits.js';
import { formatNumber, splitLines } from '../core/words.js';
import type { Line } from './model.js';
import { holdsPattern } from './stereotype.js';

function refuseUnlessText(file: string, text: string): void {
  if (text.length > LIMITS.diagramBytes) {
    const problem = `The diagram is larger than ${megabytes(LIMITS.diagramBytes)}.`;
    throw new ArchfreezeError(problem, 'Split it into several diagrams.', { file });
  }
  if (text.includes('\0') || /^\s*<(?:\?xml|svg)/.test(text)) {
    const remedy = 'If it is a picture of the diagram, put the PlantUML source in its place.';
    throw new ArchfreezeError('This is not PlantUML text.', remedy, { file, line: 1 });
  }
}

function refuseIfLong(line: Line): void {
  if (line.text.length <= LIMITS.diagramLineLength) return;
  const problem = `The line is longer than ${formatNumber(LIMITS.diagramLineLength)} characters.`;
  throw new ArchfreezeError(problem, 'Break it up, or move it to a file that is not included.', line);
}

function withoutComments(lines: readonly Line[]): Line[] {
  const kept: Line[] = [];
  let openedAt: Line | undefined;
  for (const line of lines) {
    let { text } = line;
    if (openedAt) {
      if (!text.includes("'/")) continue;
      text = text.slice(text.indexOf("'/") + 2).trim();
      openedAt = undefined;
    }
    if (text.startsWith("'")) continue;
    refuseIfLong({ ...line, text });
    text = text.replace(
      /"[^"]*"|(?<=^|[\s\]>{}])\/'(?:.*?'\/|(.*))/g,
      (match, unclosed: string | undefined) => {
        if (unclosed !== undefined) openedAt = line;
        return match.startsWith('"') ? match : ' ';
      },
    );
    if (text.trim() !== '' && !text.trim().startsWith("'")) kept.push({ ...line, text: text.trim() });
  }
  if (openedAt) throw new ArchfreezeError('This comment is never closed.', "End it with '/.", openedAt);
  return kept;
}

function joinContinued(lines: readonly Line[]): Line[] {
  const joined: Line[] = [];
  for (const line of lines) {
    const previous = joined.at(-1);
    const isContinued = previous?.text.endsWith('\\') && !previous.text.endsWith('\\\\');
    if (previous && isContinued && previous.lastLine + 1 === line.line) {
      joined[joined.length - 1] = {
        ...previous,
        text: previous.text.slice(0, -1) + line.text,
        lastLine: line.line,
      };
      refuseIfLong(joined.at(-1)!);
    } else {
      joined.push(line);
    }
  }
  return joined;
}

/** PlantUML reads only what is between `@startuml` and `@enduml`. An included file needs neither. */
function insideBlocks(lines: readonly Line[], warnings: Warning[]): Line[] {
  const warn = (code: string, message: string, { file, line }: Line): void =>
    void warnings.push({ code, message, file, line });
  const inside: Line[] = [];
  let isInside = !lines.some(({ text }) => /^@start/i.test(text));
  let start: Line | undefined;
  for (const line of lines) {
    if (/^@startuml/i.test(line.text)) {
      [isInside, start] = [true, line];
    } else if (/^@end/i.test(line.text)) {
      if (start && !/^@enduml\b/i.test(line.text)) warn('diagram-end', 'This was read as @enduml.', line);
      [isInside, start] = [false, undefined];
    } else if (isInside) {
      inside.push(line);
    } else if (
      !line.text.startsWith("'") &&
      (/[-.]>|<[-.]/.test(line.text) || holdsPattern(line.text.slice(0, 1000)))
    ) {
      warn('outside-diagram', 'This line is not between @startuml and @enduml, so it has no effect.', line);
    }
  }
  if (start) warn('diagram-end', 'This has no @enduml; it was read to the end of the file.', start);
  return inside;
}

export function linesOf(file: string, text: string, warnings: Warning[]): Line[] {
  refuseUnlessText(file, text);
  const lines = splitLines(text).map((raw, index) => ({
    file,
    line: index + 1,
    lastLine: index + 1,
    // Editors and web pages leave these behind, and nobody sees them.
    text: raw
      .replace(/[\u200b\ufeff]/g, '')
      .replace(/[\u00a0\t]/g, ' ')
      .replace(/[“”]/g, '"')
      .trim(),
  }));
  return joinContinued(withoutComments(insideBlocks(lines, warnings)));
}
