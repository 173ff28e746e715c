import { printable } from '../core/text.js';

/** For XML and HTML, in text and in attributes. XML cannot hold control characters, so they are spelled out. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
