// The regular expressions with which the fast scanner recognises pieces of syntax.

// No module is named without one of these. It may match too much, but never too little.
// Each starts with four fixed places, which lets the engine skip ahead.
export const MODULE_WORD = new RegExp(
  [
    String.raw`import\s*(?:[(/<]|\.(?!meta\.(?!url|glob|resolve|webpackC)\w)\s*[a-z/])`,
    // Prose often ends in the word, and its closing quote follows.
    String.raw`import(?<![\w-] ?import)\s*["']`,
    '@import',
    String.raw`require(?:js)?\s*[(./<?!)]`,
    String.raw`define\s*\(\s*[\["'/]`,
    String.raw`[mM]ock\s*[(<](?<=\.\s*(?:m|doM)ock\s*[(<])`,
    String.raw`from\s*(?:/|"[^"\\\n]*["\\]|'[^'\\\n]*['\\])`,
    // What is left of a broken statement: its first word, or what follows its list of names.
    String.raw`import(?<=(?:^|[\n;])[ \t]*import)\b`,
    String.raw`export\s*(?:type\s*)?(?:\*|\{(?![\w$\s,]*\}[ \t]*(?:[;\r\n]|$)))`,
    String.raw`from(?<=\}\s*from)\b`,
    '<reference',
    String.raw`module\s*(?:["']\.|/[/*])`,
  ].join('|'),
  'g',
);

const WORDS = String.raw`\b(?:import|require(?:js)?|define(?=\s*\(\s*[\["'/])|(?:jest|vi)(?=\s*\.\s*(?:m|doM)ock\b)|export(?=\s*(?:type\s*)?[{*/]|\s[\w$]+\sfrom\s*["'])|new(?=\s*(?:URL\b|/))|declare(?=\s*(?:module\b|/)))\b`;
const stopsFor = (characters: string): RegExp => new RegExp(`["'\`/${characters}]|${WORDS}`, 'g');
export const STOPS = {
  plain: stopsFor(''),
  jsx: stopsFor('<'),
  island: stopsFor('{}'),
  jsxIsland: stopsFor('<{}'),
};

export const STRING =
  /"[^"\\\r\n]*(?:\\(?:\r\n|[^])[^"\\\r\n]*)*"|'[^'\\\r\n]*(?:\\(?:\r\n|[^])[^'\\\r\n]*)*'/y;
export const TEMPLATE_STOP = /\\[^]|`|\$\{/g;
export const REGULAR_EXPRESSION = /\/(?:[^\\/[\r\n]|\\.|\[(?:[^\\\]\r\n]|\\.)*\])+\//y;
export const REST_OF_LINE = /.*/y;

const QUOTED = String.raw`("[^"\\\r\n]*"|'[^'\\\r\n]*')`;
const LITERAL = String.raw`("[^"\\\r\n]*"|'[^'\\\r\n]*'|\`[^\`\\$\r\n]*\`)`;
const sticky = (source: string): RegExp => new RegExp(source, 'y');
export const IMPORT_FROM = sticky(String.raw`([\w$\s,*]*\{[\w$\s,]*\}\s*|\s[\w$\s,*]*\s)from\s*${QUOTED}`);
// The last form is Babel's `export name from`.
export const EXPORT_FROM = sticky(
  String.raw`(\s*(?:type\s*)?(?:\{[\w$\s,]*\}|\*(?:\s*as\s+[\w$]+)?)|\s[\w$]+\s)\s*from\s*${QUOTED}`,
);
export const AMBIGUOUS_CLAUSE = /\b(?:type|import)\b/;
export const LOCAL_EXPORT = /\s*(?:type\s*)?\{[\w$\s,]*\}(?![ \t]*[\w"'.])\s*(?![\s/]|from\b)/y;
export const BARE_IMPORT = sticky(String.raw`\s*${QUOTED}`);
export const IMPORT_EQUALS = sticky(String.raw`\s+(type\s+)?[\w$]+\s*=\s*require\s*\(\s*${QUOTED}(?=\s*\))`);
export const IMPORT_CALL = sticky(String.raw`\s*\(\s*${LITERAL}(?=\s*[,)])`);
export const REQUIRE_CALL = sticky(String.raw`(?:\.resolve)?\s*\(\s*${LITERAL}(?=\s*[,)])`);
export const MOCK_CALL = sticky(String.raw`\s*\.\s*\w+\s*\(\s*${LITERAL}(?=\s*[,)])`);
export const COMPUTED_MOCK = /\s*\.\s*\w+\s*\(\s*[\w$]/y;
export const URL_CALL = sticky(String.raw`\s+URL\s*\(\s*${LITERAL}(?=\s*,\s*import\.meta\.url\s*[,)])`);
export const DECLARED_MODULE = sticky(String.raw`\s+module\s*${QUOTED}`);
export const NAMESPACE = /\s+module\s+[\w$]/y;
export const COMPUTED_URL = /\s+URL\s*\(\s*[\w$]/y;
export const COMPUTED_ARGUMENT = /(?:\.resolve)?\s*\(\s*[\w$]/y;
export const NOT_A_CALL = /\s*(?:[:,;=}]|\)(?!\s*[(./)]))|\.(?:main|cache|extensions)\b/y;
export const META = /\.meta\b(?!\s*\.\s*(?:glob|resolve|webpackContext))/y;
export const PROMISE_METHOD = /\s*\)\s*\.\s*(?:then|catch|finally)\s*\(/y;
export const BEFORE_A_VALUE = /(?:\bawait|\breturn|\bvoid(?= $)|[\w$]\(\s*\(\)\s*=>)\s*$/;

/** The end of the match, or -1. */
export function endOf(form: RegExp, text: string, start: number): number {
  form.lastIndex = start;
  return form.test(text) ? form.lastIndex : -1;
}
