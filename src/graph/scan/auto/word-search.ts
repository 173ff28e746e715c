// Finds where any of a set of words occurs in a text.
import { WORD } from './names.js';

export type Mention = [word: string, offset: number];

/** Some words to look for. One regular expression for them all is far quicker than looking at each word of a text. */
export class WordSearch {
  private static readonly known = new WeakMap<ReadonlySet<string>, WordSearch>();
  private readonly pattern: RegExp;

  static of(words: ReadonlySet<string>): WordSearch {
    if (!WordSearch.known.has(words)) WordSearch.known.set(words, new WordSearch(words));
    return WordSearch.known.get(words)!;
  }

  private constructor(words: ReadonlySet<string>) {
    const plain = [...words].filter((word) => word.match(WORD)?.[0] === word).sort();
    const any = plain.join('|').replaceAll('$', '\\$') || '(?!)';
    this.pattern = new RegExp(String.raw`(?<![\w$])(?:${any})(?![\w$])`, 'g');
  }

  areIn(text: string): boolean {
    this.pattern.lastIndex = 0;
    return this.pattern.test(text);
  }

  in(text: string): Mention[] {
    const mentions: Mention[] = [];
    this.pattern.lastIndex = 0;
    for (let match = this.pattern.exec(text); match; match = this.pattern.exec(text))
      mentions.push([match[0], match.index]);
    return mentions;
  }
}
