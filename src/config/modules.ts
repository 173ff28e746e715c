// Runs a config and the project's modules that it imports, anew each time.
// jiti only resolves and transforms them: its own way of running them fails in the sandboxes of Jest and vitest,
// and leaves ES modules to Node, which never forgets one.
import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import vm from 'node:vm';
import type * as Jiti from 'jiti';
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

export class ConfigModules {
  private readonly jiti: Jiti.Jiti;
  private readonly modules = new Map<string, Module>();

  constructor(
    private readonly root: string,
    cache: boolean,
  ) {
    const folder = cache ? prepareCacheFolder(root) : undefined;
    const fsCache = folder === undefined ? false : path.join(folder, 'config');
    this.jiti = (require('jiti') as typeof Jiti).createJiti(path.join(root, 'config'), { fsCache });
  }

  async load(file: string): Promise<unknown> {
    const real = realPathOf(file) ?? file;
    await this.run(real, true);
    return this.modules.get(real)!.exports;
  }

  private run(file: string, mayWait: boolean): unknown {
    if (this.modules.has(file)) return undefined;
    const module: Module = { exports: {} };
    this.modules.set(file, module);
    const source = readText(this.root, path.relative(this.root, file)) ?? '';
    if (file.endsWith('.json')) return void (module.exports = JSON.parse(source));
    const code = file.endsWith('.cjs') ? source.replace(/^#!.*/, '') : this.transform(file, source, mayWait);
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

  /** The path of a module of the project. Packages are left to Node. */
  private ownFileOf(specifier: string, from: string): string | undefined {
    if (isBuiltin(specifier) || specifier === 'archfreeze') return undefined;
    const url = this.urlOf(specifier, from);
    const file = url.startsWith('file:') ? fileURLToPath(url) : undefined;
    const isOwn = /^(?:[.#]|file:)/.test(specifier) || path.isAbsolute(specifier) || TYPESCRIPT.test(url);
    return file !== undefined && isOwn && !file.endsWith('.node') ? (realPathOf(file) ?? file) : undefined;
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

/** What CommonJS exports is the default too. */
function asModule(exported: unknown): unknown {
  const known = exported as { __esModule?: boolean; [Symbol.toStringTag]?: string } | null | undefined;
  if (known?.__esModule) return exported;
  if (known?.[Symbol.toStringTag] === 'Module') return { ...known, __esModule: true };
  return { ...(Array.isArray(known) ? {} : known), default: exported, __esModule: true };
}
