// Reads from git's history how large the store was after each commit, for the chart in the report.
import type { Project } from '../../project/project.js';
import { git } from '../../system/git.js';
import { PLAIN_DIFF } from '../store-changes.js';
import type { BurnDown } from './survey-data.js';

/** The size of the store after each commit that changed it. Counted from diffs, so no old version is read whole. */
export function burnDown({ root, storeSet }: Project): BurnDown {
  if (storeSet.folder === undefined) return { points: [], missing: 'A custom store has no history in git.' };
  const log = git(root, [
    'log',
    '--first-parent',
    '-m',
    '--reverse',
    '--format=%x00%ct',
    ...PLAIN_DIFF,
    '--root',
    '--',
    storeSet.folder || '.',
  ]);
  if (log === undefined) return { points: [], missing: 'There is no git history here.' };
  const points: [number, number][] = [];
  let entries = 0;
  let inHunk = false;
  let isStore = false;
  for (const line of log.split('\n')) {
    if (line.startsWith('\0')) points.push([Number(line.slice(1)), entries]);
    else if (line.startsWith('diff --git')) [inHunk, isStore] = [false, /\.txt"?$/.test(line)];
    else if (line.startsWith('@@')) inHunk = true;
    else if (inHunk && isStore && /^[+-]\s*[^#\s]/.test(line))
      points.at(-1)![1] = entries += line.startsWith('+') ? 1 : -1;
  }
  return points.length > 0
    ? { points }
    : { points, missing: 'The store has not been committed yet, so it has no history.' };
}
