// Reads archfreeze_ignore_patterns.txt, and finds the entries that its patterns match.
import { ArchfreezeError, messageOf } from '../core/error.js';
import { LIMITS } from '../core/limits.js';
import { composed } from '../core/paths.js';
import { within } from '../core/time-limit.js';
import { splitLines } from '../core/text.js';

export const IGNORE_FILES = ['archfreeze_ignore_patterns.txt', 'archunit_ignore_patterns.txt'];

export interface IgnorePattern {
  readonly text: string;
  readonly expression: RegExp;
  readonly file: string;
  readonly line: number;
}

function compile(text: string, file: string, line: number): IgnorePattern {
  // ArchUnit needs a leading ".*". In a search it changes nothing but the time, which it squares.
  const source = text.replace(/^\(\?i\)/, '').replace(/^\.\*(?![?+*{])/, '');
  try {
    return { text, expression: new RegExp(source, text.startsWith('(?i)') ? 'i' : ''), file, line };
  } catch (error) {
    const problem = `"${text}" is not a regular expression: ${messageOf(error).replace(/^.*: /, '')}.`;
    throw new ArchfreezeError(problem, 'Put a \\ before each ( [ . * or + that stands for itself.', {
      file,
      line,
    });
  }
}

export function readIgnorePatterns(readText: (file: string) => string | undefined): IgnorePattern[] {
  return IGNORE_FILES.flatMap((file) =>
    splitLines(readText(file) ?? '').flatMap((raw, index) => {
      const text = composed(raw.trim());
      return text === '' || text.startsWith('#') ? [] : [compile(text, file, index + 1)];
    }),
  );
}

/** Each entry that is ignored, with the first pattern that matches it. Patterns that match are added to `used`. */
export function findIgnored(
  entries: readonly string[],
  patterns: readonly IgnorePattern[],
  used: Set<IgnorePattern>,
): Map<string, IgnorePattern> {
  const ignored = new Map<string, IgnorePattern>();
  if (patterns.length === 0 || entries.length === 0) return ignored;
  const milliseconds = LIMITS.patternMilliseconds + entries.length / 20;
  for (const pattern of patterns) {
    const matches = within(milliseconds, () => entries.filter((entry) => pattern.expression.test(entry)));
    if (!matches) {
      const remedy = 'Take out repetitions inside repetitions, such as (a+)+ or (.*)*.';
      throw new ArchfreezeError(`The pattern "${pattern.text}" takes too long to match.`, remedy, pattern);
    }
    for (const entry of matches.result) {
      if (!ignored.has(entry)) ignored.set(entry, pattern);
      used.add(pattern);
    }
  }
  return ignored;
}
