// Finds the types of the packages under "packageTypes".
import path from 'node:path';
import { ts } from 'ts-morph';
import { lazy } from '../core/collections.js';
import type { Dependency } from '../core/graph.js';
import { packageNameOf } from '../core/paths.js';
import { upwardsFrom } from '../system/files.js';
import { mayRead, type PackageTypes, readImportsOf } from './cache/package-types.js';
import { compilerHost, PackageDisk } from './compiler-host.js';
import { COMPILER_OPTIONS } from './compiler-options.js';

export class Packages {
  readonly disk: PackageDisk;
  readonly options: ts.CompilerOptions;
  private readonly host: ts.CompilerHost;
  private readonly cache: ts.ModuleResolutionCache;

  constructor(
    private readonly root: string,
    private readonly dependencies: readonly Dependency[],
    readonly wanted: PackageTypes,
  ) {
    this.disk = new PackageDisk(root);
    this.host = compilerHost(() => undefined, this.disk);
    this.cache = ts.createModuleResolutionCache(root, (name) => name);
    const types = mayRead(wanted, '@types/node') ? ['node'] : [];
    this.options = { ...COMPILER_OPTIONS, typeRoots: [`${root}/node_modules/@types`], types };
  }

  /** Undefined if the module has no types. */
  resolve(specifier: string, from: string): ts.ResolvedModuleFull | undefined {
    const found = this.find(specifier, from);
    return found?.extension.includes('ts') ? found : undefined;
  }

  /** The files that the project's imports lead to. They are all read, since any of them may declare globals. */
  readonly entryFiles = lazy(() => [
    ...new Set(
      this.imports().flatMap(
        ({ specifier, from }) => this.resolve(specifier, this.absolute(from))?.resolvedFileName ?? [],
      ),
    ),
  ]);

  /** The packages whose types were asked for and cannot be found. With "all", one that is installed need not have any. */
  readonly missing = lazy((): string[] => {
    const { wanted } = this;
    const has = (specifier: string, from: string): boolean =>
      (wanted === 'all' ? this.find(specifier, from) : this.resolve(specifier, from)) !== undefined;
    const imports = this.imports().filter(({ to }) => to.startsWith('npm:'));
    const nameOf = ({ specifier }: Dependency): string => packageNameOf(specifier);
    const found = new Set(
      imports.filter(({ specifier, from }) => has(specifier, this.absolute(from))).map(nameOf),
    );
    const isInstalled = (name: string, from = 'a.ts'): boolean =>
      upwardsFrom(path.dirname(this.absolute(from))).some((folder) =>
        this.host.fileExists(`${folder}/node_modules/${name}/package.json`),
      );
    if (wanted === 'all') {
      const absent = imports.filter(
        (one) =>
          !found.has(nameOf(one)) && !/^[$#~]|:/.test(one.specifier) && !isInstalled(nameOf(one), one.from),
      );
      return [...new Set(absent.map(nameOf))].sort();
    }
    const imported = new Set(imports.map(nameOf));
    return wanted === 'none'
      ? []
      : wanted.filter((name) => (imported.has(name) ? !found.has(name) : !isInstalled(name)));
  });

  private readonly imports = lazy(() => readImportsOf(this.dependencies, this.wanted));

  private find(specifier: string, from: string): ts.ResolvedModuleFull | undefined {
    return ts.resolveModuleName(specifier, from, this.options, this.host, this.cache).resolvedModule;
  }

  private absolute(file: string): string {
    return path.resolve(this.root, file).split(path.sep).join('/');
  }
}
