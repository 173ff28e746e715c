import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { getOrCreate } from '../core/collections.js';
import { escapeRegExp, splitLines } from '../core/words.js';
import { readText, statOf, toProjectPath, upwardsFrom } from '../system/files.js';
import { lookUpTracked } from '../system/git-index.js';
import { findWorkTree, git, prefixInWorkTree, splitAtNul } from '../system/git.js';

/** The rules of one ignore file. */
export interface IgnoreFile {
  /** True if they ignore the path, false if they take it back in, undefined if they do not name it. */
  decide(projectPath: string): boolean | undefined;
}

/** The longest stretch of plain text in a rule. No path without it can match the rule. */
function plainTextOf(rule: string): string {
  const stretches = rule.replace(/^!/, '').split(/\[.*\]|\\.|[*?/\s]/);
  return stretches.reduce((longest, stretch) => (stretch.length > longest.length ? stretch : longest));
}

export function ignoreFileOf(text: string, toLocalPath: (projectPath: string) => string): IgnoreFile {
  const rules = splitLines(text).filter((line) => line.trim() !== '' && !line.startsWith('#'));
  // One search rules out most paths; the library would try every rule on each.
  const plainTexts = rules.map(plainTextOf);
  const mayMatch = new RegExp(plainTexts.map(escapeRegExp).join('|'));
  const matchers = new Map<string, Ignore>();
  const matcherFor = (local: string): Ignore => {
    const likely = rules.filter((_, at) => local.includes(plainTexts[at]!));
    return getOrCreate(matchers, likely.join('\n'), () =>
      ignore({ ignorecase: false, allowRelativePaths: true }).add(likely),
    );
  };
  return {
    decide(projectPath) {
      const local = toLocalPath(projectPath);
      if (!mayMatch.test(local)) return undefined;
      const { ignored, unignored } = matcherFor(local).test(local);
      return ignored || (unignored ? false : undefined);
    },
  };
}

/** `ignoreFiles` go from the nearest to the farthest. A folder's path ends in "/". */
export function isIgnored(projectPath: string, ignoreFiles: readonly IgnoreFile[]): boolean {
  for (const ignoreFile of ignoreFiles) {
    const decision = ignoreFile.decide(projectPath);
    if (decision !== undefined) return decision;
  }
  return false;
}

/** The ignore files between the root and the top of the work tree, and the repository's own. */
export function ignoreFilesAbove(root: string): IgnoreFile[] {
  const top = findWorkTree(root);
  if (top === undefined) return [];
  const folders = upwardsFrom(root);
  const places = folders.slice(1, folders.indexOf(top) + 1).map((folder) => ({ folder, name: '.gitignore' }));
  const ignoreFiles = [...places, { folder: top, name: '.git/info/exclude' }].flatMap(({ folder, name }) => {
    const text = readText(folder, name);
    if (text === undefined || !/^[^#\s]/m.test(text)) return [];
    const prefix = folder === root ? '' : `${toProjectPath(folder, root)}/`;
    return [ignoreFileOf(text, (projectPath) => prefix + projectPath)];
  });
  // Whoever names an ignored folder as the root wants it read.
  return top !== root && isIgnored('', ignoreFiles) ? [] : ignoreFiles;
}

/** Git does not ignore a file that it tracks, whatever the rules say. */
export function trackedAmong(root: string, ignoredPaths: readonly string[]): string[] {
  const top = ignoredPaths.length > 0 ? findWorkTree(root) : undefined;
  if (top === undefined) return [];
  const prefix = prefixInWorkTree(root);
  const fromTop = ignoredPaths.map((ignored) => prefix + ignored);
  const args = ['-c', 'core.excludesFile=', 'ls-files', '--cached', '--ignored', '--exclude-standard', '-z'];
  const tracked =
    lookUpTracked(top, fromTop)?.map((file) => file.slice(prefix.length)) ?? splitAtNul(git(root, args));
  return tracked.filter(
    (file) => !`/${file}`.includes('/node_modules/') && statOf(path.join(root, file))?.isFile(),
  );
}
