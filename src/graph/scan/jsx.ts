// Steps over the markup of JSX for the fast scanner, which reads the code in its braces.
import { endOf } from './forms.js';

/** Where a piece of markup stands: how many elements are open, and whether the last is still in its tag. */
export interface Markup {
  depth: number;
  inTag: boolean;
}

const TAG_START = /<(?:[\w$][\w$.:-]*(?=[\s/>{])|(?=>))/y;
const ATTRIBUTES = /(?:[\w$:\s=-]+|"[^"]*"|'[^']*')*/y;
const TEXT = /[^<>{}]*/y;
const CLOSING_TAG = /<\/[\w$.:-]*\s*>/y;
// In TypeScript `<T>(x: T) => T` and `<T extends U>(x: T) => T` look like elements.
const TYPE_PARAMETERS = /<[\w$]+\s*(?:>\s*[(/]|=|extends\b)|<(?:const|in|out)\s/y;

export function mayBeTypeParameters(text: string, start: number): boolean {
  return endOf(TYPE_PARAMETERS, text, start) >= 0;
}

/** Steps over one tag, or the rest of one. Returns where it ends, or -1 if that is unclear. */
function stepOverTag(text: string, at: number, markup: Markup): number {
  if (markup.inTag) {
    markup.inTag = false;
    if (text[at] === '>') return at + 1;
    markup.depth--;
    return text.startsWith('/>', at) ? at + 2 : -1;
  }
  markup.inTag = text[at + 1] !== '/';
  markup.depth += markup.inTag ? 1 : -1;
  return endOf(markup.inTag ? TAG_START : CLOSING_TAG, text, at);
}

/**
 * Reads up to the next "{" or the end of the outermost element, and returns the place after it.
 * -1 means "ask the parser".
 */
export function skipMarkup(text: string, start: number, markup: Markup): number {
  let at = start;
  do {
    at = endOf(markup.inTag ? ATTRIBUTES : TEXT, text, at);
    if (text[at] === '{') return at + 1;
    at = stepOverTag(text, at, markup);
  } while (at >= 0 && markup.depth > 0);
  return at;
}
