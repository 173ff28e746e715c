// One compiler program for the whole project. Its imports resolve as the graph's do, so the two never disagree.
import path from 'node:path';
import { ts } from 'ts-morph';
import { groupBy, lazy } from '../core/collections.js';
import { messageOf } from '../core/error.js';
import type { Dependency, Graph } from '../core/graph.js';
import { LIMITS } from '../core/limits.js';
import { isOutside, isSourceFile, packageNameOf } from '../core/paths.js';
import { tooHeavy, weigh } from '../graph/scan/bulk.js';
import { isComponentFile, scriptsOf } from '../graph/scan/script-blocks.js';
import { readText } from '../system/files.js';
import { compilerHost, parseSource } from './compiler-host.js';

export type PackageTypes = 'none' | 'all' | readonly string[];

/** The type checker threw. That says nothing of the user's code or rules. */
export class CompilerFailure extends Error {
  override readonly name = 'CompilerFailure';
}

function guarded(checker: ts.TypeChecker): ts.TypeChecker {
  const methods = Object.entries(checker).filter(([, value]) => typeof value === 'function');
  const guard =
    (method: (...args: unknown[]) => unknown) =>
    (...args: unknown[]): unknown => {
      try {
        return method.apply(checker, args);
      } catch (cause) {
        throw new CompilerFailure(messageOf(cause), { cause });
      }
    };
  return Object.fromEntries(
    methods.map(([name, method]) => [name, guard(method as () => unknown)]),
  ) as unknown as ts.TypeChecker;
}

export interface Program {
  readonly checker: () => ts.TypeChecker;
  /** The project's files, the libraries and the packages that were read. */
  readonly allSources: () => readonly ts.SourceFile[];
  sourceOf(file: string): ts.SourceFile | undefined;
  /** A project path, `npm:name`, `node:name` or `global`. */
  fileOf(node: ts.Node): string;
  isOwn(node: ts.Node): boolean;
  importsOf(file: string): readonly Dependency[];
  /** Where a module's name leads from a file, by the graph. */
  targetOf(from: ts.Node, specifier: string): string | undefined;
}

/** A component's scripts, each in its place, with all else blanked. */
function scriptText(file: string, text: string): { text: string; extension: string } {
  if (!isComponentFile(file)) return { text, extension: '' };
  const { blocks } = scriptsOf(file, text);
  let kept = '';
  for (const { start, end } of blocks)
    kept += text.slice(kept.length, start).replace(/[^\n]/g, ' ') + text.slice(start, end);
  return { text: kept, extension: blocks.some(({ dialect }) => dialect.jsx) ? '.tsx' : '.ts' };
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

function parse(file: string, fileName: string, text: string): ts.SourceFile {
  if (text.length > LIMITS.parsedTokens && weigh(text) === 'large') throw tooHeavy(file, 'large');
  try {
    return parseSource(fileName, text);
  } catch (error) {
    throw error instanceof RangeError ? tooHeavy(file, 'deep', LIMITS.compiledNesting) : error;
  }
}

const COMPILER_OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'],
  jsx: ts.JsxEmit.Preserve,
  strict: true,
  allowJs: true,
  noEmit: true,
  experimentalDecorators: true,
};

export function loadProgram(root: string, graph: Graph, packageTypes: PackageTypes): Program {
  const sources = new Map<string, ts.SourceFile>();
  const files = new Map<string, string>();
  const importsOf = groupBy(graph.dependencies, ({ from }) => from);
  const targetOf = (fileName: string, specifier: string): string | undefined =>
    importsOf.get(files.get(fileName) ?? '')?.find((dependency) => dependency.specifier === specifier)?.to;
  const mayRead = (name: string): boolean =>
    packageTypes === 'all' || (packageTypes !== 'none' && packageTypes.includes(name));

  // Excluded files are not judged, but what they declare is still what others use.
  const imported = graph.dependencies.map(({ to }) => to).filter((to) => !isOutside(to) && isSourceFile(to));
  for (const file of new Set([...graph.files, ...imported])) {
    const { text, extension } = scriptText(file, readText(root, file) ?? '');
    // As ts-morph spells a path on any system.
    const fileName = path.resolve(root, `${file}${extension}`).split(path.sep).join('/');
    const source = parse(file, fileName, text);
    sources.set(file, source);
    files.set(source.fileName, file);
  }

  const options: ts.CompilerOptions = {
    ...COMPILER_OPTIONS,
    typeRoots: [`${root}/node_modules/@types`],
    types: mayRead('@types/node') ? ['node'] : [],
  };
  const host = compilerHost(new Map([...sources.values()].map((source) => [source.fileName, source])));
  const cache = ts.createModuleResolutionCache(root, (name) => name);
  const resolve = (specifier: string, from: string): ts.ResolvedModule | undefined => {
    const target = targetOf(from, specifier);
    const own = target === undefined ? undefined : sources.get(target);
    if (own) return { resolvedFileName: own.fileName };
    const isWithinPackage = !files.has(from) && /^[.#]/.test(specifier);
    const isReadPackage = mayRead(packageNameOf(specifier)) && (target === undefined || isOutside(target));
    if (!isWithinPackage && !isReadPackage) return undefined;
    const found = ts.resolveModuleName(specifier, from, options, host, cache).resolvedModule;
    return found?.extension.includes('ts') ? found : undefined;
  };
  const compiled = lazy(() =>
    ts.createProgram([...files.keys()], options, {
      ...host,
      resolveModuleNames: (specifiers, from) => specifiers.map((specifier) => resolve(specifier, from)),
      ...(packageTypes === 'none' && {
        resolveTypeReferenceDirectives: (names) => names.map(() => undefined),
      }),
    }),
  );
  return {
    checker: lazy(() => guarded(compiled().getTypeChecker())),
    allSources: () => compiled().getSourceFiles(),
    sourceOf: (file) => sources.get(file),
    fileOf: (node) => files.get(node.getSourceFile().fileName) ?? outsideNameOf(node),
    isOwn: (node) => files.has(node.getSourceFile().fileName),
    importsOf: (file) => importsOf.get(file) ?? [],
    targetOf: (from, specifier) => targetOf(from.getSourceFile().fileName, specifier),
  };
}
