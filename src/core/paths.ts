// Project paths are relative to the root, with "/", in Unicode's composed form. The root itself is "".

export const SOURCE_EXTENSION = String.raw`\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro|mdx)`;
const SOURCE_FILE = new RegExp(`${SOURCE_EXTENSION}$`);
const TEST_FILE = /(?:\.(?:test|spec|e2e-spec|cy)|_test)\.[^/]*$|(?:^|\/)__(?:tests|mocks)__\//;

/** In the place of a file's name, as in packages/lib/src/*, it stands for a file there that cannot be told. */
export const SOME_FILE = '*';

const NOT_ASCII = /[\u0080-\uffff]/;

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

/** macOS may spell "é" as "e" and an accent. Names are compared as if it did not. */
export function composed(text: string): string {
  return isAscii(text) ? text : text.normalize('NFC');
}

export function isSourceFile(file: string): boolean {
  return SOURCE_FILE.test(file);
}

export function isTestFile(file: string): boolean {
  return TEST_FILE.test(file);
}

/** Whether a dependency's target is a package or a built-in module. */
export function isOutside(target: string): boolean {
  return target.startsWith('npm:') || target.startsWith('node:');
}

export function packageNameOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** `npm:next` for `npm:next/link`. */
export function packageOf(module: string): string {
  const start = module.indexOf(':') + 1;
  return module.slice(0, start) + packageNameOf(module.slice(start));
}

export function folderOf(file: string): string {
  const slash = file.lastIndexOf('/');
  return slash < 0 ? '' : file.slice(0, slash);
}

export function nameOf(file: string): string {
  return file.slice(file.lastIndexOf('/') + 1);
}

export function isWithin(path: string, folder: string): boolean {
  if (folder === '') return !isAboveRoot(path);
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === '/');
}

export function isAboveRoot(path: string): boolean {
  return path === '..' || path.startsWith('../');
}

/** The folders that hold a file, nearest first, without the root. */
export function foldersAbove(file: string): string[] {
  const folders: string[] = [];
  for (let folder = folderOf(file); folder !== ''; folder = folderOf(folder)) folders.push(folder);
  return folders;
}

const NEEDS_NORMALIZING = /(?:^|\/)\.{0,2}(?:\/|$)/;

export function joinPath(folder: string, relative: string): string {
  // Nearly every import is some "../" or one "./", and then plain names.
  let base = folder;
  let start = relative.startsWith('./') ? 2 : 0;
  while (relative.startsWith('../', start) && base !== '' && !base.endsWith('..')) {
    base = folderOf(base);
    start += 3;
  }
  const rest = relative.slice(start);
  if (!NEEDS_NORMALIZING.test(rest)) return base === '' ? rest : `${base}/${rest}`;

  const names = base === '' ? [] : base.split('/');
  for (const name of rest.split('/')) {
    if (name === '..' && names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (name !== '.' && name !== '') names.push(name);
  }
  return names.join('/');
}

/** A path within a folder, as seen from there. */
export function seenFrom(folder: string, path: string): string {
  return folder === '' ? path : path.slice(folder.length + 1);
}

/** The last names of a path, with `.js` and `.ts` alike: "b/c.*" for the last two of "a/b/c.ts". */
export function pathEnd(file: string, names: number): string {
  return file
    .replace(/\.[cm]?[jt]sx?$/, '.*')
    .split('/')
    .slice(-names)
    .join('/');
}
