import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** Loads a module when it is first needed, for those whose start-up a plain check cannot afford. */
export function loadModule<T>(name: string): T {
  return createRequire(import.meta.url)(name) as T;
}

/** The path of a file that the build put beside the bundles. */
export function ownFile(name: string): string {
  return path.join(path.dirname(fileURLToPath(import.meta.url)), name);
}
