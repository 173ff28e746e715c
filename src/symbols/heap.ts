// How much code the compiler can hold. Its trees, symbols and types take about a hundred bytes for each character.
import v8 from 'node:v8';
import { ArchfreezeError } from '../core/error.js';
import { LIMITS, megabytes } from '../core/limits.js';

export function mostCharactersAtOnce(): number {
  return v8.getHeapStatistics().heap_size_limit / LIMITS.heapPerCompiledByte;
}

export function tooMuchCode(subject: string): ArchfreezeError {
  return new ArchfreezeError(
    `${subject} needs more code in memory at once than the ${megabytes(mostCharactersAtOnce())} that Node's heap has room for.`,
    'List generated code under "exclude", make each package a project of its own, or enlarge the heap with NODE_OPTIONS=--max-old-space-size=8192.',
  );
}
