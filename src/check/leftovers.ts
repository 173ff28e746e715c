// Warns of store files that belong to no rule, and of ignore patterns that match nothing.
import type { Warning } from '../core/graph.js';
import { isSourceFile, isTestFile, joinPath } from '../core/paths.js';
import type { IgnorePattern } from '../freeze/ignore-patterns.js';
import type { Project } from '../project/project.js';

export function unusedPatternWarning({ text, file, line }: IgnorePattern): Warning {
  return { code: 'unused-ignore-pattern', message: `"${text}" matches no violation.`, file, line };
}

/** The text of each file that may call `freeze()`: the tests that are not read, too. */
function freezingCode({ graph, readText }: Project): string[] {
  const read = new Set(graph.files);
  const files = [
    ...graph.dependencies.filter(({ specifier }) => specifier === 'archfreeze').map(({ from }) => from),
    ...[...graph.present].filter(
      (file) => isSourceFile(file) && !read.has(file) && (isTestFile(file) || /(?:^|\/)tests?\//.test(file)),
    ),
  ];
  return [...new Set(files)]
    .map((file) => readText(file) ?? '')
    .filter((text) => text.includes('archfreeze') && /\bfreeze\b/.test(text));
}

export function orphanWarnings(project: Project, ruleIds: ReadonlySet<string>): Warning[] {
  const { storeSet } = project;
  const orphans = storeSet.ruleIds().filter((id) => !ruleIds.has(id));
  const code = orphans.length > 0 ? freezingCode(project) : [];
  const isFrozenInTest = (id: string): boolean =>
    code.some((text) => [...'\'"`'].some((quote) => text.includes(quote + id + quote)));
  return orphans
    .filter((id) => !isFrozenInTest(id))
    .map((id) => ({
      code: 'orphan-store',
      message: `No diagram or rule has the id "${id}". Keep this file if a freeze() test uses it, and rename it if its rule was renamed.`,
      file: joinPath(storeSet.folder ?? '', `${id}.txt`),
    }));
}
