// Finds a file's imports without parsing it. It only ever answers "sure" or "ask the parser".
// It reads forward, from one place of interest to the next, and stops after the last that could name a module.
import { readClause } from './clause.js';
import { commentReferences } from './comments.js';
import { augmentation, type Dialect, type Reference, urlReference, wholeModule } from './reference.js';
import { isPropertyName, operandExpected, type Skipped } from './token-context.js';

// No module is named without one of these. It may match too much, but never too little.
const MODULE_WORD = /import\b(?!\.meta\.(?!url))|require\b|from\s*["'/]|<reference|module\s*["']\./g;

const WORDS = String.raw`\b(?:import|require|export(?=\s*(?:type\s*)?[{*/])|new(?=\s+URL\b)|declare(?=\s+module\b))\b`;
const stopsFor = (characters: string): RegExp => new RegExp(`["'\`/${characters}]|${WORDS}`, 'g');
const STOPS = {
  plain: stopsFor(''),
  jsx: stopsFor('<'),
  template: stopsFor('{}'),
  jsxTemplate: stopsFor('<{}'),
};

const STRING = /"[^"\\\r\n]*(?:\\(?:\r\n|[^])[^"\\\r\n]*)*"|'[^'\\\r\n]*(?:\\(?:\r\n|[^])[^'\\\r\n]*)*'/y;
const TEMPLATE_STOP = /\\[^]|`|\$\{/g;
const REGULAR_EXPRESSION = /\/(?:[^\\/[\r\n]|\\.|\[(?:[^\\\]\r\n]|\\.)*\])+\//y;
const REST_OF_LINE = /.*/y;

const QUOTED = String.raw`("[^"\\\r\n]*"|'[^'\\\r\n]*')`;
const LITERAL = String.raw`("[^"\\\r\n]*"|'[^'\\\r\n]*'|\`[^\`\\$\r\n]*\`)`;
const sticky = (source: string): RegExp => new RegExp(source, 'y');
const IMPORT_FROM = sticky(String.raw`([\w$\s,*]*\{[\w$\s,]*\}\s*|\s[\w$\s,*]*\s)from\s*${QUOTED}`);
const EXPORT_FROM = sticky(
  String.raw`(\s*(?:type\s*)?(?:\{[\w$\s,]*\}|\*(?:\s*as\s+[\w$]+)?))\s*from\s*${QUOTED}`,
);
const LOCAL_EXPORT = /\s*(?:type\s*)?\{[\w$\s,]*\}\s*(?![\s/]|from\b)/y;
const BARE_IMPORT = sticky(String.raw`\s*${QUOTED}`);
const IMPORT_EQUALS = sticky(String.raw`\s+(type\s+)?[\w$]+\s*=\s*require\s*\(\s*${QUOTED}(?=\s*\))`);
const IMPORT_CALL = sticky(String.raw`\s*\(\s*${LITERAL}(?=\s*[,)])`);
const REQUIRE_CALL = sticky(String.raw`(?:\.resolve)?\s*\(\s*${LITERAL}(?=\s*[,)])`);
const URL_CALL = sticky(String.raw`\s+URL\s*\(\s*${LITERAL}(?=\s*,\s*import\.meta\.url\s*[,)])`);
const DECLARED_MODULE = sticky(String.raw`\s+module\s*${QUOTED}`);
const COMPUTED_ARGUMENT = /(?:\.resolve)?\s*\(\s*[\w$]/y;
const NOT_A_CALL = /\s*[:,;=)}]|\.(?:main|cache|extensions|context)\b/y;
const META = /\.meta\b/y;
const PROMISE_METHOD = /\s*\)\s*\.\s*(?:then|catch|finally)\s*\(/y;
const BEFORE_A_VALUE = /(?:\bawait|\breturn|[\w$]\(\s*\(\)\s*=>)\s*$/;

class FastScanner implements Skipped {
  readonly references: Reference[] = [];
  readonly comments = new Map<number, number>();
  regularExpressionEnd = -1;
  /** For each template that is open, how many braces are open in its current `${}`. */
  private readonly templates: number[] = [];
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
    private readonly withNames: boolean,
  ) {}

  /** False means "ask the parser". */
  scan(): boolean {
    const { text } = this;
    if (text.startsWith('#!')) this.skipComment(0, this.endOfLine(0));
    for (let nextWord = -1; ;) {
      if (nextWord < this.at) {
        MODULE_WORD.lastIndex = this.at;
        if (!MODULE_WORD.test(text)) return true;
        nextWord = MODULE_WORD.lastIndex - 1;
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
    if (this.templates.length > 0) return this.dialect.jsx ? STOPS.jsxTemplate : STOPS.template;
    return this.dialect.jsx ? STOPS.jsx : STOPS.plain;
  }

  private read(token: string, start: number): boolean {
    switch (token) {
      case '"':
      case "'":
        this.at = start;
        return this.take(STRING) !== null;
      case '`':
        return this.readTemplateText();
      case '{':
      case '}':
        return this.readBrace(token);
      case '/':
        return this.readSlash(start);
      case '<':
        // Where an operand may stand this opens JSX, whose text follows other rules.
        return operandExpected(this.text, start, this) === false;
      default:
        return (
          this.text[this.at] === '$' || isPropertyName(this.text, start, this) || this.readWord(token, start)
        );
    }
  }

  private readWord(word: string, start: number): boolean {
    if (word === 'import') return this.readImport(start);
    if (word === 'export') return this.readStatement(EXPORT_FROM) || this.sees(LOCAL_EXPORT);
    if (word === 'require') {
      const call = this.take(REQUIRE_CALL);
      return call ? this.add(call[1]!, wholeModule) : this.sees(NOT_A_CALL) || this.sees(COMPUTED_ARGUMENT);
    }
    if (word === 'declare') {
      const declared = this.take(DECLARED_MODULE);
      return !declared || this.add(declared[1]!, augmentation);
    }
    const url = this.take(URL_CALL);
    if (url) return this.add(url[1]!, urlReference);
    return !this.text.includes('import.meta.url', this.at) || this.sees(/\s+URL\s*\(\s*[\w$]/y);
  }

  private readImport(start: number): boolean {
    if (this.readStatement(IMPORT_FROM)) return true;
    const bare = this.take(BARE_IMPORT);
    if (bare)
      return this.add(bare[1]!, (specifier, offset) => ({ specifier, offset, typeOnly: false, names: [] }));
    const call = this.take(IMPORT_CALL);
    if (call) return this.isValueImport(start) && this.add(call[1]!, wholeModule);
    const equals = this.take(IMPORT_EQUALS);
    if (equals) return this.add(equals[2]!, (name, offset) => wholeModule(name, offset, Boolean(equals[1])));
    return this.sees(META) || this.sees(NOT_A_CALL) || this.sees(COMPUTED_ARGUMENT);
  }

  /** In TypeScript `import('x')` may be a type, which only its surroundings tell. */
  private isValueImport(start: number): boolean {
    if (!this.dialect.typescript || this.sees(PROMISE_METHOD)) return true;
    const before = this.text.slice(Math.max(0, start - 40), start);
    return BEFORE_A_VALUE.test(before) && !before.includes('//');
  }

  private readStatement(form: RegExp): boolean {
    form.lastIndex = this.at;
    const statement = form.exec(this.text);
    if (!statement) return false;
    const clause = statement[1]!;
    const quoted = statement[2]!;
    const specifier = quoted.slice(1, -1);
    const offset = form.lastIndex - quoted.length;
    const needsReading = this.withNames || clause.includes('type') || clause.includes('import');
    const reference = needsReading
      ? readClause(clause, specifier, offset)
      : { specifier, offset, typeOnly: false, names: [] };
    if (!reference) return false;
    this.references.push(reference);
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
    REGULAR_EXPRESSION.lastIndex = start;
    // What does not close on its line is no regular expression, so it must divide.
    if (!REGULAR_EXPRESSION.test(this.text)) return isOperand === undefined;
    this.at = this.regularExpressionEnd = REGULAR_EXPRESSION.lastIndex;
    return isOperand === true;
  }

  private skipComment(start: number, end: number): true {
    const third = this.text[start + 2];
    if (third === '/' || (third === '*' && !this.dialect.typescript)) {
      this.references.push(...commentReferences(this.text.slice(start, end), start, this.dialect));
    }
    this.comments.set(end, start);
    this.at = end;
    return true;
  }

  private readBrace(brace: string): boolean {
    const open = this.templates.pop()! + (brace === '{' ? 1 : -1);
    if (open < 0) return this.readTemplateText();
    this.templates.push(open);
    return true;
  }

  private readTemplateText(): boolean {
    for (let stop = this.take(TEMPLATE_STOP); stop; stop = this.take(TEMPLATE_STOP)) {
      if (stop[0] === '${') this.templates.push(0);
      if (!stop[0].startsWith('\\')) return true;
    }
    return false;
  }

  private endOfLine(start: number): number {
    REST_OF_LINE.lastIndex = start;
    REST_OF_LINE.test(this.text);
    return REST_OF_LINE.lastIndex;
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
    form.lastIndex = this.at;
    return form.test(this.text);
  }
}

/** Undefined means "ask the parser". Imported names are listed only if asked for. */
export function scanFast(text: string, dialect: Dialect, withNames: boolean): Reference[] | undefined {
  const scanner = new FastScanner(text, dialect, withNames);
  try {
    return scanner.scan() ? scanner.references : undefined;
  } catch (error) {
    // A token of many megabytes overflows the stack of the regular expression engine.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
