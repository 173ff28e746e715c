// The text that `archfreeze debt` prints.
import { count, formatNumber } from '../core/text.js';
import type { Debt, DebtPair, GrowingPair } from '../views/debt.js';
import { stepLines } from './steps-text.js';
import { paragraphs, type Style } from './style.js';

const MOST_ROWS = 15;

export function formatDebt(
  debt: Debt,
  growing: readonly GrowingPair[],
  style: Style,
  verbose: boolean,
): string {
  if (debt.total === 0) return 'Nothing is frozen.\n';
  const isOneRule = new Set(debt.pairs.map(({ rule }) => rule)).size === 1;
  const titleOf = ({ rule, from, to }: DebtPair): string =>
    from === undefined ? `Rule ${rule}` : `${from} -> ${to}${isOneRule ? '' : ` [${rule}]`}`;
  const width = formatNumber(debt.total).length + 2;
  const row = (amount: number, text: string, comments: readonly string[]): string[] => [
    `${formatNumber(amount).padStart(width)}  ${style.plain(text)}`,
    ...(verbose ? comments : comments.slice(0, 3)).map(
      (comment) => `${' '.repeat(width + 4)}${style.dim(`# ${comment}`)}`,
    ),
  ];
  const section = <T>(title: string, items: readonly T[], lines: (item: T) => string[]): string[] => {
    const shown = verbose ? items : items.slice(0, MOST_ROWS);
    const rest =
      shown.length < items.length
        ? [style.dim(`  and ${formatNumber(items.length - shown.length)} more; --verbose lists all`)]
        : [];
    return items.length > 0 ? [style.bold(title), ...shown.flatMap(lines), ...rest] : [];
  };
  return paragraphs([
    stepLines(
      'What to fix first',
      debt.steps.map(({ message }) => message),
      style,
    ),
    section('The diagram may be wrong', growing, ({ pair, commits }) =>
      row(
        pair.count,
        `${titleOf(pair)} grew in ${count(commits, 'recent commit')}. If the team wants this dependency, draw it.`,
        [],
      ),
    ),
    section('By owner', debt.owners, (owned) => row(owned.count, owned.owner, [])),
    section('By component pair', debt.pairs, (pair) =>
      row(pair.count, `${titleOf(pair)}, in ${count(pair.files.length, 'file')}`, pair.comments),
    ),
    section('By importing file', debt.files, (file) => row(file.count, file.file, file.comments)),
    section('By imported file', debt.targets, (target) => row(target.count, target.file, [])),
    [`${count(debt.total, 'frozen entry', 'frozen entries')} in ${count(debt.files.length, 'file')}.`],
  ]);
}
