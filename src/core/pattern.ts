// Compiles the text of a pattern, such as "src/web/**", "..domain.." or "npm:pg", into a test for paths.
import picomatch from 'picomatch/posix.js';
import { ArchfreezeError, messageOf, type Place } from './error.js';
import { LIMITS } from './limits.js';
import { composed, folderOf, isOutside, isWithin, nameOf, packageOf, SOURCE_EXTENSION } from './paths.js';
import { mayBacktrack, withTimeLimit } from './slow-pattern.js';
import { escapeRegExp } from './text.js';

/** A path glob, a file name, an ArchUnit package identifier or an outside package. */
export interface Pattern {
  readonly text: string;
  readonly outside: boolean;
  /** The pattern as path segments, once for each place that it is tried from. */
  readonly shapes: readonly (readonly string[])[];
  /** For a subpath of a package: the pattern of the package as a whole. */
  readonly whole?: Pattern;
  /** For a text such as `*.server.*`, which matches both the file db.server.ts and the folder app/server/routes. */
  readonly meanings?: { readonly files: Pattern; readonly folders: Pattern };
  /** What its `(*)` parts matched, joined by "/", "" if it has none, or undefined if it does not match. */
  readonly match: (target: string) => string | undefined;
}

const WILDCARD = /[*?]|\{.*,.*\}|[@!+]\(|\|/;
const IDENTIFIER = /^(?:\.\.)?[\p{L}\p{N}_$@*()[\]|-]+(?:\.\.?[\p{L}\p{N}_$@*()[\]|-]+)*(?:\.\.)?$/u;

export function hasWildcard(text: string): boolean {
  return WILDCARD.test(text);
}

export function isIdentifier(text: string): boolean {
  return text === '..' || (text.includes('.') && IDENTIFIER.test(text));
}

const OTHER_EXTENSION = String.raw`\.(?:json|css|s[ac]ss|less|svg|graphql|gql)`;
const ENDS_IN_EXTENSION = new RegExp(
  String.raw`(?:${SOURCE_EXTENSION}|${OTHER_EXTENSION}|\.\{[\w.,]+\}|\.[cm]?[jt]s[*?]|\.@\([\w|]+\))$`,
);

/** Whether a glob's last part is about the names of files, as in `*.router.ts`. */
export function endsInFileName(text: string): boolean {
  const name = text.slice(text.lastIndexOf('/') + 1);
  return hasWildcard(name) && ENDS_IN_EXTENSION.test(name) && !/\.\.|\s/.test(name);
}

export function isFileName(text: string): boolean {
  return !/[/:]/.test(text) && endsInFileName(text);
}

/** `tag:…` and `is:…` go by more than a path, and only diagrams know them. */
export function isTrait(text: string): boolean {
  return /^(?:tag|is):\S+$/.test(text);
}

function captured(match: RegExpExecArray | null): string | undefined {
  if (!match) return undefined;
  return match.length === 1 ? '' : match.slice(1).filter(Boolean).join('/');
}

/** Route folders such as `(shop)` and `[id]` match themselves; `(*)` and extglobs keep their meaning. */
function escapeRouteFolders(glob: string): string {
  return glob.replace(/\(\*\*?\)|[@!+?*]\((?!\*\*?\))[^()]*\)|[()[\]]/g, (part) =>
    part.length === 1 ? `\\${part}` : part,
  );
}

function globRegExp(glob: string): RegExp {
  const { source } = picomatch.makeRe(escapeRouteFolders(glob), {
    dot: true,
    nonegate: true,
    fastpaths: false,
  });
  // Only (*) may capture, but picomatch also captures braces and extglobs. "s" lets ** cross a line break.
  const capturing = glob.includes('(*') ? source.replace(/(?<!\\)\((?![?]|\[\^\/\]|\()/g, '(?:') : source;
  return new RegExp(capturing, 's');
}

function globPattern(text: string): Pattern {
  const glob = text.replace(/^(?:\.?\/)+/, '').replace(/\/+$/, '');
  const shapes = [glob.split('/')];
  const folder = glob.replace(/(?:^|\/)\*\*(?:\/\*)?$/, '');
  if (!hasWildcard(folder)) {
    const match = (target: string): string | undefined =>
      isWithin(target, folder) && !isOutside(target) ? '' : undefined;
    return { text, outside: false, shapes, match };
  }
  // A folder means all below it, also where wildcards lead to it: src/*/api, src/(*).
  const lastName = glob.slice(glob.lastIndexOf('/') + 1);
  const mayBeFolder = text.endsWith('/') || !/[*?]/.test(lastName) || lastName === '(*)';
  const below = folder !== glob || mayBeFolder ? [globRegExp(`${folder}/**/*`)] : [];
  const itself = folder === glob && lastName !== '(*)' ? [globRegExp(glob)] : [];
  const expressions = [...itself, ...below];
  const captures = glob.includes('(*');
  const match = (target: string): string | undefined => {
    if (isOutside(target)) return undefined;
    for (const expression of expressions) {
      const found = expression.exec(target);
      if (found) return captures ? captured(found) : '';
    }
    return undefined;
  };
  return { text, outside: false, shapes, match };
}

const IDENTIFIER_PARTS: Record<string, string> = {
  '(**)': '(.+)',
  '(*)': '([^/]+)',
  '*': '[^/]*',
  '[': '(?:',
  ']': ')',
  '(': '(',
  ')': ')',
  '|': '|',
  '..': '/(?:[^/]+/)*?',
  '.': '/',
};

function identifierPattern(text: string): Pattern {
  // Matched against "/folder/path/", so that every name has a slash on both sides.
  const floats = text.startsWith('..');
  const closed = `${floats ? '' : '.'}${text}${text.endsWith('..') ? '' : '.'}`;
  const body = closed.replace(/\(\*\*?\)|\.\.|[^]/gu, (part) => IDENTIFIER_PARTS[part] ?? escapeRegExp(part));
  const expression = new RegExp(`^${floats ? '' : '(?:/src)?'}${body}$`, 's');
  const shape = text.replaceAll('..', '.**.').split('.').filter(Boolean);
  const match = (target: string): string | undefined => {
    if (isOutside(target)) return undefined;
    // "main.ts" reads as an identifier, but whoever writes it means the file in the root.
    if (target === text) return '';
    const folder = folderOf(target);
    return captured(expression.exec(folder === '' ? '/' : `/${folder}/`));
  };
  return { text, outside: false, shapes: floats ? [shape] : [shape, ['src', ...shape]], match };
}

/** The source of a regular expression for a name in which `*` is any text. */
export function wildcardSource(name: string): string {
  return name.replace(/\(\*\)|\*+|[^]/g, (part) =>
    part === '(*)' ? '(.+)' : part.startsWith('*') ? '.*' : escapeRegExp(part),
  );
}

function outsidePattern(text: string): Pattern {
  const scheme = text.slice(0, text.indexOf(':') + 1);
  const subpathOf = (module: string): string => module.slice(packageOf(module).length);
  const written = packageOf(text).slice(scheme.length);
  const name = /^@[^/*]+$/.test(written) ? `${written}/*` : written;
  const ofName = new RegExp(`^${scheme}${wildcardSource(name)}$`);
  const whole: Pattern = {
    text,
    outside: true,
    shapes: [[scheme, ...name.split('/')]],
    match: (target) => captured(ofName.exec(packageOf(target))),
  };
  // "npm:lodash/**" is all of lodash, as "src/**" is all of src. "npm:lodash/*" is only what lies below it.
  const subpath = subpathOf(text).replace(/\/(?:\*\*(?:\/\*)?)?$/, '');
  if (subpath === '') return whole;

  const ofSubpath = new RegExp(String.raw`^${wildcardSource(subpath)}(?:$|/|\.[cm]?js$)`);
  const match = (target: string): string | undefined => {
    const instance = whole.match(target);
    return instance !== undefined && ofSubpath.test(subpathOf(target)) ? instance : undefined;
  };
  return { ...whole, shapes: [[scheme, ...`${name}${subpath}`.split('/')]], whole, match };
}

function fileNamePattern(text: string): Pattern {
  const expression = globRegExp(text);
  const captures = text.includes('(*');
  // Every file is tried against every such pattern, and few have its longest plain part.
  const plainParts = /[{(|[\\]/.test(text) ? [''] : text.split(/[*?]/);
  const required = plainParts.reduce((a, b) => (b.length > a.length ? b : a));
  const match = (target: string): string | undefined => {
    if (!target.includes(required)) return undefined;
    const found = isOutside(target) ? null : expression.exec(nameOf(target));
    return found && !captures ? '' : captured(found);
  };
  return { text, outside: false, shapes: [['**', text]], match };
}

const FILES_OR_FOLDERS = /^[^/:]*\*[^/:]*[^./:]\.\*$/;

function anyPattern(text: string): Pattern {
  if (isOutside(text)) return outsidePattern(text);
  if (isFileName(text)) return fileNamePattern(text);
  if (FILES_OR_FOLDERS.test(text) && isIdentifier(text) && !text.includes('..')) {
    const [files, folders] = [fileNamePattern(text), identifierPattern(text)];
    const match = (target: string): string | undefined => files.match(target) ?? folders.match(target);
    return { ...folders, shapes: [...folders.shapes, ...files.shapes], meanings: { files, folders }, match };
  }
  return !text.includes('/') && isIdentifier(text) ? identifierPattern(text) : globPattern(text);
}

function compileChecked(text: string, place: Place | undefined, compile: (text: string) => Pattern): Pattern {
  const remedy = 'Write a path glob (src/web/**), a package identifier (..web..) or a package (npm:pg).';
  if (typeof text !== 'string' || text === '') {
    throw new ArchfreezeError('A pattern is empty or is not text.', remedy, place);
  }
  if ((text.match(/\*+|\.\./g)?.length ?? 0) > LIMITS.patternWildcards) {
    const problem = `The pattern "${text}" has more than ${LIMITS.patternWildcards} wildcards.`;
    throw new ArchfreezeError(problem, 'Split it into simpler patterns.', place);
  }
  try {
    const pattern = compile(composed(text));
    if (!mayBacktrack(text)) return pattern;
    const limited = (one: Pattern): Pattern => ({ ...one, match: withTimeLimit(one.match, one.text, place) });
    const { meanings } = pattern;
    return {
      ...limited(pattern),
      meanings: meanings && { files: limited(meanings.files), folders: limited(meanings.folders) },
    };
  } catch (error) {
    const cause = messageOf(error).replace(/^.*: /, '');
    throw new ArchfreezeError(`"${text}" is not a pattern: ${cause}.`, remedy, place);
  }
}

export function compileGlob(glob: string, place?: Place): Pattern {
  return compileChecked(glob, place, globPattern);
}

export function compilePattern(text: string, place?: Place): Pattern {
  return compileChecked(text, place, anyPattern);
}

export function compilePatterns(texts: readonly string[]): Pattern[] {
  if (texts.length === 0)
    throw new ArchfreezeError('A pattern is missing.', 'Give at least one, such as src/web/**.');
  return texts.map((text) => compilePattern(text));
}

export function matchesAny(patterns: readonly Pattern[], target: string): boolean {
  return patterns.some((pattern) => pattern.match(target) !== undefined);
}
