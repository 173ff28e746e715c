// Points at the rules that a project has in other tools. It only reads text, and runs nothing.
import type { Warning } from '../core/graph.js';
import { shellWord } from '../core/text.js';
import type { Project } from '../project/project.js';
import { namesIn } from '../system/files.js';

const CRUISER_CONFIG = /^\.?dependency-cruiser(?:\.config)?\.(?:[cm]?js|json)$/;
const ESLINT_CONFIG = /^(?:\.eslintrc(?:\.\w+)?|eslint\.(?:base\.)?config\.[cm]?[jt]s)$/;
const ESLINT_BOUNDARIES = /no-restricted-paths|enforce-module-boundaries/;

export function rulesInOtherTools(project: Project): Warning[] {
  const hasBoundaries = (file: string): boolean =>
    CRUISER_CONFIG.test(file) ||
    (ESLINT_CONFIG.test(file) && ESLINT_BOUNDARIES.test(project.readText(file) ?? ''));
  return namesIn(project.root)
    .filter(hasBoundaries)
    .map((file) => ({
      code: 'other-rules',
      message: `This has rules already. To draw those, run "archfreeze init --from ${shellWord(file)}".`,
      file,
    }));
}
