// Recognises the words that change what an arrow or a box means, such as <<type-only>>. It also warns of a word that
// is misspelt or has no effect.
import { editDistance } from '../core/text.js';
import type { ArrowWord, BoxWord } from './model.js';
import { classifyStereotype, mistakenPattern } from './stereotype.js';

const PERMIT_WORDS: readonly ArrowWord[] = ['type-only', 'same'];
const WORDS_AFTER_A_BAN: readonly ArrowWord[] = [
  'indirect',
  'strict',
  'warn',
  'except-type-only',
  'except-same',
  'all-imports',
];
const BAN_WORDS: readonly ArrowWord[] = ['forbidden', ...WORDS_AFTER_A_BAN];
const ARROW_WORDS = [...PERMIT_WORDS, ...BAN_WORDS];
const BOX_WORDS: readonly BoxWord[] = [
  'planned',
  'strict',
  'layers',
  'acyclic',
  'overlapping',
  'all-imports',
  'warn',
];

const READS_LIKE_A_BAN =
  /\b(?:(?:must|may|can|should|shall|do|does) ?not|(?:must|ca|should|do|does)n['’]?t|never|forbid\w*|prohibit\w*|disallow\w*|not (?:allowed|permitted)|ban(?:ned)?|illegal|denied|no (?:direct )?(?:access|imports?|dependenc\w+))\b|❌|🚫|⛔|✗|✘/i;

/** What people write for a word, although it is more than a slip of the keys away. */
const OTHER_SPELLINGS: Record<string, string> = {
  warning: 'warn',
  warns: 'warn',
  warnonly: 'warn',
  overlaps: 'overlapping',
  excepttypes: 'except-type-only',
};

function bare(text: string): string {
  return text.toLowerCase().replace(/[-_\s]/g, '');
}

function wordAmong<Word extends string>(words: readonly Word[], text: string): Word | undefined {
  return words.find((word) => bare(word) === bare(text));
}

/** Words with another first letter are others: "name" is no slip for "same", nor "direct" for "indirect". */
function nearMissAmong(words: readonly string[], text: string): string | undefined {
  const written = bare(text.slice(0, 40));
  return words.find((word) => {
    const right = bare(word);
    const isClose = editDistance(written, right) <= (right.length < 6 ? 1 : 2);
    const isCutShort = written.length >= 4 && right.startsWith(written);
    return (written[0] === right[0] && (isClose || isCutShort)) || OTHER_SPELLINGS[written] === word;
  });
}

export function arrowWordsIn(stereotypes: readonly string[]): Set<ArrowWord> {
  return new Set(stereotypes.flatMap((text) => wordAmong(ARROW_WORDS, text) ?? []));
}

export function boxWordOf(stereotype: string): BoxWord | undefined {
  return wordAmong(BOX_WORDS, stereotype);
}

function mistakeIn(stereotype: string, fitting: readonly string[], bearer: string): string | undefined {
  if (wordAmong(fitting, stereotype)) return undefined;
  const known = wordAmong([...ARROW_WORDS, ...BOX_WORDS], stereotype);
  const counterpart =
    known &&
    wordAmong(fitting, known.startsWith('except-') ? known.slice('except-'.length) : `except-${known}`);
  if (known)
    return `"${known}" has no effect on ${bearer}.${counterpart ? ` Did you mean "${counterpart}"?` : ''}`;
  const meant = nearMissAmong(fitting, stereotype);
  return meant && `"${stereotype}" has no effect. Did you mean "${meant}"?`;
}

function idleBanWords(words: ReadonlySet<ArrowWord>): string[] {
  if (!words.has('all-imports')) return [];
  if (!words.has('indirect'))
    return [
      '"all-imports" has no effect on a ban that is not indirect. Such a ban counts all imports anyway.',
    ];
  return words.has('except-type-only') ? ['"all-imports" has no effect beside "except-type-only".'] : [];
}

/** What a reader of the picture would take an arrow to say, and it does not. */
export function arrowMistakes(isBan: boolean, stereotypes: readonly string[], label: string): string[] {
  const fitting = isBan ? BAN_WORDS : [...PERMIT_WORDS, 'forbidden'];
  const mistakes = stereotypes.flatMap((text) => {
    // A label such as «HTTP/2» or «sql.js» is decoration, and only looks like a path.
    const isForBoxes = /^(?:npm:|node:|tag:|public:|!\S*[/.:])|\/\*/.test(text);
    if (isForBoxes) return `"${text}" has no effect on an arrow. Put it on a box.`;
    return mistakeIn(text, fitting, isBan ? 'a ban' : 'a permit') ?? [];
  });
  if (isBan) mistakes.push(...idleBanWords(arrowWordsIn(stereotypes)));
  if (mistakes.length > 0) return mistakes;
  if (!isBan && READS_LIKE_A_BAN.test([...stereotypes, label].join(' ')))
    return ['This arrow reads like a ban, but it permits the import. Draw a ban as --x.'];
  const plain = wordAmong(isBan ? WORDS_AFTER_A_BAN : PERMIT_WORDS, label.replace(/^types\b/i, 'type'));
  return plain ? [`"${label}" is only a label. Write it as the stereotype «${plain}».`] : [];
}

function mistakenPublic(stereotype: string): string | undefined {
  const [, word = '', glob = ''] = /^([a-z]+)\s*[:= ]\s*(\S*)$/i.exec(stereotype) ?? [];
  const isMeant = nearMissAmong(['public'], word) !== undefined && (glob === '' || /[.*/]/.test(glob));
  return isMeant || /^public$/i.test(stereotype)
    ? `"${stereotype}" has no effect. To limit a box to its public files, write "public:${glob || 'index.ts'}".`
    : undefined;
}

/** `stereotypes` are those of a box that are no patterns. */
export function boxMistakes(isGroup: boolean, stereotypes: readonly string[]): string[] {
  const fitting = BOX_WORDS.filter((word) => isGroup || word !== 'layers');
  const bearer = isGroup ? 'a group' : 'a box that holds no others';
  const words = stereotypes.map(boxWordOf);
  const isAlone = words.includes('all-imports') && !words.includes('acyclic');
  return [
    ...stereotypes
      .filter((text) => classifyStereotype(text) === 'other')
      .flatMap(
        (text) => mistakeIn(text, fitting, bearer) ?? mistakenPublic(text) ?? mistakenPattern(text) ?? [],
      ),
    ...(isAlone ? ['"all-imports" has no effect on a box that is not acyclic.'] : []),
  ];
}
