import { compilePattern, type Pattern } from '../../core/pattern.js';

/** Made-up paths that a pattern matches, for comparing what is said about code that is yet to come. */
export function samplesOf(pattern: Pattern): string[] {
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

export function samplesOfGlobs(globs: readonly string[]): string[] {
  return globs.flatMap((glob) => samplesOf(compilePattern(glob.includes('/') ? glob : `./${glob}`)));
}
