// Finds the uses of what a framework imports by itself.
import { type Reference, wholeModule } from '../reference.js';
import { encodeRequest, type Request } from '../request.js';
import type { ScriptBlock } from '../script-blocks.js';
import { namesFast } from './fast-names.js';
import { blank, noUses, WORD } from './names.js';
import { namesParsed } from './parsed-names.js';
import { pascalCase, readTemplate } from './template.js';
import { type Mention, WordSearch } from './word-search.js';

/** What a file may use without importing it. It is plain data, since the cache keeps it. */
export interface Vocabulary {
  readonly names: ReadonlySet<string>;
  /** The names of the components, in PascalCase. */
  readonly tags: ReadonlySet<string>;
  /** Made-up modules from which the same may be imported by name. */
  readonly modules: readonly string[];
}

const NAMED_IMPORT = /\{([\w$\s,]*)\}\s*from\s*$/;
const RESOLVED_BY_NAME = /(?<!\/\/.*)\bresolveComponent\(\s*["']([\w-]+)["']/g;

function withoutScripts(text: string, blocks: readonly ScriptBlock[]): string {
  return blocks.reduce(
    (rest, { start, end }) => rest.slice(0, start) + blank(rest.slice(start, end)) + rest.slice(end),
    text,
  );
}

function importedByName(
  text: string,
  imports: readonly Reference[],
  { modules }: Vocabulary,
): [string, number][] {
  return imports
    .filter(({ specifier }) => modules.includes(specifier))
    .flatMap(({ offset }) => {
      const list = NAMED_IMPORT.exec(text.slice(text.lastIndexOf('{', offset), offset))?.[1] ?? '';
      return (list.replace(/\bas\s+[\w$]+/g, '').match(WORD) ?? []).map((name): [string, number] => [
        name,
        offset,
      ]);
    });
}

export interface AutoImportScan {
  readonly references: Reference[];
  /** Where a script starts that had to be parsed, and could not be. */
  readonly errorOffset?: number;
}

export function scanAutoImports(
  file: string,
  text: string,
  blocks: readonly ScriptBlock[],
  imports: readonly Reference[],
  vocabulary: Vocabulary,
): AutoImportScan {
  const words = WordSearch.of(vocabulary.names);
  const isName = (name: string): boolean => vocabulary.names.has(name);
  const template = file.endsWith('.vue') ? readTemplate(withoutScripts(text, blocks), words) : undefined;
  const tags = new Map([...(template?.tags ?? [])].filter(([tag]) => vocabulary.tags.has(tag)));
  const isWanted = (name: string): boolean =>
    isName(name) || (tags.size > 0 && tags.has(name[0]!.toUpperCase() + name.slice(1)));

  const mentionsIn = (code: string): Mention[] =>
    [...tags.keys()].some((tag) => code.includes(tag.slice(1)))
      ? [...code.matchAll(WORD)].filter(([word]) => isWanted(word)).map(({ 0: word, index }) => [word, index])
      : words.in(code);

  const script = noUses();
  let errorOffset: number | undefined;
  for (const { start, end, dialect } of blocks) {
    const code = text.slice(start, end);
    const uses = namesFast(code, dialect, mentionsIn) ?? namesParsed(code, dialect, isWanted);
    if (!uses) errorOffset ??= start;
    for (const [name, offset] of uses?.free ?? [])
      if (!script.free.has(name)) script.free.set(name, start + offset);
    for (const kind of ['declared', 'keys'] as const)
      for (const name of uses?.[kind] ?? []) script[kind].add(name);
  }

  const inTemplate = [...(template?.names ?? [])].filter(([name]) => !script.keys.has(name));
  const names = new Map(
    [...inTemplate, ...script.free].filter(([name]) => isName(name) && !script.declared.has(name)),
  );
  for (const [tag, offset] of tags) {
    // Vue looks <shop-card> up as shopCard and as ShopCard, but <ShopCard> only as it is written.
    const isLowerCase = /^<?[a-z]/.test(text.slice(offset, offset + 2));
    if (
      script.declared.has(tag) ||
      (isLowerCase && script.declared.has(tag[0]!.toLowerCase() + tag.slice(1)))
    )
      tags.delete(tag);
  }
  if (script.keys.size > 0 && /\bcomponents\s*:/.test(text))
    for (const name of script.keys) tags.delete(name);
  for (const [name, offset] of importedByName(text, imports, vocabulary))
    (isName(name) ? names : tags).set(name, offset);
  if (text.includes('resolveComponent'))
    for (const { 1: tag = '', index } of text.matchAll(RESOLVED_BY_NAME)) tags.set(pascalCase(tag), index);

  const reference = (request: Request, name: string, offset: number): Reference => ({
    ...wholeModule(encodeRequest(request), offset),
    names: [name],
  });
  return {
    references: [
      ...[...names].map(([name, offset]) => reference({ name }, name, offset)),
      ...[...tags]
        .filter(([tag]) => vocabulary.tags.has(tag))
        .map(([tag, offset]) => reference({ tag }, 'default', offset)),
    ],
    errorOffset,
  };
}
