// Stops the check if a folder that a rule names has been renamed. Otherwise a rule that bans src/infra/** would pass,
// and empty its store, just because that folder is now called src/io.
import { parseEntry } from '../core/entry.js';
import { ArchfreezeError } from '../core/error.js';
import { isOutside, pathEnd } from '../core/paths.js';
import { compilePattern } from '../core/pattern.js';
import { pathPatternsOf } from '../core/phrase.js';
import type { Rule, RuleContext } from '../core/rule.js';
import type { History } from './history.js';

/** `lost` are the rule's entries that have no violation. */
export function requireTargets(
  id: string,
  rule: Rule,
  { graph }: RuleContext,
  lost: readonly string[],
  history: History,
): void {
  if (lost.length === 0 || !rule.definition) return;
  const ends = [...new Set(lost.map(parseEntry).flatMap(({ file, target }) => [file, target ?? file]))];
  for (const text of pathPatternsOf(rule.definition).filter((one) => !isOutside(one))) {
    const pattern = compilePattern(text);
    const matches = (file: string): boolean => pattern.match(file) !== undefined;
    const gone = ends.filter((file) => matches(file) && history.isGone(file));
    if (gone.length === 0 || graph.files.some(matches)) continue;
    const renames = history.renames(gone);
    // Where git does not know a file, its name has to do.
    const namesakeOf = (file: string): string | undefined =>
      history.knows(file) ? undefined : graph.files.find((other) => pathEnd(other, 1) === pathEnd(file, 1));
    const moved = gone.find((file) => renames.has(file) || namesakeOf(file) !== undefined);
    if (moved === undefined) continue;
    throw new ArchfreezeError(
      `The pattern ${text} of the rule "${id}" matches no file any more: ${moved} is now ${renames.get(moved) ?? namesakeOf(moved)}.`,
      'Change the pattern to the new place, or take it out of the rule. The store is as it was.',
    );
  }
}
