// What the bundlers have in common: entry files, each of which becomes one file of output.
import { folderOf, isWithin, joinPath, nameOf, seenFrom } from '../../core/paths.js';
import { Fields, listOf, type Value } from '../config/value.js';
import type { Site } from '../frameworks/site.js';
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

function filesNamed(site: Site, written: string): string[] {
  const path = site.locate(written);
  if (/[*{]/.test(path)) return site.layout.index.filesMatching([path]);
  return [site.layout.finder.find(path) ?? []].flat();
}

/**
 * Reads "src/a.ts", a list of such files or globs, or `{ name: "src/a.ts" }`. Of src/a.ts and src/b/c.ts, Rollup and
 * Vite name the second one "c". With `keepsFolders` it is "b/c".
 */
export function entryFilesOf(site: Site, setting: Value, { keepsFolders = false } = {}): EntryFile[] {
  const named = listOf(setting)
    .flatMap((item) => (item instanceof Fields ? [...item] : []))
    .flatMap(([name, written]) => {
      const sources = textsIn(written).flatMap((one) => (one.startsWith('!') ? [] : filesNamed(site, one)));
      const base = commonFolderOf(
        textsIn(written)
          .slice(0, 1)
          .map((one) => site.locate(one)),
      );
      return sources.map((source) => ({
        name: name.replace('*', () => withoutExtension(seenFrom(base, source))),
        source,
      }));
    });
  const listed = textsIn(setting).flatMap((written) =>
    written.startsWith('!') ? [] : filesNamed(site, written),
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
export function asMainOutput(site: Site, entries: readonly EntryFile[]): Output[] {
  const manifest = site.layout.manifests.at(site.folder);
  if (!manifest || entries.length !== 1) return [];
  const published = [...mapSubpath(manifest.exports, '.'), ...manifest.entries].map((file) =>
    site.path(file),
  );
  return published
    .filter((built) => !site.layout.listing.files.has(built))
    .map((built) => ({ built, source: entries[0]!.source }));
}

/** The settings of each config. One config may have a list of builds. */
export function buildsIn(site: Site): Value[] {
  return site.configs.flatMap((file) => listOf(site.script(file)?.settings).flatMap(listOf));
}
