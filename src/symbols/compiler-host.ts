// What the compiler reads besides the project's own files.
import { Project, ts } from 'ts-morph';
import { lazy, memoize } from '../core/collections.js';

/** Where ts-morph serves the libraries that it has built in. */
const LIBRARIES = '/node_modules/typescript/lib';

/** The disk, with those libraries on it. It keeps nothing that it reads. */
const compilerDisk = lazy(() => new Project().getModuleResolutionHost());

export function parseSource(fileName: string, text: string): ts.SourceFile {
  return ts.createSourceFile(fileName, text, ts.ScriptTarget.ESNext, true);
}

function readSource(fileName: string): ts.SourceFile | undefined {
  const text = compilerDisk().readFile(fileName);
  return text === undefined ? undefined : parseSource(fileName, text.replace(/^\ufeff/, ''));
}

/** They never change, and take a process that checks again longer to parse than a small project does. */
const readLibrary = memoize(readSource);

/** `own` are the project's files, by the compiler's names for them. */
export function compilerHost(own: ReadonlyMap<string, ts.SourceFile>): ts.CompilerHost {
  const disk = compilerDisk();
  return {
    ...disk,
    fileExists: (fileName) => own.has(fileName) || disk.fileExists(fileName),
    getSourceFile: (fileName) =>
      own.get(fileName) ?? (fileName.startsWith(`${LIBRARIES}/`) ? readLibrary : readSource)(fileName),
    getDefaultLibFileName: (options) => `${LIBRARIES}/${ts.getDefaultLibFileName(options)}`,
    getCurrentDirectory: () => disk.getCurrentDirectory!(),
    getCanonicalFileName: (fileName) => fileName,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    writeFile: () => undefined,
  };
}
