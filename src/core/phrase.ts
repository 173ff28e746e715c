// A rule as plain data, so that the gate can compare two versions of it.

/** One word of a rule with its arguments. `dependOn('npm:pg')` is the word "dependOn" with one argument. */
export interface Phrase {
  readonly word: string;
  /** Texts, regular expressions, options, other phrases, or functions that the user wrote. */
  readonly args: readonly unknown[];
}

export type RuleDefinition =
  /** "The classes that … should …" */
  | { readonly type: 'subjects'; readonly kind: Phrase; readonly filter?: Phrase; readonly demand: Phrase }
  /** Layers and slices. If `patterns` is set, they alone decide which files may import which. */
  | {
      readonly type: 'structure';
      readonly demand: string;
      readonly whole: Phrase;
      readonly patterns?: readonly string[];
    };

export function phrase(word: string, ...args: unknown[]): Phrase {
  return { word, args };
}

export function isPhrase(value: unknown): value is Phrase {
  return typeof (value as Phrase | null)?.word === 'string' && Array.isArray((value as Phrase).args);
}
