// Lists the files that a JavaScript config consists of, so that a change of any of them is noticed.
import { isOutside, isSourceFile } from '../core/paths.js';
import { onDisk, realPathOf, toProjectPath } from '../system/files.js';
import type { Project } from './project.js';

/** The config file and the project's files that it imports, directly or not. */
export function configSources({ root, configFile, builder }: Project): string[] {
  const sources = new Set(configFile === undefined ? [] : [configFile]);
  for (const file of sources) {
    // What stands behind a link imports from its own folder.
    sources.add(toProjectPath(root, realPathOf(onDisk(root, file)) ?? file));
    if (!isSourceFile(file)) continue;
    for (const { to } of builder.importsOf(file)) if (!isOutside(to)) sources.add(to);
  }
  return [...sources];
}
