// Reads a file from a package that Yarn's Plug'n'Play keeps in a zip archive. This is needed only for a tsconfig that
// extends one from such a package.
import fs from 'node:fs';
import type * as Fflate from 'fflate';
import { escapeRegExp } from '../../core/text.js';

/** Finds the folder of a package in the text of Yarn's .pnp.cjs, without running that file. */
export function locationIn(map: string, name: string): string | undefined {
  const location = new RegExp(`"packageLocation": *"([^"]*/node_modules/${escapeRegExp(name)})/"`, 'g');
  return [...map.matchAll(location)]
    .map(([, found]) => found!)
    .find((found) => !found.includes('/__virtual__/'));
}

/** The archive and the path within it, for a path that leads into one. */
export function splitAtArchive(file: string): [archive: string, inner: string] | undefined {
  const [, archive, inner] = /^(.*\.zip)\/(node_modules\/.*)$/.exec(file) ?? [];
  return archive === undefined ? undefined : [archive, inner!];
}

/** Undefined if the archive or the file is not there, or cannot be read. */
export function readFromArchive(archive: string, inner: string): string | undefined {
  // Few projects need this, so it is loaded on demand.
  const { unzipSync } = require('fflate') as typeof Fflate;
  try {
    const content = unzipSync(fs.readFileSync(archive), { filter: ({ name }) => name === inner })[inner];
    return content && Buffer.from(content).toString();
  } catch {
    // The base then counts as not installed, which gets its warning.
    return undefined;
  }
}
