// Looks back from a position in a script, so that the fast scanner can tell, say, a division from the start of a
// regular expression.

/** What the scanner has stepped over, so that it can look back past it. */
export interface Skipped {
  /** The start of each comment, by its end. */
  readonly comments: ReadonlyMap<number, number>;
  readonly regularExpressionEnd: number;
}

const WORD_CHARACTER = /[\w$#\u0080-\uffff]/;
const SPACE = /\s/;
const BEFORE_OPERAND = new Set(
  'return typeof instanceof in new delete throw case do else default extends'.split(' '),
);
// After these words, both may follow. `of` can be a keyword or a variable, and `break` can end a statement without ";".
const BEFORE_EITHER = new Set('of await yield void break continue debugger'.split(' '));

/** Matches the dots that stand before no property: the last of "...", and that of a number such as "1.". */
const OTHER_DOT = /(?:\.\.|(?:^|[^\w$])\d+)\.$/;
const LONGEST_NUMBER = 24;

/** WORD_CHARACTER takes all of Unicode for letters, and so also its spaces. */
function isPartOfWord(character: string): boolean {
  return WORD_CHARACTER.test(character) && !SPACE.test(character);
}

/** The end of the token before `position`. */
function previousEnd(text: string, position: number, skipped: Skipped): number {
  let end = position;
  while (end > 0) {
    const commentStart = skipped.comments.get(end);
    if (commentStart !== undefined) end = commentStart;
    else if (SPACE.test(text[end - 1]!)) end--;
    else break;
  }
  return end;
}

/** Whether the word at `start` follows a dot, or is the end of a longer name. */
export function isPropertyName(text: string, start: number, skipped: Skipped): boolean {
  if (start === 0) return false;
  // A shortcut for the usual case: the line before ends a statement. With comments, that ";" might be inside one.
  if (text[start - 1] === '\n' && skipped.comments.size === 0 && /[;'"]/.test(text[start - 2] ?? ';'))
    return false;
  if (isPartOfWord(text[start - 1]!)) return true;
  const end = previousEnd(text, start, skipped);
  return text[end - 1] === '.' && !OTHER_DOT.test(text.slice(Math.max(0, end - LONGEST_NUMBER), end));
}

/**
 * Whether an operand stands at `position`, so that "/" starts a regular expression and "<" starts JSX.
 * Undefined if only the grammar can tell.
 */
export function operandExpected(text: string, position: number, skipped: Skipped): boolean | undefined {
  const end = previousEnd(text, position, skipped);
  if (end === 0) return true;
  const last = text[end - 1]!;
  if (last === '>') return text[end - 2] === '=' ? true : undefined;
  if (last === '+' || last === '-') return text[end - 2] === last ? undefined : true;
  // After a value, "!" may be TypeScript's non-null assertion. Anywhere else it means "not".
  if (last === '!')
    return /^[\w$)\]!"'`}]$/.test(text[previousEnd(text, end - 1, skipped) - 1] ?? '') ? undefined : true;
  if (')}.<'.includes(last) || end === skipped.regularExpressionEnd) return undefined;

  const isWord = WORD_CHARACTER.test(last);
  if (!isWord && !']"\'`'.includes(last)) return true;
  let start = end;
  while (start > 0 && isPartOfWord(text[start - 1]!)) start--;
  const word = text.slice(start, end);
  if (BEFORE_OPERAND.has(word) && !isPropertyName(text, start, skipped)) return true;
  // After an import or a type, a new line may start a new statement.
  return BEFORE_EITHER.has(word) || /[\n\r\u2028\u2029]/.test(text.slice(end, position)) ? undefined : false;
}
