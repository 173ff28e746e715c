// Finds the flowcharts in a Mermaid or Markdown file.
import { ArchfreezeError } from '../../core/error.js';
import type { Line } from '../model.js';
import { refuseIfLong, sourceLines } from '../source-text.js';

export interface Chart {
  /** Its header, such as `flowchart TD`, and all that follows. */
  readonly lines: readonly Line[];
  /** The comments that are addressed to archfreeze, without their opening. `lines` has blanks for all comments. */
  readonly orders: readonly Line[];
  /** What a line needs before it to stay in its list item or quotation. */
  readonly margin: string;
}

interface Block {
  readonly lines: Line[];
  readonly margin: string;
}

const HEADER = /^\s*(?:flowchart(?:-elk)?|graph)(?![\w-])/;
export const ORDER = /%%\s*archfreeze\s*:/i;
const FENCE = /^([ >]*(?:(?:[-*+]|\d+[.)]) +)?)(`{3,}(?!.*`)|~{3,}|:{3,}(?= *mermaid))[ {.]*(\w*)/i;

function withoutMargin(line: Line, margin: string): Line {
  const start = /^[ >]*/.exec(line.text.slice(0, margin.length))![0];
  return { ...line, text: line.text.slice(start.length) };
}

/** A fence within another fence, or within an HTML comment, is only text. */
function fencedBlocks(lines: readonly Line[]): Block[] {
  const blocks: Block[] = [];
  for (let at = 0; at < lines.length; at++) {
    const [, start = '', fence, language = ''] = FENCE.exec(lines[at]!.text.slice(0, 500)) ?? [];
    if (fence === undefined) {
      if (/^\s*<!--/.test(lines[at]!.text))
        while (at < lines.length && !lines[at]!.text.includes('-->')) at++;
      continue;
    }
    const closing = new RegExp(`^[ >]*${fence}${fence[0]}* *$`);
    const block: Block = { lines: [], margin: start.replace(/[^>]/g, ' ') };
    while (++at < lines.length && !closing.test(lines[at]!.text))
      block.lines.push(withoutMargin(lines[at]!, block.margin));
    if (language.toLowerCase() === 'mermaid') blocks.push(block);
  }
  return blocks;
}

function afterFrontMatter(lines: readonly Line[]): readonly Line[] {
  const isRule = ({ text }: Line): boolean => text.trim() === '---';
  const first = lines.findIndex(({ text }) => text.trim() !== '' && !/^\s*%%/.test(text));
  if (first < 0 || !isRule(lines[first]!)) return lines;
  const last = lines.findIndex((line, at) => at > first && isRule(line));
  if (last >= 0) return [...lines.slice(0, first), ...lines.slice(last + 1)];
  throw new ArchfreezeError('This front matter is never closed.', 'End it with "---".', lines[first]);
}

/** Undefined for another kind of diagram. */
function chartOf({ lines: written, margin }: Block): Chart | undefined {
  const lines: Line[] = [];
  const orders: Line[] = [];
  let directive: Line | undefined;
  for (const line of afterFrontMatter(written)) {
    let { text } = line;
    if (/^\s*%%\{/.test(text)) directive ??= line;
    if (directive) {
      const end = text.indexOf('}%%');
      text = end < 0 ? '' : text.slice(end + '}%%'.length);
      if (end >= 0) directive = undefined;
    }
    const order = ORDER.exec(text);
    if (order) orders.push({ ...line, text: text.slice(order.index + order[0].length).trim() });
    if (/^\s*%%/.test(text)) text = '';
    if (lines.length > 0 || text.trim() !== '') lines.push({ ...line, text });
  }
  if (directive)
    throw new ArchfreezeError('This directive is never closed.', 'End it with "}%%".', directive);
  if (!HEADER.test(lines[0]?.text ?? '')) return undefined;
  [...lines, ...orders].forEach(refuseIfLong);
  return { lines, orders, margin };
}

export function chartsIn(file: string, text: string): Chart[] {
  const lines = sourceLines(file, text, 'Mermaid');
  const fenced = fencedBlocks(lines);
  const isBare = fenced.length === 0 && /\.(?:mmd|mermaid)$/i.test(file);
  return (isBare ? [{ lines, margin: '' }] : fenced).flatMap((block) => chartOf(block) ?? []);
}
