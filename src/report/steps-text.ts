// The numbered list of steps that `debt` and a failing check print.
import type { Style } from './style.js';

export function stepLines(title: string, steps: readonly string[], style: Style): string[] {
  if (steps.length === 0) return [];
  return [style.bold(title), ...steps.map((message, at) => `  ${at + 1}. ${style.plain(message)}`)];
}
