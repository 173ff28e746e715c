// Estimates how large and how deeply nested a script is, before a parser gets it. A parser that runs out of stack or
// memory would end the whole process.
import { ArchfreezeError } from '../../core/error.js';
import { LIMITS } from '../../core/limits.js';
import { formatNumber } from '../../core/text.js';
import { endOf } from './forms.js';

interface ScriptSize {
  readonly tokens: number;
  /** An estimate of how deep a parser has to go, in levels of brackets. */
  readonly depth: number;
}

// A chain such as a + b + c or if … else if nests without brackets, and takes less stack for each step.
const TOKENS_OF_A_LEVEL = 4;
const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"[^"\\\n]*(?:\\.[^"\\\n]*){0,999}"|'[^'\\\n]*(?:\\.[^'\\\n]*){0,999}'|[\w$]+|\S/g;
// What may be the last token of a statement or of an item in a list.
const MAY_END = /[\w$)\]}"'`;,]$/;
const NEXT_STATEMENT = /[ \t\r]*\n\s*(?!else\b)[\w$]/y;
const ELSE = /\s*else\b/y;

function endsChain(token: string, text: string, end: number): boolean {
  if (token === ',' || token === ';') return endOf(ELSE, text, end) < 0;
  return endOf(NEXT_STATEMENT, text, end) >= 0 && MAY_END.test(token);
}

function sizeOf(text: string): ScriptSize {
  /** The depth at each bracket that is open. */
  const open: number[] = [];
  let [tokens, depth, deepest] = [0, 0, 0];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match && tokens <= LIMITS.parsedTokens; match = TOKEN.exec(text)) {
    const token = match[0];
    if (token.length > 1 && token.startsWith('/')) continue;
    tokens++;
    depth++;
    if (token === '(' || token === '[' || token === '{') open.push((depth += TOKENS_OF_A_LEVEL - 1));
    else if (token === ')' || token === ']' || token === '}')
      depth = (open.pop() ?? depth) - (TOKENS_OF_A_LEVEL - 1);
    if (depth > deepest) deepest = depth;
    if (endsChain(token, text, TOKEN.lastIndex)) depth = open.at(-1) ?? 0;
  }
  return { tokens, depth: deepest / TOKENS_OF_A_LEVEL };
}

/** Even if each character were a token, and no chain ever ended. */
function isTooShortToBeDeep(text: string): boolean {
  const room = LIMITS.sourceNesting * TOKENS_OF_A_LEVEL - text.length;
  return room > 0 && (text.match(/[([{]/g)?.length ?? 0) * TOKENS_OF_A_LEVEL < room;
}

export type Weight = 'light' | 'deep' | 'large';

/** Only the compiler can take what is deep, since it survives running out of stack. No parser takes what is large. */
export function weigh(text: string): Weight {
  if (isTooShortToBeDeep(text)) return 'light';
  const { tokens, depth } = sizeOf(text);
  return tokens > LIMITS.parsedTokens ? 'large' : depth > LIMITS.sourceNesting ? 'deep' : 'light';
}

export function tooHeavy(
  file: string,
  weight: Exclude<Weight, 'light'>,
  levels: number = LIMITS.sourceNesting,
): ArchfreezeError {
  const problem =
    weight === 'large'
      ? `The file has to be parsed, and has more than ${formatNumber(LIMITS.parsedTokens)} tokens.`
      : `The file has to be parsed, and is nested too deeply. The limit is about ${formatNumber(levels)} levels.`;
  return new ArchfreezeError(problem, 'If it is generated, list it under "exclude" in the config.', { file });
}
