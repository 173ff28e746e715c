// Finds the scripts inside a Vue, Svelte, Astro or MDX file.
import { importsInMarkup } from './markup-imports.js';
import { statementsInMdx } from './mdx.js';
import { type Dialect, dialectOf, type Reference, wholeModule } from './reference.js';

/** A stretch of script in a file. */
export interface ScriptBlock {
  readonly start: number;
  readonly end: number;
  readonly dialect: Dialect;
}

export interface Scripts {
  readonly blocks: ScriptBlock[];
  /** What `<script src>` and `import()` in the markup name. */
  readonly references: Reference[];
  /** Where a script's opening or closing is broken, so that its code may be taken for markup. */
  brokenAt?: number;
}

const FRONT_MATTER = /^(\s*(?:<!--[^]*?-->\s*)?---)[^]*?^---/m;
const MARKUP = /<!--|<(script|style)(?=[\s>])((?:"[^"]*"|'[^']*'|[^"'>])*)>|(^<script\b|^<\/script\s*>)/gim;
const SCRIPT_TYPE = /^(?:module|(?:text|application)\/(?:javascript|typescript|babel|jsx))$/;

function attribute(attributes: string, name: string): string | undefined {
  return new RegExp(String.raw`(?:^|\s)${name}\s*=\s*["']?([^"'\s>]*)`).exec(attributes)?.[1];
}

function endOf(text: string, closing: RegExp, from: number): number {
  closing.lastIndex = from;
  return closing.exec(text)?.index ?? text.length;
}

export function isComponentFile(file: string): boolean {
  return (
    file.endsWith('.vue') || file.endsWith('.svelte') || file.endsWith('.astro') || file.endsWith('.mdx')
  );
}

/** The scripts of a Vue, Svelte, Astro or MDX file. */
export function scriptsOf(file: string, text: string): Scripts {
  if (file.endsWith('.mdx'))
    return {
      blocks: statementsInMdx(text).map((block) => ({ ...block, dialect: dialectOf('jsx') })),
      references: [],
    };
  const scripts: Scripts = { blocks: [], references: [] };
  const isAstro = file.endsWith('.astro');
  const frontMatter = isAstro ? FRONT_MATTER.exec(text) : null;
  MARKUP.lastIndex = 0;
  if (isAstro && !frontMatter && text.trimStart().startsWith('---')) scripts.brokenAt = 0;
  if (frontMatter?.index === 0) {
    MARKUP.lastIndex = frontMatter[0].length;
    scripts.blocks.push({
      start: frontMatter[1]!.length,
      end: MARKUP.lastIndex - 3,
      dialect: dialectOf('ts'),
    });
  }
  let markupStart = MARKUP.lastIndex;
  const readMarkupUpTo = (end: number): void => {
    scripts.references.push(...importsInMarkup(file, text.slice(markupStart, end), markupStart));
  };
  for (let match = MARKUP.exec(text); match; match = MARKUP.exec(text)) {
    const [, tag, attributes = '', stray] = match;
    const start = MARKUP.lastIndex;
    if (stray !== undefined) {
      scripts.brokenAt ??= match.index;
      continue;
    }
    readMarkupUpTo(match.index);
    const closing = tag === undefined ? /-->/g : new RegExp(`</${tag}\\s*>`, 'gi');
    const end = attributes.endsWith('/') ? start : endOf(text, closing, start);
    const isClosed = end < text.length || end === start;
    // An open quote in the tag takes the code after it for an attribute.
    if (!isClosed || (tag === 'script' && /^\s*import\b/m.test(attributes))) scripts.brokenAt ??= match.index;
    MARKUP.lastIndex = markupStart = end === start ? end : end + 1;
    if (tag?.toLowerCase() !== 'script' || !SCRIPT_TYPE.test(attribute(attributes, 'type') ?? 'module'))
      continue;
    const source = attribute(attributes, 'src');
    if (source && /^(?:\.|[@~#$][\w-]*\/)/.test(source))
      scripts.references.push(wholeModule(source, match.index));
    const language = attribute(attributes, 'lang')?.replace('typescript', 'ts') ?? (isAstro ? 'ts' : 'js');
    scripts.blocks.push({ start, end, dialect: dialectOf(language) });
  }
  readMarkupUpTo(text.length);
  return scripts;
}
