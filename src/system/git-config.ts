// Reads git's settings just far enough to know whether they affect which files are ignored.
import fs from 'node:fs';
import path from 'node:path';
import { isMissing } from './files.js';
import { commonGitFolderOf, gitFolderOf } from './git.js';

const ABOUT_IGNORING = /excludesfile|ignorecase\s*(?!=\s*false|\s)|\[include/i;

function holds(file: string, form: RegExp): boolean {
  try {
    return form.test(fs.readFileSync(file, 'latin1'));
  } catch (error) {
    return !isMissing(error);
  }
}

/** False only if git has no setting that makes it ignore more, or less, than a work tree's ignore files say. */
export function mayIgnoreByConfig(top: string): boolean {
  const { HOME, XDG_CONFIG_HOME, GIT_CONFIG_GLOBAL, GIT_CONFIG_SYSTEM } = process.env;
  const { GIT_CONFIG_COUNT, GIT_CONFIG_PARAMETERS } = process.env;
  // Elsewhere, the place of the system's config depends on how git was installed.
  if (process.platform !== 'linux' || !HOME || GIT_CONFIG_COUNT || GIT_CONFIG_PARAMETERS) return true;
  const personal = path.join(XDG_CONFIG_HOME || path.join(HOME, '.config'), 'git');
  const configs = [
    ...(GIT_CONFIG_SYSTEM ? [GIT_CONFIG_SYSTEM] : ['/etc/gitconfig', '/usr/local/etc/gitconfig']),
    ...(GIT_CONFIG_GLOBAL
      ? [GIT_CONFIG_GLOBAL]
      : [path.join(HOME, '.gitconfig'), path.join(personal, 'config')]),
    path.join(commonGitFolderOf(top), 'config'),
    path.join(gitFolderOf(top), 'config.worktree'),
  ];
  return holds(path.join(personal, 'ignore'), /\S/) || configs.some((file) => holds(file, ABOUT_IGNORING));
}
