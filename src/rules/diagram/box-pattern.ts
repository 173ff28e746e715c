// The patterns of a diagram: those that rules know too, and `./**`, `tag:` and `is:`.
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
}

/** Stands for a package that is only for development, which depends on who imports it. */
export const ANY_DEV_PACKAGE = 'npm:development-dependency';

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
    shapes: [['npm:', ANY_DEV_PACKAGE.slice('npm:'.length)]],
    match: (target) => (target === ANY_DEV_PACKAGE ? '' : undefined),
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
  const placeAt = memoize((folder: string) => ({ ...base, shapes: [[...folder.split('/'), '**']] }));
  return { ...base, kind: 'tag', shapes: [[text]], placeOf: (file) => placeAt(catalog.projectOf(file)!) };
}

export function boxPattern(text: string, place: Place, catalog: Catalog): BoxPattern {
  if (text.startsWith('tag:')) return tagPattern(text, catalog);
  if (Object.hasOwn(TRAITS, text)) return TRAITS[text]!;
  if (text.startsWith('is:')) {
    const remedy = `${didYouMean(text, Object.keys(TRAITS))}There are is:test and is:dev.`;
    throw new ArchfreezeError(`"${text}" is not a pattern.`, remedy, place);
  }
  const kind = text === './**' ? 'rest' : isFileName(text) ? 'file name' : 'place';
  return { ...compilePattern(text, place), kind };
}

export function mayMatchNothing({ outside, kind }: BoxPattern): boolean {
  return outside || kind === 'rest' || kind === 'test';
}

export function standsForMany({ kind, text }: BoxPattern): boolean {
  return kind === 'tag' || text.includes('(*');
}
