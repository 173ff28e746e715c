// Finds the imports in comments: `/// <reference path="…">`, and the types in JSDoc.
import { readClause } from './clause.js';
import { asRelative, type Dialect, type Reference, wholeModule } from './reference.js';

const REFERENCE_DIRECTIVE =
  /^\/\/\/\s*<reference\s+(?:[\w-]+\s*=\s*(?:"[^"]*"|'[^']*')\s+)*path\s*=\s*(["'])(.*?)\1/;
const IMPORT_TAG = /(?<=[\s*])@import\s([^'"@]{1,2000}?)\bfrom[\s*]{0,200}(["'])(.*?)\2/g;
const TYPED_TAG =
  /(?<=[\s*])@(?:type|typedef|param|arg|argument|prop|property|returns?|template|extends|augments|implements|satisfies|this|enum|throws|exception|yields?)(?:[ \t]+[\w$.[\]]+)?[\s*]*\{/g;
const TYPE_IMPORT = /\bimport\s*\(\s*(["'])(.*?)\1/g;

function endOfBraces(text: string, start: number): number {
  let depth = 1;
  let at = start;
  for (; at < text.length && depth > 0; at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}') depth--;
  }
  return at;
}

/** Where the quoted specifier starts, in a match that ends with it. */
function quoteOffset(match: RegExpExecArray, specifier: string): number {
  return match.index + match[0].length - specifier.length - 2;
}

function jsDocReferences(comment: string, start: number): Reference[] {
  const references: Reference[] = [];
  for (const match of comment.matchAll(IMPORT_TAG)) {
    const [, clause = '', , specifier = ''] = match;
    const offset = start + quoteOffset(match, specifier);
    const named = readClause(`type ${clause.replace(/\n\s*\*(?!\s*as\b)/g, ' ')}`, specifier, offset);
    references.push(named ?? wholeModule(specifier, offset, true));
  }
  let readUpTo = 0;
  for (const tag of comment.matchAll(TYPED_TAG)) {
    if (tag.index < readUpTo) continue;
    const typeStart = tag.index + tag[0].length;
    readUpTo = endOfBraces(comment, typeStart);
    for (const match of comment.slice(typeStart, readUpTo).matchAll(TYPE_IMPORT)) {
      references.push(wholeModule(match[2]!, start + typeStart + quoteOffset(match, match[2]!), true));
    }
  }
  return references;
}

/** The modules that one comment names. As for the compiler, JSDoc types count in JavaScript only. */
export function commentReferences(comment: string, start: number, dialect: Dialect): Reference[] {
  if (comment.startsWith('/**')) {
    return !dialect.typescript && comment.includes('import') ? jsDocReferences(comment, start) : [];
  }
  const directive = REFERENCE_DIRECTIVE.exec(comment);
  if (!directive) return [];
  return [wholeModule(asRelative(directive[2]!), start + quoteOffset(directive, directive[2]!), true)];
}
