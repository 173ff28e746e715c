// What the bundlers have in common: entry files, each of which becomes one file of output.
import { folderOf, isWithin, joinPath, nameOf, seenFrom } from '../../core/paths.js';
import { Fields, listOf, type Value } from '../config/value.js';
import type { ToolContext } from '../frameworks/tool-context.js';
import { mapSubpath } from '../resolve/subpath-map.js';
import type { Output } from './build-tool.js';

export interface EntryFile {
  /** The name of its output, without an extension. It may have folders in it. */
  readonly name: string;
  readonly source: string;
}

export function textsIn(value: Value): string[] {
  return listOf(value).filter((item) => typeof item === 'string');
}

function withoutExtension(file: string): string {
  return file.replace(/(?<=[^/])\.\w+$/, '');
}

/** The deepest folder that holds all these files, or all that these globs match. */
export function commonFolderOf(files: readonly string[]): string {
  const folders = files.map((file) => folderOf(file.replace(/[*?{].*/, '')));
  let common = folders[0] ?? '';
  while (common !== '' && !folders.every((folder) => isWithin(folder, common))) common = folderOf(common);
  return common;
}

function filesNamed(context: ToolContext, written: string): string[] {
  const path = context.locate(written);
  if (/[*{]/.test(path)) return context.layout.index.filesMatching([path]);
  return [context.layout.finder.find(path) ?? []].flat();
}

/**
 * Reads "src/a.ts", a list of such files or globs, or `{ name: "src/a.ts" }`. Of src/a.ts and src/b/c.ts, Rollup and
 * Vite name the second one "c". With `keepsFolders` it is "b/c".
 */
export function entryFilesOf(
  context: ToolContext,
  setting: Value,
  { keepsFolders = false } = {},
): EntryFile[] {
  const named = listOf(setting)
    .flatMap((item) => (item instanceof Fields ? [...item] : []))
    .flatMap(([name, written]) => {
      const sources = textsIn(written).flatMap((one) =>
        one.startsWith('!') ? [] : filesNamed(context, one),
      );
      const base = commonFolderOf(
        textsIn(written)
          .slice(0, 1)
          .map((one) => context.locate(one)),
      );
      return sources.map((source) => ({
        name: name.replace('*', () => withoutExtension(seenFrom(base, source))),
        source,
      }));
    });
  const listed = textsIn(setting).flatMap((written) =>
    written.startsWith('!') ? [] : filesNamed(context, written),
  );
  const base = commonFolderOf(listed);
  const nameFor = (source: string): string =>
    withoutExtension(keepsFolders ? seenFrom(base, source) : nameOf(source));
  return [...named, ...listed.map((source) => ({ name: nameFor(source), source }))];
}

export function outputsIn(folder: string, entries: readonly EntryFile[]): Output[] {
  return entries.map(({ name, source }) => ({ built: joinPath(folder, name), source }));
}

/** Where the name of a lone entry's output cannot be read, it is taken for what the package publishes as itself. */
export function asMainOutput(context: ToolContext, entries: readonly EntryFile[]): Output[] {
  const manifest = context.layout.manifests.at(context.folder);
  if (!manifest || entries.length !== 1) return [];
  const published = [...mapSubpath(manifest.exports, '.'), ...manifest.entries].map((file) =>
    context.path(file),
  );
  return published
    .filter((built) => !context.layout.listing.files.has(built))
    .map((built) => ({ built, source: entries[0]!.source }));
}

/** The settings of each config. One config may have a list of builds. */
export function buildsIn(context: ToolContext): Value[] {
  return context.configs.flatMap((file) => listOf(context.script(file)?.settings).flatMap(listOf));
}
