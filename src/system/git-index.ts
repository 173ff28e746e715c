// Looks paths up in git's index file, which takes a twentieth of the time that starting git does.
import fs from 'node:fs';
import path from 'node:path';
import { statOf } from './files.js';

const NAME_LENGTH_BITS = 0xfff;

/** Version 4 shortens each path by the one before it, and a split index has its paths in another file. */
function spellsPathsOut(index: Buffer): boolean {
  return index.length >= 12 && index.readUInt32BE(4) < 4 && !index.includes('link\0');
}

/** An entry's path has its length before it, or two bytes further back if it has extended flags. */
function isEntryAt(index: Buffer, start: number, end: number): boolean {
  const length = Math.min(end - start, NAME_LENGTH_BITS);
  return [2, 4].some((back) => (index.readUInt16BE(start - back) & NAME_LENGTH_BITS) === length);
}

function entriesStartingWith(index: Buffer, prefix: string): string[] {
  const entries: string[] = [];
  for (let start = index.indexOf(prefix, 12); start >= 0; start = index.indexOf(prefix, start + 1)) {
    const end = index.indexOf(0, start);
    if (end > start && isEntryAt(index, start, end)) entries.push(index.toString('utf8', start, end));
  }
  return entries;
}

/**
 * The tracked files among some paths from the top of the work tree. A path that ends in "/" stands for all below it.
 * Undefined means "ask git".
 */
export function lookUpTracked(top: string, paths: readonly string[]): string[] | undefined {
  const indexFile = path.join(top, '.git', 'index');
  if (!statOf(indexFile)) return statOf(path.join(top, '.git'))?.isFile() ? undefined : [];
  const index = fs.readFileSync(indexFile);
  if (!spellsPathsOut(index) || paths.length > 200) return undefined;
  return paths.flatMap((wanted) =>
    entriesStartingWith(index, wanted).filter((entry) => wanted.endsWith('/') || entry === wanted),
  );
}
