// Makes and colours the diffs that `sync` and `--refreeze` print.
import { structuredPatch } from 'diff';
import type { Style } from './style.js';

// Myers' algorithm is quadratic in the number of edits.
const MOST_EDITS = 2_000;

/** For two sorted files that differ in very many lines: what each lacks of the other. */
function coarseDiff(before: string, after: string): string[] {
  const [old, fresh] = [new Set(before.split('\n')), new Set(after.split('\n'))];
  return [
    ...[...old].filter((line) => !fresh.has(line)).map((line) => `-${line}`),
    ...[...fresh].filter((line) => !old.has(line)).map((line) => `+${line}`),
  ];
}

export interface PatchOptions {
  readonly context: number;
  /** Whether `git apply` must accept it, however long it takes. */
  readonly exact: boolean;
}

/** A unified diff. None if the texts are the same. */
export function patchLines(
  file: string,
  before: string,
  after: string,
  { context, exact }: PatchOptions,
): string[] {
  if (before === after) return [];
  const patch = structuredPatch(file, file, before, after, '', '', {
    context,
    maxEditLength: exact ? Infinity : MOST_EDITS,
  });
  const body = patch?.hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${oldLines === 0 ? oldStart - 1 : oldStart},${oldLines} +${newLines === 0 ? newStart - 1 : newStart},${newLines} @@`,
    ...lines,
  ]);
  return [`--- a/${file}`, `+++ b/${file}`, ...(body ?? coarseDiff(before, after))];
}

/** Tabs and a closing carriage return are kept, so that the patch still applies. */
export function paintPatch(lines: readonly string[], style: Style): string[] {
  return lines.map((line, index) => {
    const paint =
      index < 2
        ? style.bold
        : line.startsWith('+')
          ? style.green
          : line.startsWith('-')
            ? style.red
            : style.plain;
    return line.replace(/[^\t]+/g, (part, at: number) =>
      part.endsWith('\r') && at + part.length === line.length ? `${paint(part.slice(0, -1))}\r` : paint(part),
    );
  });
}
