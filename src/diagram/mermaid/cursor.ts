// Keeps the current position while the text of a flowchart is read piece by piece.
import { ArchfreezeError } from '../../core/error.js';
import { shorten } from '../../core/text.js';
import type { Line } from '../model.js';

/** A place in a chart's text, which moves on as pieces are taken. */
export class Cursor {
  offset = 0;
  readonly text: string;
  private readonly starts: number[] = [];

  constructor(private readonly lines: readonly Line[]) {
    this.text = lines.map(({ text }) => text).join('\n');
    let start = 0;
    for (const { text } of lines) {
      this.starts.push(start);
      start += text.length + 1;
    }
  }

  get isAtEnd(): boolean {
    return this.offset >= this.text.length;
  }

  /** The form must be sticky. */
  peek(form: RegExp): RegExpExecArray | undefined {
    form.lastIndex = this.offset;
    return form.exec(this.text) ?? undefined;
  }

  take(form: RegExp): RegExpExecArray | undefined {
    const match = this.peek(form);
    if (match) this.offset += match[0].length;
    return match;
  }

  lineAt(offset: number): Line {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return this.lines[low]!;
  }

  /** The line of the text that was read since the offset `start`. */
  placeFrom(start: number): Line {
    const text = this.text.slice(start, this.offset).trimEnd();
    const { lastLine } = this.lineAt(start + text.length);
    return { ...this.lineAt(start), lastLine, text: text.replace(/\s*\n\s*/g, ' ') };
  }

  cannotRead(remedy: string, offset = this.offset): ArchfreezeError {
    const line = this.lineAt(offset);
    return new ArchfreezeError(`This line cannot be read: ${shorten(line.text.trim())}`, remedy, line);
  }
}
