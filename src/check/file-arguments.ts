// Turns the files and folders on the command line into the source files to judge.
import path from 'node:path';
import { ArchfreezeError } from '../core/error.js';
import type { Warning } from '../core/graph.js';
import { isWithin } from '../core/paths.js';
import { didYouMean, MOST_SUGGESTED_FILES } from '../core/text.js';
import type { Project } from '../project/project.js';
import { onDisk, realPathOf, toProjectPath } from '../system/files.js';

/** The sources that a list of files and folders names. There may be none, since commit hooks give such lists. */
export function selectFiles(project: Project, names: readonly string[], warnings: Warning[]): Set<string> {
  const { root, graph } = project;
  const sources = new Set(graph.files);
  const selected = new Set<string>();
  for (const name of names) {
    const written = toProjectPath(root, name);
    const real = sources.has(written) ? path.join(root, written) : realPathOf(onDisk(root, written));
    if (real === undefined) {
      throw new ArchfreezeError(
        `There is no file or command "${written}".`,
        `${didYouMean(written, graph.files.slice(0, MOST_SUGGESTED_FILES))}See "archfreeze --help".`,
      );
    }
    const file = toProjectPath(root, real);
    const found = sources.has(file) ? [file] : graph.files.filter((source) => isWithin(source, file));
    if (found.length === 0)
      warnings.push({
        code: 'not-a-source',
        message: 'This is not among the source files, so it was not judged.',
        file,
      });
    for (const source of found) selected.add(source);
  }
  return selected;
}
