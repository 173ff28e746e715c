// Gives the lines of a PlantUML file that belong to the diagram, without comments.
import { ArchfreezeError } from '../../core/error.js';
import type { Warning } from '../../core/graph.js';
import type { Line } from '../model.js';
import { refuseIfLong, sourceLines } from '../source-text.js';
import { holdsPattern } from '../stereotype.js';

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
  const warn = (code: string, message: string, { file, line }: Line): void => {
    warnings.push({ code, message, file, line });
  };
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
  const lines = sourceLines(file, text, 'PlantUML').map((line) => ({
    ...line,
    text: line.text.replace(/[“”]/g, '"').trim(),
  }));
  return joinContinued(withoutComments(insideBlocks(lines, warnings)));
}
