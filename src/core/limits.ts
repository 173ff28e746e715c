// The largest inputs that archfreeze accepts.

const MEGABYTE = 1024 * 1024;

/** Far above real use. docs/reference.md lists them. */
export const LIMITS = {
  diagramBytes: 2 * MEGABYTE,
  diagramLineLength: 20_000,
  diagramElements: 5_000,
  diagramLinks: 500_000,
  nesting: 64,
  includeDepth: 32,
  macroDepth: 32,
  patternWildcards: 12,
  /** The pairs of ends that one indirect ban lists. */
  chains: 20_000,
  sourceBytes: 32 * MEGABYTE,
  storeBytes: 128 * MEGABYTE,
  sourceNesting: 1_000,
  /** The limit on nesting is lower under rules on declarations, since the compiler runs out of stack sooner. */
  compiledNesting: 500,
  /** The compiler gets one byte of source text for so many bytes of Node's heap. */
  heapPerCompiledByte: 100,
  /** What a parser can hold in a heap of 1 GB. */
  parsedTokens: 2_000_000,
  patternMilliseconds: 2_000,
} as const;

export function megabytes(bytes: number): string {
  return `${Math.round(bytes / MEGABYTE)} MB`;
}
