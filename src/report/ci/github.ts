import type { Outcome } from '../../check/results.js';
import { printable, withoutLogCommands } from '../../core/text.js';
import { summaryLine, unknownLines } from '../summary.js';
import { noticesOf } from './notices.js';

// GitHub turns this many of each level into annotations. The others show only in the log.
const MOST_ANNOTATIONS = 10;

const escapeData = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

export function formatGithub(outcome: Outcome): string {
  const notices = noticesOf(outcome);
  const commands = notices.map(
    ({ level, file, line, column, rule, message }) =>
      `::${level} file=${escapeProperty(file)},line=${line},col=${column},title=${escapeProperty(rule)}::${escapeData(message)}`,
  );
  const isCut = notices.filter(({ level }) => level === 'error').length > MOST_ANNOTATIONS;
  const closing = isCut
    ? `::notice title=archfreeze::${summaryLine(outcome)} GitHub annotates only the first ${MOST_ANNOTATIONS}; the log has all.`
    : summaryLine(outcome);
  return `${[...commands, closing, ...unknownLines(outcome).map((line) => withoutLogCommands(printable(line)))].join('\n')}\n`;
}
