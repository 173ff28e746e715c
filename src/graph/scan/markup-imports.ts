// Finds `import()` in the markup of a Svelte, Astro or Vue file, as in <button onclick={() => import('./editor')}>.
import { scanWithCompiler } from './compiler-scanner.js';
import { scanFast } from './fast-scanner.js';
import { dialectOf, type Reference } from './reference.js';

/** A string ends on its line, so that an apostrophe in some text does not swallow what follows. */
const BRACE_OR_STRING = /[{}]|"[^"\n]*"|'[^'\n]*'|`[^`]*`/g;
const VUE_EXPRESSION = /(\s(?:[:@#]|v-)[^\s="]*=")([^"]*)"|(\{\{)([^]*?)\}\}/g;
/** Svelte's "#await" or "@const", which is no JavaScript. */
const BLOCK_WORD = /^\s*[#:/@]\w+/;
const JAVASCRIPT = dialectOf('jsx');

interface Expression {
  readonly start: number;
  readonly text: string;
}

function endOfBraces(markup: string, open: number): number {
  let depth = 0;
  BRACE_OR_STRING.lastIndex = open;
  for (let token = BRACE_OR_STRING.exec(markup); token; token = BRACE_OR_STRING.exec(markup)) {
    if (token[0] === '{') depth++;
    if (token[0] === '}' && --depth === 0) return token.index;
  }
  return markup.length;
}

function expressionsInBraces(markup: string): Expression[] {
  const expressions: Expression[] = [];
  for (let open = markup.indexOf('{'); open >= 0;) {
    const end = endOfBraces(markup, open);
    const text = markup.slice(open + 1, end).replace(BLOCK_WORD, (word) => ' '.repeat(word.length));
    expressions.push({ start: open + 1, text });
    open = markup.indexOf('{', end);
  }
  return expressions;
}

function expressionsOfVue(markup: string): Expression[] {
  return [...markup.matchAll(VUE_EXPRESSION)].map((match) => ({
    start: match.index + (match[1] ?? match[3]!).length,
    text: match[2] ?? match[4]!,
  }));
}

/** The compiler reads on where an expression ends in Svelte's own words, such as "then module". */
function scanExpression(text: string): Reference[] {
  return scanFast(text, JAVASCRIPT, true) ?? scanWithCompiler(text, JAVASCRIPT).references;
}

/** `markup` has no script, style or comment in it, and starts at `offset` in its file. */
export function importsInMarkup(file: string, markup: string, offset: number): Reference[] {
  if (!markup.includes('import(')) return [];
  const expressions = file.endsWith('.vue') ? expressionsOfVue(markup) : expressionsInBraces(markup);
  return expressions
    .filter(({ text }) => text.includes('import('))
    .flatMap(({ start, text }) =>
      scanExpression(text).map((reference) => ({
        ...reference,
        offset: offset + start + reference.offset,
      })),
    );
}
