import { printable } from '../core/text.js';

/** Aligned columns. The first is text and the others numbers, unless `textColumns` says otherwise. */
export function tableLines(
  rows: readonly (readonly string[])[],
  textColumns: readonly number[] = [0],
): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, row[column]!.length), 0),
  );
  return cells.map((row) =>
    row
      .map((cell, column) =>
        textColumns.includes(column) ? cell.padEnd(widths[column]!) : cell.padStart(widths[column]!),
      )
      .join('  ')
      .trimEnd(),
  );
}
