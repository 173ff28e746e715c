import { groupBy } from '../core/collections.js';
import { formatPlace } from '../core/error.js';
import type { Warning } from '../core/graph.js';
import { formatNumber } from '../core/text.js';
import type { Style } from './style.js';

const MOST_OF_A_KIND = 5;

export function warningLines(warnings: readonly Warning[], style: Style, verbose = false): string[] {
  return [...groupBy(warnings, ({ code }) => code)].flatMap(([code, some]) => {
    const shown = verbose ? some : some.slice(0, MOST_OF_A_KIND);
    const lines = shown.map(
      ({ file, line, message }) =>
        `${style.yellow('warning')} ${style.plain(file === undefined ? message : `${formatPlace({ file, line })}  ${message}`)}`,
    );
    const left = some.length - shown.length;
    return left > 0
      ? [
          ...lines,
          style.dim(`  and ${formatNumber(left)} more of the kind ${code}; "archfreeze --verbose" lists all`),
        ]
      : lines;
  });
}
