// Compiles the patterns of a box. Besides those that rules have too, a box knows `./**`, `tag:` and `is:`.
import { memoize } from '../../core/collections.js';
import { ArchfreezeError, type Place } from '../../core/error.js';
import { isOutside, isTestFile } from '../../core/paths.js';
import { compilePattern, isFileName, type Pattern, wildcardSource } from '../../core/pattern.js';
import { didYouMean } from '../../core/text.js';
import type { Catalog } from './catalog.js';

export interface BoxPattern extends Pattern {
  readonly kind: 'place' | 'file name' | 'tag' | 'test' | 'dev' | 'rest';
  /** For a tag: the pattern of the folder by which it holds a file. */
  readonly placeOf?: (file: string) => Pattern;
  /** Set where the box has a `!pattern`: this pattern as it is written, with nothing left out. */
  readonly asWritten?: BoxPattern;
}

/** Follows the name of a package that the importing file has only for development. No name has a line break. */
export const FOR_DEVELOPMENT = '\nfor development';

const TRAITS: Record<string, BoxPattern> = {
  'is:test': {
    text: 'is:test',
    kind: 'test',
    outside: false,
    shapes: [['**', '*.test.ts']],
    match: (target) => (!isOutside(target) && isTestFile(target) ? '' : undefined),
  },
  'is:dev': {
    text: 'is:dev',
    kind: 'dev',
    outside: true,
    shapes: [['npm:', `development-dependency${FOR_DEVELOPMENT}`]],
    match: (target) => (target.endsWith(FOR_DEVELOPMENT) ? '' : undefined),
  },
};

function tagPattern(text: string, catalog: Catalog): BoxPattern {
  const expression = new RegExp(`^${wildcardSource(text.slice('tag:'.length))}$`);
  const instanceAt = memoize((folder: string): string | undefined => {
    const tags = catalog.projects().get(folder)!;
    const found = tags.map((tag) => expression.exec(tag)).find(Boolean);
    return found ? (found[1] ?? (folder || '.')) : undefined;
  });
  const match = (target: string): string | undefined => {
    const folder = isOutside(target) ? undefined : catalog.projectOf(target);
    return folder === undefined ? undefined : instanceAt(folder);
  };
  const base = { text, outside: false, match };
  const placeAt = memoize((folder: string): Pattern => compilePattern(`./${folder}/**`));
  return { ...base, kind: 'tag', shapes: [[text]], placeOf: (file) => placeAt(catalog.projectOf(file)!) };
}

/** There are two for a text such as `*.server.*`, which is both a name of files and an identifier of folders. */
export function boxPatterns(text: string, place: Place, catalog: Catalog): BoxPattern[] {
  if (text.startsWith('tag:')) return [tagPattern(text, catalog)];
  if (Object.hasOwn(TRAITS, text)) return [TRAITS[text]!];
  if (text.startsWith('is:')) {
    const remedy = `${didYouMean(text, Object.keys(TRAITS))}There are is:test and is:dev.`;
    throw new ArchfreezeError(`"${text}" is not a pattern.`, remedy, place);
  }
  const pattern = compilePattern(text, place);
  if (pattern.meanings)
    return [
      { ...pattern.meanings.files, kind: 'file name' },
      { ...pattern.meanings.folders, kind: 'place' },
    ];
  const kind = text === './**' ? 'rest' : isFileName(text) ? 'file name' : 'place';
  const match = pattern.outside
    ? (target: string) => pattern.match(target.replace(FOR_DEVELOPMENT, ''))
    : pattern.match;
  return [{ ...pattern, match, kind }];
}

/** A pattern that no longer matches what one of the exclusions does. */
export function leavingOut(exclusions: readonly BoxPattern[], pattern: BoxPattern): BoxPattern {
  if (exclusions.length === 0) return pattern;
  const match = (target: string): string | undefined => {
    const instance = pattern.match(target);
    const isLeftOut = instance !== undefined && exclusions.some((one) => one.match(target) !== undefined);
    return isLeftOut ? undefined : instance;
  };
  return { ...pattern, match, asWritten: pattern };
}

export function mayMatchNothing({ outside, kind }: BoxPattern): boolean {
  return outside || kind === 'rest' || kind === 'test';
}

export function standsForMany({ kind, text }: BoxPattern): boolean {
  return kind === 'tag' || text.includes('(*');
}
