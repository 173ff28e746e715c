// Keeps the macros and variables of PlantUML's preprocessor, and expands them in a line.
import { ArchfreezeError } from '../../core/error.js';
import { LIMITS } from '../../core/limits.js';
import type { Line } from '../model.js';
import { splitArguments, unquote } from './call-arguments.js';

/** Stands where a value could not be computed. It is an error only in a line that matters. */
export const UNKNOWN_VALUE = '\uE000';

interface Macro {
  readonly body: string;
  readonly parameters?: readonly string[];
}

const WORD = /\$?[\p{L}_][\p{L}\p{N}_]*/gu;
const TERM = /\s*(?:"([^"]*)"|'([^']*)'|(\$\w+)|(\d+$|#?[A-Za-z]\w*$|#\w+$))\s*(\+|$)/y;

function closingParenthesis(text: string, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')' && --depth === 0) return at;
  }
  return -1;
}

/** What `!define` and `!$name =` have set. */
export class Macros {
  private readonly macros = new Map<string, Macro>();
  private work = 0;

  has(name: string): boolean {
    return this.macros.has(name);
  }

  define(name: string, body: string, parameters?: readonly string[]): void {
    this.macros.set(name, { body, parameters });
  }

  remove(name: string): void {
    this.macros.delete(name);
  }

  /** Strings, numbers and variables, joined by "+". Anything else is unknown. */
  evaluate(expression: string): string {
    let value = '';
    TERM.lastIndex = 0;
    for (
      let term = TERM.exec(expression);
      term && value.length <= LIMITS.diagramLineLength;
      term = TERM.exec(expression)
    ) {
      const [, double, single, variable, plain, joiner] = term;
      value += double ?? single ?? plain ?? this.macros.get(variable!)?.body ?? UNKNOWN_VALUE;
      if (joiner === '') return value;
    }
    return UNKNOWN_VALUE;
  }

  expand(line: Line): string {
    return this.macros.size === 0 ? line.text : this.expandText(line.text, line, []);
  }

  private expandText(text: string, line: Line, active: readonly string[]): string {
    let result = '';
    let copied = 0;
    for (const { 0: name, index } of text.matchAll(WORD)) {
      const macro = this.macros.get(name);
      if (!macro || index < copied || active.includes(name)) continue;
      let end = index + name.length;
      let { body } = macro;
      if (macro.parameters) {
        const close = text[end] === '(' ? closingParenthesis(text, end) : -1;
        if (close < 0) continue;
        body = substitute(macro, splitArguments(text.slice(end + 1, close)));
        end = close + 1;
      }
      this.work += body.length + 1;
      this.refuseIfRunaway(result.length + body.length, active.length, line);
      result += text.slice(copied, index) + this.expandText(body, line, [...active, name]);
      copied = end;
    }
    return result + text.slice(copied);
  }

  private refuseIfRunaway(length: number, depth: number, line: Line): void {
    if (length <= LIMITS.diagramLineLength && depth < LIMITS.macroDepth && this.work <= LIMITS.diagramBytes)
      return;
    const problem = 'The macros on this line expand too far.';
    throw new ArchfreezeError(
      problem,
      `Nest fewer than ${LIMITS.macroDepth} of them, or write the text out.`,
      line,
    );
  }
}

function substitute({ body, parameters = [] }: Macro, values: readonly string[]): string {
  const byName = new Map(
    parameters.map((parameter, index) => {
      const [name = '', fallback = UNKNOWN_VALUE] = parameter.split('=').map((part) => part.trim());
      return [name, unquote(values[index] ?? fallback)];
    }),
  );
  return body.replace(WORD, (word) => byName.get(word) ?? word).replaceAll('##', '');
}
