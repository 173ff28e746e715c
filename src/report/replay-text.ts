// The text that `archfreeze replay` prints.
import { groupBy } from '../core/collections.js';
import { count, formatNumber, shorten } from '../core/text.js';
import type { Replay, ReplayedCommit } from '../replay/replay.js';
import { paragraphs, type Style } from './style.js';
import { warningLines } from './warnings-text.js';

const MOST_IMPORTS_OF_A_COMMIT = 3;
const LENGTH_OF_A_SHORT_ID = 9;

function commitLines(
  { commit, subject, violations }: ReplayedCommit,
  style: Style,
  verbose: boolean,
): string[] {
  const shown = verbose ? violations : violations.slice(0, MOST_IMPORTS_OF_A_COMMIT);
  const byReason = groupBy(shown, ({ message, rule }) => `${message} [${rule}]`);
  const hidden = violations.length - shown.length;
  return [
    `${style.bold(commit.slice(0, LENGTH_OF_A_SHORT_ID))}  ${style.plain(shorten(subject))}`,
    ...[...byReason].flatMap(([reason, same]) => [
      `  ${style.plain(reason)}`,
      ...same.map(({ entry }) => `    ${style.dim(entry)}`),
    ]),
    ...(hidden > 0 ? [style.dim(`  and ${formatNumber(hidden)} more; --verbose lists all`)] : []),
  ];
}

/** Such as "3 of the last 200 commits would have been stopped, and 5 would have got a warning." */
export function replaySentence(figures: { commits: number; stopped: number; warned: number }): string {
  const { commits, stopped, warned } = figures;
  const share = `${stopped === 0 ? 'None' : formatNumber(stopped)} of the last ${count(commits, 'commit')}`;
  const warnings = warned > 0 ? `, and ${formatNumber(warned)} would have got a warning` : '';
  return `${share} would have been stopped${warnings}.`;
}

export function formatReplay(
  { commits, stopped, warned, warnings }: Replay,
  style: Style,
  verbose: boolean,
): string {
  const section = (heading: string, some: readonly ReplayedCommit[]): string[] =>
    some.length > 0 ? [heading, ...some.flatMap((commit) => commitLines(commit, style, verbose))] : [];
  return paragraphs([
    section(style.red('These commits would have been stopped:'), stopped),
    section(style.yellow('These commits would have got a warning:'), warned),
    warningLines(warnings, style),
    [replaySentence({ commits, stopped: stopped.length, warned: warned.length })],
  ]);
}
