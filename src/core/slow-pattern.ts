// Keeps a pattern with many wildcards, such as *a*a*a*a*b, from hanging the check. Matching such a pattern can take
// exponential time, so it runs with a time limit.
import { sum } from './collections.js';
import { ArchfreezeError, type Place } from './error.js';
import { LIMITS } from './limits.js';
import { within } from './time-limit.js';

const MOST_RIVALS = 3;
// Quicker matches are not counted, so that the number of files alone never reaches the limit.
const SLOW_MILLISECONDS = 20;

export function mayBacktrack(text: string): boolean {
  const rivals = (part: string, wildcard: RegExp): number =>
    Math.max(0, (part.match(wildcard)?.length ?? 0) - 1);
  const inNames = sum(text.split('/').map((name) => rivals(name, /\*+/g)));
  return inNames + rivals(text, /\*\*|\.\./g) > MOST_RIVALS || /[*+]\((?!\*)/.test(text);
}

type Match = (target: string) => string | undefined;

export function withTimeLimit(match: Match, pattern: string, place: Place | undefined): Match {
  let left: number = LIMITS.patternMilliseconds;
  return (target) => {
    const start = Date.now();
    const found = within(left, () => match(target));
    const took = Date.now() - start;
    if (took > SLOW_MILLISECONDS) left -= took;
    if (found && left > 0) return found.result;
    const problem = `The pattern "${pattern}" takes more than ${LIMITS.patternMilliseconds / 1000} seconds to match ${target}.`;
    throw new ArchfreezeError(problem, 'Use fewer wildcards in it.', place);
  };
}
