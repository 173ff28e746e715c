// Sets the one V8 flag that makes a short run faster.
//
// A check is over before V8's optimiser pays off, so the flag makes V8 wait longer before it optimises. A long run,
// such as --watch, gets the default back. docs/performance.md says what this saves.
import v8 from 'node:v8';

interface Flag {
  readonly name: string;
  readonly short: number;
  /** V8's default. */
  readonly long: number;
}

/** By version of Node, where it was measured to pay. V8 complains of a flag that it does not know. */
const FLAGS: Record<number, Flag | undefined> = {
  20: { name: 'interrupt-budget', short: 1_500_000, long: 67_584 },
  22: { name: 'invocation-count-for-turbofan', short: 30_000, long: 3000 },
};

export function tuneFor(run: 'short' | 'long'): void {
  const flag = FLAGS[parseInt(process.versions.node)];
  if (flag) v8.setFlagsFromString(`--${flag.name}=${flag[run]}`);
}
