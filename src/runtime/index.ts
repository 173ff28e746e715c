// Guards for calls that static analysis cannot see. They do nothing where NODE_ENV is "production".
import { AsyncLocalStorage } from 'node:async_hooks';
import { fileURLToPath } from 'node:url';
import { type Call, type Mark, markWith } from './wrap.js';

export type { Mark };

export interface GuardOptions {
  /** Whether a forbidden call throws, or goes on after a process warning. Default `throw`. */
  onViolation?: 'throw' | 'warn';
}

/** A guarded function was called from where it may not be. */
export class ArchitectureViolation extends Error {
  override readonly name = 'ArchitectureViolation';
}

// One storage for the ES module and the CommonJS copy, so that a layer marked by one counts for the other.
const shared = globalThis as Record<symbol, AsyncLocalStorage<ReadonlySet<string>> | undefined>;
const activeLayers = (shared[Symbol.for('archfreeze.layers')] ??= new AsyncLocalStorage());

/** The file, line and column of the code that made a call. */
function callerOf({ entry }: Call): string {
  const trace: { stack?: string } = {};
  Error.captureStackTrace(trace, entry);
  const frames = (trace.stack ?? '')
    .split('\n')
    .map((frame) => /([^ (][^(]*:\d+:\d+)\)?$/.exec(frame.replace(/^\s*at (?:async )?/, ''))?.[1]);
  const place = frames.find((frame) => frame !== undefined) ?? 'an unknown place';
  return place.startsWith('file:') ? fileURLToPath(place) : place;
}

function guard(options: GuardOptions, objection: (call: Call) => string | undefined): Mark {
  const reported = new Set<string>();
  return markWith((call) => {
    const message = objection(call);
    if (message === undefined) return call.proceed();
    if (options.onViolation !== 'warn') throw new ArchitectureViolation(message);
    if (!reported.has(message)) process.emitWarning(new ArchitectureViolation(message));
    reported.add(message);
    return call.proceed();
  });
}

/** Marks a class or function as part of a layer. All that it calls, also after `await`, runs within that layer. */
export function layer(name: string): Mark {
  return markWith((call) =>
    activeLayers.run(new Set(activeLayers.getStore()).add(name), () => call.proceed()),
  );
}

/** Guards a class or function: it may be called only from within one of these layers, directly or not. */
export function onlyCalledFrom(layers: string | readonly string[], options: GuardOptions = {}): Mark {
  const allowed = [layers].flat();
  return guard(options, (call) => {
    const active = [...(activeLayers.getStore() ?? [])];
    if (allowed.some((name) => active.includes(name))) return undefined;
    const actual = active.length > 0 ? `within ${active.join(', ')}` : 'outside any layer';
    return `${call.name} may only be called from the layer ${allowed.join(' or ')}, but was called ${actual}, at ${callerOf(call)}`;
  });
}

/** Guards a member that exists only for a framework: only code in `node_modules`, or in a layer of that name, may call it. */
export function frameworkOnly(framework: string, options: GuardOptions = {}): Mark {
  return guard(options, (call) => {
    const caller = callerOf(call);
    if (/[\\/]node_modules[\\/]/.test(caller) || activeLayers.getStore()?.has(framework)) return undefined;
    return `${call.name} exists only for ${framework}, but was called at ${caller}`;
  });
}
