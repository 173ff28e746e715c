// What the usual names of build output say about its source, where no config says more.
import { joinPath, seenFrom } from '../../core/paths.js';

const OUTPUT_EXTENSION = /\.d\.[cm]?ts$|\.[cm]?jsx?$/;
const FORMAT_SUFFIX = /\.(?:es|esm|cjs|umd|iife|min)$/;
const OUTPUT_FOLDER = String.raw`(?:dist|build|out|lib|esm?|cjs|umd|types|typings|\.output)(?:[-.]\w+)?`;
const LEADING_OUTPUT_FOLDERS = new RegExp(`^(?:${OUTPUT_FOLDER}(?:/|$))+`);
const IN_OUTPUT_FOLDER = new RegExp(`(?:^|/)${OUTPUT_FOLDER}/`);

export function isDeclarationFile(file: string): boolean {
  return /\.d\.[cm]?ts$/.test(file);
}

/** Whether a tool could have written the file: it is JavaScript or a declaration file. */
export function hasOutputExtension(file: string): boolean {
  return OUTPUT_EXTENSION.test(file);
}

export function liesInUsualOutputFolder(file: string): boolean {
  return IN_OUTPUT_FOLDER.test(file);
}

/** `relative` starts from a package. */
export function startsWithOutputFolder(relative: string): boolean {
  return LEADING_OUTPUT_FOLDERS.test(relative);
}

export function withoutOutputExtension(path: string): string {
  return path.replace(OUTPUT_EXTENSION, '');
}

/** "dist/a" for dist/a.js, dist/a.d.ts and dist/a.esm.mjs. */
export function stemOfOutput(path: string): string {
  return withoutOutputExtension(path).replace(FORMAT_SUFFIX, '');
}

/** Nearly all bundlers turn src/x.ts into dist/x.js or dist/esm/x.js. `folder` is that of the package. */
export function usualSourcesOf(output: string, folder: string): string[] {
  const stem = stemOfOutput(seenFrom(folder, output));
  if (!startsWithOutputFolder(stem)) return [joinPath(folder, `src/${stem}`)];
  const rests = [stem.replace(/^[^/]*\/?/, ''), stem.replace(LEADING_OUTPUT_FOLDERS, '')];
  const inRoot = stem.startsWith('lib/') ? [] : rests.filter(Boolean);
  return [...rests.map((rest) => `src/${rest}`), ...inRoot].map((source) => joinPath(folder, source));
}
