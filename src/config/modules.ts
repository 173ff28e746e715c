// Runs a config and the project's modules that it imports, anew each time.
// jiti only resolves and transforms them: its own way of running them fails in the sandboxes of Jest and vitest,
// and leaves ES modules to Node, which never forgets one.
import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import vm from 'node:vm';
import type * as Jiti from 'jiti';
import { firstResult } from '../core/collections.js';
import { ArchfreezeError, codeOf } from '../core/error.js';
import { prepareCacheFolder } from '../graph/cache/cache-file.js';
import { readText, realPathOf, toProjectPath } from '../system/files.js';
import { importNatively } from '../system/native-import.js';
import { ownFile } from '../system/own-file.js';

// The last two are what jiti makes of `import` and of `import.meta.resolve`.
const PARAMETERS = [
  'exports',
  'require',
  'module',
  '__filename',
  '__dirname',
  'jitiImport',
  'jitiESMResolve',
];
const TYPESCRIPT = /\.[cm]?tsx?$/;

interface Module {
  exports: unknown;
}

/** What TypeScript and bundlers try after a relative path, in this order. */
const ENDINGS = [
  '',
  ...'js mjs cjs ts tsx mts cts json'.split(' ').flatMap((one) => [`.${one}`, `/index.${one}`]),
];

/** Where the modules of a config come from, if not from the disk. Paths start from the root. */
export interface ModuleSource {
  readonly readText?: (file: string) => string | undefined;
  /** The real path of a file, or undefined if there is none. */
  readonly find?: (file: string) => string | undefined;
  /** Whether a file that is imported by a package's name is the project's own, and so is not left to Node. */
  readonly isOwn?: (file: string) => boolean;
}

/** A module of the project, as the JavaScript that was run. */
export interface CompiledModule {
  readonly file: string;
  readonly code: string;
  /** For each specifier that leads to another module of the project, that module's file. */
  readonly imports: Map<string, string>;
}

export class ConfigModules {
  readonly compiled = new Map<string, CompiledModule>();
  private readonly jiti: Jiti.Jiti;
  private readonly modules = new Map<string, Module>();

  constructor(
    private readonly root: string,
    cache: boolean,
    private readonly source: ModuleSource = {},
  ) {
    const folder = cache ? prepareCacheFolder(root) : undefined;
    const fsCache = folder === undefined ? false : path.join(folder, 'config');
    this.jiti = (require('jiti') as typeof Jiti).createJiti(path.join(root, 'config'), { fsCache });
  }

  async load(file: string): Promise<unknown> {
    const real = this.realPathOf(file) ?? file;
    await this.run(real, true);
    return this.modules.get(real)!.exports;
  }

  private run(file: string, mayWait: boolean): unknown {
    if (this.modules.has(file)) return undefined;
    const module: Module = { exports: {} };
    this.modules.set(file, module);
    const source = this.textOf(file);
    const isRunAsItIs = file.endsWith('.json') || file.endsWith('.cjs');
    const code = isRunAsItIs ? source.replace(/^#!.*/, '') : this.transform(file, source, mayWait);
    this.compiled.set(file, { file, code, imports: new Map() });
    if (file.endsWith('.json')) {
      module.exports = JSON.parse(source);
      return;
    }
    // On one line with the code, so that an error has the line of the file.
    const text = mayWait ? `return (async () => {${code}\n})()` : code;
    // V8 caches each version that `eval` compiles, and from Node 22 on each function too. An empty scope prevents that.
    const contextExtensions = [Object.create(null) as object];
    const body = vm.compileFunction(text, PARAMETERS, { filename: file, contextExtensions });
    const require = Object.assign((specifier: string) => this.require(specifier, file), {
      resolve: (specifier: string) => createRequire(file).resolve(specifier),
    });
    const importing = (specifier: string): Promise<unknown> => this.import(specifier, file);
    const resolving = (specifier: string): string => this.urlOf(specifier, file);
    return body.call(
      module.exports,
      module.exports,
      require,
      module,
      file,
      path.dirname(file),
      importing,
      resolving,
    );
  }

  private transform(file: string, source: string, mayWait: boolean): string {
    const code = this.jiti.transform({ source, filename: file, ts: TYPESCRIPT.test(file), async: mayWait });
    // jiti answers what it cannot parse with code that exports the error.
    const failure = /^exports\.__JITI_ERROR__ = (\{.*\})/s.exec(code)?.[1];
    if (failure === undefined) return code;
    const { line, message } = JSON.parse(failure) as { line: number; message: string };
    const place = { file: toProjectPath(this.root, file), line };
    throw new ArchfreezeError(
      `The config cannot be loaded: ${message.trim()}`,
      'Fix it, and run again.',
      place,
    );
  }

  private urlOf(specifier: string, from: string): string {
    return this.jiti.esmResolve(specifier, { parentURL: pathToFileURL(from) });
  }

  private textOf(file: string): string {
    const read = this.source.readText ?? ((name: string) => readText(this.root, name));
    return read(toProjectPath(this.root, file)) ?? '';
  }

  private realPathOf(file: string): string | undefined {
    if (!this.source.find) return realPathOf(file);
    const found = this.source.find(toProjectPath(this.root, file));
    return found === undefined ? undefined : path.resolve(this.root, found);
  }

  /** The path of a module of the project. Packages are left to Node. */
  private ownFileOf(specifier: string, from: string): string | undefined {
    if (isBuiltin(specifier) || specifier === 'archfreeze') return undefined;
    const file = this.findInSource(specifier, from) ?? this.findOnDisk(specifier, from);
    if (file !== undefined) this.compiled.get(from)!.imports.set(specifier, file);
    return file;
  }

  /** jiti resolves on the disk, where a file of another source may be missing. */
  private findInSource(specifier: string, from: string): string | undefined {
    if (!this.source.find || !specifier.startsWith('.')) return undefined;
    const named = path.resolve(path.dirname(from), specifier);
    const candidates = [...ENDINGS.map((ending) => named + ending), named.replace(/\.([cm]?)js$/, '.$1ts')];
    return firstResult(candidates, (candidate) => this.realPathOf(candidate));
  }

  private findOnDisk(specifier: string, from: string): string | undefined {
    const url = this.urlOf(specifier, from);
    if (!url.startsWith('file:') || url.endsWith('.node')) return undefined;
    const file = realPathOf(fileURLToPath(url)) ?? fileURLToPath(url);
    const isPath = /^(?:[.#]|file:)/.test(specifier) || path.isAbsolute(specifier);
    return isPath || TYPESCRIPT.test(url) || this.source.isOwn?.(toProjectPath(this.root, file))
      ? file
      : undefined;
  }

  private require(specifier: string, from: string): unknown {
    const file = this.ownFileOf(specifier, from);
    // So that the config works where archfreeze is not installed in the project.
    if (file === undefined)
      return createRequire(from)(specifier === 'archfreeze' ? ownFile('index.cjs') : specifier);
    this.run(file, false);
    return this.modules.get(file)!.exports;
  }

  private async import(specifier: string, from: string): Promise<unknown> {
    const file = this.ownFileOf(specifier, from);
    if (file !== undefined) return asModule(await this.load(file));
    try {
      return asModule(this.require(specifier, from));
    } catch (error) {
      if (!/^ERR_(?:REQUIRE_|PACKAGE_PATH_NOT_EXPORTED)/.test(codeOf(error) ?? '')) throw error;
      return { ...((await importNatively(this.urlOf(specifier, from))) as object), __esModule: true };
    }
  }
}

/** Makes an ES module of what a module exports. The exports of CommonJS also become its default export. */
function asModule(exported: unknown): unknown {
  const known = exported as { __esModule?: boolean; [Symbol.toStringTag]?: string } | null | undefined;
  if (known?.__esModule) return exported;
  if (known?.[Symbol.toStringTag] === 'Module') return { ...known, __esModule: true };
  return { ...(Array.isArray(known) ? {} : known), default: exported, __esModule: true };
}
