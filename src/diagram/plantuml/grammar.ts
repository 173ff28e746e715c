// Calls the package plantuml-parser. That skips what it does not know and gives no line numbers, so it gets one plain
// statement at a time.
import { memoizeUpTo } from '../../core/collections.js';

interface Grammar {
  parse(text: string): { elements: Record<string, unknown>[] }[];
}

/** What the grammar makes of one statement, or undefined if nothing. */
export const parsePlain = memoizeUpTo(1000, (statement: string): Record<string, unknown> | undefined => {
  // Its index also loads a command line and formatters, which takes four times as long.
  const grammar = require('plantuml-parser/dist/plantuml.js') as Grammar;
  return grammar.parse(`@startuml\n${statement}\n@enduml\n`)[0]?.elements[0];
});
