// The words that change what an arrow or a box means, and the warnings for those that seem to and do not.
import { editDistance } from '../core/text.js';
import type { ArrowWord, BoxWord } from './model.js';

const PERMIT_WORDS: readonly ArrowWord[] = ['type-only', 'same'];
const BAN_WORDS: readonly ArrowWord[] = ['forbidden', 'indirect', 'strict'];
const ARROW_WORDS = [...PERMIT_WORDS, ...BAN_WORDS];
const BOX_WORDS: readonly BoxWord[] = ['planned', 'strict', 'layers', 'acyclic'];

const READS_LIKE_A_BAN =
  /\b(?:(?:must|may|can|should|shall|do|does) ?not|(?:must|ca|should|do|does)n['’]?t|never|forbid\w*|prohibit\w*|disallow\w*|not (?:allowed|permitted)|ban(?:ned)?|illegal|denied|no (?:direct )?(?:access|imports?|dependenc\w+))\b|❌|🚫|⛔|✗|✘/i;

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
    return written[0] === right[0] && (isClose || (written.length >= 4 && right.startsWith(written)));
  });
}

export function arrowWordsIn(stereotypes: readonly string[]): Set<ArrowWord> {
  return new Set(stereotypes.flatMap((text) => wordAmong(ARROW_WORDS, text) ?? []));
}

export function boxWordOf(stereotype: string): BoxWord | undefined {
  return wordAmong(BOX_WORDS, stereotype);
}

function slipOf(stereotype: string, fitting: readonly string[], bearer: string): string | undefined {
  if (wordAmong(fitting, stereotype)) return undefined;
  const known = wordAmong([...ARROW_WORDS, ...BOX_WORDS], stereotype);
  if (known) return `"${known}" has no effect on ${bearer}.`;
  const meant = nearMissAmong(fitting, stereotype);
  return meant && `"${stereotype}" has no effect. Did you mean "${meant}"?`;
}

/** What a reader of the picture would take an arrow to say, and it does not. */
export function arrowSlips(isBan: boolean, stereotypes: readonly string[], label: string): string[] {
  const fitting = isBan ? BAN_WORDS : [...PERMIT_WORDS, 'forbidden'];
  const slips = stereotypes.flatMap((text) => slipOf(text, fitting, isBan ? 'a ban' : 'a permit') ?? []);
  if (slips.length > 0) return slips;
  if (!isBan && READS_LIKE_A_BAN.test([...stereotypes, label].join(' ')))
    return ['This arrow reads like a ban, but it permits the import. Draw a ban as --x.'];
  const plain = wordAmong(isBan ? ['indirect', 'strict'] : PERMIT_WORDS, label.replace(/^types\b/i, 'type'));
  return plain ? [`"${label}" is only a label. Write it as the stereotype «${plain}».`] : [];
}

export function boxSlips(isGroup: boolean, stereotypes: readonly string[]): string[] {
  const fitting = BOX_WORDS.filter((word) => isGroup || word !== 'layers');
  const bearer = isGroup ? 'a group' : 'a box that holds no others';
  return stereotypes.flatMap((text) => slipOf(text, fitting, bearer) ?? []);
}
