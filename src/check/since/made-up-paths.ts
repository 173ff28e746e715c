// Makes up paths that a pattern matches, such as src/features/one/one/sample.ts for src/features/(*)/**. With them
// the gate can compare what two versions of a rule say about code that does not exist yet.
import { compilePattern, type Pattern } from '../../core/pattern.js';

/** Made-up paths that a pattern matches, for comparing what is said about code that is yet to come. */
export function madeUpPathsFor(pattern: Pattern): string[] {
  const candidates = ['one', 'other'].flatMap((word) => {
    const filled = pattern.shapes[0]!.map((name) =>
      name
        .replace(/[{[]([^,|}\]]*)[,|][^}\]]*[}\]]/g, '$1')
        .replace(/\(\*+\)|\*+/g, word)
        .replaceAll('?', 'x'),
    );
    return pattern.outside
      ? [filled[0]! + filled.slice(1).join('/')]
      : [`${filled.join('/')}/sample.ts`, filled.join('/'), `${filled.join('/')}.ts`];
  });
  return candidates.filter((candidate) => pattern.match(candidate) !== undefined);
}

export function madeUpPathsForGlobs(globs: readonly string[]): string[] {
  return globs.flatMap((glob) => madeUpPathsFor(compilePattern(glob.includes('/') ? glob : `./${glob}`)));
}
