// A compiler program that holds only the files which its checker has needed so far, and those that declare globals.
// Its imports resolve as the graph's do, so the two never disagree.
import { ts } from 'ts-morph';
import { lazy } from '../core/collections.js';
import { isArchfreezeError, messageOf } from '../core/error.js';
import type { Dependency } from '../core/graph.js';
import { isOutside, packageNameOf } from '../core/paths.js';
import { mayRead } from './cache/package-types.js';
import { compilerHost, EMPTY_FILE } from './compiler-host.js';
import { bind, loadOnDemand } from './compiler-internals.js';
import type { Packages } from './packages.js';
import type { SourceFiles } from './source-files.js';

/** The type checker threw. That says nothing of the user's code or rules. */
export class CompilerFailure extends Error {
  override readonly name = 'CompilerFailure';
}

/** `prepare` gets the file of the node that a question is about, which the checker may not have met yet. */
function guarded(checker: ts.TypeChecker, prepare: (source: ts.SourceFile) => void): ts.TypeChecker {
  const methods = Object.entries(checker).filter(([, value]) => typeof value === 'function');
  const guard =
    (method: (...args: unknown[]) => unknown) =>
    (...args: unknown[]): unknown => {
      try {
        const source = (args[0] as Partial<ts.Node> | undefined)?.getSourceFile?.();
        if (source) prepare(source);
        return method.apply(checker, args);
      } catch (cause) {
        throw isArchfreezeError(cause) ? cause : new CompilerFailure(messageOf(cause), { cause });
      }
    };
  return Object.fromEntries(
    methods.map(([name, method]) => [name, guard(method as () => unknown)]),
  ) as unknown as ts.TypeChecker;
}

export interface Program {
  readonly checker: () => ts.TypeChecker;
  /** The libraries, and the packages that are read. */
  readonly outsideSources: () => readonly ts.SourceFile[];
  sourceOf(file: string): ts.SourceFile | undefined;
  /** A project path, `npm:name`, `node:name` or `global`. */
  fileOf(node: ts.Node): string;
  isOwn(node: ts.Node): boolean;
  importsOf(file: string): readonly Dependency[];
  /** The file or package that a specifier leads to, according to the import graph. */
  targetOf(from: ts.Node, specifier: string): string | undefined;
}

function outsideNameOf(node: ts.Node): string {
  const source = node.getSourceFile();
  const [, installed] = /.*\/node_modules\/(.*)$/.exec(source.fileName) ?? [];
  const ambient = ts.findAncestor(
    node,
    (ancestor) =>
      ts.isModuleDeclaration(ancestor) &&
      (ts.isStringLiteral(ancestor.name) || ancestor.name.text === 'global'),
  );
  const moduleName = ambient && (ambient as ts.ModuleDeclaration).name.text;
  if (installed === undefined || moduleName === 'global' || (!moduleName && !ts.isExternalModule(source)))
    return 'global';
  if (installed.startsWith('@types/node/'))
    return `node:${packageNameOf(moduleName?.replace(/^node:/, '') ?? 'globals')}`;
  return `npm:${packageNameOf(installed).replace(/^@types\/(?:(.+)__)?/, (_, scope?: string) => (scope ? `@${scope}/` : ''))}`;
}

export interface ProgramInputs {
  readonly sources: SourceFiles;
  readonly packages: Packages;
  readonly importsOf: (file: string) => readonly Dependency[];
  /** The project's files that declare something which needs no import. */
  readonly globalFiles: () => readonly string[];
}

export function createProgram({ sources, packages, importsOf, globalFiles }: ProgramInputs): Program {
  const targetOf = (fileName: string, specifier: string): string | undefined =>
    importsOf(sources.fileNamed(fileName) ?? '').find((dependency) => dependency.specifier === specifier)?.to;
  const isOwn = (fileName: string): boolean => sources.fileNamed(fileName) !== undefined;
  const inPackage = (specifier: string, from: string): ts.ResolvedModuleFull | undefined => {
    const target = targetOf(from, specifier);
    const isWithinPackage = !isOwn(from) && /^[.#]/.test(specifier);
    const isReadPackage =
      mayRead(packages.wanted, packageNameOf(specifier)) && (target === undefined || isOutside(target));
    return isWithinPackage || isReadPackage ? packages.resolve(specifier, from) : undefined;
  };

  const compiled = lazy(() => {
    const host = compilerHost(sources.named, packages.disk);
    const roots = [
      EMPTY_FILE,
      ...packages.entryFiles(),
      ...globalFiles().map((file) => sources.get(file)!.fileName),
    ];
    const program = ts.createProgram(roots, packages.options, {
      ...host,
      resolveModuleNames: (specifiers, from) => specifiers.map((specifier) => inPackage(specifier, from)),
      ...(packages.wanted === 'none' && {
        resolveTypeReferenceDirectives: (names) => names.map(() => undefined),
      }),
    });
    loadOnDemand(program, ({ fileName }, specifier) => {
      if (!isOwn(fileName)) return undefined;
      const own = sources.get(targetOf(fileName, specifier) ?? '');
      const outside = own ? undefined : inPackage(specifier, fileName);
      return own ?? (outside && program.getSourceFile(outside.resolvedFileName));
    });
    return program;
  });
  return {
    checker: lazy(() => guarded(compiled().getTypeChecker(), bind)),
    outsideSources: () =>
      compiled()
        .getSourceFiles()
        .filter(({ fileName }) => !isOwn(fileName)),
    sourceOf: (file) => sources.get(file),
    fileOf: (node) => sources.fileNamed(node.getSourceFile().fileName) ?? outsideNameOf(node),
    isOwn: (node) => isOwn(node.getSourceFile().fileName),
    importsOf,
    targetOf: (from, specifier) => targetOf(from.getSourceFile().fileName, specifier),
  };
}
