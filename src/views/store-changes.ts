// Reads from git's history which entries each recent commit added to a store or removed from it.
import type { Project } from '../project/project.js';
import { git } from '../system/git.js';

const RECENT_COMMITS = 200;

/** Keeps the user's settings for git from changing the form of a diff. */
export const PLAIN_DIFF = [
  '--text',
  '--no-color',
  '--no-ext-diff',
  '--no-textconv',
  '--no-renames',
  '--unified=0',
];

/** The entries that each of the last commits to a rule's store has added and removed. The first freeze does not count. */
export function recentStoreChanges(
  { root, storeSet }: Project,
  id: string,
): { added: string[]; removed: string[] }[] {
  if (storeSet.folder === undefined) return [];
  const older = git(root, ['rev-list', '--first-parent', `--skip=${RECENT_COMMITS}`, '-1', 'HEAD'])?.trim();
  const range = older ? `${older}..HEAD` : 'HEAD';
  const options = ['--first-parent', '-m', '--diff-filter=M', '--format=%x00', ...PLAIN_DIFF];
  const log = git(root, ['--literal-pathspecs', 'log', ...options, range, '--', storeSet.placeOf(id)]) ?? '';
  return log.split('\0').map((commit) => {
    const lines = commit.slice(commit.indexOf('\n@@')).split('\n');
    const marked = (sign: string): string[] =>
      lines.filter((line) => line.startsWith(sign)).map((line) => line.slice(1).trim());
    return { added: marked('+'), removed: marked('-') };
  });
}
