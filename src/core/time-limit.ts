// Runs a function, and gives up on it after some time.
import vm from 'node:vm';
import { lazy } from './collections.js';
import { codeOf } from './error.js';

const runner = lazy(() => ({ script: new vm.Script('work()'), context: vm.createContext() }));

/** Undefined if the time runs out. Only a script's timeout can stop a regular expression that backtracks without end. */
export function within<T>(milliseconds: number, work: () => T): { result: T } | undefined {
  const { script, context } = runner();
  context.work = work;
  try {
    return { result: script.runInContext(context, { timeout: Math.max(1, Math.ceil(milliseconds)) }) as T };
  } catch (error) {
    if (codeOf(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  }
}
