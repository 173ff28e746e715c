// Derives a name from a file's name as frameworks do, such as "UserCard" from user-card.vue.

/** "shop/HTMLCard-2b" has the words shop, HTML, Card and 2b. */
export function wordsOf(name: string): string[] {
  return name.split(/[-_/.\s]+|(?<=[a-z]\d*)(?=[A-Z])|(?<=[A-Z]\d*)(?=[A-Z][a-z])/).filter(Boolean);
}

export function pascalOfWords(words: readonly string[]): string {
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}
