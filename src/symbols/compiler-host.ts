// Gives the TypeScript compiler its files: its own libraries, the types of packages, and the project's sources.
import { Project, ts } from 'ts-morph';
import { lazy, memoize } from '../core/collections.js';
import { Disk } from '../graph/resolve/disk.js';

const { Identifier } = ts.SyntaxKind;

/** Where ts-morph serves the libraries that it has built in. */
const LIBRARIES = '/node_modules/typescript/lib';

/** A program without a file of its own loads no library, so each has this one. */
export const EMPTY_FILE = `${LIBRARIES}/empty.d.ts`;

/** The disk, with those libraries on it. It keeps nothing that it reads. */
const compilerDisk = lazy(() => new Project().getModuleResolutionHost());

export function parseSource(fileName: string, text: string): ts.SourceFile {
  const source = ts.createSourceFile(fileName, text, ts.ScriptTarget.ESNext);
  setParents(source);
  return source;
}

/** The compiler's own option for this takes three times as long. */
function setParents(source: ts.SourceFile): void {
  const waiting: ts.Node[] = [source];
  let parent: ts.Node & { jsDoc?: ts.Node[] };
  const adopt = (child: ts.Node): void => {
    (child as { parent: ts.Node }).parent = parent;
    if (child.kind !== Identifier) waiting.push(child);
  };
  while (waiting.length > 0) {
    parent = waiting.pop()!;
    ts.forEachChild(parent, adopt);
    parent.jsDoc?.forEach(adopt);
  }
}

/** Rules read only the tags of a JSDoc comment. The libraries have thousands without one, which are slow to parse. */
function withoutPlainJsDoc(text: string): string {
  return text.replace(/\/\*\*(?=\s[^@]*?\*\/)/g, '/* ');
}

function readSource(fileName: string): ts.SourceFile | undefined {
  const text = fileName === EMPTY_FILE ? '' : compilerDisk().readFile(fileName);
  if (text === undefined) return undefined;
  return parseSource(
    fileName,
    fileName.startsWith(LIBRARIES) ? withoutPlainJsDoc(text) : text.replace(/^\ufeff/, ''),
  );
}

/** They never change, and take a process that checks again longer to parse than a small project does. */
const readLibrary = memoize(readSource);

/** Reads the files of packages. It notes what it has looked at, so that the cache knows when its results are outdated. */
export class PackageDisk {
  readonly seen: Disk;
  private readonly sources = memoize(readSource);

  constructor(root: string) {
    this.seen = new Disk(root);
  }

  sourceOf(fileName: string): ts.SourceFile | undefined {
    if (fileName.startsWith(`${LIBRARIES}/`)) return readLibrary(fileName);
    this.seen.isFile(fileName);
    return this.sources(fileName);
  }
}

/** `ownSource` gives the project's files, by the compiler's names for them. */
export function compilerHost(
  ownSource: (fileName: string) => ts.SourceFile | undefined,
  packages: PackageDisk,
): ts.CompilerHost {
  const disk = compilerDisk();
  const noted = (fileName: string, exists: boolean): boolean => {
    if (!fileName.startsWith(LIBRARIES)) packages.seen.isFile(fileName);
    return exists;
  };
  return {
    ...disk,
    fileExists: (fileName) => ownSource(fileName) !== undefined || noted(fileName, disk.fileExists(fileName)),
    // A folder that exists changes whenever something is put into it, such as a cache.
    directoryExists: (folder) => disk.directoryExists!(folder) || noted(folder, false),
    getSourceFile: (fileName) => ownSource(fileName) ?? packages.sourceOf(fileName),
    getDefaultLibFileName: (options) => `${LIBRARIES}/${ts.getDefaultLibFileName(options)}`,
    getCurrentDirectory: () => disk.getCurrentDirectory!(),
    getCanonicalFileName: (fileName) => fileName,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    writeFile: () => undefined,
  };
}
