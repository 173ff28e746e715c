// Recognises the PlantUML statements that change only how a diagram looks, such as `skinparam`, so that they can be
// skipped.
import { ArchfreezeError } from '../../core/error.js';
import type { Line } from '../model.js';

const ONE_LINE = new RegExp(
  [
    String.raw`(?:skinparam\w*|skin|hide|show|scale|mainframe|sprite|set|url|page|minwidth|style)\s`,
    String.raw`(?:(?:left|right|center)\s+)?(?:title|caption|header|footer|legend)[\s:]`,
    String.raw`newpage\b`,
    String.raw`(?:left to right|top to bottom) direction$`,
    String.raw`(?:allow_?mixing|rotate|<style>.*</style>)$`,
  ]
    .map((form) => `^${form}`)
    .join('|'),
  'i',
);

const LIBRARY_CALL =
  /^(?:LAYOUT_\w+|SHOW_(?!FLOATING_LEGEND)\w+|HIDE_\w+|Lay_\w+|Add\w*Tag|Update\w*(?:Style|Title|Config)|SetDefault\w+|SET_SKETCH_STYLE|(?:Add|Set|Without)Property\w*|increment|setIndex)(?:\s*\(.*\))?$/;

const BLOCKS: readonly (readonly [opening: RegExp, closing: RegExp, example: string])[] = [
  [/^<style>(?!.*<\/style>)/i, /<\/style>$/i, '</style>'],
  [/^legend(?:\s+(?:top|bottom|left|right|center))*$/i, /^end ?legend$/i, 'end legend'],
  [/^title$/i, /^end ?title$/i, 'end title'],
  [/^caption$/i, /^end ?caption$/i, 'end caption'],
  [/^(?:(?:left|right|center)\s+)?header$/i, /^end ?header$/i, 'end header'],
  [/^(?:(?:left|right|center)\s+)?footer$/i, /^end ?footer$/i, 'end footer'],
  [/^sprite\s(?!.*<\/svg>).*<svg/i, /<\/svg>$/i, '</svg>'],
];

export function findClosing(lines: readonly Line[], start: number, closing: RegExp, example: string): number {
  for (let at = start + 1; at < lines.length; at++) if (closing.test(lines[at]!.text)) return at;
  throw new ArchfreezeError('This block is never closed.', `End it with "${example}".`, lines[start]);
}

export function findClosingBrace(lines: readonly Line[], start: number): number {
  for (let at = start, depth = 0; at < lines.length; at++) {
    const { text } = lines[at]!;
    depth += text.split('{').length - text.split('}').length;
    if (depth <= 0) return at;
  }
  throw new ArchfreezeError('This block is never closed.', 'End it with "}".', lines[start]);
}

/** If a styling statement starts here, the index of its last line. */
export function endOfStyling(lines: readonly Line[], start: number): number | undefined {
  const { text } = lines[start]!;
  const block = BLOCKS.find(([opening]) => opening.test(text));
  if (block) return findClosing(lines, start, block[1], block[2]);
  if (/^(?:skinparam|sprite)\b/i.test(text)) {
    if (text.endsWith('{')) return findClosingBrace(lines, start);
    if (lines[start + 1]?.text === '{') return findClosingBrace(lines, start + 1);
  }
  return text === '' || ONE_LINE.test(text) || LIBRARY_CALL.test(text) ? start : undefined;
}

export function isOnlyStyling(lines: readonly Line[]): boolean {
  for (let at: number | undefined = 0; at < lines.length; at++) {
    at = endOfStyling(lines, at);
    if (at === undefined) return false;
  }
  return true;
}
