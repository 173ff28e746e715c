import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** The path of a file that the build put beside the bundles. */
export function ownFile(name: string): string {
  return path.join(path.dirname(fileURLToPath(import.meta.url)), name);
}
