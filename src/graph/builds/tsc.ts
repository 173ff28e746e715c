// Reads which output tsc makes from which sources.
import { isArchfreezeError } from '../../core/error.js';
import { folderOf, joinPath } from '../../core/paths.js';
import type { ToolContext } from '../frameworks/tool-context.js';
import type { Tsconfig } from '../resolve/tsconfig-reader.js';
import type { BuildTool } from './build-tool.js';
import { commonFolderOf } from './entries.js';

/** A config for a build comes before the one for the editor, which often includes the tests too. */
function configsOf(context: ToolContext): Tsconfig[] {
  const isForBuild = (file: string): boolean => /\.(?:build|lib|esm|cjs|types)\.json$/.test(file);
  const files = new Set([...context.configs.filter(isForBuild), ...context.configs]);
  const configs: Tsconfig[] = [];
  for (const file of files) {
    try {
      const config = context.layout.quietTsconfigReader.read(file);
      configs.push(config);
      // A config in a folder of its own is read when that folder is.
      for (const reference of config.references)
        if (folderOf(reference) === context.folder) files.add(reference);
    } catch (error) {
      if (!isArchfreezeError(error)) throw error;
    }
  }
  return configs;
}

/** Without `rootDir`, the compiler starts from the folder that holds all its files, or since version 6 from the config's. */
function sourceFoldersOf(
  { file, rootDir, include = [], files = [] }: Tsconfig,
  context: ToolContext,
): string[] {
  if (rootDir !== undefined) return [rootDir];
  const own = folderOf(file);
  const isFolder = (path: string): boolean => context.layout.listing.folders.has(path);
  const included = [...files, ...include.map((glob) => (isFolder(glob) ? joinPath(glob, '*') : glob))];
  const compiled = included.filter((glob) => !glob.endsWith('.d.ts'));
  return [
    ...new Set([...(compiled.length > 0 ? [commonFolderOf(compiled)] : []), joinPath(own, 'src'), own]),
  ];
}

export const tsc: BuildTool = {
  config: /(?:^|\/)tsconfig(?:[.-][\w.-]+)?\.json$/,
  read: (context) =>
    configsOf(context).flatMap((config) =>
      [config.declarationDir, config.outDir]
        .filter((built) => built !== undefined)
        .flatMap((built) =>
          sourceFoldersOf(config, context).map((source) => ({ built, source, isFolder: true })),
        ),
    ),
};
