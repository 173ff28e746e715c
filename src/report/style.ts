// Colours text for a terminal, and makes the user's own text safe to print there.
import { printable, withoutLogCommands } from '../core/text.js';

/** Each method makes users' text safe for a terminal, and colours it if colour is on. */
export type Style = Record<'plain' | 'bold' | 'dim' | 'red' | 'green' | 'yellow', (text: string) => string>;

export function styleFor(colour: boolean): Style {
  const paint = (on: number, off: number) => (text: string) =>
    colour ? `\x1b[${on}m${printable(text)}\x1b[${off}m` : printable(text);
  return {
    plain: printable,
    bold: paint(1, 22),
    dim: paint(2, 22),
    red: paint(31, 39),
    green: paint(32, 39),
    yellow: paint(33, 39),
  };
}

/** Blocks of lines, with a blank line between them. */
export function paragraphs(blocks: readonly (readonly string[])[]): string {
  return blocks
    .filter((block) => block.length > 0)
    .map((block) => `${withoutLogCommands(block.join('\n'))}\n`)
    .join('\n');
}
