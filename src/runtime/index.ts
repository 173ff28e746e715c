// Guards for calls that static analysis cannot see. They do nothing where NODE_ENV is "production".
import { AsyncLocalStorage } from 'node:async_hooks';
import { types } from 'node:util';
import { callerOf, isInPackage } from './caller.js';
import { type Mark, markWith } from './mark.js';
import type { Call } from './wrap.js';

export type { Mark };

export interface GuardOptions {
  /** Whether a forbidden call throws, or goes on after a process warning. Default `throw`. */
  onViolation?: 'throw' | 'warn';
}

/** A guarded function was called from where it may not be. */
export class ArchitectureViolation extends Error {
  override readonly name = 'ArchitectureViolation';
}

/** The name of a layer, or a guarded class that was rightly entered. */
type Active = string | object;

// One storage for the ES module and the CommonJS copy, so that a layer marked by one counts for the other.
const shared = globalThis as Record<symbol, AsyncLocalStorage<ReadonlySet<Active>> | undefined>;
const active = (shared[Symbol.for('archfreeze.layers')] ??= new AsyncLocalStorage());

function runWithin(entered: Active, work: () => unknown): unknown {
  const result = active.run(new Set(active.getStore()).add(entered), work);
  // A generator's body runs only when it is asked for a value.
  for (const step of types.isGeneratorObject(result) ? (['next', 'return', 'throw'] as const) : []) {
    const resume = (result as Generator)[step].bind(result);
    const value = (given: unknown): unknown => runWithin(entered, () => resume(given));
    Object.defineProperty(result, step, { value, configurable: true, writable: true });
  }
  return result;
}

function guard(options: GuardOptions, objection: (call: Call) => string | undefined): Mark {
  const reported = new Set<string>();
  return markWith((call) => {
    // A class may use its own members.
    if (call.whole && active.getStore()?.has(call.whole)) return call.proceed();
    const message = objection(call);
    if (message === undefined)
      return call.whole ? runWithin(call.whole, () => call.proceed()) : call.proceed();
    if (options.onViolation !== 'warn') throw new ArchitectureViolation(message);
    if (!reported.has(message)) process.emitWarning(new ArchitectureViolation(message));
    reported.add(message);
    return call.proceed();
  });
}

/**
 * Marks a class or function as part of a layer. All that it calls, also after `await`, runs within that layer.
 *
 * @example
 * const placeOrder = layer('service')(async (id: string) => id);
 */
export function layer(name: string): Mark {
  return markWith((call) => runWithin(name, () => call.proceed()));
}

/**
 * Guards a class or function: it may be called only from within one of these layers, directly or not.
 *
 * @example
 * const save = onlyCalledFrom('service')(async (id: string) => id);
 */
export function onlyCalledFrom(layers: string | readonly string[], options: GuardOptions = {}): Mark {
  const allowed = [layers].flat();
  return guard(options, (call) => {
    const around = [...(active.getStore() ?? [])].filter((one) => typeof one === 'string');
    if (allowed.some((name) => around.includes(name))) return undefined;
    // A container makes the instance, and hands it to those who use it.
    if (call.name.startsWith('new ') && isInPackage(callerOf(call))) return undefined;
    const actual = around.length > 0 ? `within ${around.join(', ')}` : 'outside any layer';
    return `${call.name} may only be called from the layer ${allowed.join(' or ')}, but was called ${actual}, at ${callerOf(call) ?? 'an unknown place'}`;
  });
}

/**
 * Guards a member that exists only for a framework: only code in `node_modules`, or in a layer of that name, may call
 * it.
 *
 * @example
 * const onInit = frameworkOnly('Nest')(() => undefined);
 */
export function frameworkOnly(framework: string, options: GuardOptions = {}): Mark {
  return guard(options, (call) => {
    const caller = callerOf(call);
    if (caller === undefined || isInPackage(caller) || active.getStore()?.has(framework)) return undefined;
    return `${call.name} exists only for ${framework}, but was called at ${caller}`;
  });
}
