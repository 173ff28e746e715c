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

const TAKES_PATTERNS = /^(?:reside|(?:not|only|transitively)?dependOn$|onlyBeImportedBy$)/i;

/** The patterns for files and packages that a rule names. */
export function pathPatternsOf(definition: RuleDefinition): string[] {
  if (definition.type === 'structure') return [...(definition.patterns ?? [])];
  // On declarations, "dependOn" takes a name.
  const takesPatterns = (word: string): boolean =>
    TAKES_PATTERNS.test(word) && (definition.kind.word === 'files' || word.startsWith('reside'));
  return textsGivenTo(takesPatterns, definition);
}

/** The names that a rule gives to `call`, `access` and their negations. */
export function targetNamesOf(definition: RuleDefinition): string[] {
  return textsGivenTo((word) => /^(?:not)?(?:call|access)$/i.test(word), definition);
}

function textsGivenTo(isWanted: (word: string) => boolean, definition: RuleDefinition): string[] {
  if (definition.type === 'structure') return [];
  const textsIn = ({ word, args }: Phrase): string[] =>
    args.flatMap((arg) =>
      isPhrase(arg) ? textsIn(arg) : typeof arg === 'string' && isWanted(word) ? [arg] : [],
    );
  return [definition.filter, definition.demand].flatMap((one) => (one ? textsIn(one) : []));
}
