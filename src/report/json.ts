import { escapeCharacter } from '../core/text.js';

/** JSON leaves some characters as they are that a terminal would act on. */
export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, escapeCharacter)}\n`;
}
