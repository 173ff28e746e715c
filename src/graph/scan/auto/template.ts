// Reads the tags and expressions of a Vue template. Loading Vue's own parser takes longer than a whole check.
import { blank, WORD } from './names.js';
import type { WordSearch } from './word-search.js';

export interface TemplateUses {
  /** The tags that it uses, in PascalCase, each with the offset of its first use. */
  readonly tags: Map<string, number>;
  /** The names that its expressions use, and that it does not declare. */
  readonly names: Map<string, number>;
}

// Vue takes these for elements, whatever component has the name.
const ELEMENTS = new Set(
  `a abbr address animate area article aside audio b base bdi bdo blockquote body br button canvas caption circle cite
  code col colgroup component data datalist dd defs del desc details dfn dialog div dl dt ellipse em embed fieldset
  figcaption figure filter footer form g h1 h2 h3 h4 h5 h6 head header hgroup hr html i iframe image img input ins kbd
  label legend li line link main map mark marker mask math menu meta metadata meter nav noscript object ol optgroup
  option output p param path pattern picture polygon polyline pre progress q rect rp rt ruby s samp script section
  select set slot small source span stop strong style sub summary sup svg switch symbol table tbody td template text
  textarea tfoot th thead time title tr track tspan u ul use var video view wbr`.split(/\s+/),
);

const PART = /<!--[^]*?-->|\{\{([^]*?)\}\}|<([A-Za-z][\w.:-]*)((?:"[^"]*"|'[^']*'|[^"'>])*)>/g;
const ATTRIBUTE = /(?<=^|\s)((?:[:@#.]|v-)[^\s=]*|is)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/g;
const TEXT_IN_CODE = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\/\*[^]*?\*\/|[`}](?:[^`$]|\$(?!\{))*(?:`|\$\{)/g;
const QUOTED = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\/\*[^]*?\*\//g;
const ARROW_PARAMETERS = /(\([^()]*\)|[\w$]+)\s*=>/g;

export function pascalCase(name: string): string {
  return name.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
}

function namesUsedIn(expression: string, wanted: WordSearch): [name: string, offset: number][] {
  const code = expression.replace(expression.includes('`') ? TEXT_IN_CODE : QUOTED, blank);
  const parameters = [...code.matchAll(ARROW_PARAMETERS)].flatMap(([, list]) => list!.match(WORD) ?? []);
  return wanted.in(code).flatMap(([name, index]) => {
    if (parameters.includes(name)) return [];
    const [before, after] = [code.slice(0, index), code.slice(index + name.length)];
    const isKey = /[{,]\s*$/.test(before) && /^\s*:/.test(after);
    return isKey || /(?<!\.)\.\s*$/.test(before) ? [] : [[name, index]];
  });
}

class TemplateReader implements TemplateUses {
  readonly tags = new Map<string, number>();
  readonly names = new Map<string, number>();
  /** What `v-for` and slots declare. It counts for the whole template. */
  readonly locals = new Set<string>();

  constructor(private readonly wanted: WordSearch) {}

  /** Most templates mention none of the names, and then only their tags matter. */
  readTags(markup: string, start: number): void {
    for (const { 2: tag, index } of markup.matchAll(PART))
      if (tag !== undefined) this.addTag(tag, start + index);
  }

  read(markup: string, start: number): void {
    for (const { 1: expression, 2: tag, 3: attributes = '', index } of markup.matchAll(PART)) {
      if (expression !== undefined) this.readExpression(expression, start + index + '{{'.length);
      if (tag === undefined) continue;
      this.addTag(tag, start + index);
      const attributesStart = start + index + 1 + tag.length;
      for (const { 0: whole, 1: name = '', 2: double, 3: single, 4: bare, index: at } of attributes.matchAll(
        ATTRIBUTE,
      )) {
        const value = double ?? single ?? bare ?? '';
        this.readAttribute(name, value, attributesStart + at + whole.lastIndexOf(value));
      }
    }
  }

  addTag(tag: string, offset: number): void {
    if (ELEMENTS.has(tag)) return;
    const name = pascalCase(tag);
    if (!this.tags.has(name)) this.tags.set(name, offset);
  }

  private readAttribute(name: string, value: string, offset: number): void {
    if (name === 'is') return this.addTag(value.replace(/^vue:/, ''), offset);
    const declaring =
      name === 'v-for'
        ? (/^[^]*?\s(?:in|of)\s/.exec(value)?.[0] ?? '')
        : /^#|^v-slot/.test(name)
          ? value
          : '';
    for (const local of declaring.match(WORD) ?? []) this.locals.add(local);
    this.readExpression(value.slice(declaring.length), offset + declaring.length);
  }

  private readExpression(expression: string, offset: number): void {
    if (!this.wanted.areIn(expression)) return;
    for (const [name, at] of namesUsedIn(expression, this.wanted))
      if (!this.names.has(name)) this.names.set(name, offset + at);
  }
}

/** `markup` is a Vue file with its scripts blanked. */
export function readTemplate(markup: string, wanted: WordSearch): TemplateUses {
  const reader = new TemplateReader(wanted);
  const opening = /<template\b[^>]*>/.exec(markup);
  if (!opening) return reader;
  const start = opening.index + opening[0].length;
  const end = markup.lastIndexOf('</template');
  const template = markup.slice(start, end < start ? undefined : end);
  if (/\blang=["']?pug/.test(opening[0])) {
    for (const { 0: tag, index } of template.matchAll(/(?<=^[ \t]*)[A-Za-z][\w-]*/gm))
      reader.addTag(tag, start + index);
  }
  if (wanted.areIn(template) || /\sis\s*=/.test(template)) reader.read(template, start);
  else reader.readTags(template, start);
  for (const local of reader.locals) reader.names.delete(local);
  return reader;
}
