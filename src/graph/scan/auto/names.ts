// The types and helpers that fast-names.ts and parsed-names.ts share.

/** Which of some names a script uses without declaring them. */
export interface NameUses {
  /** The names that it uses without declaring them, each with the offset of its first use. */
  readonly free: Map<string, number>;
  /** The names that its top level declares. */
  readonly declared: Set<string>;
  /** Those that are keys of objects or members of types. Props and methods reach a template that way. */
  readonly keys: Set<string>;
}

export function noUses(): NameUses {
  return { free: new Map(), declared: new Set(), keys: new Set() };
}

export const WORD = /[A-Za-z_$][\w$]*/g;

export function blank(text: string): string {
  return ' '.repeat(text.length);
}
