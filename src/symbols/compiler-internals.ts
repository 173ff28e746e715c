// Lets the type checker load a module when it first needs it. A program otherwise reads every import up front.
//
// This is the only file that goes beyond the compiler's public API, and the reason why ts-morph has a pinned version.
import { ts } from 'ts-morph';
import { COMPILER_OPTIONS } from './compiler-options.js';

interface Internals {
  bindSourceFile(source: ts.SourceFile, options: ts.CompilerOptions): void;
}

/** What the checker asks its program when it meets an import. */
interface ModuleLookup {
  getResolvedModule(from: ts.SourceFile, specifier: string, mode: unknown): unknown;
  getSourceFile(fileName: string): ts.SourceFile | undefined;
}

interface BoundFile {
  readonly symbol?: unknown;
  readonly locals?: unknown;
  readonly jsGlobalAugmentations?: unknown;
}

/** Gives a file its scopes and symbols, unless it has them. */
export function bind(source: ts.SourceFile): BoundFile {
  const bound = source as BoundFile;
  if (bound.locals) return bound;
  // A program gives its files these fields, and the checker expects them. They may stay empty, since the checker
  // finds each import in the syntax tree.
  const { fileName } = source;
  if (!('imports' in source && source.imports))
    Object.assign(source, {
      path: fileName,
      resolvedPath: fileName,
      originalFileName: fileName,
      imports: [],
      moduleAugmentations: [],
      ambientModuleNames: [],
    });
  (ts as unknown as Internals).bindSourceFile(source, COMPILER_OPTIONS);
  return bound;
}

/**
 * Whether a file's top-level declarations are global, as they are in a file without imports and exports. For
 * JavaScript, only the binder can tell, since `module.exports` makes a module too, and `window.x = …` adds a global.
 */
export function isScript(source: ts.SourceFile): boolean {
  if (!(source.flags & ts.NodeFlags.JavaScriptFile)) return !ts.isExternalModule(source);
  const { symbol, jsGlobalAugmentations } = bind(source);
  return symbol === undefined || jsGlobalAugmentations !== undefined;
}

/** `find` gives the module that an import leads to, if that is one to load on demand. */
export function loadOnDemand(
  program: ts.Program,
  find: (from: ts.SourceFile, specifier: string) => ts.SourceFile | undefined,
): void {
  const lookup = program as unknown as ModuleLookup;
  const usual = { ...lookup };
  const loaded = new Map<string, ts.SourceFile>();
  lookup.getSourceFile = (fileName) => loaded.get(fileName) ?? usual.getSourceFile(fileName);
  lookup.getResolvedModule = (from, specifier, mode) => {
    const source = find(from, specifier);
    if (!source) return usual.getResolvedModule(from, specifier, mode);
    bind(source);
    loaded.set(source.fileName, source);
    // The checker looks at the extension only to decide whether the module has types, which ours always do.
    return { resolvedModule: { resolvedFileName: source.fileName, extension: ts.Extension.Ts } };
  };
}
