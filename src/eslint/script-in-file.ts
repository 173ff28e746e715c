// oxlint hands a plug-in one script of a Vue, Svelte or Astro file at a time, and counts lines from that script's start.
import { lineAt } from '../core/text.js';
import { offsetAt } from '../graph/outline/code-table.js';
import { scriptsOf } from '../graph/scan/script-blocks.js';
import type { LintMessage } from './protocol.js';

export interface ScriptInFile {
  /** The text of a whole file that has the script. */
  readonly text: string;
  /** Takes the messages about that text, and gives those for the script, at their places in it. */
  within(messages: readonly LintMessage[]): LintMessage[];
}

const OPENING = '<script lang="ts">\n';

/** `saved` is the file as it is on disk. An editor may give a script that is not saved yet. */
export function placeScript(file: string, script: string, saved: string): ScriptInFile {
  const hasScript =
    (text: string) =>
    ({ start, end }: { start: number; end: number }): boolean =>
      text.slice(start, end).trim() === script.trim();
  const isSaved = saved.includes(script) && scriptsOf(file, saved).blocks.some(hasScript(saved));
  const text = isSaved ? saved : `${OPENING}${script}</script>\n`;
  const { blocks } = scriptsOf(file, text);
  const own = blocks.find(hasScript(text));
  const start = text.indexOf(script, own?.start);

  function placed(message: LintMessage): LintMessage[] {
    const offset = offsetAt(text, message);
    const block = blocks.find((one) => one.start <= offset && offset < one.end);
    // What the markup uses has no place in a script, so it is shown at the top of the first one.
    if (!block)
      return own === blocks[0]
        ? [{ ...message, line: 1, column: 1, message: `Line ${message.line}: ${message.message}` }]
        : [];
    if (block !== own) return [];
    const inScript = offset - start;
    return [
      {
        ...message,
        line: lineAt(script, inScript),
        column: inScript - script.lastIndexOf('\n', inScript - 1),
      },
    ];
  }
  return { text, within: (messages) => messages.flatMap(placed) };
}
