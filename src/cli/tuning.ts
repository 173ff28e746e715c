// A check is over before V8's defaults pay off. Optimising later and keeping the young heap small
// take a fifth off it, but would slow a long run down.
import v8 from 'node:v8';

type Flag = readonly [name: string, forShortRun: number, byDefault: number];

const HEAP_GROWTH: Flag = ['semi-space-growth-factor', 1, 2];
const CALLS_BEFORE_OPTIMISING: Flag = ['invocation-count-for-turbofan', 30_000, 3000];

/** V8 complains of a flag that it does not know, so only the versions of Node that were tried are tuned. */
const FLAGS: Record<number, readonly Flag[]> = {
  20: [HEAP_GROWTH, ['interrupt-budget', 1_500_000, 67_584]],
  22: [HEAP_GROWTH, CALLS_BEFORE_OPTIMISING],
  24: [HEAP_GROWTH, CALLS_BEFORE_OPTIMISING],
};

export function tuneFor(run: 'short' | 'long'): void {
  for (const [name, forShortRun, byDefault] of FLAGS[parseInt(process.versions.node)] ?? [])
    v8.setFlagsFromString(`--${name}=${run === 'short' ? forShortRun : byDefault}`);
}
