// Decides whether one phrase of a rule implies another. For example, "depend on npm:pg" implies
// "depend on npm:pg or npm:mysql". So a rule that forbids the second is at least as strict as one that forbids the first.
import { isPhrase, type Phrase, phrase } from '../../core/phrase.js';

/** The words that hold for more subjects when their list gets longer. */
const WORDS_WITH_PATTERNS = [
  'resideIn',
  'dependOn',
  'transitivelyDependOn',
  'onlyDependOn',
  'onlyBeImportedBy',
];
const WORDS_WITH_LISTS = [...WORDS_WITH_PATTERNS, 'onlyCall', 'beInjectedBy', 'assertBy'];

export interface Comparer {
  /** Compares two arguments that are plain values, such as patterns or functions. */
  isSame(a: unknown, b: unknown): boolean;
  /** Whether some patterns together match all that another matches. */
  covers(outer: readonly string[], inner: string): boolean;
}

/** Spells "notCall" as "not" around "call", so that `noFiles().should().call(x)` equals `files().should().notCall(x)`. */
export function normalized({ word, args }: Phrase): Phrase {
  const inner = args.map((arg) => (isPhrase(arg) ? normalized(arg) : arg));
  const [first] = inner;
  if (word === 'not' && isPhrase(first) && first.word === 'not') return first.args[0] as Phrase;
  if (word.startsWith('resideIn')) return phrase('resideIn', ...inner);
  if (word.startsWith('resideOutside')) return phrase('not', phrase('resideIn', ...inner));
  const positive = word
    .replace(/^(?:not|doNot)([A-Z])/, (_, letter: string) => letter.toLowerCase())
    .replace(/^areNot/, 'are');
  return positive === word ? phrase(word, ...inner) : phrase('not', phrase(positive, ...inner));
}

/** Every argument in a phrase and in those inside it. */
export function argumentsIn(whole: Phrase): unknown[] {
  return whole.args.flatMap((arg) => (isPhrase(arg) ? argumentsIn(arg) : [arg]));
}

export function wordsIn(whole: Phrase): string[] {
  return [whole.word, ...whole.args.filter(isPhrase).flatMap(wordsIn)];
}

export function pathPatternsIn(whole: Phrase): string[] {
  return whole.word === 'resideIn'
    ? (whole.args as string[])
    : whole.args.filter(isPhrase).flatMap(pathPatternsIn);
}

/** Whether all that meets `strong` also meets `weak`. It answers false where it cannot tell. Both are normalized. */
export function implies(strong: Phrase, weak: Phrase, comparer: Comparer): boolean {
  const [strongParts, weakParts] = [strong.args as Phrase[], weak.args as Phrase[]];
  if (weak.word === 'and') return weakParts.every((part) => implies(strong, part, comparer));
  if (strong.word === 'or') return strongParts.every((part) => implies(part, weak, comparer));
  if (strong.word === 'and' && strongParts.some((part) => implies(part, weak, comparer))) return true;
  if (weak.word === 'or' && weakParts.some((part) => implies(strong, part, comparer))) return true;
  if (strong.word === 'not' && weak.word === 'not') return implies(weakParts[0]!, strongParts[0]!, comparer);
  if (strong.word !== weak.word) return false;

  const argumentImplies = (a: unknown, b: unknown): boolean =>
    isPhrase(a) && isPhrase(b) ? implies(a, b, comparer) : comparer.isSame(a, b);
  if (!WORDS_WITH_LISTS.includes(strong.word))
    return (
      strong.args.length === weak.args.length &&
      strong.args.every((arg, at) => argumentImplies(arg, weak.args[at]))
    );
  const patterns = weak.args.filter((arg) => typeof arg === 'string');
  return strong.args.every(
    (arg) =>
      weak.args.some((other) => argumentImplies(arg, other)) ||
      (WORDS_WITH_PATTERNS.includes(strong.word) &&
        typeof arg === 'string' &&
        comparer.covers(patterns, arg)),
  );
}
