// Small helpers for the text of messages, such as plurals and shortened lists.

/** Writes a number with commas between the thousands, whatever the locale. */
export function formatNumber(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(amount)} ${amount === 1 ? singular : plural}`;
}

/** The first few items, and how many more there are. */
export function listSome(items: readonly string[], most = 3): string {
  const shown = items.slice(0, most).join(', ');
  return items.length > most ? `${shown} and ${formatNumber(items.length - most)} more` : shown;
}

export function shorten(text: string, most = 120): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

/** A text as one argument of a command that the user may paste into a shell. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

export function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

// Controls, line separators, direction overrides, byte-order marks and halves of surrogate pairs.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/gu;
const PLAIN_ASCII = /^[ -~]*$/;

/** Spells out the characters that could move a cursor, start a line or reorder text. */
export function printable(text: string): string {
  return PLAIN_ASCII.test(text) ? text : text.replace(UNPRINTABLE, escapeCharacter);
}

/** A CI runner obeys a line of its log that starts with "::", or holds "##[" or "##vso[". */
export function withoutLogCommands(lines: string): string {
  return lines.replace(/:(?=:)(?<=^[^\S\n]*:)|#(?=#(?:vso)?\[)/gm, escapeCharacter);
}

export function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min(row[j]! + 1, previous[j + 1]! + 1, previous[j]! + (a[i] === b[j] ? 0 : 1)));
    }
    previous = row;
  }
  return previous[b.length]!;
}

export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const comparable = (text: string): string => text.slice(0, 80).toLowerCase();
  let best: { candidate: string; distance: number } | undefined;
  for (const candidate of candidates) {
    const distance = editDistance(comparable(word), comparable(candidate));
    if (!best || distance < best.distance) best = { candidate, distance };
  }
  return best?.candidate;
}

/** A sentence with a space after it, or nothing when there is no candidate. */
/** Comparing a misspelt name with more files than this would take too long. */
export const MOST_SUGGESTED_FILES = 5000;

export function didYouMean(word: string, candidates: Iterable<string>): string {
  const candidate = nearest(word, candidates);
  return candidate === undefined ? '' : `Did you mean "${candidate}"? `;
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}
