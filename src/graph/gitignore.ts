// Reads .gitignore files without asking git. That is needed outside a repository, and is faster inside one.
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { getOrCreate, lazy } from '../core/collections.js';
import { composed } from '../core/paths.js';
import { escapeRegExp, splitLines } from '../core/text.js';
import { readText, statOf, toProjectPath, upwardsFrom } from '../system/files.js';
import { commonGitFolderOf, findWorkTree } from '../system/git.js';

/** The rules of one ignore file. */
export interface IgnoreFile {
  /** True if they ignore the path, false if they take it back in, undefined if they do not name it. */
  decide(projectPath: string): boolean | undefined;
  /** False where git may read it otherwise: a rule with "!" names the path in any letter case, or has a rare form. */
  isPlainFor(projectPath: string): boolean;
}

/** The longest stretch of plain text in a rule. No path without it can match the rule. */
function plainTextOf(rule: string): string {
  const stretches = rule.replace(/^!/, '').split(/\[.*\]|\\.|[*?/\s]/);
  return stretches.reduce((longest, stretch) => (stretch.length > longest.length ? stretch : longest));
}

function compileIgnoreFile(text: string, toLocalPath: (projectPath: string) => string): IgnoreFile {
  const rules = splitLines(composed(text)).filter((line) => line.trim() !== '' && !line.startsWith('#'));
  // One search rules out most paths; the library would try every rule on each.
  const plainTexts = rules.map(plainTextOf);
  const mayMatch = new RegExp(plainTexts.map(escapeRegExp).join('|'));
  const hasRareForm = rules.some((rule) => /\[[:!^]|\\[^#]|[^/!]\*\*|\*\*[^/\s]/.test(rule));
  const negations = rules.filter((rule) => rule.startsWith('!')).map((rule) => rule.slice(1));
  const takenBack = lazy(() => ignore({ ignorecase: true, allowRelativePaths: true }).add(negations));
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
    isPlainFor: (projectPath) =>
      !hasRareForm && (negations.length === 0 || !takenBack().ignores(toLocalPath(projectPath))),
  };
}

/** It is read when it is first asked, which is never where git tracks all files. */
export function ignoreFileOf(read: () => string, toLocalPath: (projectPath: string) => string): IgnoreFile {
  const compiled = lazy(() => compileIgnoreFile(read(), toLocalPath));
  return {
    decide: (projectPath) => compiled().decide(projectPath),
    isPlainFor: (projectPath) => compiled().isPlainFor(projectPath),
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

function readIfThere(absolute: string): string {
  return statOf(absolute)?.isFile() ? (readText('', absolute) ?? '') : '';
}

/** The ignore files between the root and the top of the work tree, and the repository's own. */
export function ignoreFilesAbove(root: string, read = readIfThere): IgnoreFile[] {
  const top = findWorkTree(root);
  if (top === undefined) return [];
  const folders = upwardsFrom(root);
  const places = folders.slice(1, folders.indexOf(top) + 1).map((folder) => ({ folder, name: '.gitignore' }));
  const exclude = { folder: top, name: path.join(commonGitFolderOf(top), 'info/exclude') };
  const ignoreFiles = [...places, exclude].map(({ folder, name }) => {
    const prefix = folder === root ? '' : `${toProjectPath(folder, root)}/`;
    return ignoreFileOf(
      () => read(path.resolve(folder, name)),
      (projectPath) => prefix + projectPath,
    );
  });
  // Whoever names an ignored folder as the root wants it read.
  return top !== root && isIgnored('', ignoreFiles) ? [] : ignoreFiles;
}
