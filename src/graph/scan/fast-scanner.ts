// Finds a file's imports without parsing it. It only ever answers "sure" or "ask the parser".
// It reads forward, from one place of interest to the next, and stops after the last that could name a module.
import { readClause } from './clause.js';
import { commentReferences } from './comments.js';
import { mayRenameRequire } from './create-require.js';
import * as forms from './forms.js';
import { type Markup, mayBeTypeParameters, skipMarkup } from './jsx.js';
import {
  augmentation,
  type Dialect,
  LAZY,
  MOCK,
  ONLY_NAMED,
  type Reference,
  RE_EXPORT,
  REQUIRED,
  urlReference,
  wholeModule,
  withFlags,
} from './reference.js';
import { isPropertyName, operandExpected, type Skipped } from './token-context.js';

/** Code within a template's `${}`, or within the braces of some markup. */
interface EmbeddedCode {
  readonly markup?: Markup;
  openBraces: number;
}

const NO_NAMES: readonly string[] = [];

function flagged(flags: number, typeOnly = false): (specifier: string, offset: number) => Reference {
  return (specifier, offset) => ({ ...wholeModule(specifier, offset, typeOnly), flags });
}

class FastScanner implements Skipped {
  readonly references: Reference[] = [];
  readonly comments = new Map<number, number>();
  regularExpressionEnd = -1;
  private readonly islands: EmbeddedCode[] = [];
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
    private readonly withNames: boolean,
    /** With this, all of the text is read, and it is told of each stretch that is not code. */
    private readonly onText?: (start: number, end: number) => void,
  ) {}

  /** False means "ask the parser". */
  scan(): boolean {
    const { text } = this;
    if (text.startsWith('#!')) this.skipComment(0, this.endOfLine(0));
    for (let nextWord = -1; ;) {
      if (nextWord < this.at && !this.onText) {
        const wordEnd = forms.endOf(forms.MODULE_WORD, text, this.at);
        if (wordEnd < 0) return true;
        nextWord = wordEnd - 1;
      }
      const stops = this.stops();
      stops.lastIndex = this.at;
      const stop = stops.exec(text);
      if (!stop) return true;
      this.at = stops.lastIndex;
      if (!this.read(stop[0], stop.index)) return false;
    }
  }

  private stops(): RegExp {
    if (this.islands.length > 0) return this.dialect.jsx ? forms.STOPS.jsxIsland : forms.STOPS.island;
    return this.dialect.jsx ? forms.STOPS.jsx : forms.STOPS.plain;
  }

  private read(token: string, start: number): boolean {
    switch (token) {
      case '"':
      case "'":
        this.at = start;
        // A sound statement has been read with its specifier, so this "from" has lost its first word.
        return (
          !this.text.endsWith('from ', start) &&
          this.take(forms.STRING) !== null &&
          this.passed(start + 1, this.at - 1)
        );
      case '`':
        return this.readTemplateText();
      case '{':
      case '}':
        return this.readBrace(token);
      case '/':
        return this.readSlash(start);
      case '<':
        return this.readAngle(start);
      default:
        return (
          this.text[this.at] === '$' || isPropertyName(this.text, start, this) || this.readWord(token, start)
        );
    }
  }

  private readWord(word: string, start: number): boolean {
    if (word === 'import') return this.readImport(start);
    if (word === 'export')
      return this.readStatement(forms.EXPORT_FROM, RE_EXPORT) || this.sees(forms.LOCAL_EXPORT);
    if (word === 'require') {
      const call = this.take(forms.REQUIRE_CALL);
      return call
        ? this.add(call[1]!, flagged(call[0].startsWith('.resolve') ? REQUIRED | ONLY_NAMED : REQUIRED))
        : this.sees(forms.NOT_A_CALL) || this.sees(forms.COMPUTED_ARGUMENT);
    }
    if (word === 'jest' || word === 'vi') {
      const call = this.take(forms.MOCK_CALL);
      return call ? this.add(call[1]!, flagged(MOCK)) : this.sees(forms.COMPUTED_MOCK);
    }
    if (word === 'define' || word === 'requirejs') return false;
    if (word === 'declare') {
      const declared = this.take(forms.DECLARED_MODULE);
      return declared ? this.add(declared[1]!, augmentation) : this.sees(forms.NAMESPACE);
    }
    const url = this.take(forms.URL_CALL);
    if (url) return this.add(url[1]!, urlReference);
    return !this.text.includes('meta', this.at) || this.sees(forms.COMPUTED_URL);
  }

  private readImport(start: number): boolean {
    if (this.readStatement(forms.IMPORT_FROM)) return true;
    const bare = this.take(forms.BARE_IMPORT);
    if (bare)
      return this.add(bare[1]!, (specifier, offset) => ({ specifier, offset, typeOnly: false, names: [] }));
    const call = this.take(forms.IMPORT_CALL);
    if (call) return this.isValueImport(start) && this.add(call[1]!, flagged(LAZY));
    const equals = this.take(forms.IMPORT_EQUALS);
    if (equals) return this.add(equals[2]!, flagged(REQUIRED, Boolean(equals[1])));
    return this.sees(forms.META) || this.sees(forms.NOT_A_CALL) || this.sees(forms.COMPUTED_ARGUMENT);
  }

  /** In TypeScript `import('x')` may be a type, which only its surroundings tell. */
  private isValueImport(start: number): boolean {
    if (!this.dialect.typescript || this.sees(forms.PROMISE_METHOD)) return true;
    const before = this.text.slice(Math.max(0, start - 40), start);
    const lead = forms.BEFORE_A_VALUE.exec(before)?.[0];
    // What stands on an earlier line may be the end of a comment.
    return lead !== undefined && !(/[\n\r\u2028\u2029]/.test(lead) && before.includes('//'));
  }

  private readStatement(form: RegExp, flags = 0): boolean {
    form.lastIndex = this.at;
    const statement = form.exec(this.text);
    if (!statement) return false;
    const clause = statement[1]!;
    const quoted = statement[2]!;
    const specifier = quoted.slice(1, -1);
    const offset = form.lastIndex - quoted.length;
    const typeOnly = clause.startsWith(' type {');
    const needsReading = this.withNames || (!typeOnly && forms.AMBIGUOUS_CLAUSE.test(clause));
    const reference = needsReading
      ? readClause(clause, specifier, offset)
      : { specifier, offset, typeOnly, names: NO_NAMES };
    if (!reference) return false;
    this.references.push(flags === 0 ? reference : withFlags([reference], flags)[0]!);
    this.at = offset + quoted.length;
    return true;
  }

  private readSlash(start: number): boolean {
    const next = this.text[start + 1];
    if (next === '/') return this.skipComment(start, this.endOfLine(start));
    if (next === '*') {
      const end = this.text.indexOf('*/', start + 2);
      return end >= 0 && this.skipComment(start, end + 2);
    }
    const isOperand = operandExpected(this.text, start, this);
    if (isOperand === false) return true;
    const end = forms.endOf(forms.REGULAR_EXPRESSION, this.text, start);
    // What does not close on its line is no regular expression, so it must divide.
    if (end < 0) return isOperand === undefined;
    this.at = this.regularExpressionEnd = end;
    return isOperand === true && this.passed(start + 1, end - 1);
  }

  private skipComment(start: number, end: number): true {
    const third = this.text[start + 2];
    if (third === '/' || (third === '*' && !this.dialect.typescript)) {
      this.references.push(...commentReferences(this.text.slice(start, end), start, this.dialect));
    }
    this.comments.set(end, start);
    this.at = end;
    return this.passed(start, end);
  }

  private passed(start: number, end: number): true {
    this.onText?.(start, end);
    return true;
  }

  private readBrace(brace: string): boolean {
    const island = this.islands.at(-1)!;
    island.openBraces += brace === '{' ? 1 : -1;
    if (island.openBraces >= 0) return true;
    this.islands.pop();
    return island.markup ? this.readMarkup(this.at, island.markup) : this.readTemplateText();
  }

  /** Reads a "<". If an operand may stand at this place, it opens JSX. */
  private readAngle(start: number): boolean {
    const isOperand = operandExpected(this.text, start, this);
    if (!isOperand) return isOperand === false;
    if (this.dialect.typescript && mayBeTypeParameters(this.text, start)) return false;
    return this.readMarkup(start, { depth: 0, inTag: false });
  }

  private readMarkup(start: number, markup: Markup): boolean {
    this.at = skipMarkup(this.text, start, markup);
    if (markup.depth > 0) this.islands.push({ markup, openBraces: 0 });
    return this.at >= 0 && this.passed(start + 1, this.at - 1);
  }

  private readTemplateText(): boolean {
    const start = this.at;
    for (let stop = this.take(forms.TEMPLATE_STOP); stop; stop = this.take(forms.TEMPLATE_STOP)) {
      if (stop[0] === '${') this.islands.push({ openBraces: 0 });
      if (!stop[0].startsWith('\\')) return this.passed(start, this.at - 1);
    }
    return false;
  }

  private endOfLine(start: number): number {
    return forms.endOf(forms.REST_OF_LINE, this.text, start);
  }

  /** Records the quoted text that was just taken. */
  private add(quoted: string, make: (specifier: string, offset: number) => Reference | Reference[]): true {
    this.references.push(...[make(quoted.slice(1, -1), this.at - quoted.length)].flat());
    return true;
  }

  private take(form: RegExp): RegExpExecArray | null {
    form.lastIndex = this.at;
    const match = form.exec(this.text);
    if (match) this.at = form.lastIndex;
    return match;
  }

  private sees(form: RegExp): boolean {
    return forms.endOf(form, this.text, this.at) >= 0;
  }
}

function isSure(scanner: FastScanner): boolean {
  try {
    return scanner.scan();
  } catch (error) {
    // A token of many megabytes overflows the stack of the regular expression engine.
    if (error instanceof RangeError) return false;
    throw error;
  }
}

/** Undefined means "ask the parser". Imported names are listed only if asked for. */
export function scanFast(text: string, dialect: Dialect, withNames: boolean): Reference[] | undefined {
  if (mayRenameRequire(text)) return undefined;
  const scanner = new FastScanner(text, dialect, withNames);
  return isSure(scanner) ? scanner.references : undefined;
}

/** The script with spaces for its comments, markup, and what its strings and regular expressions hold. */
export function codeOnly(text: string, dialect: Dialect): string | undefined {
  const stretches: [start: number, end: number][] = [];
  const scanner = new FastScanner(text, dialect, false, (start, end) => stretches.push([start, end]));
  if (!isSure(scanner)) return undefined;
  for (const { offset } of scanner.references)
    stretches.push([offset + 1, text.indexOf(text[offset]!, offset + 1)]);
  let code = '';
  for (const [start, end] of stretches.sort(([a], [b]) => a - b))
    if (start >= code.length && end > start) code += text.slice(code.length, start) + ' '.repeat(end - start);
  return code + text.slice(code.length);
}
