// Makes the methods of a chain, such as `areExported()`, from a table of functions that create predicates or
// conditions.
//
// A table that joins other tables must spell out its type. Otherwise the built types would lose the comments of its
// words.
import { type Phrase, phrase } from '../../core/phrase.js';
import { phraseOf, type Predicate } from './predicate.js';

/** A phrase that goes on with a predicate on something else, as `dependOnFilesThat()` does. */
export class Continued<V, Made> {
  constructor(
    readonly vocabulary: V,
    readonly finish: (predicate: Predicate<never>) => Made,
  ) {}
}

/** A vocabulary's methods, each leading to `Next`. They keep its doc comments. */
export type Words<V, Next> = {
  readonly [K in keyof V]: V[K] extends (...args: infer Args) => infer Made
    ? (...args: Args) => Made extends Continued<infer Inner, unknown> ? Words<Inner, Next> : Next
    : never;
};

/** A selection, as in `call(methods().that().areStatic())`, stands in a phrase as its own phrase. */
function asArgument(value: unknown): unknown {
  return (value as { phrase?: Phrase } | undefined)?.phrase ?? value;
}

/** @internal */
export function wordsOf<V, Made, Next>(vocabulary: V, next: (made: Made) => Next): Words<V, Next> {
  const phrases = Object.entries(
    vocabulary as Record<string, (...args: unknown[]) => Made | Continued<unknown, Made>>,
  );
  const methods = phrases.map(([name, make]) => [
    name,
    (...args: unknown[]): unknown => {
      const made = make(...args);
      if (!(made instanceof Continued))
        return next({ ...made, phrase: phrase(name, ...args.map(asArgument)) });
      return wordsOf(made.vocabulary, (predicate: Predicate<never>) =>
        next({ ...made.finish(predicate), phrase: phrase(name, phraseOf(predicate)) }),
      );
    },
  ]);
  return Object.fromEntries(methods) as Words<V, Next>;
}
