// Decides whether two pieces of code are the same code, perhaps after small edits. Layout and comments never count.
import { sum } from '../../core/collections.js';
import { type CodeBlock, type Outline, WORD } from '../../graph/outline/outline.js';
import { blankOut } from '../../graph/outline/read-outline.js';

/** Code that kept its name may have been edited more than code that also has a new name. */
const ALIKE_UNDER_THE_SAME_NAME = 0.5;
const ALIKE_UNDER_ANOTHER_NAME = 0.8;
/** How many of the words of an extracted or inlined function must be in the function around it. */
const PART_OF_ANOTHER = 0.75;

/** Words that a refactoring adds or takes away, and that all code has. */
const FILLER_WORDS = new Set(
  `export default exports module function const let var return async await this
   static public private protected readonly`.split(/\s+/),
);

/** A block of code in a file, with the words by which it is compared. */
export class Code {
  /** The last part of the block's name: "save" for `Orders.save`. */
  readonly ownName: string;
  readonly text: string;
  readonly words: readonly string[];
  private terms?: ReadonlyMap<string, number>;

  constructor(
    readonly file: string,
    readonly block: CodeBlock,
    { code, blocks }: Outline,
  ) {
    this.ownName = block.name.slice(block.name.lastIndexOf('.') + 1);
    const scripts = block.kind === 'markup' ? blocks.filter((other) => other !== block) : [];
    const outermost = scripts.filter(({ start }, at) =>
      scripts.slice(0, at).every(({ end }) => end <= start),
    );
    this.text = blankOut(code.slice(block.start, block.end), outermost);
    this.words = block.kind === 're-export' ? [block.name] : this.wordsIn(this.text);
  }

  isAt(other: Code): boolean {
    return this.file === other.file && this.block.start === other.block.start;
  }

  /** Equal for two blocks of the same name and the same words. */
  get fingerprint(): string {
    return `${this.ownName}\n${this.words.join(' ')}`;
  }

  /** The words of a function's body, without the names of its parameters. */
  get bodyWords(): string[] {
    const headLength = this.block.bodyStart - this.block.start;
    const head = new Set(this.text.slice(0, headLength).match(WORD));
    return this.wordsIn(this.text.slice(headLength)).filter((word) => !head.has(word));
  }

  /** How often each word occurs, and each pair of neighbours, which tells the same words in another order apart. */
  get termCounts(): ReadonlyMap<string, number> {
    const pairs = (): string[] => this.words.slice(1).map((word, at) => `${this.words[at]} ${word}`);
    return (this.terms ??= countEach([...this.words, ...pairs()]));
  }

  private wordsIn(text: string): string[] {
    return (text.match(WORD) ?? []).filter((word) => word !== this.ownName && !FILLER_WORDS.has(word));
  }
}

function countEach(items: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** From 0 for nothing in common to 1 for the same words in the same order. */
export function likeness(a: Code, b: Code): number {
  const total = sum(a.termCounts.values()) + sum(b.termCounts.values());
  let shared = 0;
  for (const [term, count] of a.termCounts) shared += Math.min(count, b.termCounts.get(term) ?? 0);
  return total === 0 ? 1 : (2 * shared) / total;
}

const TOKEN = /"[^"\n]*"|'[^'\n]*'|[\p{L}\p{N}_$]+|[^\s;,]/gu;

/** True for `(order) => save(order)` and `(o) => save(o)`: only the names of parameters and variables differ. */
function differsOnlyInLocalNames(a: Code, b: Code): boolean {
  const tokensOf = ({ text, ownName }: Code): string[] =>
    (text.match(TOKEN) ?? []).filter((token) => token !== ownName && !FILLER_WORDS.has(token));
  const [before, after] = [tokensOf(a), tokensOf(b)];
  if (before.length !== after.length) return false;
  const counts = countEach(before);
  const newNames = new Map<string, string>();
  return before.every((token, at) => {
    if (token === after[at]) return true;
    // A local name is declared and used, so it occurs twice. A property or a called function is no local name.
    const isLocal =
      /^[\p{L}_$]/u.test(token) && counts.get(token)! > 1 && before[at - 1] !== '.' && before[at + 1] !== '(';
    if (!newNames.has(token)) newNames.set(token, after[at]!);
    return isLocal && newNames.get(token) === after[at];
  });
}

export function isAlike(a: Code, b: Code): boolean {
  if ((a.block.kind === 're-export') !== (b.block.kind === 're-export')) return false;
  const hasSameName = a.ownName !== '' && a.ownName === b.ownName;
  const needed = hasSameName ? ALIKE_UNDER_THE_SAME_NAME : ALIKE_UNDER_ANOTHER_NAME;
  return a.fingerprint === b.fingerprint || likeness(a, b) >= needed || differsOnlyInLocalNames(a, b);
}

/** Whether the body of `part` could have been cut out of `whole`. The words in `ignored` say nothing either way. */
export function isPartOf(part: Code, whole: Code, ignored?: ReadonlySet<string>): boolean {
  if (part.block.kind === 're-export') return false;
  const words = new Set(part.bodyWords.filter((word) => !ignored?.has(word)));
  const found = [...words].filter((word) => whole.termCounts.has(word));
  return found.length >= words.size * PART_OF_ANOTHER;
}
