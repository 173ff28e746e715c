// Says which files a rule's pattern matches, at the merge base and today.
import { lazy, memoize } from '../../core/collections.js';
import { isArchfreezeError } from '../../core/error.js';
import { isOutside } from '../../core/paths.js';
import { compilePattern, type Pattern } from '../../core/pattern.js';
import type { Project } from '../../project/project.js';
import type { Baseline } from './baseline.js';
import { madeUpPathsFor } from './made-up-paths.js';

export class PatternEffects {
  constructor(
    private readonly project: Project,
    private readonly baseline: Baseline,
  ) {}

  /** Today's sources, and the other files that they import. */
  readonly files = lazy(() => {
    const { files, dependencies } = this.project.graph;
    return [...new Set([...files, ...dependencies.map(({ to }) => to).filter((to) => !isOutside(to))])];
  });

  /** Undefined for a text that is no pattern, such as the name of a function. */
  readonly compiled = memoize((text: string): Pattern | undefined => {
    try {
      return compilePattern(text);
    } catch (error) {
      if (isArchfreezeError(error)) return undefined;
      throw error;
    }
  });

  matches(text: string, target: string): boolean {
    return this.compiled(text)?.match(target) !== undefined;
  }

  readonly matchesToday = memoize((text: string) => this.files().some((file) => this.matches(text, file)));

  readonly matchedThen = memoize((text: string) =>
    [...this.baseline.files()].some((file) => this.matches(text, file)),
  );

  /** Made-up paths for code that is yet to come. There are none for a folder that came or went with this change. */
  madeUpPathsFor(text: string): string[] {
    const pattern = this.compiled(text);
    return pattern && this.matchesToday(text) === this.matchedThen(text) ? madeUpPathsFor(pattern) : [];
  }

  /** Whether `outer` matches all that `inner` does. A file that moved counts under both its paths. */
  covers(outer: readonly string[], inner: string): boolean {
    const holds = (text: string, file: string): boolean =>
      this.matches(text, file) || this.matches(text, this.baseline.origins().get(file) ?? file);
    const targets = [...this.files().filter((file) => holds(inner, file)), ...this.madeUpPathsFor(inner)];
    const isKnown = targets.length > 0 || this.matchedThen(inner);
    return isKnown && targets.every((target) => outer.some((text) => holds(text, target)));
  }
}
